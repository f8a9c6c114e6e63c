package dev.balk.app.cli.games;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.balk.app.cli.Run;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Prices and policies for a server with a state. */
class ServerDecisionsTest {
    static final String SET_UP = """
            arrivalRate: 0.8
            reward: 8.3
            service: [{servers: 0}, {above: 0, servers: 1, rate: 1, startup: 3}]
            """;

    static final String STOCK = "{arrivalRate: 1, reward: 4.3, stock: 2, holdingCost: 0.3, service: 1}";

    private static final String TWO_SPEEDS = "{arrivalRate: 1, reward: 4.3, service: [{rate: 1}, {above: 1, rate: 2}]}";

    private static Run run(String model, String line) {
        return Run.fed(model, line.split(" ", -1));
    }

    @Test
    void pricesStockAsNaorWould() {
        // At load 1 the counts are equally likely. Selling from stock alone serves 2/3, and keeps 1 in stock.
        JsonNode result = run(STOCK, "price - --format json").json();
        JsonNode maximum = result.get("profitMaximum");
        assertThat(maximum.get("profit").asDouble()).isCloseTo(4.3 * 2 / 3 - 0.3, within(1e-12));
        assertThat(maximum.get("exact").asBoolean()).isTrue();
        assertThat(maximum.at("/safe/priceExactly").asString()).isEqualTo("429999/100000");

        // Letting one wait serves 3/4, with 1/4 waiting and 3/4 in stock.
        JsonNode optimum = result.get("socialOptimum");
        assertThat(optimum.get("welfare").asDouble()).isCloseTo(4.3 * 0.75 - 0.25 - 0.3 * 0.75, within(1e-12));
        assertThat(optimum.get("threshold").asDouble()).isEqualTo(1);
        assertThat(optimum.get("priceFrom").asDouble()).isCloseTo(2.3, within(1e-9));
        assertThat(optimum.get("priceTo").asDouble()).isCloseTo(3.3, within(1e-9));
        assertThat(result.get("secondBest").isNull()).isTrue();
    }

    @Test
    void givesTheSecondBestWhereNoPriceBringsTheOptimum() {
        JsonNode result = run(SET_UP, "price - --format json").json();
        assertThat(result.at("/socialOptimum/achievable").asBoolean()).isFalse();
        assertThat(result.at("/socialOptimum/threshold").isNull()).isTrue();
        assertThat(result.at("/socialOptimum/strategy")).hasSize(3);
        double welfare = result.at("/secondBest/welfare").asDouble();
        assertThat(welfare).isLessThan(result.at("/socialOptimum/welfare").asDouble() - 1e-3);
        String price = result.at("/secondBest/priceExactly").asString();
        assertThat(run(SET_UP, "solve - --format json --set price=" + price)
                        .json()
                        .at("/equilibria/0/measures/welfare")
                        .asDouble())
                .isCloseTo(welfare, within(1e-12));

        // While the server starts, one who sees 1 stays 3 + 2.
        assertThat(run(SET_UP, "price -").prose())
                .contains("No price was found that makes customers choose it", "as the price rises to 3.3,");
        assertThat(run(SET_UP, "price - --format csv").lines())
                .extracting(line -> List.of(line.split(",", -1)).subList(0, 2))
                .endsWith(List.of("profit", "best"), List.of("welfare", "worst"));
    }

    @Test
    void ranksAGridOfPlainAndOtherGames() {
        String line = "optimize - --vary stock=0,1,2 --maximize welfare --require p90<9 --require meanStock<=0.5";
        JsonNode result = run(STOCK.replace("holdingCost: 0.3, ", ""), line + " --format json")
                .json();

        // Under threshold 4 the counts from the stock up to 4 are equally likely.
        assertThat(result.at("/best/values/stock").asInt()).isEqualTo(2);
        assertThat(result.at("/best/objective").asDouble()).isCloseTo((4.3 * 6 - 10) / 7, within(1e-12));
        assertThat(result.at("/runnersUp/0/objective").asDouble()).isCloseTo((4.3 * 5 - 10) / 6, within(1e-12));
        assertThat(result.at("/runnersUp/1/objective").asDouble()).isCloseTo((4.3 * 4 - 10) / 5, within(1e-12));
        assertThat(run(STOCK.replace("holdingCost: 0.3, ", ""), line + " --format csv")
                        .lines())
                .hasSize(5)
                .first()
                .asString()
                .endsWith("abandonFraction,meanStock,meanWait,waitProbability,occupancy,meanServers");
    }

    @Test
    void aCutQueueIsNotTakenToTurnAnyoneAway() {
        JsonNode result = run(
                        SET_UP,
                        "optimize - --set information=none --set arrivalRate=0.2 --vary service.2.startup=1,2 --maximize"
                                + " throughput --require balkFraction<=0 --require throughput>=0.2 --format json")
                .json();

        assertThat(result.at("/grid/feasible").asInt()).isEqualTo(2);
        assertThat(result.at("/best/values/service.2.startup").asInt()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"above=1, true", "startup=0, true", "startup=0.01, false", "above=6, false"})
    void warnsOfCapacityThatComesAndGoesAtOnce(String setting, boolean warns) {
        String line = "optimize - --set service.2." + setting + " --vary price=0,0.1 --maximize welfare";
        String text = run(TWO_SPEEDS, line).prose();
        JsonNode warnings = run(TWO_SPEEDS, line + " --format json").json().get("warnings");

        assertThat(text).contains("Switches up");
        assertThat(warnings).hasSize(warns ? 1 : 0);
        assertThat(text.contains("Warning: ")).isEqualTo(warns);
        if (warns) {
            // The count is 1 for a third of the time, and each arrival then calls the faster level.
            assertThat(text)
                    .contains(
                            warnings.at("/0/message").asString(), "once in 3 services", "startup", "until", "cooldown");
        }
    }
}
