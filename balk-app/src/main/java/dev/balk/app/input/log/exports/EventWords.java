package dev.balk.app.input.log.exports;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import dev.balk.app.input.log.columns.Dispositions;
import dev.balk.app.input.log.columns.Dispositions.Disposition;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The words for events: those that the user explains, and then those of Asterisk or of logs in general. */
final class EventWords {
    private static final Map<String, EventKind> ASTERISK = Map.ofEntries(
            Map.entry("enterqueue", EventKind.ARRIVE),
            Map.entry("connect", EventKind.START),
            Map.entry("completeagent", EventKind.COMPLETE),
            Map.entry("completecaller", EventKind.COMPLETE),
            Map.entry("transfer", EventKind.COMPLETE),
            Map.entry("blindtransfer", EventKind.COMPLETE),
            Map.entry("attendedtransfer", EventKind.COMPLETE),
            Map.entry("abandon", EventKind.ABANDON),
            Map.entry("exitwithtimeout", EventKind.ABANDON),
            Map.entry("exitempty", EventKind.ABANDON),
            Map.entry("exitwithkey", EventKind.ABANDON),
            Map.entry("syscompat", EventKind.ABANDON));
    private static final Map<String, EventKind> MEANINGS = Map.of(
            "arrive", EventKind.ARRIVE,
            "start", EventKind.START,
            "end", EventKind.END,
            "abandon", EventKind.ABANDON,
            "balk", EventKind.BALK,
            "ignore", EventKind.IGNORE);
    private static final int LONGEST = 60;

    private final Map<String, EventKind> stated = new HashMap<>();
    private final boolean asterisk;

    /** Compiled only for a log that may hold events. The lifecycle of XES (IEEE 1849) is among them. */
    private static final class Usual {
        private static final String WHO =
                "(?:customer|cust|call|caller|client|patient|job|request|ticket|task|chat|visitor)?";
        private static final String SERVICE = "(?:service|serving|serv|svc|processing|talk)?";
        static final Map<EventKind, Pattern> WORDS = new EnumMap<>(EventKind.class);

        static {
            put(
                    EventKind.ARRIVE,
                    "arriv(?:e[ds]?|al)|arr|(?:en)?queued?|(?:enter(?:ed|s)?|entry|join(?:ed|s)?)(?:queue)?"
                            + "|(?:queue|wait(?:ing)?)(?:enter|entry|join(?:ed)?|in|start(?:ed)?)|waiting"
                            + "|(?:check(?:ed)?)?in|created?|submit(?:ted)?|received|offered|issued|scheduled?");
            put(
                    EventKind.START,
                    SERVICE + "(?:start(?:ed|s)?|begins?|began)" + SERVICE + "|answer(?:ed)?|connect(?:ed)?|called"
                            + "|dequeued?|serving|inservice|inprogress|running|processing|pickup|pickedup|accept(?:ed)?");
            put(
                    EventKind.COMPLETE,
                    SERVICE + "(?:complet(?:e[ds]?|ion)|finish(?:ed|es)?|done)" + SERVICE + "|resolved|succeeded");
            put(
                    EventKind.END,
                    SERVICE + "(?:end(?:ed|s)?|stop(?:ped)?)" + SERVICE + "|depart(?:ure|ed|s)?|dep|exit(?:ed|s)?"
                            + "|leaves?|left|(?:check(?:ed)?)?out|closed?|discharged?|disconnect(?:ed)?");
            put(EventKind.ABANDON, "abandons|reneges|reneging|withdrawn?|(?:ate|pi)?abort(?:ed)?");
            put(EventKind.BALK, "balks|reject|refused");
            put(
                    EventKind.IGNORE,
                    "(?:agent)?(?:re)?assign(?:ed)?|suspend(?:ed)?|resumed?|(?:on|un)?hold|ring(?:ing|noanswer)?|(?:auto|manual)skip"
                            + "|(?:agent)?(?:log(?:in|out|on|off)|(?:un)?pause)");
        }

        private static void put(EventKind kind, String words) {
            WORDS.put(kind, Pattern.compile(WHO + "(?:" + words + ")"));
        }
    }

    EventWords(List<String> meanings, boolean asterisk) {
        this.asterisk = asterisk;
        for (String meaning : meanings) {
            int equals = meaning.lastIndexOf('=');
            EventKind kind = MEANINGS.get(Export.key(meaning.substring(equals + 1)));
            if (equals < 1 || kind == null) {
                throw new BadInput(
                        "--event-is is " + Echo.value(meaning) + ": it needs a word and one of arrive, start,"
                                + " end, abandon, balk or ignore, as in WAITING=arrive.");
            }
            stated.put(key(meaning.substring(0, equals)), kind);
        }
    }

    boolean asterisk() {
        return asterisk;
    }

    EventKind kind(String word) {
        String key = key(word);
        EventKind kind = stated.get(key);
        if (kind != null || asterisk) {
            // Dialplans add events of their own to a queue_log.
            return kind != null ? kind : ASTERISK.getOrDefault(key, EventKind.IGNORE);
        }
        // One who leaves the queue may give up, or go on to be served.
        if (key.length() > LONGEST || key.endsWith("leftqueue")) {
            return EventKind.UNKNOWN;
        }
        for (Map.Entry<EventKind, Pattern> usual : Usual.WORDS.entrySet()) {
            if (usual.getValue().matcher(key).matches()) {
                return usual.getKey();
            }
        }
        Disposition outcome =
                Dispositions.named(key.replaceFirst("^(?:customer|caller|call|job|task|chat|visitor)", ""));
        return outcome == Disposition.BALKED
                ? EventKind.BALK
                : outcome == Disposition.HUNG_UP ? EventKind.ABANDON : EventKind.UNKNOWN;
    }

    /**
     * A word that is usually passed over may stand in for one that a log lacks: a telephone rings on the arrival, and
     * service starts with the assignment.
     */
    EventKind kind(String word, Set<EventKind> present) {
        EventKind kind = kind(word);
        if (kind != EventKind.IGNORE || asterisk || stated.containsKey(key(word))) {
            return kind;
        }
        if (!present.contains(EventKind.ARRIVE) && key(word).matches("(?:call)?ring(?:ing)?")) {
            return EventKind.ARRIVE;
        }
        boolean unstarted = present.contains(EventKind.ARRIVE)
                && !present.contains(EventKind.START)
                && !present.contains(EventKind.UNKNOWN);
        return unstarted && key(word).matches("\\p{L}*(?<!re)assign(?:ed)?") ? EventKind.START : kind;
    }

    /** Whether the word could stand for the start of a service or for its end. */
    static boolean isServed(String word) {
        return key(word).matches("(?:customer)?serve[ds]?");
    }

    /** Whether the word could stand for the end of any call, answered or not. */
    static boolean isHangUp(String word) {
        return key(word).matches("(?:call)?h[au]ngup");
    }

    /** Whether the word could stand for the start of a call, and not of its service. */
    static boolean isBareStart(String word) {
        return key(word).matches("(?:call|job|request|session)?(?:start(?:ed)?|begin)");
    }

    // A code such as +1 or -1 is no word, and keeps its sign.
    static String key(String word) {
        return word.chars().anyMatch(Character::isLetter) ? Export.key(word) : word.strip();
    }
}
