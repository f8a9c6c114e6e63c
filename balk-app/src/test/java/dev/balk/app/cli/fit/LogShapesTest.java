package dev.balk.app.cli.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.balk.app.cli.Run;
import dev.balk.app.cli.fit.ShapedLogs.Log;
import dev.balk.app.cli.fit.ShapedLogs.Visit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class LogShapesTest {
    private static final List<String> SCRAPS = List.of(
            "",
            "|",
            ",",
            ";",
            " ",
            "\"",
            "\n",
            "\r",
            "-1",
            "0",
            "1e29",
            "-1e29",
            "None",
            "Unknown",
            "+",
            ".",
            "_[1-99999999]",
            "_[3-1:0%]",
            "9999-12-31T23:59:59",
            "25:61",
            "1-00:00:00",
            "\u00e9\ud83d\ude00",
            "ENTERQUEUE",
            "CONNECT",
            "balk",
            "arrive",
            "PENDING",
            "REQUEUED",
            " 2 ",
            "-----",
            "; TimeZone: 1e20",
            "; UnixStartTime: 6999999999");

    @Test
    void oneQueueGivesOneFitInEveryShape() {
        ShapedLogs logs = new ShapedLogs(18, 600);
        List<Visit> served = logs.visits.stream().filter(Visit::served).toList();
        JsonNode plain = Logs.json(logs.plain());
        assertThat(plain.get("served").asInt()).isEqualTo(served.size()).isBetween(400, 580);
        assertThat(plain.get("meanWait").asDouble())
                .isCloseTo(
                        served.stream()
                                .mapToInt(v -> v.start() - v.arrival())
                                .average()
                                .orElseThrow(),
                        within(1e-9));
        logs.shapes().forEach((shape, log) -> {
            JsonNode fit = Logs.json(log.text(), log.options().toArray(String[]::new));
            for (String key : List.of(
                    "customers",
                    "served",
                    "hungUp",
                    "meanTime",
                    "meanWait",
                    "meanService",
                    "arrivalRate",
                    "levels",
                    "states")) {
                assertThat(fit.get(key)).as("%s of %s", key, shape).isEqualTo(plain.get(key));
            }
        });
    }

    @Test
    void aDamagedLogIsFittedOrRefused() {
        Random random = new Random(Long.getLong("seed", 18));
        Map<String, Log> shapes = new ShapedLogs(5, 8).shapes();
        for (int round = Integer.getInteger("rounds", 12); round > 0; round--) {
            for (Log log : shapes.values()) {
                String text = damaged(log.text(), random);
                Run run = log.fit(text);
                assertThat(run.status()).as("%s%n%s", run.err(), text).isIn(0, 2);
                assertThat(run.err()).as(text).doesNotContain("Exception");
            }
        }
    }

    @Test
    void legsMakeOneCustomerAndAnIdThatComesBackAnother() {
        String log = """
                call,arrival,answered,ended,result
                a,2024-03-05 09:00:00,,2024-03-05 09:00:20,no answer
                a,2024-03-05 09:00:20,2024-03-05 09:00:30,2024-03-05 09:02:00,answered
                a,2024-03-05 09:02:00,,2024-03-05 09:02:30,abandoned
                b,2024-03-05 09:01:00,,2024-03-05 09:01:10,no answer
                b,2024-03-05 09:01:10,,2024-03-05 09:01:40,abandoned
                ,2024-03-05 09:03:00,2024-03-05 09:03:00,2024-03-05 09:04:00,answered
                ,2024-03-05 09:04:00,2024-03-05 09:04:00,2024-03-05 09:05:00,answered
                a,2024-03-05 09:06:00,2024-03-05 09:06:10,2024-03-05 09:07:30,answered
                """;
        JsonNode fit = Logs.json(log, "--id", "call");
        assertThat(fit.get("served").asInt()).isEqualTo(4);
        assertThat(fit.get("hungUp").asInt()).isEqualTo(1);
        assertThat(fit.get("meanTime").asDouble()).isEqualTo((150 + 60 + 60 + 90) / 4.0);
        assertThat(fit.get("meanWait").asDouble()).isEqualTo((30 + 10) / 4.0);
        assertThat(Logs.column(fit.get("skipped"), "line")).containsExactly(3.0, 4.0, 6.0);
        assertThat(Logs.json(log, "--id", "none").get("customers").asInt()).isEqualTo(8);
    }

    @Test
    void aLogOfCustomersIsNotTakenForAnExport() {
        List<String> states = List.of("queued", "started", "completed", "completed");
        for (String header : List.of("id,arrival,start,end,event", "JobID,Submit,Start,End,State")) {
            String log = Logs.rows(
                    header,
                    v -> v[0] + ".0," + Logs.times(v, "yyyy-MM-dd HH:mm") + "," + states.get(Logs.VISITS.indexOf(v)));
            Logs.assertRight(Logs.json(log), 60);
        }
        Logs.assertRight(
                Logs.json(Logs.rows(
                        "time,callid,wait_min,talk_min,event",
                        v -> Logs.at(v[0], "HH:mm") + ",c" + v[0] + "," + (v[1] - v[0]) + "," + (v[2] - v[1])
                                + ",COMPLETECALLER")),
                60);
    }

    private static String damaged(String log, Random random) {
        List<String> lines = new ArrayList<>(log.lines().toList());
        for (int harm = random.nextInt(5); harm >= 0 && !lines.isEmpty(); harm--) {
            int at = random.nextInt(lines.size());
            String line = lines.get(at);
            int from = random.nextInt(line.length() + 1);
            String scrap = SCRAPS.get(random.nextInt(SCRAPS.size()));
            switch (random.nextInt(7)) {
                case 0 -> lines.remove(at);
                case 1 -> lines.add(random.nextInt(lines.size()), line);
                case 2 -> Collections.swap(lines, at, random.nextInt(lines.size()));
                case 3 -> lines.subList(at, lines.size()).clear();
                case 4 -> lines.set(at, line.substring(0, from) + scrap);
                case 5 -> lines.set(at, line.substring(0, from) + scrap + line.substring(from));
                default ->
                    lines.set(
                            at,
                            line.substring(0, from).replaceFirst("[^ ,;|]*$", scrap)
                                    + line.substring(from).replaceFirst("^[^ ,;|]*", ""));
            }
        }
        return String.join("\n", lines);
    }
}
