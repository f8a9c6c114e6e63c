package dev.balk.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class StaffCommandTest {
    private static final String DESK = "--calls=200/h --handling-time=3min ";
    private static final String TARGET = "--service-level=80% --answered-within=20s";

    private static Run staff(String options) {
        return Run.of(("staff " + options).split(" "));
    }

    private static double erlangB(int agents, double load) {
        double blocked = 1;
        for (int n = 1; n <= agents; n++) {
            blocked = load * blocked / (n + load * blocked);
        }
        return blocked;
    }

    /** Erlang C, for a time in handling times. */
    private static double serviceLevel(int agents, double load, double time) {
        double blocked = erlangB(agents, load);
        double waits = agents * blocked / (agents - load * (1 - blocked));
        return agents <= load ? 0 : 1 - waits * Math.exp(-(agents - load) * time);
    }

    @Test
    void answersTheFirstQuestionInItsFirstLine() {
        List<String> lines = staff(DESK + TARGET).lines();

        assertThat(lines.get(0)).startsWith("14 agents").contains("88.8%");
        assertThat(lines).anyMatch(line -> line.matches(" +14 +88.8% +7.8 +17.4% +71.4% +<- fewest"));
        assertThat(lines).anyMatch(line -> line.matches(" +13 +79.6% +17.1 +28.5% +76.9%"));
    }

    @Test
    void findsTheNumberThatErlangsFormulaGives() {
        Random random = new Random(1);
        for (int i = 0; i < 20; i++) {
            int calls = 1 + random.nextInt(i < 10 ? 60 : 1_200);
            int percent = 5 + random.nextInt(95);
            int seconds = 10 * random.nextInt(10);
            double load = calls / 20.0;
            int expected = IntStream.iterate(1, n -> n + 1)
                    .filter(n -> serviceLevel(n, load, seconds / 180.0) >= percent / 100.0 - 1e-12)
                    .findFirst()
                    .orElseThrow();
            String options = "--calls=" + calls + "/h --handling-time=3min --service-level=" + percent
                    + "% --answered-within=" + seconds + "s --format=json";

            assertThat(staff(options).json().get("servers").asInt()).as(options).isEqualTo(expected);
        }
    }

    @Test
    void isRightAtTwoThousand() {
        JsonNode result = staff(
                        "--calls=39200/h --handling-time=3min --service-level=73% --answered-within=0 --format=json")
                .json();

        assertThat(serviceLevel(1_999, 1_960, 0)).isLessThan(0.73);
        assertThat(result.get("servers").asInt()).isEqualTo(2_000);
        assertThat(result.at("/measures/serviceLevel").asDouble())
                .isCloseTo(serviceLevel(2_000, 1_960, 0), within(1e-9));
    }

    // The values are those of the cases of the library.
    @Test
    void callersHangUp() {
        JsonNode result = staff(DESK + "--abandon-after=5min --service-level=90% --answered-within=20s --format=json")
                .json();

        assertThat(result.get("servers").asInt()).isEqualTo(14);
        assertThat(result.at("/measures/serviceLevel").asDouble()).isCloseTo(0.91679209186, within(1e-8));
        assertThat(result.at("/measures/abandonFraction").asDouble()).isCloseTo(0.013983744122, within(1e-8));
    }

    // Where hanging up takes as long as a call, the count is Poisson, and 5 agents lose E(N - 5)+ / 10 = 50.4%.
    @Test
    void fewerAgentsThanTheLoadMayDo() {
        JsonNode result = staff(DESK + "--abandon-after=3min --require=abandonFraction<=51% --format=json")
                .json();

        assertThat(result.get("servers").asInt()).isEqualTo(5);
        assertThat(result.at("/measures/abandonFraction").asDouble()).isCloseTo(0.50429, within(1e-5));
    }

    // Hasty callers stay 30 s unanswered and 3 min answered, so here the fewest agents are the best.
    @Test
    void aBoundThatMoreAgentsHurtIsNotSoughtUpward() {
        assertThat(staff(DESK + "--abandon-after=30s --require=meanTime<=1min").text())
                .startsWith("1 agent is");
    }

    @Test
    void anAgentOnEveryLineIsErlangB() {
        JsonNode result = staff(DESK + TARGET + " --lines=11 --format=json").json();

        assertThat(result.get("servers").asInt()).isEqualTo(11);
        assertThat(result.at("/measures/balkFraction").asDouble()).isCloseTo(erlangB(11, 10), within(1e-12));
    }

    // In doubles, 21 / (1 - 0.3) is just over 30.
    @Test
    void theRosterIsExact() {
        String options = DESK + "--require=occupancy<=48% --shrinkage=30%";

        assertThat(staff(options).prose()).startsWith("21 agents").contains("roster 30 agents");
        assertThat(staff(options + " --format=csv").lines())
                .satisfies(lines -> assertThat(lines.get(0)).startsWith("servers,roster,fewest,met,violations,"))
                .anyMatch(line -> line.startsWith("20,29,false,false,occupancy<=0.48,"))
                .anyMatch(line -> line.startsWith("21,30,true,true,,"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --require=occupancy>=80%  | more agents do not help
            --require=meanTime<=2min  | hardly anyone waits
            --lines=10                | Give more --lines
            """)
    void saysWhyNoNumberWillDo(String option, String reason) {
        assertThat(staff(DESK + TARGET + " " + option).prose())
                .startsWith("No number of agents")
                .contains(reason);
        assertThat(staff(DESK + TARGET + " " + option + " --format=json")
                        .json()
                        .get("servers")
                        .isNull())
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --calls=100 --handling-time=3min TARGET           | '100 per 30 min'
            --calls=200/h --handling-time=180 TARGET          | --handling-time is 180: it needs a unit
            --calls=200/h --handling-time=3:00 TARGET         | minutes and seconds
            --calls=0/h --handling-time=3min TARGET           | --calls is 0/h
            --calls=1e9/s --handling-time=3min TARGET         | past the limit
            DESK --service-level=80% --answered-within=20     | --answered-within is 20: it needs a unit
            DESK --service-level=80 --answered-within=20s     | Write it like 80%
            DESK --service-level=100% --answered-within=20s   | below 100%
            DESK --service-level=80%                          | --answered-within 20s
            DESK --answered-within=20s                        | nothing to meet
            DESK --require=meanWait<=20                       | needs a unit
            DESK --require=p90<=5min                          | staff takes bounds on
            DESK TARGET --shrinkage=30                        | Write it like 30%
            DESK TARGET --lines=0                             | --lines is 0
            """)
    void refuses(String options, String message) {
        assertThat(staff(options.replace("DESK ", DESK).replace("TARGET", TARGET))
                        .refusal())
                .contains(message);
    }
}
