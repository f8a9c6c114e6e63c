package dev.balk.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class PlanCommandTest {
    /** A clinic, where a rush spills into a quiet hour. */
    static final String CLINIC = """
            timeUnit: min
            service: {serviceTime: 30}
            abandonAfter: 90
            periods:
              - {from: "08:00", arrivalRate: 6/h, set: {service.1.servers: 3}}
              - {from: "09:00", arrivalRate: 15/h, set: {service.1.servers: 6}}
              - {from: "10:00", arrivalRate: 5/h, set: {service.1.servers: 2}}
            closes: "11:00"
            """;

    private static final String TARGET = "--answered-within=20min --require=serviceLevel>=80%";
    private static final String CHOOSE = TARGET + " --vary=service.1.servers";

    private static final String HEAD = "Time,Calls,AHT (s)\n";
    private static final String STAFFED = "Time,Calls,AHT (s),Agents\n";
    private static final String TABLE = "--periods=- --answered-within=20s --service-level=80%";

    @TempDir
    Path folder;

    private static Run plan(String input, String options) {
        return Run.fed(input, ("plan " + options).split(" "));
    }

    private static Run clinic(String options) {
        return plan(CLINIC, "- " + options);
    }

    private static List<JsonNode> periods(JsonNode plan) {
        return plan.get("periods").valueStream().toList();
    }

    private static List<Integer> agents(JsonNode plan) {
        return periods(plan).stream().map(each -> each.get("servers").asInt()).toList();
    }

    private static JsonNode clinicWith(List<Integer> agents) {
        String model = CLINIC.replaceAll("servers: \\d", "servers: %s").formatted(agents.toArray());
        return plan(model, "- --format=json " + TARGET).json();
    }

    static Stream<JsonNode> days() {
        return JsonMapper.shared()
                .readTree(Path.of("../balk-core/src/test/resources/cases/days.json"))
                .get("cases")
                .valueStream();
    }

    @ParameterizedTest
    @MethodSource("days")
    void evaluatesTheReferenceDays(JsonNode day) {
        JsonNode plan = plan(
                        day.get("model").toString(), "- --format=json --answered-within=" + day.get("answeredWithin"))
                .json();

        assertThat(periods(plan)).hasSize(day.get("periods").size());
        for (int i = 0; i < day.get("periods").size(); i++) {
            JsonNode period = periods(plan).get(i);
            assertThat(period.get("from")).isEqualTo(day.at("/model/periods/" + i + "/from"));
            for (String key : List.of("meanInSystem", "serviceLevel")) {
                assertThat(period.get("measures").get(key).asDouble())
                        .isCloseTo(day.get("periods").get(i).get(key).asDouble(), within(1e-6));
            }
        }
        assertThat(periods(plan).get(periods(plan).size() - 1).get("to")).isEqualTo(day.at("/model/closes"));
    }

    @Test
    void withoutVaryItReportsWhatFails() {
        assertThat(clinic(TARGET).prose())
                .startsWith("As given, the schedule takes 11 agent-hours, and fails in 2 of 3 periods.")
                .contains("At worst, 10:00 fails serviceLevel>=80% (it is 13.4%)", "add --vary service.1.servers");
        JsonNode plan = clinic(TARGET + " --format=json").json();
        assertThat(plan.get("met").asBoolean()).isFalse();
        assertThat(plan.get("minimize").isNull()).isTrue();
        assertThat(plan.at("/periods/2/violations/0/value").asDouble()).isCloseTo(0.13392696817, within(1e-6));
    }

    @Test
    void anOverloadedPeriodHasNoSteadyState() {
        String table = "from,calls,AHT (min),agents\n08:00,20,5,3\n09:00,50,5,3\n10:00,20,5,3\n";
        JsonNode plan =
                plan(table, "--periods=- --answered-within=5min --format=json").json();

        assertThat(periods(plan)).map(each -> each.get("steady").isNull()).containsExactly(false, true, false);
        assertThat(plan.at("/periods/1/measures/serviceLevel").asDouble()).isCloseTo(0.2856311493, within(1e-6));
        assertThat(plan(table, "--periods=-").prose())
                .contains("overload", "no answer for 09:00", "'calls' is the number of arrivals");
    }

    @Test
    void noPeriodHasAnAgentToSpare() {
        JsonNode plan = clinic(CHOOSE + " --shrinkage=30% --format=json").json();
        List<Integer> agents = agents(plan);

        assertThat(clinicWith(agents).get("met").asBoolean()).isTrue();
        for (int i = 0; i < 3; i++) {
            int lean = i;
            List<Integer> fewer = IntStream.range(0, 3)
                    .mapToObj(each -> agents.get(each) - (each == lean ? 1 : 0))
                    .toList();
            assertThat(clinicWith(fewer).get("met").asBoolean()).isFalse();
            assertThat(periods(plan).get(i).at("/values/service.1.servers").asInt())
                    .isEqualTo(agents.get(i));
            assertThat(periods(plan).get(i).get("roster").asInt()).isEqualTo((10 * agents.get(i) + 6) / 7);
        }
        assertThat(plan.get("serverHours").asDouble())
                .isEqualTo(agents.stream().mapToInt(each -> each).sum());
    }

    @Test
    void saysWhereTheSteadyStateMisleads() {
        JsonNode plan = clinic(CHOOSE + " --format=json").json();
        JsonNode quiet = periods(plan).get(2);
        int calculated = Run.of("staff --calls=5/h --handling-time=30min --abandon-after=90min --format=json"
                        .concat(" " + TARGET)
                        .split(" "))
                .json()
                .get("servers")
                .asInt();

        assertThat(quiet.at("/steadyValues/service.1.servers").asInt()).isEqualTo(calculated);
        List<Integer> agents = agents(plan);
        JsonNode naive = clinicWith(List.of(agents.get(0), agents.get(1), calculated));
        assertThat(quiet.at("/underSteadyValues/serviceLevel").asDouble())
                .isCloseTo(naive.at("/periods/2/measures/serviceLevel").asDouble(), within(1e-8))
                .isLessThan(0.8);
        assertThat(clinic(CHOOSE).prose())
                .contains(calculated + " falls short", "understaffed 10:00", "overstaffed 08:00 and 09:00")
                .contains(plan.get("provenCheapest").asBoolean() ? "It is proven" : "has not been ruled out");
        assertThat(clinic(CHOOSE + "=1:" + agents.get(1) + ":1").prose()).contains("called 09:00 impossible");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            =1:5:1                     | edgeOfGrid | widen --vary
            ' --require=occupancy>=90%' | conflict   | not all at once
            ' --require=meanTime<=9min' | outOfReach | did not help
            """)
    void saysWhyAPeriodCannotBeMet(String more, String obstacle, String advice) {
        String text = clinic(CHOOSE + more).prose();

        assertThat(clinic(CHOOSE + more + " --format=json")
                        .json()
                        .at("/periods/1/obstacle")
                        .asString())
                .isEqualTo(obstacle);
        assertThat(text).contains("No policy was found", advice).doesNotContain("proven", "ruled out");
        assertThat(text.contains("no proof")).isEqualTo(!obstacle.equals("edgeOfGrid"));
        assertThat(text.contains("widen")).isEqualTo(obstacle.equals("edgeOfGrid"));
    }

    @Test
    void showsTheWholePolicyAndTheMeanOnDuty() {
        String standby = "--set=service.2.above=8 --set=service.2.until=6 --set=service.2.servers=";

        assertThat(clinic(standby + "10 --shrinkage=50%").text())
                .contains("On duty")
                .containsPattern("09:00 +15 +6, then 10 above 8 until 6 +6\\.\\d+ +20 ");
        assertThat(clinic(standby + "4").prose()).contains("At 09:00 the last level has fewer agents");
        assertThat(clinic("--set=service.2.above=80 --set=service.2.servers=9").prose())
                .contains("Level 2 is hardly ever in force");
    }

    @Test
    void theCostIsThatOfTheHours() {
        // An agent serves 2 an hour, so each costs 60 an hour.
        JsonNode plan = clinic(CHOOSE + " --minimize=cost --set=capacityCost=30 --format=json")
                .json();

        assertThat(plan.get("cost").asDouble())
                .isCloseTo(60 * plan.get("serverHours").asDouble(), within(1e-6));
        assertThat(clinic(CHOOSE + "=1:12:1 --minimize=cost").refusal()).contains("every policy would tie");
        // Only switches cost, and there are none, so policies tie and the steady state may pick another.
        String tied = plan(
                        HEAD + "08:00,60,300\n08:30,60,300\n",
                        TABLE + " --minimize=cost --set=switchCost=1 --vary=service.1.servers=1:20:1")
                .prose();
        assertThat(tied).contains("chosen otherwise at 08:00").doesNotContain("chosen the same");
    }

    @Test
    void aPeriodWithoutDemandHasNoServiceLevel() {
        String table = "from,calls,AHT (min),agents\n08:00,20,5,3\n09:00,0,5,1\n10:00,20,5,3\n";
        JsonNode quiet =
                plan(table, "--periods=- --format=json " + TARGET).json().at("/periods/1");

        assertThat(quiet.get("arrivals").asDouble()).isZero();
        assertThat(quiet.get("met").asBoolean()).isTrue();
        assertThat(List.of("/measures/serviceLevel", "/measures/meanWait", "/steady", "/steadyMet"))
                .allMatch(path -> quiet.at(path).isNull());
        assertThat(plan(table, "--periods=- " + TARGET).text()).containsPattern("09:00 +0 +1 +- +- ");
    }

    @ParameterizedTest
    @CsvSource({"=1:8:1", "=0:20:1", "=1:20:1 --require=meanTime<=4min"})
    void theSteadyStateSaysNothingOfAPeriodWithoutDemand(String more) {
        String table = HEAD + "08:00,20,300\n08:30,0,300\n09:00,10,300\n";
        String options = TABLE + " --vary=service.1.servers" + more;
        JsonNode quiet = plan(table, options + " --format=json").json().at("/periods/1");

        assertThat(List.of("steady", "steadyMet", "steadyValues", "underSteadyValues"))
                .allMatch(key -> quiet.get(key).isNull());
        assertThat(plan(table, options).text()).containsPattern("(?m)08:30 .*[-%]$");
        assertThat(plan(table, options).prose()).doesNotContainPattern("It would [^.]*08:30");
        assertThat(plan(table, options + " --format=csv").lines().get(2)).endsWith(",".repeat(12));
    }

    @Test
    void thoseWhoAreNeverServedWaitForEver() throws IOException {
        String table = STAFFED + "08:00,20,300,5\n08:30,10,300,0\n";
        Path picture = folder.resolve("day.svg");

        assertThat(plan(table, TABLE).prose())
                .contains("the mean wait is infinite", "left with nobody to serve them", "08:30, where nobody serves")
                .containsPattern("08:30 10 0 0% infinite \\S+ nobody serves")
                .doesNotContain("huge", "overload");
        assertThat(plan(table, "--periods=- --require=meanWait<=1min --plot=" + picture)
                        .prose())
                .contains("(it is infinite)");
        assertThat(Files.readString(picture)).contains("infinite").doesNotContain("Infinity", "NaN");
    }

    @Test
    void optionsAddALevelToATableWithoutAModel() {
        String table = HEAD + "08:00,20,300\n08:30,30,300\n";
        String options = TABLE + " --vary=service.1.servers=1:12:1 --set=service.2.above=10 --set=service.2.servers=12";

        assertThat(plan(table, options).text()).contains(", then 12 above 10");
        assertThat(plan(table, options + " --format=json").json().get("total"))
                .isEqualTo(plan(table, "--set=service.1.serviceTime=300s --format=json " + options)
                        .json()
                        .get("total"));
    }

    @ParameterizedTest
    @CsvSource({"0,5,2", "5,0,3"})
    void namesTheRowThatHasNoServiceToWaitFor(int first, int second, int line) {
        String table = STAFFED + "08:00,20,300," + first + "\n08:30,10,300," + second + "\n09:00,10,300,5\n";

        assertThat(plan(table, "--periods=- --set=acceptedWait=1min").refusal())
                .contains("line " + line + ": the row", "at least 1 server");
        assertThat(plan(table, "--periods=- --set=patience=6min").refusal())
                .contains("line " + line + ": the row", "Give it a server");
        assertThat(Run.fed(table, "simulate", "--periods=-", "--set=patience=6min")
                        .refusal())
                .contains("line " + line + ": the row");
    }

    @Test
    void readsAndWordsSmallTables() {
        assertThat(plan("Time,Patients,Consultation (min),Doctors\n08:00,2,15,1\n09:00,0,15,0\n", "--periods=-")
                        .prose())
                .contains(
                        "takes 1 agent-hour in",
                        "'Consultation (min)' is the mean handling time",
                        "periods is taken as closed");
        assertThat(plan(HEAD + "08:00,0,0\n08:30,0,0\n", TABLE + " --vary=service.1.servers")
                        .refusal())
                .contains("no period has any demand");
        assertThat(plan(HEAD + "08:00,0,300\n08:20,0,300\n", "--periods=- --set=timeUnit=h")
                        .text())
                .contains("0.667 agent-hours", "(min)")
                .doesNotContain("(h)");
    }

    @Test
    void aWeekHasItsDaysSideBySide() throws IOException {
        String table = Stream.of("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
                .flatMap(day -> IntStream.range(6, 22)
                        .mapToObj(hour -> day + "," + hour + ":00," + (day.equals("Sun") ? "30" : "2") + ",3,2\n"))
                .collect(Collectors.joining("", "day,from,calls,AHT (min),agents\n", ""));
        Path picture = folder.resolve("week.svg");
        String options = "--periods=- --answered-within=20s --require=serviceLevel>=80%";

        assertThat(plan(table, options + " --plot=" + picture).lines())
                .hasSizeLessThan(60)
                .anyMatch(line -> line.matches(" +Sun +480 +32 .*16 periods fail"))
                .anyMatch(line -> line.matches(" +06:00( +2){6} +2!"));
        assertThat(Files.readString(picture)).contains(">Wed 14:00<", ">Fails<", ">Steady state<");
        assertThat(plan(table, options + " --all").text()).contains("Sun 21:00");
        JsonNode plan = plan(table, options + " --format=json").json();
        assertThat(plan.get("days").valueStream().map(day -> day.get("met").asBoolean()))
                .containsExactly(true, true, true, true, true, true, false);
        assertThat(plan.at("/periods/16/day").asString()).isEqualTo("Tue");
        assertThat(plan.at("/days/0/total/serviceLevel").asDouble()).isGreaterThan(0.99);
    }

    @Test
    void itsCsvIsReadBackAsTheSameDay() throws IOException {
        Path model = Files.writeString(
                folder.resolve("day.yaml"),
                CLINIC.replace("servers: 6}", "servers: 6, abandonAfter: 1 h, room: 14, service.1.serviceTime: 25}"));
        String chosen = model + " " + CHOOSE + " --shrinkage=30% --format=";
        JsonNode planned = plan("", chosen + "json").json();
        JsonNode read = plan(plan("", chosen + "csv").text(), model + " --periods=- --format=json " + TARGET)
                .json();

        assertThat(agents(read)).isEqualTo(agents(planned));
        for (String key : List.of("serviceLevel", "balkFraction", "abandonFraction", "meanInSystem")) {
            assertThat(read.at("/total/" + key).asDouble())
                    .isCloseTo(planned.at("/total/" + key).asDouble(), within(1e-9));
        }
        assertThat(read.get("notes").toString()).doesNotContain("steady", "meanServers");
    }

    @Test
    void usersTextStaysText() throws IOException {
        String table = "day,from,calls,AHT (min)\n=<b>1,08:00,2,3\n=<b>1,09:00,2,3\nB,08:00,2,3\nB,09:00,2,3\n";
        Path page = folder.resolve("plan.html");

        assertThat(plan(table, "--periods=- --format=csv --set=name=<script> --plot=" + page)
                        .lines()
                        .get(1))
                .startsWith("'=<b>1,08:00,09:00,2,180,1,");
        assertThat(Files.readString(page))
                .contains("<td>=&lt;b&gt;1 08:00</td>", "&lt;script&gt;", "<svg")
                .doesNotContain("<b>", "<script");
    }

    @Test
    void theChartHasTheDemandTheStaffAndTheService() throws IOException {
        Path picture = folder.resolve("day.svg");
        clinic(CHOOSE + " --shrinkage=30% --plot=" + picture).text();

        assertThat(Files.readString(picture))
                .contains(">Customers per hour<", ">Agents<", ">Answered in 20 min (%)<", ">09:30<")
                .contains(">Roster<", ">Target<", ">Steady-state choice<");
    }

    // Who hangs up depends on every later period, so the search for a proof can rule little out and must give up.
    @Test
    void aPlanUnderABoundOnHangingUpEndsAndHasNothingToSpare() {
        String day = "plan ../examples/call-centre-day.yaml --answered-within=20s --service-level=80%"
                + " --require=abandonFraction<=3%";
        List<Integer> agents = Run.of((day + " --vary=service.1.servers --format=json").split(" ", -1))
                .json()
                .get("periods")
                .valueStream()
                .map(period -> period.get("values").get("service.1.servers").asInt())
                .toList();

        assertThat(agents).hasSize(8);
        for (int spared = -1; spared < agents.size(); spared++) {
            StringBuilder schedule = new StringBuilder(day);
            for (int i = 0; i < agents.size(); i++) {
                schedule.append(" --set=periods." + (i + 1) + ".set.service.1.servers=")
                        .append(agents.get(i) - (i == spared ? 1 : 0));
            }
            assertThat(Run.of(schedule.toString().split(" ", -1)).prose())
                    .contains(spared < 0 ? "in every period" : "and fails in");
        }
    }

    @Test
    void demandAnswersToTheStaffing() {
        JsonNode plan = clinic("--set=acceptedWait=12min --format=json").json();

        // With 6 doctors, those who find 6 or 7 expect to wait at most 10 minutes. With 2, any wait is too long.
        assertThat(plan.at("/periods/1/strategy/0/threshold").asDouble()).isEqualTo(8);
        assertThat(plan.at("/periods/2/strategy/0/threshold").asDouble()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --answered-within=20s              | nothing to plan
            - --vary=room                      | only a level's servers
            - --require=p90<=5min              | a period has no percentiles
            - --require=serviceLevel>=80%      | --answered-within
            - --service-level=80%              | --answered-within
            - --require=waitProbability<=0     | only rounding
            - --require=meanWait<=0s           | only rounding
            - --require=abandonFraction<1e-8   | only rounding
            - --require=balkFraction<=0 --set=room=30 | only rounding
            - --require=serviceLevel>=100% --answered-within=20s | only rounding
            - --plot=day.gif                   | .svg, .png, .pdf or .html
            - --shrinkage=100%                 | from 0 to 99%
            - --periods=-                      | standard input
            ../examples/naor.yaml              | has no periods
            """)
    void refuses(String options, String message) {
        assertThat(plan(CLINIC, options).refusal()).contains(message);
    }
}
