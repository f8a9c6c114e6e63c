package dev.balk.app.input.log.columns;

import dev.balk.app.input.Spelling;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The words with which logs say how a visit ended. */
public final class Dispositions {
    public enum Disposition {
        SERVED,
        BALKED,
        HUNG_UP,
        UNFINISHED
    }

    // Not "hang-up", since "agent hang-up" is how a served call ends.
    private static final Pattern HUNG_UP_AT =
            Pattern.compile("(?!no[tn]|.*(?:hold|after|transfer)).*(?:abandon|reneg|unanswered|noanswer|missed).*");
    private static final Map<String, Boolean> TRUTHS = new HashMap<>();
    private static final Map<String, Disposition> WORDS = new HashMap<>();

    static {
        put(TRUTHS, true, "1 1.0 1,0 true t yes y x ja oui si s\u00ed sim ya wahr vrai verdadero \u2713");
        put(TRUTHS, false, "0 0.0 0,0 false f no n nein non n\u00e3o tidak falsch faux falso");
        put(
                WORDS,
                Disposition.SERVED,
                "served service serviced answered agent complete completed done finished ok success handled");
        put(WORDS, Disposition.BALKED, "balk balked baulk baulked balking didnotjoin blocked rejected turnedaway busy");
        put(
                WORDS,
                Disposition.HUNG_UP,
                "hang hangup hungup abandon abandoned abandonment renege reneged gaveup cancel canceled cancelled missed"
                        + " unanswered noanswer noshow dropped lost lwbs walkout walkedout unserved notserved timeout"
                        + " leftqueue leftwithoutservice leftwithoutbeingseen evicted");
        put(
                WORDS,
                Disposition.UNFINISHED,
                "waiting stillwaiting inqueue queued pending open inservice inprogress stranded");
    }

    private Dispositions() {}

    /** Yes, no, or null for anything else. */
    public static @Nullable Boolean truth(String cell) {
        return cell.startsWith("-") ? null : TRUTHS.get(Spelling.fold(cell));
    }

    public static @Nullable Disposition named(String cell) {
        return WORDS.get(Spelling.fold(cell).replace(".", ""));
    }

    /** The same for a column of outcomes, which may hold a phrase such as "abandoned in queue". */
    public static @Nullable Disposition ofOutcome(String cell) {
        Disposition named = named(cell);
        return named == null && HUNG_UP_AT.matcher(Spelling.fold(cell)).matches() ? Disposition.HUNG_UP : named;
    }

    private static <T> void put(Map<String, T> meanings, T meaning, String words) {
        for (String word : words.split(" ", -1)) {
            meanings.put(word, meaning);
        }
    }
}
