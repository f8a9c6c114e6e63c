package dev.balk.app.input.log.exports;

import dev.balk.app.input.Refusals;
import dev.balk.app.input.log.columns.LogOptions;
import dev.balk.app.input.log.columns.Notation;
import dev.balk.app.input.time.DateOrder;
import dev.balk.app.input.time.DateVotes;
import dev.balk.app.input.time.Dates;
import dev.balk.app.input.time.Decimals;
import dev.balk.app.input.time.Decimals.Mark;
import dev.balk.app.input.time.Durations;
import dev.balk.app.input.time.Stamp;
import dev.balk.app.input.time.Stamp.Date;
import dev.balk.app.input.time.Stamps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts the events of one id in order. That needs less than a reading of their times, which is left to the reader of
 * every log.
 */
final class TimeOrder {
    /** Stands between a date from a column of its own and the time. A clean cell has no tab. */
    static final char AFTER_DATE = '\t';

    // More than any time of day, even one that is written as 235959.
    private static final double DATE_STEP = 1e6;

    private final LogOptions options;
    private final DateVotes votes = new DateVotes();
    private DateOrder order = DateOrder.DMY;
    private Mark mark = Mark.POINT;
    private long timesOfDay;
    private long others;
    private long notForward;
    private long notBack;

    /** An event with a number that grows with its time. */
    record Timed(int event, EventKind kind, double time) {}

    TimeOrder(LogOptions options) {
        this.options = options;
    }

    /** Seconds since 1970 of a time as a program writes it, or NaN. */
    static double instant(String cell) {
        Stamp stamp = Stamps.parse(cell);
        return stamp == null ? Decimals.parse(cell, Mark.POINT) : seconds(stamp, DateOrder.DMY);
    }

    static @Nullable Date date(String cell) {
        Date date = Dates.alone(cell);
        Stamp serial = date != null || cell.length() < 5 ? null : Notation.serial(Decimals.parse(cell, Mark.POINT));
        return serial == null ? date : serial.date();
    }

    /** Must see every time before any is put in order. */
    void survey(String text) {
        int split = text.indexOf(AFTER_DATE);
        String time = text.substring(split + 1);
        boolean number = !Double.isNaN(Decimals.parse(time, Mark.POINT));
        Stamp stamp = number ? null : Stamps.parse(time);
        Date date = split >= 0 ? date(text.substring(0, split)) : stamp == null ? null : stamp.date();
        if (date != null) {
            votes.add(date, split >= 0 ? text.substring(0, split) : time, Double.NaN);
        }
        mark = number && Decimals.proves(time) == Mark.COMMA ? Mark.COMMA : mark;
        boolean timeOfDay = stamp != null && date == null && options.times() != LogOptions.Times.NUMBERS;
        timesOfDay += timeOfDay ? 1 : 0;
        others += timeOfDay ? 0 : 1;
    }

    /** Ends the survey, and tells whether the times lack dates, so that {@link #follow} must see each id. */
    boolean settle(Refusals refusals) {
        mark = options.decimal() == null ? mark : options.decimal();
        order = options.dateOrder() == null ? votes.orders(refusals).get(0) : options.dateOrder();
        return timesOfDay > others;
    }

    /** Counts the lines of one id that would be out of place if the log ran forward, and if it ran back. */
    void follow(List<Timed> lines) {
        List<Timed> reversed = new ArrayList<>(lines);
        Collections.reverse(reversed);
        notForward += misplaced(lines);
        notBack += misplaced(reversed);
    }

    private static int misplaced(List<Timed> lines) {
        int misplaced = 0;
        for (int i = 0; i < lines.size(); i++) {
            EventKind kind = lines.get(i).kind();
            // The step from one visit of an id to the next may be of any length.
            boolean opens = kind == EventKind.ARRIVE || kind == EventKind.BALK;
            if (!opens && (i == 0 || step(lines.get(i - 1), lines.get(i)) < 0)) {
                misplaced++;
            }
        }
        return misplaced;
    }

    private static double step(Timed from, Timed to) {
        return Math.IEEEremainder(to.time() - from.time(), Stamp.DAY);
    }

    /** The events of one id, which are given in the order of their lines. */
    List<Timed> sorted(List<Timed> lines) {
        List<Timed> events = new ArrayList<>(lines);
        // An event whose time cannot be read stays beside its neighbour, and the reader of times reports it.
        double last = lines.stream()
                .mapToDouble(Timed::time)
                .filter(Double::isFinite)
                .findFirst()
                .orElse(0);
        for (int i = 0; i < events.size(); i++) {
            last = Double.isNaN(events.get(i).time()) ? last : events.get(i).time();
            set(events, i, last);
        }
        if (timesOfDay > others) {
            addDays(events);
        }
        events.sort(Comparator.comparingDouble(Timed::time).thenComparing(Timed::kind));
        return events;
    }

    // Without dates, lines in order turn the day. Shuffled lines lie within 24 hours, and a visit within 12.
    private void addDays(List<Timed> events) {
        if (10 * Math.min(notForward, notBack) > timesOfDay) {
            double latest = events.stream().mapToDouble(Timed::time).max().orElse(0);
            for (int i = 0; i < events.size(); i++) {
                double time = events.get(i).time();
                set(events, i, latest - time > Stamp.DAY / 2 ? time + Stamp.DAY : time);
            }
            return;
        }
        if (notBack < notForward) {
            Collections.reverse(events);
        }
        for (int i = 1; i < events.size(); i++) {
            double before = events.get(i - 1).time();
            double step = step(events.get(i - 1), events.get(i));
            boolean nextDay = step < -Stamp.HOUR || (step < 0 && events.get(i).kind() == EventKind.ARRIVE);
            set(events, i, before + step + (nextDay ? Stamp.DAY : 0));
        }
    }

    /** A number that grows with the time, or NaN. */
    double time(String text) {
        int split = text.indexOf(AFTER_DATE);
        String cell = text.substring(split + 1);
        double time = Decimals.parse(cell, mark);
        if (Double.isNaN(time)) {
            Stamp stamp = Stamps.parse(cell);
            time = stamp == null || (stamp.date() == null && options.times() == LogOptions.Times.NUMBERS)
                    ? Durations.seconds(cell, mark, options.unit())
                    : seconds(stamp, order);
        }
        Date date = split < 0 ? null : date(text.substring(0, split));
        return split < 0 ? time : date == null ? Double.NaN : DATE_STEP * date.day(order) + time;
    }

    private static double seconds(Stamp stamp, DateOrder order) {
        return (stamp.date() == null ? 0 : Stamp.DAY * stamp.date().day(order))
                + (stamp.hasTime() ? stamp.seconds() : 0)
                - (Double.isNaN(stamp.offset()) ? 0 : stamp.offset());
    }

    private static void set(List<Timed> events, int index, double time) {
        events.set(index, new Timed(events.get(index).event(), events.get(index).kind(), time));
    }
}
