package dev.balk.app.cli.fit;

import dev.balk.app.cli.Run;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** One simulated queue, with two servers and customers who hang up, written in every shape. */
final class ShapedLogs {
    /** The log runs past midnight, and from a month's last day into the next month. */
    private static final LocalDateTime OPENS = LocalDateTime.of(2024, 3, 31, 23, 30);

    private static final long EPOCH = OPENS.toEpochSecond(ZoneOffset.UTC);

    final List<Visit> visits = new ArrayList<>();
    private final Random random;

    /** In seconds. One who hangs up has -1 for a start. */
    record Visit(int id, int ticket, int arrival, int start, int end) {
        boolean served() {
            return start >= 0;
        }
    }

    record Log(String text, List<String> options) {
        Log(String text, String... options) {
            this(text, List.of(options));
        }

        Run fit(String written) {
            return Logs.fit(written, options.toArray(String[]::new));
        }
    }

    /** The step is 0 for an arrival, 1 for a start, 2 for an end and 3 for a hang-up. */
    private record Event(Visit visit, int step, int time) {
        String word(String words) {
            return words.split(" ", -1)[step];
        }
    }

    ShapedLogs(long seed, int customers) {
        random = new Random(seed);
        int[] free = new int[2];
        List<Integer> tickets = new ArrayList<>();
        for (int id = 100, now = 0; visits.size() < customers; id++) {
            now += draw(50);
            int server = free[0] <= free[1] ? 0 : 1;
            int start = Math.max(now, free[server]);
            int patience = draw(200);
            boolean served = start < now + patience;
            int end = served ? start + draw(90) : now + patience;
            free[server] = served ? end : free[server];
            // The lowest ticket that nobody holds, so that one may pass on within a second.
            int ticket = 0;
            while (ticket < tickets.size() && tickets.get(ticket) > now) {
                ticket++;
            }
            tickets.add(ticket, end);
            if (ticket + 1 < tickets.size()) {
                tickets.remove(ticket + 1);
            }
            visits.add(new Visit(id, ticket + 1, now, served ? start : -1, end));
        }
    }

    String plain() {
        return lines(
                "arrival,start,end,outcome\n",
                visits,
                v -> iso(v.arrival) + "," + iso(v.start) + "," + iso(v.end) + ","
                        + (v.served() ? "served" : "abandoned"));
    }

    Map<String, Log> shapes() {
        Map<String, Log> logs = new LinkedHashMap<>();
        String words = "enqueue answer end abandon";
        Function<Event, String> byCall = e -> "c" + e.visit.id + "," + e.word(words) + "," + iso(e.time);
        Function<Event, String> byTicket = e -> e.visit.ticket + ";" + (EPOCH + e.time) + ";" + e.word(words);
        logs.put("events", new Log(lines("call_id,event,timestamp\n", events(), byCall)));
        logs.put("events shuffled", new Log(lines("Calls\n\ncall_id,event,timestamp\n", shuffled(), byCall)));
        logs.put("events without a header", new Log(lines("", events(), byCall)));
        logs.put("tickets reused and shuffled", new Log(lines("ticket;time;action\n", shuffled(), byTicket)));
        logs.put(
                "times of day",
                new Log(lines("ticket,event,time\n", events(), ticketsAt(time -> at(time, "HH:mm:ss")))));
        logs.put(
                "times of day shuffled",
                new Log(lines(
                        "id,event,time\n",
                        shuffled(),
                        e -> e.visit.id + "," + e.word(words) + "," + at(e.time, "HH:mm:ss"))));
        logs.put(
                "dates apart, with the month first",
                new Log(lines(
                        "ticket,event,date,time\n", shuffled(), ticketsAt(time -> at(time, "MM/dd/yy,HH:mm:ss")))));
        logs.put(
                "codes",
                new Log(
                        lines("a,b,c\n", events(), e -> e.time + "," + e.step + "," + e.visit.id),
                        ("--id c --event b --event-time a --unit s --event-is 0=arrive --event-is 1=start --event-is 2=end"
                                        + " --event-is 3=abandon")
                                .split(" ", -1)));
        logs.put(
                "lifecycle",
                new Log(
                        lines(
                                "case:concept:name,concept:name,lifecycle:transition,time:timestamp\n",
                                events(),
                                e -> e.visit.id + ",Desk," + e.word("SCHEDULE START COMPLETE WITHDRAW") + ","
                                        + iso(e.time) + "+01:00\n" + e.visit.id + ",Note,COMPLETE," + iso(e.time)
                                        + "+01:00"),
                        "--where",
                        "concept:name=Desk"));
        logs.put("queue_log", new Log(lines(EPOCH + "|NONE|NONE|NONE|QUEUESTART|\n", events(), this::asterisk)));
        logs.put(
                "queue_log from a database",
                new Log(lines(
                        "id,time,callid,queuename,agent,event,data1\n",
                        events(),
                        e -> random.nextInt(1_000_000) + "," + at(e.time, "yyyy-MM-dd HH:mm:ss.SSSSSS") + ",17."
                                + e.visit.id + ",desk,NONE," + e.word("ENTERQUEUE CONNECT COMPLETEAGENT ABANDON")
                                + ",")));
        logs.put(
                "sacct -p",
                new Log(lines(
                        "JobID|JobName|Submit|Start|End|State|\n", visits, v -> sacct(v, "%s|a\"b|%s|%s|%s|%s|"))));
        String fixed = "%-12.12s %19s %19s %19s %10.10s ";
        logs.put(
                "sacct",
                new Log(lines(
                        String.format(Locale.ROOT, fixed + "%n", "JobID", "Submit", "Start", "End", "State")
                                + "------------" + (" " + "-".repeat(19)).repeat(3) + " ---------- \n",
                        visits,
                        v -> sacct(v, fixed))));
        logs.put("swf", new Log(lines("; Version: 2.2\n;\n", visits, ShapedLogs::swf)));
        logs.put("swf with a clock", new Log(lines("; UnixStartTime: " + EPOCH + "\n", visits, ShapedLogs::swf)));
        logs.put(
                "legs",
                new Log(lines("call,arrival,wait_s,talk_s,outcome\n", visits, ShapedLogs::legs), "--id", "call"));
        return logs;
    }

    private static Function<Event, String> ticketsAt(IntFunction<String> time) {
        return e -> "T" + e.visit.ticket + "," + e.word("joined called done left") + "," + time.apply(e.time);
    }

    private String asterisk(Event event) {
        String start = (EPOCH + event.time) + "|17." + event.visit.id + "|desk|";
        List<String> forms = switch (event.step) {
            case 0 -> List.of("NONE|ENTERQUEUE||\"Ann|1", "NONE|ENTERQUEUE||55|1\n" + start + "SIP/1|RINGNOANSWER|0");
            case 1 -> List.of("SIP/1|CONNECT|3|17.1|2");
            case 2 ->
                List.of(
                        "SIP/1|COMPLETECALLER|3|9|1",
                        "SIP/1|BLINDTRANSFER|9|in|3|9|1",
                        "SIP/1|ATTENDEDTRANSFER|APP|x|3|9|1");
            default ->
                List.of(
                        "NONE|ABANDON|1|1|9",
                        "NONE|EXITWITHTIMEOUT|1|1|9",
                        "NONE|EXITEMPTY|1|1|9",
                        "NONE|EXITWITHKEY|5|1|1|9");
        };
        return start + forms.get(random.nextInt(forms.size()));
    }

    private static String sacct(Visit v, String form) {
        String start = v.served() ? iso(v.start) : v.id % 2 == 0 ? "None" : iso(v.end);
        String state =
                v.served() ? List.of("COMPLETED", "TIMEOUT", "CANCELLED by 7").get(v.id % 3) : "CANCELLED by 7";
        StringBuilder text =
                new StringBuilder(String.format(Locale.ROOT, form, v.id, iso(v.arrival), start, iso(v.end), state));
        for (String step : v.served() ? List.of(".batch", ".extern", ".0") : List.<String>of()) {
            text.append('\n')
                    .append(String.format(Locale.ROOT, form, v.id + step, start, start, iso(v.end), "COMPLETED"));
        }
        return text.toString();
    }

    private static String swf(Visit v) {
        return String.format(
                Locale.ROOT,
                "%6d %6d %5d %5d 1 -1 -1 1 -1 -1 %d 1 1 -1 1 -1 -1 -1",
                v.id,
                v.arrival,
                (v.served() ? v.start : v.end) - v.arrival,
                v.served() ? v.end - v.start : -1,
                v.served() ? v.id % 2 : 5);
    }

    // A long call is transferred, and its second leg is listed first.
    private static String legs(Visit v) {
        String first = v.id + "," + iso(v.arrival) + "," + ((v.served() ? v.start : v.end) - v.arrival) + ",";
        if (!v.served() || v.end - v.start < 60) {
            return first + (v.served() ? (v.end - v.start) + ",served" : ",abandoned");
        }
        return v.id + "," + iso(v.start + 32) + ",8," + (v.end - v.start - 40) + ",served\n" + first + "30,served";
    }

    private List<Event> events() {
        List<Event> events = new ArrayList<>();
        for (Visit visit : visits) {
            events.add(new Event(visit, 0, visit.arrival));
            if (visit.served()) {
                events.add(new Event(visit, 1, visit.start));
            }
            events.add(new Event(visit, visit.served() ? 2 : 3, visit.end));
        }
        events.sort(Comparator.comparingInt(Event::time));
        return events;
    }

    private List<Event> shuffled() {
        List<Event> events = events();
        Collections.shuffle(events, random);
        return events;
    }

    private int draw(double mean) {
        return 1 + (int) (-mean * Math.log(1 - random.nextDouble()));
    }

    private static <T> String lines(String top, List<T> rows, Function<T, String> line) {
        return rows.stream().map(line).collect(Collectors.joining("\n", top, "\n"));
    }

    private static String iso(int time) {
        return time < 0 ? "" : at(time, "yyyy-MM-dd'T'HH:mm:ss");
    }

    private static String at(int time, String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.ROOT).format(OPENS.plusSeconds(time));
    }
}
