package dev.balk.app.input.log.exports;

import dev.balk.app.input.Refusals;
import dev.balk.app.input.log.columns.Column;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The words in one log's column of events, each with its meaning there. */
final class Vocabulary {
    private static final int MOST = 1_000;

    private final EventWords meanings;
    private final Column column;
    private final Refusals refusals;
    private final Set<EventKind> atFirst;
    private final Map<String, Word> spellings = new HashMap<>();
    private final Map<String, Word> keys = new HashMap<>();
    private final List<Word> words = new ArrayList<>();

    static final class Word {
        final int number;
        final String text;
        final String ignored;
        // Whether the event may lack an id.
        final boolean anonymous;
        EventKind kind;
        // Among the events that --where keeps: all, and those that may be what a visit lacks.
        long count;
        long needed;

        private Word(int number, String text, EventKind kind) {
            this.number = number;
            this.text = text;
            this.kind = kind;
            ignored = Refusals.quoted(text) + " is no arrival, start or end";
            anonymous = kind == EventKind.BALK;
        }
    }

    Vocabulary(EventWords meanings, Column column, Refusals refusals) {
        this.meanings = meanings;
        this.column = column;
        this.refusals = refusals;
        atFirst = column.sample().stream().distinct().map(meanings::kind).collect(Collectors.toSet());
    }

    Word word(int number) {
        return words.get(number);
    }

    Word word(String text) {
        Word word = spellings.get(text);
        if (word == null) {
            if (spellings.size() == MOST) {
                throw refusals.of(column.label() + " has over 1,000 different words, so it does not say what happened."
                        + " Name the column that does with --event COL.");
            }
            word = keys.computeIfAbsent(EventWords.key(text), key -> {
                words.add(new Word(words.size(), text, meanings.kind(text, atFirst)));
                return words.get(words.size() - 1);
            });
            spellings.put(text, word);
        }
        return word;
    }

    /**
     * Gives their meaning to the words that depend on which others the log has.
     *
     * @return whether starts stand for the arrivals, of which there are none
     */
    boolean settle() {
        for (Word word : words) {
            // It stood in for a word that the first rows lacked, and the later ones have.
            if (meanings.kind(word.text) == EventKind.IGNORE
                    && word.kind != EventKind.IGNORE
                    && words.stream().anyMatch(other -> meanings.kind(other.text) == word.kind)) {
                word.kind = EventKind.UNKNOWN;
            }
        }
        for (Word word : words) {
            if (word.kind == EventKind.UNKNOWN && EventWords.isServed(word.text)) {
                boolean ends = has(EnumSet.of(EventKind.COMPLETE, EventKind.END));
                word.kind = has(Set.of(EventKind.START)) || !ends ? EventKind.COMPLETE : EventKind.START;
            }
        }
        if (meanings.asterisk() || has(Set.of(EventKind.ARRIVE, EventKind.UNKNOWN)) || !has(Set.of(EventKind.START))) {
            return false;
        }
        // In "started, answered, ended", the call's start is the arrival.
        boolean bare = !texts(word -> word.kind == EventKind.START && EventWords.isBareStart(word.text))
                .isEmpty();
        for (Word word : words) {
            if (word.kind == EventKind.START && (!bare || EventWords.isBareStart(word.text))) {
                word.kind = EventKind.ARRIVE;
            }
        }
        boolean startsArrive = !has(Set.of(EventKind.START));
        for (Word word : words) {
            // A call that is answered and then hung up has been served.
            if (startsArrive && word.kind == EventKind.ABANDON && EventWords.isHangUp(word.text)) {
                word.kind = EventKind.END;
            }
        }
        return startsArrive;
    }

    boolean has(Set<EventKind> kinds) {
        return words.stream().anyMatch(word -> word.count > 0 && kinds.contains(word.kind));
    }

    /** The words that occur and pass a test. */
    List<String> texts(Predicate<Word> test) {
        return words.stream()
                .filter(word -> word.count > 0 && test.test(word))
                .map(word -> word.text)
                .toList();
    }

    /** Stops at a word that is not known, and mostly stands where a visit lacks an event. */
    void requireKnown() {
        List<String> needed = texts(word -> word.kind == EventKind.UNKNOWN && 2 * word.needed >= word.count);
        if (!needed.isEmpty()) {
            throw refusals.of("it has a row for each event, and in " + column.label() + " it is not known what "
                    + Refusals.listed(needed) + (needed.size() == 1 ? " means." : " mean.") + " Say so for each with"
                    + " --event-is WORD=MEANING, where the meaning is arrive, start, end, abandon, balk or ignore."
                    + (has(Set.of(EventKind.ARRIVE)) ? "" : " If each row is a customer, give --shape customers."));
        }
    }

    /** Such as "'join' is an arrival; 'done' is an end". */
    String described() {
        List<String> parts = new ArrayList<>();
        describe(parts, "an arrival", EventKind.ARRIVE);
        describe(parts, "a start of service", EventKind.START);
        describe(parts, "an end", EventKind.COMPLETE, EventKind.END);
        describe(parts, "a hang-up before service", EventKind.ABANDON);
        describe(parts, "a balk", EventKind.BALK);
        return String.join("; ", parts);
    }

    private void describe(List<String> parts, String meaning, EventKind... kinds) {
        List<String> texts = texts(word -> List.of(kinds).contains(word.kind));
        if (!texts.isEmpty()) {
            parts.add(
                    texts.stream()
                                    .limit(Refusals.MOST_LISTED)
                                    .map(Refusals::quoted)
                                    .collect(Collectors.joining(" or ")) + " is " + meaning);
        }
    }
}
