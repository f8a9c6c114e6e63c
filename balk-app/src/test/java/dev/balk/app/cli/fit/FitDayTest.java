package dev.balk.app.cli.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.balk.app.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** From a log to a day's model, and from that to a plan. */
class FitDayTest {
    private static final String CALLS = "../examples/simulated-calls.csv";
    private static final String TOTALS = "../examples/simulated-half-hours.csv";
    private static final double[] RATES = {24, 48, 66, 54, 36, 48, 42, 24};
    private static final List<Double> AGENTS = List.of(2.0, 3.0, 4.0, 4.0, 2.0, 3.0, 3.0, 2.0);

    @TempDir
    private Path folder;

    private static Run run(String line, String... more) {
        return Run.of(Stream.concat(Stream.of(line.split(" ")), Stream.of(more)).toArray(String[]::new));
    }

    private static List<String> texts(JsonNode list, String key) {
        return list.valueStream().map(each -> each.get(key).asString()).toList();
    }

    /** Exactly one call in each five minutes that are open, in Berlin from a Friday to the Monday after summer time starts. */
    private static String calls(Predicate<ZonedDateTime> open) {
        Random random = new Random(1);
        StringBuilder log = new StringBuilder("arrival,wait (s),talk (s)\n");
        ZonedDateTime first = ZonedDateTime.of(2025, 3, 28, 0, 0, 0, 0, ZoneId.of("Europe/Berlin"));
        for (ZonedDateTime at = first; at.isBefore(first.plusDays(4)); at = at.plusMinutes(5)) {
            if (open.test(at)) {
                log.append(at.plusSeconds(1 + random.nextInt(59) + 60L * random.nextInt(4))
                        .toOffsetDateTime());
                log.append(",0,").append(20 + random.nextInt(40)).append('\n');
            }
        }
        return log.toString();
    }

    private static List<Double> hoursSeen(JsonNode fit) {
        JsonNode periods = fit.at("/day/periods");
        periods.forEach(each ->
                assertThat(each.at("/arrivalRate/mean").asDouble() * 3_600).isCloseTo(12, within(1e-6)));
        return Logs.column(periods, "time").stream().map(time -> time / 3_600).toList();
    }

    private static JsonNode planned(JsonNode fit) {
        return Run.fed(fit.get("model").toString(), "plan", "-", "--format", "json")
                .json()
                .get("periods");
    }

    @ParameterizedTest
    @ValueSource(strings = {CALLS, TOTALS, TOTALS + " --agents none"})
    void theExamplesGoStraightIntoAPlan(String log) {
        String model = folder.resolve("day.yaml").toString();
        JsonNode fit = run("fit " + log + " --by hour --weekdays mon-fri --format json --out", model)
                .json();
        assertThat(Logs.column(fit.at("/day/periods"), "servers")).isEqualTo(AGENTS);
        for (int hour = 0; hour < RATES.length; hour++) {
            assertThat(fit.at("/model/periods/" + hour + "/arrivalRate").asDouble() * 3_600)
                    .isCloseTo(RATES[hour], within(3 * Math.sqrt(RATES[hour] / 15)));
        }
        assertThat(240.0)
                .isBetween(
                        fit.at("/abandonAfter/low").asDouble(),
                        fit.at("/abandonAfter/high").asDouble());
        assertThat(fit.at("/model/closes").asString()).isEqualTo("16:00");
        assertThat(fit.at("/holdOut/verdict").asString()).isEqualTo("agrees");
        assertThat(fit.get("warnings")).isEmpty();
        double lost = fit.get("hungUp").asDouble() / fit.get("customers").asDouble();
        assertThat(run("plan --format json", model)
                        .json()
                        .at("/total/abandonFraction")
                        .asDouble())
                .isCloseTo(lost, withinPercentage(10));
        assertThat(run("plan --vary service.1.servers --answered-within 20s --require serviceLevel>=80%", model)
                        .prose())
                .contains("meets serviceLevel>=80% in every period");
    }

    @Test
    void totalsHaveEveryKeyOfASteadyFit() {
        JsonNode visits = run("fit --format json --weekdays mon-fri " + CALLS).json();
        JsonNode totals = run("fit --format json " + TOTALS).json();
        assertThat(totals.propertyNames()).containsAll(visits.propertyNames());
        for (String key : List.of("/customers", "/hungUp", "/meanWait", "/meanService", "/arrivalRate/mean")) {
            assertThat(totals.at(key).asDouble()).isCloseTo(visits.at(key).asDouble(), withinPercentage(3));
        }
        assertThat(texts(totals.get("warnings"), "kind")).containsExactly("arrivalsVary");
        assertThat(totals.get("model").has("periods")).isFalse();
    }

    @Test
    void totalsOfASimulatedQueueGiveItsServersAndPatience() throws IOException {
        Path log = folder.resolve("visits.csv");
        Run.fed(
                        "{timeUnit: s, arrivalRate: 200/h, abandonAfter: 100, service: {servers: 11, serviceTime: 180}}",
                        "simulate",
                        "-",
                        "--customers",
                        "20000",
                        "--seed",
                        "1",
                        "--log",
                        log.toString())
                .text();
        List<String> lines = Files.readAllLines(log);
        double[][] hours = new double[90][4];
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            int hour = (int) ((Double.parseDouble(cells[0])
                            - Double.parseDouble(lines.get(1).split(",", -1)[0]))
                    / 3_600);
            if (hour < hours.length) {
                hours[hour][0]++;
                if (!cells[1].isEmpty()) {
                    hours[hour][1]++;
                    hours[hour][2] += Double.parseDouble(cells[1]) - Double.parseDouble(cells[0]);
                    hours[hour][3] += Double.parseDouble(cells[2]) - Double.parseDouble(cells[1]);
                }
            }
        }
        StringBuilder totals = new StringBuilder("interval,offered,answered,ASA (s),AHT (s)\n");
        for (int hour = 0; hour < hours.length; hour++) {
            double[] sums = hours[hour];
            totals.append(Logs.START.withMinute(0).plusHours(hour) + "," + (int) sums[0] + "," + (int) sums[1] + ","
                    + sums[2] / sums[1] + "," + sums[3] / sums[1] + "\n");
        }
        JsonNode fit = Logs.json(totals.toString());
        assertThat(fit.at("/levels/0/servers").asInt()).isEqualTo(11);
        assertThat(fit.get("serversFrom").asString()).isEqualTo("fromWaits");
        assertThat(fit.at("/model/abandonAfter").asDouble()).isCloseTo(100, withinPercentage(7));
    }

    @Test
    void summerTimeMovesNoHour() {
        JsonNode office = Logs.json(calls(at -> at.getHour() >= 9 && at.getHour() < 12), "--by", "hour");
        assertThat(texts(office.at("/day/periods"), "from")).containsExactly("09:00", "10:00", "11:00");
        assertThat(hoursSeen(office)).containsOnly(4.0);
        JsonNode always = Logs.json(calls(at -> true), "--by", "hour");
        assertThat(hoursSeen(always).subList(0, 5)).containsExactly(4.0, 4.0, 3.0, 4.0, 4.0);
        assertThat(always.get("model").has("closes")).isFalse();
        assertThat(planned(always)).hasSize(24);
        JsonNode sunday = Logs.json(calls(at -> true), "--by", "hour", "--weekdays", "sun", "--hours", "1-5");
        assertThat(texts(sunday.at("/day/periods"), "from")).containsExactly("01:00", "03:00", "04:00");
        assertThat(planned(sunday)).hasSize(3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--by 90min --hours 22-2 --weekdays fri,sat | 22:00 22:30 00:00 01:30 | 02:00 | 8",
                "--by day --weekdays fri-sat                | 00:00                   |       | 48",
                "--by 2h --hours 20:30-24 --weekdays weekend| 20:30 22:00             | 24:00 | 7",
                "--by 8h --weekdays Monday --to 2025-03-31T12:00 | 00:00 08:00        | 12:00 | 12",
                "--by 12h --from 2025-03-28T18:00 --to 2025-03-29 --servers 2 | 00:00 12:00 | | 30"
            })
    void windowsCompose(String options, String starts, String closes, double hours) {
        JsonNode fit = Logs.json(calls(at -> true), options.split(" "));
        assertThat(hoursSeen(fit).stream().mapToDouble(each -> each).sum()).isCloseTo(hours, within(1e-9));
        assertThat(texts(planned(fit), "from")).containsExactly(starts.split(" "));
        assertThat(fit.at("/model/closes").asString("")).isEqualTo(closes == null ? "" : closes);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "service.1.rate=15/h",
                "service.rate=15/h",
                "service=15/h",
                "service=4min",
                "serviceTime=240",
                "service.time=4min",
                "service.1.serviceTime=4min",
                "service={serviceTime: 4min}"
            })
    void arrivalsAloneTakeTheServiceFromTheUser(String setting) {
        JsonNode model = Logs.json(calls(at -> true), "--arrivals-only", "--set", setting, "--servers", "3")
                .get("model");
        assertThat(model.at("/service/0/servers").asInt()).isEqualTo(3);
        assertThat(model.at("/service/0/rate").asString()).isEqualTo("1/240");
        assertThat(model.get("arrivalRate").asDouble() * 3_600).isCloseTo(12, withinPercentage(0.5));
    }

    @Test
    void arrivalsWithoutAServiceGiveTheDemandAndNoModel() {
        String log = calls(at -> at.getHour() == 9);
        Path model = folder.resolve("day.yaml");
        JsonNode demand = Logs.json(log, "--arrivals-only", "--by", "30min");
        assertThat(hoursSeen(demand)).containsExactly(2.0, 2.0);
        assertThat(demand.get("model").isNull()).isTrue();
        assertThat(Logs.fit(log, "--arrivals-only", "--out", model.toString()).refusal())
                .contains("--set service.serviceTime=4min --servers 5");
        assertThat(model).doesNotExist();
        assertThat(planned(Logs.json(log, "--arrivals-only", "--by", "30min", "--set", "service.serviceTime=11min"))
                        .at("/0/measures/meanServers")
                        .asDouble())
                .isCloseTo(3, within(1e-6));
    }

    @Test
    void whatIsSetHoldsInEveryPeriod() {
        JsonNode fit = run("fit " + TOTALS + " --by 4h --format json --set service.1.servers=9")
                .json();
        assertThat(planned(fit)
                        .valueStream()
                        .map(each -> Math.round(each.at("/measures/meanServers").asDouble())))
                .containsExactly(9L, 9L);
    }

    @Test
    void theTextSaysWhatTheLogLeavesOpen() {
        assertThat(Logs.fit(calls(at -> at.getHour() == 9), "--by", "hour").prose())
                .contains("at least 1", "only a lower bound on the servers", "left out, since the log is too short");
        assertThat(run("fit --by hour " + CALLS).prose()).contains("lowest on Saturdays", "--weekdays");
        assertThat(run("fit " + CALLS).prose()).contains("/h on Saturdays to");
        assertThat(run("fit --by 4h --format csv " + TOTALS).out().lines())
                .hasSize(3)
                .first()
                .asString()
                .startsWith("from,to,time,arrivals,arrivalRate,arrivalRateLow");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--by 15min | The shortest that they allow is --by 30min",
                "--by 45min | --by 30min",
                "--by 7min | divide a day",
                "--by 30 | divide a day",
                "--weekdays mon-fry | names of days",
                "--weekdays sun | wider window",
                "--by hour --set closes=17:00 | balk plan"
            })
    void refusals(String options, String message) {
        assertThat(run("fit " + TOTALS + " " + options).refusal()).contains(message);
    }

    @Test
    void aDayThatCannotKeepUpOrHasAbsentAgentsIsWarnedOf() {
        String overloaded = hourly(3, "interval,offered,AHT (s)", ",100,180");
        assertThat(texts(Logs.json(overloaded, "--by", "hour", "--servers", "4").get("warnings"), "kind"))
                .contains("overload");
        // Four agents have this wait at a load of 3, and six have a fifteenth of it.
        String log = hourly(6, "interval,offered,ASA (s),AHT (s),agents", ",60,92,180,6");
        assertThat(Logs.fit(log, "--by", "hour").prose()).contains("where the log has 92 s", "--agents none");
        assertThat(Logs.json(log, "--by", "hour", "--agents", "none").get("warnings"))
                .isEmpty();
    }

    private static String hourly(int days, String header, String cells) {
        return IntStream.range(0, 24 * days)
                .mapToObj(hour -> Logs.START.withHour(0).withMinute(0).plusHours(hour) + cells)
                .collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    @ParameterizedTest
    @ValueSource(strings = {CALLS + " --by hour", TOTALS, CALLS + " --arrivals-only"})
    void theDemandIsDrawn(String log) {
        Path picture = folder.resolve("demand.svg");
        run("fit " + log + " --plot", picture.toString()).text();
        assertThat(picture).content().contains("Demand over the day", "12:00");
    }

    @Test
    void daysNeedAClockAndWeekdaysNeedDates() {
        assertThat(Logs.fit("arrival,departure\n0,4\n2,9\n3,11\n", "--by", "hour")
                        .refusal())
                .contains("plain numbers");
        assertThat(Logs.fit(Logs.log("HH:mm"), "--weekdays", "mon").refusal()).contains("no dates");
    }
}
