package dev.balk.app.input.log.columns;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a column can mean, and the names that it usually has once {@link Header} has dropped the filler words. */
public enum Role {
    ARRIVAL(
            "arrival",
            "--arrival",
            "arriv(?:als?|e[ds]?|ing)(?:queue)?|arr|received?|(?:entry|enter(?:ed)?|join(?:ed|s)?)(?:queue)?"
                    + "|(?:check(?:ed)?|sign(?:ed)?)?in|created?|issued?|(?:en)?queued|enqueue|request(?:ed)?"
                    + "|(?:queue|q|wait(?:ing)?)(?:start|entry|enter|join(?:ed)?|in)|submit(?:ted)?|offered"
                    + "|regist(?:ered|ration)|admi(?:ssion|t|tted)|llegada|ankunft|arrivee|chegada|arrivo|aankomst"
                    + "|kedatangan|datang|masuk"),
    START(
            "start of service",
            "--start",
            Names.SERVICE + "?(?:start(?:ed|s)?|begins?|began)" + Names.SERVICE + "?|answer(?:ed)?|connect(?:ed)?"
                    + "|(?:queue|q|wait(?:ing)?)(?:end|exit|out)|served|called|seen|inicio|beginn|debut|inizio"
                    + "|mulai(?:dilayani)?|dilayani"),
    DEPARTURE(
            "departure",
            "--departure",
            Names.SERVICE + "?(?:depart(?:ures?|ed|s)?|dep|end(?:ed|s)?|finish(?:ed|es)?|complet(?:ion|ed?)|exit(?:ed)?"
                    + "|leaves?|leaving|left|(?:check(?:ed)?|sign(?:ed)?)?out|done|stop(?:ped)?|closed|resolved"
                    + "|discharged?|disconnect(?:ed)?|salida|fin|fim|ende|abgang|saida|selesai(?:dilayani)?|keluar)"
                    + Names.SERVICE + "?"),
    HUNG_UP_AT("time of hanging up", "--hung-up-at", "g[ai]veup|abandon(?:ed|ment)?|h[au]ngup|reneg(?:ed?|ing)"),
    EVICTION("time of eviction", "--hung-up-at", "evict(?:ion|ed)"),
    WAIT(
            "wait",
            "--wait",
            "(?:(?:wait(?:ed|ing|s)?|spent)?(?:in)?(?:queue(?:ing)?|queuing|q)(?:wait)?|wait(?:ed|ing|s)?|delay"
                    + "|espera|warte|attente|tunggu)" + Names.LENGTH),
    SERVICE(
            "service time",
            "--service",
            "(?:duration|length)?(?:(?:in)?" + Names.SERVICE + "|talk|handl(?:e|ing)|processing|servicio|bedien)"
                    + Names.LENGTH),
    STAY(
            "time in the system",
            "--stay",
            "(?:(?:length)?stay|los|sojourn|(?:total|spent|spends)?(?:in)?system|total|turnaround|dwell)"
                    + Names.LENGTH),
    /** Becomes the service time beside a start or a wait, and otherwise the stay. */
    DURATION("duration", "--service", "duration|dur|elapsed|dauer|duree|duracion|duracao|durasi"),
    BALKED("balks", "--balked", "(?:is|did|has)?bau?lk(?:ed|s|ing)?"),
    JOINED("joins", "--balked", "(?:is|did|has)?join(?:ed|s)?"),
    HUNG_UP("hang-ups", "--hung-up", "(?:is|did|has)?(?:abandon(?:ed|ment)?|h[au]ngup|reneg(?:ed?|ing))"),
    SERVED("served", "--hung-up", "(?:is|was)?(?:served|answered)"),
    OUTCOME("outcome", "--outcome", "outcome|status|result|disposition"),
    DATE("date", "--date", "day|datum|fecha|data|tanggal|jour|tag|dia|replicat(?:ion|e)"),
    START_DATE("date of the start", "--date", "(?!)"),
    DEPARTURE_DATE("date of the departure", "--date", "(?!)");

    public static final List<Role> MOMENTS = List.of(ARRIVAL, START, DEPARTURE, HUNG_UP_AT, EVICTION);

    /** The times at which somebody left unserved, which most rows lack. */
    public static final List<Role> EXITS = List.of(HUNG_UP_AT, EVICTION);

    public static final List<Role> DURATIONS = List.of(WAIT, SERVICE, STAY);
    public static final List<Role> TIMED =
            List.of(ARRIVAL, START, DEPARTURE, HUNG_UP_AT, EVICTION, WAIT, SERVICE, STAY);
    public static final List<Role> FLAGS = List.of(BALKED, JOINED, HUNG_UP, SERVED);
    static final List<Role> DATES = List.of(DATE, START_DATE, DEPARTURE_DATE);

    public final String noun;
    public final String option;
    private final Pattern names;

    private static final class Names {
        static final String SERVICE = "(?:serv(?:ice|ing)?|ser|svc)";
        static final String LENGTH = "(?:duration|dur)?";
    }

    Role(String noun, String option, String names) {
        this.noun = noun;
        this.option = option;
        this.names = Pattern.compile("(?:time|date)*(?:" + names + ")(?:s?zeit|date|time(?:stamp)?|at)*");
    }

    /** Its name in JSON. */
    String key() {
        return Pattern.compile("_(.)")
                .matcher(name().toLowerCase(Locale.ROOT))
                .replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT));
    }

    boolean named(String key) {
        return names.matcher(key).matches();
    }
}
