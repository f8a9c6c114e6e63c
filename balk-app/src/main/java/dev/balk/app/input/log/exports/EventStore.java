package dev.balk.app.input.log.exports;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The events of a log, numbered from 0 in the order of their lines, and chained by id. Each takes 15 bytes and the text
 * of its time. They lie in pages, so that growing copies nothing.
 */
final class EventStore {
    static final int NONE = -1;

    private static final int PAGE = 1 << 12;
    private static final int LONGEST_TIME = 200;
    private static final List<Fate> FATES = List.of(Fate.values());

    private final List<Page> pages = new ArrayList<>();
    private IdIndex ids = new IdIndex();
    private int[] latest = new int[16];
    private int size;

    /** What became of an event. Those before {@link #PART} begin a customer's row. */
    enum Fate {
        SERVED,
        LEFT,
        HUNG_UP,
        BALKED,
        UNFINISHED,
        /** It has no end, and its id arrives again. */
        ARRIVES_AGAIN,
        PART,
        REPEAT,
        NO_ARRIVAL,
        AFTER_END,
        UNKNOWN;

        boolean isCustomer() {
            return compareTo(PART) < 0;
        }
    }

    private static final class Page {
        final StringBuilder times = new StringBuilder();
        final int[] timeEnds = new int[PAGE];
        final int[] links = new int[PAGE];
        final int[] groups = new int[PAGE];
        final short[] words = new short[PAGE];
        final byte[] fates = new byte[PAGE];
    }

    int size() {
        return size;
    }

    /** The word and the group are numbers that the caller gives. */
    void add(String id, int word, String time, int group) {
        if (size % PAGE == 0) {
            if (size > 0) {
                page(size - 1).times.trimToSize();
            }
            pages.add(new Page());
        }
        int known = ids.size();
        int number = ids.number(id);
        latest = number < latest.length ? latest : Arrays.copyOf(latest, 2 * number);
        Page page = page(size);
        page.times.append(time, 0, Math.min(LONGEST_TIME, time.length()));
        page.timeEnds[size % PAGE] = page.times.length();
        page.words[size % PAGE] = (short) word;
        group(size, group);
        link(size, number == known ? NONE : latest[number]);
        latest[number] = size++;
    }

    /** Ends the adding, and gives the last event of each id. */
    int[] lastOfEachId() {
        int[] last = Arrays.copyOf(latest, ids.size());
        ids = new IdIndex();
        latest = new int[0];
        return last;
    }

    String time(int event) {
        Page page = page(event);
        int at = event % PAGE;
        return page.times.substring(at == 0 ? 0 : page.timeEnds[at - 1], page.timeEnds[at]);
    }

    int word(int event) {
        return page(event).words[event % PAGE];
    }

    int group(int event) {
        return page(event).groups[event % PAGE];
    }

    void group(int event, int group) {
        page(event).groups[event % PAGE] = group;
    }

    /** At first the id's event on the line before. Once events are paired, the next one of the same visit. */
    int link(int event) {
        return page(event).links[event % PAGE];
    }

    void link(int event, int other) {
        page(event).links[event % PAGE] = other;
    }

    Fate fate(int event) {
        return FATES.get(page(event).fates[event % PAGE]);
    }

    void fate(int event, Fate fate) {
        page(event).fates[event % PAGE] = (byte) FATES.indexOf(fate);
    }

    private Page page(int event) {
        return pages.get(event / PAGE);
    }
}
