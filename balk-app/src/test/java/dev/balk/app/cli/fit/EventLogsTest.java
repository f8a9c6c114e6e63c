package dev.balk.app.cli.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class EventLogsTest {
    /** Call 3 times out in sales and goes on to help. Call 4 is transferred there, and enters before it has left. */
    private static final String TWO_QUEUES = """
            1709629190|NONE|NONE|NONE|CONFIGRELOAD|
            1709629195|1.0|sales|SIP/1|COMPLETEAGENT|4|80|1
            1709629196|MANAGER|sales|SIP/2|ADDMEMBER|
            1709629200|1.1|sales|NONE|ENTERQUEUE||555|1
            1709629202|1.1|sales|SIP/1|CONNECT|2|1.9|2
            1709629210|1.2|help|NONE|ENTERQUEUE||556|1
            1709629211|1.2|help|SIP/3|CONNECT|1|1.8|1
            1709629220|1.3|sales|NONE|ENTERQUEUE||557|1
            1709629235|1.3|sales|SIP/2|RINGNOANSWER|15000
            1709629250|1.3|sales|NONE|EXITWITHTIMEOUT|1|1|30
            1709629250|1.3|help|NONE|ENTERQUEUE||557|1
            1709629261|1.2|help|SIP/3|COMPLETECALLER|1|50|1
            1709629261|1.3|help|SIP/3|CONNECT|11|1.7|0
            1709629262|1.1|sales|SIP/1|COMPLETECALLER|2|60|1
            1709629270|1.4|sales|NONE|ENTERQUEUE||558|1
            1709629274|1.4|sales|SIP/1|CONNECT|4|1.6|4
            1709629291|1.3|help|SIP/3|COMPLETEAGENT|11|30|1
            1709629293|1.4|help|NONE|ENTERQUEUE||558|1
            1709629294|1.4|sales|SIP/1|TRANSFER|200|in|4|20|1
            1709629296|1.4|help|SIP/3|CONNECT|3|1.5|3
            1709629306|1.4|help|SIP/3|COMPLETECALLER|3|10|1
            1709629310|1.5|sales|NONE|ENTERQUEUE||559|1
            """;

    static Map<Integer, String> remarks(JsonNode fit, String key) {
        return fit.get(key)
                .valueStream()
                .collect(Collectors.toMap(
                        each -> each.get("line").asInt(),
                        each -> each.get("reason").asString(),
                        (one, other) -> one));
    }

    static List<Integer> counts(JsonNode fit) {
        return List.of("served", "hungUp", "balked", "stillPresent").stream()
                .map(key -> fit.get(key).asInt())
                .toList();
    }

    @Test
    void queuesAreNotPooledUnasked() {
        assertThat(Logs.fit(TWO_QUEUES).refusal())
                .contains("'sales' with 4 customers, 'help' with 3 customers", "--where queue=NAME", "--queue none");
        String database =
                "time,callid,queuename,agent,event,data1,data2,data3,data4,data5\n" + TWO_QUEUES.replace('|', ',');
        for (String log : List.of(TWO_QUEUES, database)) {
            JsonNode sales = Logs.json(log, "--where", "queue=sales");
            assertThat(counts(sales)).containsExactly(2, 1, 0, 1);
            assertThat(sales.get("meanWait").asDouble()).isEqualTo(3);
            assertThat(sales.get("meanService").asDouble()).isEqualTo(40);
            JsonNode help = Logs.json(log, "--where", "queue=help");
            assertThat(counts(help)).containsExactly(3, 0, 0, 0);
            assertThat(help.get("meanWait").asDouble()).isEqualTo(5);
            assertThat(help.get("meanService").asDouble()).isEqualTo(30);
            assertThat(counts(Logs.json(log, "--queue", "none"))).containsExactly(5, 1, 0, 1);
        }
    }

    @Test
    void everyLineIsAccountedFor() {
        JsonNode fit = Logs.json(TWO_QUEUES, "--where", "queue=sales");
        Map<Integer, String> skipped = remarks(fit, "skipped");
        assertThat(skipped).containsOnlyKeys(1, 2, 3, 6, 9, 11, 18);
        assertThat(skipped.get(2)).contains("before the log begins");
        assertThat(skipped.get(9)).contains("'RINGNOANSWER'");
        // With 4 customers and 7 skipped lines, these make all 22.
        assertThat(fit.get("notes").toString()).contains("11 other lines", "'EXITWITHTIMEOUT', count as hang-ups");
    }

    @Test
    void aConditionHoldsByTheFirstEventWithAValue() {
        JsonNode fit = Logs.json(TWO_QUEUES, "--where", "agent=SIP/3");
        assertThat(counts(fit)).containsExactly(3, 0, 0, 0);
    }

    @Test
    void aWordThatMattersMustBeExplained() {
        String log = """
                id,event,time (min)
                1,arrive,0
                1,start,0
                1,note,1
                2,arrive,2
                3,arrive,3
                1,end,4
                2,start,4
                3,overflow,5
                ,balk,6
                2,end,9
                """;
        assertThat(Logs.fit(log).refusal())
                .contains("what 'overflow' means", "--event-is")
                .doesNotContain("note");
        JsonNode fit = Logs.json(log, "--event-is", "overflow=abandon");
        assertThat(counts(fit)).containsExactly(2, 1, 1, 0);
        assertThat(fit.get("meanTime").asDouble()).isEqualTo(5.5);
        assertThat(fit.get("timeUnit").asString()).isEqualTo("min");
        assertThat(remarks(fit, "skipped")).containsOnlyKeys(4);
        assertThat(Logs.fit(log, "--event-is", "overflow=gone").refusal()).contains("arrive, start, end");
    }

    @Test
    void brokenVisitsAreListedAndTheRestUsed() {
        JsonNode fit = Logs.json("""
                ticket,event,time
                9,start,2024-03-05 08:59:00
                9,end,2024-03-05 08:59:30
                1,arrive,2024-03-05 09:00:00
                1,arrive,2024-03-05 09:01:00
                1,arrive,2024-03-05 09:01:00
                1,start,2024-03-05 09:01:00
                1,hangup,2024-03-05 09:03:00
                1,end,2024-03-05 09:03:05
                2,start,2024-03-05 09:03:59
                2,arrive,2024-03-05 09:04:00
                2,end,2024-03-05 09:05:00
                3,arrive,2024-03-05 09:04:30
                3,end,2024-03-05 09:04:50
                4,arrive,2024-03-05 09:05:00
                4,start,2024-03-05 09:05:00
                4,end,soon
                5,arrive,2024-03-05 09:06:00
                5,start,2024-03-05 09:06:00
                """);
        assertThat(counts(fit)).containsExactly(2, 1, 0, 1);
        assertThat(fit.get("meanTime").asDouble()).isEqualTo(90);
        assertThat(remarks(fit, "skipped")).containsOnlyKeys(2, 3, 4, 6, 9, 15);
    }

    @Test
    void ticketsThatStartOverEachDayNeedNoDates() {
        String day = "1,in,09:00\n2,in,09:02\n1,out,09:04\n2,out,09:10\n3,in,16:00\n3,out,16:03\n";
        JsonNode fit = Logs.json("ticket,event,time\n" + day + day.replace("09:00", "08:57") + day, "--days", "many");
        assertThat(counts(fit)).containsExactly(9, 0, 0, 0);
        assertThat(fit.get("meanTime").asDouble()).isEqualTo(60 * (3 * 15 + 3) / 9.0);
    }

    @Test
    void aColumnThatIsNoIdIsRefused() {
        String log = Logs.rows(
                "who,lane,event,t", v -> "p" + v[0] + ",A,arrive," + v[0] + "\np" + v[0] + ",A,depart," + v[2]);
        assertThat(Logs.json(log).get("meanTime").asDouble()).isEqualTo(5.5);
        assertThat(Logs.fit(log, "--id", "lane").refusal()).contains("does not tell customers apart");
        assertThat(Logs.fit(log.replaceAll("(?m)^\\w+,\\w+,", "")).refusal()).contains("--id COL");
    }

    @Test
    void eventsInAnotherLanguageAreNotTakenForArrivals() {
        String log = new ShapedLogs(1, 20)
                .shapes()
                .get("events")
                .text()
                .replace("call_id,event,timestamp", "Nummer,Vorgang,Zeit")
                .replace("enqueue", "Eingang")
                .replace("answer", "Aufruf")
                .replaceAll("end|abandon", "Ausgang");
        assertThat(Logs.fit(log).refusal()).contains("'Eingang', 'Aufruf', 'Ausgang'");
        JsonNode fit = Logs.json(
                log, "--event-is", "Eingang=arrive", "--event-is", "Aufruf=start", "--event-is", "Ausgang=end");
        assertThat(counts(fit)).isEqualTo(counts(Logs.json(new ShapedLogs(1, 20).plain())));
    }

    @Test
    void theStartOfACallIsItsArrivalAndStationsAreQueues() {
        String log = Logs.rows(
                "id,event,time (min),station",
                v -> String.format(
                        Locale.ROOT,
                        "%1$d,call_start,%1$d,A%n%1$d,answer,%2$d,A%n%1$d,end,%3$d,A%n%1$d,call_start,%3$d,B%n%1$d,end,20,B",
                        v[0],
                        v[1],
                        v[2]));
        assertThat(Logs.fit(log).refusal()).contains("--where station=NAME");
        Logs.assertRight(Logs.json(log, "--where", "station=A"), 1);
    }

    @Test
    void theLengthOfAQueueIsNotItsName() {
        String log = Logs.rows(
                "id,event,time,queue",
                v -> v[0] + ",arrival," + v[0] + "," + (1 + v[0] % 3) + "\n" + v[0] + ",departure," + v[2] + ","
                        + v[2] % 2);
        assertThat(Logs.json(log).get("meanTime").asDouble()).isEqualTo(5.5);
    }
}
