package dev.balk.app.cli.games;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.balk.app.cli.Run;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Waits and servers in every steady command. The figures are Erlang C's for 100 calls of 3 min in 30 min, with 14 agents. */
class WaitReportsTest {
    private static final String DESK = " ../examples/everyone-joins.yaml ";
    private static final String AGENTS = "--vary service.1.servers=1:30:1 ";
    private static final double WAITING = 0.1741319336;

    private static Run run(String line) {
        return Run.of(line.split(" +"));
    }

    @ParameterizedTest
    @CsvSource({
        "solve, '', /equilibria/0",
        "check, '', ''",
        "compare, '', /cases/0/equilibria/0",
        "sweep, --vary=price=0, /rows/0/equilibria/0",
        "optimize, --vary=price=0 --minimize=servers, /best/equilibrium",
        "price, --vary=price=1, /best/equilibrium"
    })
    void everyCommandGivesThemToPrograms(String command, String options, String path) {
        String line = command + DESK + options + " --answered-within 20s --format ";
        JsonNode measures = run(line + "json").json().at(path + "/measures");
        List<String> csv = run(line + "csv").lines();

        assertThat(measures.get("serviceLevel").asDouble()).isCloseTo(0.88835001918, within(1e-9));
        assertThat(measures.get("waitProbability").asDouble()).isCloseTo(WAITING, within(1e-9));
        assertThat(measures.get("meanWait").asDouble()).isCloseTo(0.1305989502, within(1e-9));
        assertThat(measures.get("occupancy").asDouble()).isCloseTo(10.0 / 14, within(1e-9));
        assertThat(measures.get("meanServers").asDouble()).isCloseTo(14, within(1e-9));
        assertThat(csv.get(0)).matches(".*,meanWait,waitProbability,serviceLevel,occupancy,meanServers(,waitP\\d+)*");
        assertThat(csv.get(1)).matches(".*,0\\.13059895\\d*,0\\.17413193\\d*,0\\.88835001\\d*,0\\.71428571.*");
    }

    @Test
    void aServiceLevelIsGivenOnlyForATime() {
        assertThat(run("solve" + DESK + "--format json").text()).doesNotContain("serviceLevel", "answeredWithin");
        assertThat(run("optimize" + DESK + AGENTS + "--minimize servers --require serviceLevel>=80%")
                        .refusal())
                .contains("--answered-within 20s");
        assertThat(run("optimize" + DESK + AGENTS
                                + "--minimize servers --answered-within 20s --require serviceLevel>=80")
                        .refusal())
                .contains("Write it like 80%");
    }

    // One who has to wait does so for an exponential time, at the rate 14/3 − 10/3.
    @Test
    void checkGivesPercentilesOfTheWait() {
        JsonNode waits = run("check" + DESK + "--format json").json().get("waitPercentiles");

        assertThat(waits.get("p50").asDouble()).isZero();
        assertThat(waits.get("p95").asDouble()).isCloseTo(0.75 * Math.log(WAITING / 0.05), within(1e-7));
        assertThat(run("check" + DESK + "--within 5").prose())
                .contains(
                        "at least 50% do not wait, 90% wait at most 24.96 s",
                        "50% are finished within", "of being finished within 5 min")
                .doesNotContain("served within");
    }

    @Test
    void theTextTellsOccupancyFromTheTimeNotEmpty() {
        assertThat(run("solve" + DESK + "--answered-within 20s").prose())
                .contains("Answered in 20 s 88.8%", "Mean wait (s) 7.83594", "Occupancy 71.4%", "Not empty >99.9%")
                .doesNotContain("Busy");
    }

    @Test
    void theFewestAgentsComeFirst() {
        Run run = run(
                "optimize" + DESK + AGENTS + "--minimize servers --answered-within 20s --require serviceLevel>=80%");

        assertThat(run.prose())
                .startsWith(
                        "Everyone joins The fewest servers that meet serviceLevel>=80% are 14, with service.1.servers=14."
                                + " Then 88.8% of arrivals are answered within 20 s.");
    }

    // With 13 agents, 28.5% wait, for a mean of 17.1 s, 5% wait over 104 s, and the occupancy is 76.9%.
    @ParameterizedTest
    @ValueSource(
            strings = {
                "meanWait<=10s",
                "waitProbability<20%",
                "occupancy<=75%",
                "waitP95<=1min",
                "waitPercentiles.p95<=1min",
                "meanServers>13"
            })
    void eachCanBeRequired(String bound) {
        JsonNode result = run("optimize" + DESK
                        + "--vary service.1.servers=12:16:1 --set capacityCost=3 --minimize cost --format json --require "
                        + bound)
                .json();

        assertThat(result.at("/best/set/0").asString()).isEqualTo("service.1.servers=14");
        assertThat(result.at("/best/objective").asDouble()).isCloseTo(14, within(1e-9));
        assertThat(result.get("minimize").asString()).isEqualTo("cost");
    }

    @Test
    void aGoalMustBeOneAndHaveAMeaning() {
        assertThat(run("optimize" + DESK + AGENTS + "--minimize cost").refusal())
                .contains("costs nothing", "--minimize servers");
        assertThat(run("optimize" + DESK + AGENTS).refusal()).contains("--maximize", "--minimize");
        assertThat(run("optimize" + DESK + AGENTS + "--minimize servers --maximize profit")
                        .refusal())
                .contains("one goal");
    }

    // Arrivals of both classes find the same queue.
    @Test
    void classesAndBeliefsHaveWaitsToo() {
        String classes = "--set customers=[{name:\ta,share:\t0.3},{name:\tb,share:\trest}] --answered-within 20s ";
        String beliefs = "--set beliefs=[{chance:\t0.5},{chance:\t0.5,set:\t{service.1.servers:\t13}}] ";
        JsonNode byClass = run("solve" + DESK + classes + "--format json").json();
        JsonNode byBelief =
                run("solve" + DESK + beliefs + "--format json").json().at("/equilibria/0/measures");

        assertThat(byClass.at("/equilibria/0/measures/byCustomers/1/serviceLevel")
                        .asDouble())
                .isCloseTo(0.88835001918, within(1e-9));
        assertThat(run("solve" + DESK + classes + "--format csv").lines().get(0))
                .endsWith("byCustomers.2.meanWait,byCustomers.2.waitProbability,byCustomers.2.serviceLevel");
        assertThat(run("optimize" + DESK + classes
                                + "--vary service.1.servers=12:15:1 --minimize servers --require byCustomers.b.meanWait<=10s")
                        .prose())
                .contains("are 14,", "Mean wait, b (s)");
        assertThat(byBelief.at("/byBelief/0/waitProbability").asDouble()).isCloseTo(WAITING, within(1e-9));
        assertThat(byBelief.get("occupancy").asDouble()).isCloseTo(10 / 13.5, within(1e-9));
    }

    @Test
    void batchesHaveNoWaits() {
        JsonNode result = run("check ../examples/batches.yaml --join 0.5 --answered-within 1 --format json")
                .json();

        assertThat(result.at("/measures/serviceLevel").isNull()).isTrue();
        assertThat(result.get("waitPercentiles").isNull()).isTrue();
        assertThat(result.at("/measures/meanTime").asDouble()).isPositive();
    }
}
