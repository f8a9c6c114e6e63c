package dev.balk.app.input.log.columns;

import dev.balk.app.input.Unit;
import dev.balk.app.input.table.Cells;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A column's name, taken apart.
 *
 * @param words those that say what the column holds
 * @param timed whether a word or a unit says that it holds a time
 * @param dated whether a word says that it holds a date
 */
record Header(List<String> words, @Nullable Unit unit, boolean timed, boolean dated) {
    static final int EXACT = 3;
    static final int WEAK = 2;
    static final int PARTIAL = 1;

    private static final int LONGEST = 120;
    private static final Pattern BREAKS = Pattern.compile("[^\\p{L}\\p{N}]++|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Set<String> TIME_WORDS = words(
            "time times timestamp datetime stamp ts dt t clock epoch unix utc hora heure zeit uhrzeit waktu jam tiempo");
    private static final Set<String> FILLERS = words(
            "at of the to on de d customer cust client call patient ticket job actual local hh mm ss yyyy dd am pm");
    private static final Set<String> VETOES = words(
            "inter interarrival between gap id no number num count rate scheduled planned expected estimated predicted"
                    + " appointment avg average mean max idle previous next cumulative shift birth");
    private static final Set<String> VAGUE =
            words("connect served called seen in out total created closed registered data");

    static Header of(String name) {
        String text = Cells.unaccented(name.length() > LONGEST ? "" : name).replaceAll("(?i)time of day", "time");
        List<String> words = new ArrayList<>();
        // A layout says whether 1:30 starts with hours or minutes.
        Unit unit = text.matches("(?i).*h:mm.*") ? Unit.HOUR : text.matches("(?i).*m:ss.*") ? Unit.MINUTE : null;
        boolean timed = unit != null;
        boolean dated = false;
        for (String part : BREAKS.split(text, -1)) {
            String word = part.toLowerCase(Locale.ROOT);
            Unit named = unit(word);
            if (named != null) {
                unit = named;
                timed = true;
                // As in "wait in minutes", but not "time in (s)".
                if (words.size() > 1 && words.get(words.size() - 1).equals("in")) {
                    words.remove(words.size() - 1);
                }
            } else if (word.equals("date")) {
                dated = true;
            } else if (TIME_WORDS.contains(word)) {
                timed = true;
            } else if (!word.isEmpty() && !FILLERS.contains(word)) {
                words.add(word);
            }
        }
        return new Header(words, unit, timed, dated);
    }

    /** How well the name fits a role, from 0 for not at all to {@link #EXACT}. */
    int rank(Role role) {
        String key = String.join("", words);
        if (role.named(key)) {
            return VAGUE.contains(key) || queueExit() ? WEAK : EXACT;
        }
        boolean inPart = words.stream().noneMatch(VETOES::contains)
                && words.stream().anyMatch(word -> !VAGUE.contains(word) && role.named(word));
        return inPart ? PARTIAL : 0;
    }

    /** Whether it names the end of a wait, which is a start for some and a hang-up for others. */
    boolean queueExit() {
        return String.join("", words).matches("(?:queue|q|wait(?:ing)?)(?:end|exit|out)");
    }

    /** Whether the name says that it holds the times between arrivals, and nothing else. */
    boolean gaps() {
        return String.join("", words)
                .matches("iat|interarr(?:ivals?)?|betweenarrivals?|arrivalgap|since(?:last|previous)(?:arrival)?");
    }

    /** Whether it may hold those, or their total, their mean or some other gap. */
    boolean mentionsGaps() {
        return gaps()
                || String.join("", words).matches(".*(?:interarr|between.*arriv|arrivalgap|since(?:last|previous)).*");
    }

    /** Whether it names what tells customers apart. "Call" and "ticket" are among the words that were dropped. */
    boolean id() {
        return !timed
                && !dated
                && String.join("", words)
                        .matches(
                                "(?:call|ticket|job|customer|case|visit|contact|conversation|interaction|order|request"
                                        + "|unique|linked|task|token|session|chat|incident|trace|transaction|txn)?(?:id|uuid|guid|no|nr|number|ref|reference|key)?");
    }

    /** Whether the name says no more than "time" or "date". */
    boolean bare() {
        return words.isEmpty() && (timed || dated);
    }

    private static @Nullable Unit unit(String word) {
        return Set.of("d", "w", "wk", "day", "week", "us", "ns").contains(word) ? null : Unit.named(word);
    }

    private static Set<String> words(String all) {
        return Set.of(all.split(" ", -1));
    }
}
