package dev.balk.app.cli.fit;

import static dev.balk.app.cli.fit.Logs.column;
import static dev.balk.app.cli.fit.Logs.fit;
import static dev.balk.app.cli.fit.Logs.json;
import static dev.balk.app.cli.fit.Logs.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.balk.app.cli.Run;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Service;
import dev.balk.model.Strategy;
import dev.balk.simulation.Simulator;
import dev.balk.simulation.Visit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** What has two readings is refused with the option that settles it, and a bad row is reported. */
class LogDoubtsTest {
    private static final String SMALL = log("HH:mm");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            in,out~01/02/2024 23:50,01/02/2024 23:54~01/02/2024 23:58,02/02/2024 00:04 | --date-order dmy | 300
            in,out~13/02/2024 9:00,13/02/2024 9:04~13/02/2024 9:01,13/02/2024 9:05~02/13/2024 9:02,02/13/2024 9:03 \
            | --date-order dmy | 240
            arrival;end~1,100;1,300~1,200;1,600                                        | --decimal point  | 300
            arrival;end~900;1.100~1.000;1.400                                          | --decimal comma  | 300
            arrival,wait,service~9:00,0,2~9:01,1,3                                     | --unit s         | 3
            arrival,wait (min),service~9:00,0,120~9:01,1,180                           | --unit s         | 180
            arrival (min),stay~0,120~1,180                                             | --unit s         | 150
            arrival (min),start,service~10,10,120~11,12,180                            | --unit s         | 180
            arrival,departure secs,answer~5000,240,0~5060,420,3                        | --unit s         | 330
            arrival,stay~1710500000,2~1710500060,3                                     | --unit min       | 150
            arrival,stay (s)~0,120~1,180                                               | --unit min       | 2.5
            interarrival,wait (s),service (s)~0,0,120~1,60,180                         | --unit min       | 3
            arrival,stay~9:00,1:30~9:01,2:30                                           | --unit s         | 120
            arrival,end~9.50,10.05~9.55,10.10                                          | --times clock    | 900
            in,out~9:00,9:02~10:00,10:02~11:00,11:02~9:30,9:32~10:30,10:32~11:30,11:32 | --days many      | 120
            arrival,arrived,end~1,2,4~3,4,6                                            | --arrival 2      | 2
            arrival,start,x~1,2,4~3,4,6                                                | --departure x    | 3
            """)
    void theMessageNamesTheOptionThatSettlesIt(String rows, String option, double meanTime) {
        String log = rows.replace('~', '\n');
        String[] words = option.split(" ", -1);
        assertThat(fit(log).refusal()).contains(words[0]).hasLineCount(1);
        assertThat(json(log, words).get("meanTime").asDouble()).isEqualTo(meanTime);
    }

    @Test
    void minutesAndSecondsThatStartAgainEachHourAreRefused() {
        String log = IntStream.range(0, 30)
                .mapToObj(i -> String.format(Locale.ROOT, "%02d:10.0,%02d:40.0%n", 5 * i % 60, 5 * i % 60))
                .collect(Collectors.joining("", "arrival,departure\n", ""));

        assertThat(fit(log, "--unit", "min").refusal()).contains("the hours are missing");
    }

    @ParameterizedTest
    @CsvSource({"1, min, s", "60, s, min"})
    void bareArrivalsTakeTheDurationsUnitOnlyIfTheWaitsBearItOut(int perMinute, String unit, String other) {
        // One comes every 4 minutes, and every third waits 2 minutes for the one before.
        Function<String, String> log = durations -> IntStream.range(0, 30)
                .mapToObj(i -> {
                    int scale = durations.equals("s") ? 60 : 1;
                    return (1_000 + 4 * i * perMinute) + "," + (i % 3 == 1 ? 2 * scale : 0) + ","
                            + (i % 3 == 0 ? 6 : 1) * scale + "\n";
                })
                .collect(Collectors.joining("", "arrival,wait @,service @\n".replace("@", durations), ""));

        assertThat(json(log.apply(unit)).get("timeUnit").asString()).isEqualTo(unit);
        assertThat(fit(log.apply(other)).refusal()).contains("--unit");
        assertThat(json(log.apply(other), "--unit", unit)
                        .at("/arrivalRate/mean")
                        .asDouble())
                .isCloseTo(0.25 / perMinute, withinPercentage(1e-9));
    }

    @Test
    void bareArrivalsInSecondsDoNotPassForMinutesInALargeSystem() {
        List<Visit> visits = new ArrayList<>();
        Service pool = Service.ofLevels(List.of(Level.of(0.1).withServers(100)));
        Simulator.standard()
                .withSeed(1)
                .withCustomers(3000)
                .log(Game.of(10, pool, 99), Strategy.threshold(130), visits::add);
        String log = visits.stream()
                .skip(2000)
                .filter(visit -> !visit.balked())
                .map(visit -> String.format(
                        Locale.ROOT,
                        "%.2f,%.3f,%.3f%n",
                        60 * visit.arrival(),
                        visit.start().orElseThrow() - visit.arrival(),
                        visit.departure().orElseThrow() - visit.start().orElseThrow()))
                .collect(Collectors.joining("", "arrival,wait (min),service (min)\n", ""));

        assertThat(fit(log).refusal()).contains("--unit");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Interarrival time,Start,End", "Cumulative interarrival,Wait,Service time"})
    void timesBetweenArrivalsAreNotAddedUpInDoubt(String header) {
        assertThat(fit(header + "\n10,10,86\n88,98,114\n42,140,168\n", "--arrival=1")
                        .refusal())
                .contains("times between arrivals", "--arrival");
    }

    @ParameterizedTest
    @ValueSource(strings = {",0,1", "x,0,1", "-2,0,1", "2,0,1,5"})
    void noArrivalIsKnownAfterABrokenGap(String row) {
        JsonNode fit = json("interarrival,wait,service\n0,0,4\n2,2,5\n1,6,2\n11,0,3\n" + row + "\n5,0,1");

        Logs.assertRight(fit, 1);
        assertThat(fit.at("/skipped/1/reason").asString()).contains("on line 6");
    }

    @Test
    void aJoinRateAboveTheArrivalRateGivesNoIntervalRatherThanAnEmptyOne() {
        // Customers come in threes, so joins at count 1 are far faster than arrivals on average.
        String log = IntStream.range(0, 90)
                .mapToObj(i -> (i / 3 * 100 + i % 3) + "," + (i / 3 * 100 + 10 * (i % 3 + 1)) + "\n")
                .collect(Collectors.joining("", "arrival,departure\n", ""));

        assertThat(json(log).at("/states/1/joins").asInt()).isEqualTo(30);
        assertThat(json(log).at("/states/1/joinProbability").isNull()).isTrue();
        assertThat(fit(log).prose()).contains("Arrivals depend on the count", "not observed choices");
    }

    @Test
    void anOrderOfDayAndMonthThatChangesNothingIsNoObstacle() {
        assertThat(fit("date,in,out\n01/02/2024,9:00,9:04\n01/02/2024,9:02,9:06")
                        .prose())
                .contains("The result is the same either way");
    }

    @Test
    void oneDateAtTheEndOfAColumnDecidesForAll() {
        StringBuilder log = new StringBuilder("in,out\n");
        for (int i = 0; i < 1_200; i++) {
            log.append("02/01/2024 %d:%02d,02/01/2024 %d:%02d:30\n".formatted(i / 60, i % 60, i / 60, i % 60));
        }
        JsonNode fit = json(log + "02/13/2024 9:00,02/13/2024 9:01", "--to", "2024-02-01");
        assertThat(fit.get("customers").asInt()).isEqualTo(1_200);
        assertThat(column(fit.get("skipped"), "line")).containsExactly(1_202.0);
    }

    @Test
    void anIsoDateInTheRowDecidesForTheOthers() {
        String log = "in,out\n01-02-2024 0.10,2024-01-02 00:14:00\n01-02-2024 0.12,2024-01-02 00:16:00";
        assertThat(json(log).get("meanTime").asDouble()).isEqualTo(240);
    }

    @Test
    void unknownColumnsAreListedWithAValue() {
        assertThat(fit(SMALL.replace("arrival,start,departure", "p,r,z")).refusal())
                .contains("1 'p' (23:52), 2 'r' (23:52), 3 'z' (23:56)", "--arrival");
        assertThat(fit(SMALL, "--start", "strat").refusal()).contains("Did you mean 'start'?");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ,00:01,00:02        | it has no arrival
            00:61,00:01,00:02   | 'arrival' is '00:61', which is not a time
            00:01,00:01,#VALUE! | 'departure' is '#VALUE!', which is not a time
            00:02,00:02,00:01   | it leaves before it arrives
            00:01,00:03,00:02   | its service ends before it starts
            00:01,00:01,00:02,5 | more cells than the header
            23:53,NA,-          | --blank-is balk
            """)
    void aBadRowIsReportedAndChangesNothingElse(String row, String reason) {
        JsonNode fit = json(SMALL + row);
        Logs.assertRight(fit, 60);
        assertThat(column(fit.get("skipped"), "line")).containsExactly(6.0);
        assertThat(fit.at("/skipped/0/reason").asString()).contains(reason);
    }

    @Test
    void aStartBeforeTheArrivalLosesOnlyTheWait() {
        JsonNode fit = json(SMALL + "00:20,00:19,00:23");
        assertThat(fit.get("meanTime").asDouble()).isEqualTo(300);
        assertThat(fit.get("meanWait").asDouble()).isEqualTo(120);
        assertThat(column(fit.get("amended"), "line")).containsExactly(6.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            note      | ''    | 23:53,,23:55,            | hungUp
            outcome   | AGENT | 23:53,23:54,23:55,HANG   | hungUp
            outcome   | AGENT | 22:53,0:00:00,0:00:00,HANG | hungUp
            abandoned | no    | 23:53,,23:55,yes         | hungUp
            balked    | 0     | 23:55,,,1                | balked
            joined    | TRUE  | 23:55,NA,NA,FALSE        | balked
            status    | done  | 23:55,,,Balked           | balked
            balked    | 0     | 00:07,,,0                | stillPresent
            note      | ''    | 00:07,NULL,NULL,         | stillPresent
            """)
    void onlyTheServedCountAsService(String name, String usual, String row, String kind) {
        JsonNode fit =
                json(Logs.rows("arrival,start,end," + name, visit -> Logs.times(visit, "HH:mm") + "," + usual) + row);
        for (String each : List.of("hungUp", "balked", "stillPresent")) {
            assertThat(fit.get(each).asInt()).as(each).isEqualTo(each.equals(kind) ? 1 : 0);
        }
        assertThat(fit.get("meanTime").asDouble()).isEqualTo(330);
        assertThat(fit.at("/patience/to").isNull()).isEqualTo(!kind.equals("balked"));
    }

    @Test
    void aHangUpLastsForItsWait() {
        String log = "in,start,end,q_time,outcome\n9:00:00,9:00:00,9:02:00,0,AGENT\n9:00:30,0:00:00,0:00:00,45,HANG\n";
        assertThat(column(json(log, "--unit=s").get("states"), "time")).containsExactly(0.0, 75.0, 45.0);
        assertThat(fit(log).prose()).contains("'q_time' is not used", "hangs up at an unknown time");
    }

    @Test
    void manyArrivalsAtMidnightSharpAreBlanks() {
        JsonNode fit = json(SMALL + "0:00:00,0:07:00,0:08:00\n".repeat(3));
        Logs.assertRight(fit, 60);
        assertThat(fit.get("skipped")).hasSize(3);
    }

    @Test
    void blanksAreBalksOnlyWhenStated() {
        assertThat(json(SMALL + "23:55,,", "--blank-is-balk").get("balked").asInt())
                .isOne();
    }

    @Test
    void refusesWhatIsNoLog() {
        assertThat(fit("").refusal()).contains("it is empty");
        assertThat(fit("arrival,departure\n").refusal()).contains("no rows");
        assertThat(fit("%PDF\1\2\3\4\5\6").refusal()).contains("neither text nor");
        assertThat(fit("PK\3\4 broken").refusal()).contains("damaged workbook");
        assertThat(fit("arrival,end\nsoon,later\nnow,then").refusal()).contains("only 0 of 2 rows", "line 2");
        assertThat(fit("arrival,end,note\n1,2,\"a\n3,4,b\n5,6,c\n").refusal()).contains("quote");
        assertThat(fit("arrival,end,note\n1,2,\"a\n3,4,b\n5,6,c\"\n7,8,d").refusal())
                .contains("line 2", "quote");
        assertThat(Run.of("fit", "no-such.csv").refusal()).contains("no such file");
        assertThat(Run.of("fit", ".").refusal()).contains("directory");
    }

    @Test
    void aDamagedLogIsFittedOrRefusedButNeverAFault() {
        List<String> logs =
                List.of(SMALL, log("dd/MM/yy H.mm"), "day;in;wait (s);duration\n1;1,5;0;2\n1;2;1,5;2\n2;1;0;1\n");
        String alphabet = "0123456789,;:./-\"\n a";
        Random random = new Random(1);
        int fitted = 0;
        for (int round = 0; round < 600; round++) {
            StringBuilder log = new StringBuilder(logs.get(round % logs.size()));
            for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
                log.setCharAt(random.nextInt(log.length()), alphabet.charAt(random.nextInt(alphabet.length())));
            }
            Run run = fit(log.toString());
            assertThat(run.status()).as(log + run.err()).isIn(0, 2);
            fitted += run.status() == 0 ? 1 : 0;
        }
        assertThat(fitted).isGreaterThan(200);
    }
}
