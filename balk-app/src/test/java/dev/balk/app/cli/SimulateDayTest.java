package dev.balk.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Simulate, for waits and for a day. */
class SimulateDayTest {
    private static final String CLINIC = PlanCommandTest.CLINIC;
    private static final String BRIEF = "simulate - --seed 1 --days 2000 --answered-within 20min";

    @TempDir
    Path folder;

    private static Run run(String command) {
        return Run.fed(CLINIC, command.split(" "));
    }

    private static void assertNear(JsonNode interval, double exact) {
        double width = interval.get("high").asDouble() - interval.get("low").asDouble();
        assertThat(width).isLessThan(exact / 4);
        assertThat(interval.get("mean").asDouble()).isCloseTo(exact, within(1.5 * width + 1e-9));
    }

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    // Half wait, and then for an exponential time with a mean of 30 s.
    @Test
    void waitsAreInTheModelsUnitForProgramsAndANaturalOneForPeople() {
        String model = "{timeUnit: h, arrivalRate: 2/min, service: 4/min}";
        String command = "simulate - --seed 1 --customers 100000 --answered-within 30s --format ";
        JsonNode json = Run.fed(model, (command + "json").split(" ")).json();
        assertNear(json.at("/measures/serviceLevel"), 1 - Math.exp(-1) / 2);
        assertNear(json.at("/waitPercentiles/p90"), Math.log(5) / 120);
        assertThat(json.at("/theoryWaitPercentiles/p90").asDouble()).isCloseTo(Math.log(5) / 120, within(1e-8));
        assertThat(Run.fed(model, (command + "text").split(" ")).out())
                .containsPattern("Mean wait \\(s\\) .* 15\\.0+\\n")
                .contains("Answered in 30 s", "90% wait at most");
        assertThat(Run.fed(model, (command + "csv").split(" ")).out()).contains("\nwaitP90,", "\nserviceLevel,");
    }

    @Test
    void eachPeriodStandsBesideItsTheory() {
        JsonNode json = run(BRIEF + " --format json").json();
        assertThat(json.get("days").asInt()).isEqualTo(2000);
        assertNear(json.at("/periods/1/measures/serviceLevel"), 0.77632305495);
        assertNear(json.at("/periods/2/measures/meanInSystem"), 6.5895444145);
        assertThat(json.at("/periods/2/theory/serviceLevel").asDouble()).isCloseTo(0.13392696817, within(1e-6));
        assertThat(run(BRIEF).out()).containsPattern("10:00-11:00 +1\\d\\.\\d+% .* 13\\.(4|39)%");
        assertThat(run(BRIEF + " --format csv").out())
                .containsPattern("\n,10:00,11:00,serviceLevel,([^,]+,){3}0\\.13392");
        assertThat(run(BRIEF + " --workload deterministic").out()).contains("this work changes");
    }

    @Test
    void aPlansValuesAreInTheUnitsThatTheyWereVariedIn() throws IOException {
        Run planned = run("plan - --vary service.1.servers=1:12:1 --vary abandonAfter=2/3h,2h --answered-within 20min"
                + " --require serviceLevel>=80% --format json");
        Run run = run(BRIEF + " --format json --plan " + file("plan.json", planned.out()));
        assertThat(run.err()).doesNotContain("other results");
        for (int i = 0; i < 3; i++) {
            for (String measure : List.of("serviceLevel", "meanServers", "meanInSystem")) {
                assertNear(
                        run.json().at("/periods/" + i + "/measures/" + measure),
                        planned.json()
                                .at("/periods/" + i + "/measures/" + measure)
                                .asDouble());
            }
        }
        assertThat(run(BRIEF + " --set service.1.serviceTime=20 --plan " + folder.resolve("plan.json"))
                        .err())
                .contains("other results");
    }

    @Test
    void aWeekCountsItsDaysAndAPeriodWithoutDemandHasNoServiceLevel() throws IOException {
        String table = file(
                "week.csv",
                "day,from,to,calls\n=Mon,08:00,09:00,3\n=Mon,09:00,10:00,0\nTue,08:00,09:00,4\nTue,09:00,10:00,2\n");
        String model = "{timeUnit: min, service: {serviceTime: 10, servers: 2}, closes: '10:00'}";
        String command = "simulate - --seed 1 --answered-within 1min --periods " + table + " --days ";
        JsonNode json =
                Run.fed(model, (command + "101 --format json").split(" ")).json();
        assertThat(json.get("days").asInt()).isEqualTo(102);
        assertThat(json.get("tooShort").asBoolean()).isTrue();
        assertThat(json.at("/periods/1/measures/serviceLevel").isNull()).isTrue();
        assertThat(Run.fed(model, (command + "64 --format csv").split(" ")).out())
                .doesNotContain("\n=Mon");
        assertThat(Run.fed(model, (command + "40").split(" ")).err()).contains("Give 64 or more");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"equilibria": []} | has no list of periods
            {"periods": [{"values": {}}]} | the plan has 1 period, and the day has 3
            {"periods": [{"from": "07:00", "to": "09:00", "values": {}}, {"values": {}}, {"values": {}}]} | period 1 of the plan is 07:00-09:00
            {"periods": [{"values": {"room": 5}}, {"values": {}}]} | other keys
            {"periods": [{"values": {"rooms": 5}}]} | plan.json
            {"periods": [{"values": {"room": "many"}}]} | room is many
            """)
    void aFileThatDoesNotFitIsRefused(String plan, String message) throws IOException {
        assertThat(run(BRIEF + " --plan " + file("plan.json", plan)).err())
                .contains(message)
                .doesNotContain("--vary");
    }

    @ParameterizedTest
    @CsvSource({
        "--threshold 3, --assume",
        "--seen 2, this model has periods",
        "--customers 100, both set the length",
        "--fixed-delays, this model has none",
        "--plan -, already holds the model"
    })
    void anOptionWithoutMeaningIsRefused(String option, String message) {
        assertThat(run(BRIEF + " " + option).err()).contains(message);
    }

    @Test
    void aDaysOptionNeedsPeriods() {
        assertThat(Run.fed("{arrivalRate: 1, service: 2}", "simulate", "-", "--days", "50")
                        .err())
                .contains("has no periods");
    }
}
