package dev.balk.app.cli;

import static dev.balk.app.cli.Run.PAPER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class DecisionCommandsTest {
    private static final String TRAP = "{arrivalRate: 4, reward: 3.3, price: 1.2, capacityCost: 0.3, switchCost: 1.5,"
            + " service: [{rate: 1}, {above: 6, rate: 6}]}";
    private static final String POLICIES = "optimize - --vary service.2.above=3:10:1 --vary service.2.rate=2:9:1 ";

    private static Run run(String line) {
        return Run.fed(TRAP, line.replace("PAPER", PAPER).split(" "));
    }

    @Test
    void oneSweepReproducesThePapersTable() {
        JsonNode rows = run("sweep PAPER --vary reward=8,8.15,8.5,9.5,13 --format json")
                .json()
                .get("rows");

        assertThat(rows)
                .map(row -> row.at("/values/reward") + ":"
                        + row.get("equilibria")
                                .valueStream()
                                .filter(found -> found.get("kind").asString().equals("pure"))
                                .map(found -> " " + found.get("threshold"))
                                .collect(Collectors.joining()))
                .containsExactly(
                        "8: 15 16", "8.15: 16 26 27 28 29 30 31 32", "8.5: 16 17 25 36 37", "9.5: 18 19 45", "13: 64");
        assertThat(run("sweep PAPER --vary reward=8.5").prose())
                .contains("2.974 16* to 17* (24.83) 25 (25.17) 36 (36.54) 37");
    }

    @Test
    void csvHasARowForEachEquilibriumAndShardsMakeTheWhole() {
        String sweep = "sweep PAPER --vary service.2.rate=0,5 --vary price=0:0.4:0.1 --format csv";
        List<String> whole = run(sweep).lines();

        assertThat(whole.get(0))
                .startsWith("service.2.rate,price,kind,")
                .endsWith(",error,meanWait,waitProbability,occupancy,meanServers");
        assertThat(whole.get(1)).startsWith("0,0,invalid,").contains("service.2.rate is 0: it must be positive");
        assertThat(whole).filteredOn(line -> line.startsWith("5,0,")).hasSize(9);
        assertThat(run(sweep).err()).contains("5 points are not valid");
        assertThat(IntStream.rangeClosed(1, 3)
                        .boxed()
                        .flatMap(k -> run(sweep + " --shard " + k + "/3").lines().stream()
                                .skip(1)))
                .isEqualTo(whole.subList(1, whole.size()));
    }

    @Test
    void theTextNamesTheUnitOfEachVariedKey() {
        String model = "{arrivalRate: 180/h, service: 2/min}";

        assertThat(Run.fed(model, "sweep", "-", "--vary=service=2,3", "--vary=patience=60s:2min:30s")
                        .out())
                .contains("service.1.rate (per min)  patience (s)");
        assertThat(Run.fed(model, "optimize", "-", "--vary=patience=1min,90s", "--maximize=throughput")
                        .out())
                .contains("patience (min)");
    }

    @Test
    void aBareValueTakesTheUnitOfTheOneItReplaces() {
        String model = "{arrivalRate: 180/h, service: 2/min}";
        JsonNode bare = Run.fed(
                        model, "sweep", "-", "--vary=arrivalRate=60", "--vary=patience=1min:2min:30s", "--format=json")
                .json();

        assertThat(bare.get("rows"))
                .map(row -> row.at("/values/patience").asDouble())
                .containsExactly(1.0, 1.5, 2.0);
        // Threshold 1 at a load of 1/2 serves two thirds of the 60.
        assertThat(bare.at("/rows/0/equilibria/0/measures/throughput").asDouble())
                .isCloseTo(40, within(1e-12));
    }

    @Test
    void priceGivesBothGoalsAndWhatLiesBeyondTheEdge() {
        JsonNode json = run("price ../examples/naor.yaml --format json").json();

        assertThat(json.at("/socialOptimum/threshold").asInt()).isEqualTo(4);
        assertThat(json.at("/socialOptimum/priceFrom").asDouble()).isEqualTo(5.5);
        assertThat(json.at("/socialOptimum/priceTo").asDouble()).isEqualTo(6.5);
        assertThat(json.at("/socialOptimum/onlyEquilibrium").asBoolean()).isTrue();
        assertThat(json.at("/profitMaximum/price").asDouble()).isEqualTo(8.5);
        assertThat(json.at("/profitMaximum/attained").booleanValue()).isFalse();
        assertThat(json.at("/otherwise/attained").asBoolean()).isTrue();
        assertThat(run("price ../examples/naor.yaml").prose())
                .contains("Charge 8.49999 at most", "at 8.50001 customers use 1");
        assertThat(run("price ../examples/naor.yaml --format csv").lines()).hasSize(4);
    }

    @Test
    void priceHasNoUpperBoundWhereNobodyShouldJoin() {
        JsonNode json = run("price PAPER --set reward=0.2 --format json").json();

        assertThat(json.at("/socialOptimum/threshold").intValue()).isZero();
        assertThat(json.at("/socialOptimum/priceTo").isNull()).isTrue();
        assertThat(json.at("/profitMaximum/profit").doubleValue()).isZero();
        assertThat(run("price ../examples/unseen-queue.yaml").prose())
                .contains("found numerically")
                .containsPattern("an equilibrium at the price 0\\.569678\\d*, and there it is the only threshold");
    }

    private static final String ONE_PRICE =
            "arrivalRate: 100\nreward: 1.5\nservice: [{rate: 3, servers: 6}, {above: 3, cost: 20}]";

    // All who join are served at once and stay 1/3, so they stop at three only at the price 3/2 − 1/3.
    @Test
    void aPriceThatOnlyAFractionHitsIsGivenAsOneInEveryFormat() {
        assertThat(Run.fed(ONE_PRICE, "price", "-").prose())
                .contains("an equilibrium at the price 7/6, but not the only one")
                .doesNotContain("1.16666666");
        assertThat(Run.fed(ONE_PRICE, "price", "-", "--format=json")
                        .json()
                        .at("/socialOptimum/suggestedPriceExactly")
                        .asString())
                .isEqualTo("7/6");
        assertThat(Run.fed(ONE_PRICE, "price", "-", "--format=csv").lines().get(1))
                .contains(",false,7/6,,");
        assertThat(Run.fed(
                                ONE_PRICE,
                                "optimize",
                                "-",
                                "--vary=price=1,7/6,2",
                                "--maximize=profit",
                                "--assume=best",
                                "--format=json")
                        .json()
                        .at("/best/set/0")
                        .asString())
                .isEqualTo("price=7/6");
    }

    @Test
    void nothingIsCalledTheOnlyEquilibriumAfterASearchThatIsNotComplete() {
        // The reward is exactly the stay of the last to join under threshold 5, so only fractions can tell that it is
        // one.
        String model = "{arrivalRate: 3, reward: 125183/78125, service: [{rate: 2}, {above: 4, rate: 5}]}";
        Run solve = Run.fed(model, "solve", "-", "--time-limit=0");
        Run compare = Run.fed(model, "compare", "-", "--time-limit=0");

        assertThat(List.of(solve.status(), compare.status())).containsOnly(3);
        assertThat(solve.out()).contains("Under threshold 3,").doesNotContain("the only");
        assertThat(compare.out().replaceAll(" +", " ")).contains("the count the one found");
        assertThat(Run.fed(model, "solve", "-").prose()).contains("There are 2 threshold equilibria");
    }

    @Test
    void optimizeShowsRunnersUpTheGainAndTheEdge() {
        JsonNode json = run(POLICIES + "--maximize profit --format json").json();

        assertThat(json.at("/best/values").toString()).isEqualTo("{\"service.2.above\":3,\"service.2.rate\":2}");
        assertThat(json.at("/best/objective").asDouble()).isCloseTo(0.8428571428571429, within(1e-14));
        assertThat(json.at("/best/equilibrium/threshold").asInt()).isEqualTo(2);
        assertThat(json.get("runnersUp")).hasSize(4);
        assertThat(json.at("/otherwise/objective").asDouble()).isCloseTo(2.094260547196131, within(1e-14));
        assertThat(run(POLICIES + "--maximize profit --assume best").prose())
                .contains(
                        "with service.2.above=3 and service.2.rate=5",
                        "more than the model as given",
                        "edge of the grid in service.2.above,");
    }

    @Test
    void optimizeNamesWhatFailedWhenNothingIsFeasible() {
        String line = POLICIES + "--maximize welfare --require p95<=0.1 --require balkFraction<=90%";

        assertThat(run(line + " --format json").json().get("best").isNull()).isTrue();
        assertThat(run(line).prose()).contains("No policy on the grid", "fails p95<=0.1 (it is ");
        assertThat(run(line + " --format csv").lines().get(1)).startsWith("nearestMiss,");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sweep -                                       | --vary
            sweep - --vary abandonAfter                   | no number to vary around
            sweep - --vary rewrd=1,2                      | Did you mean reward?
            sweep - --vary reward=1:2                     | three parts
            sweep - --vary reward=2:1:1                   | never leads
            sweep - --vary reward=1:2:1e-10               | 1,000,000,000 points
            sweep - --vary reward=1,x                     | reward is x
            sweep - --vary arrivalRate=180,3/min          | some have none
            sweep - --vary name=1,2                       | only numbers
            sweep - --vary reward=1,2 --vary patience=3   | varied twice
            sweep - --vary service.7.rate=1,2             | 2 levels
            sweep - --vary reward=1,2 --shard 0/2         | --shard is 0/2
            sweep - --vary reward=1,2 --shard half        | K/N
            optimize - --vary price=1,2                   | --maximize
            optimize - --vary price=1 --maximize joy      | 'joy'
            optimize - --vary price=1 --maximize profit --require meanTime=5 | <=
            optimize - --vary price=1 --maximize profit --require wait<5     | no measure
            optimize - --vary price=1 --maximize profit --require levelShare.3<1 | from 1 to 2
            """)
    void refusesBadOptions(String line, String message) {
        assertThat(run(line).refusal()).contains(message);
    }
}
