package dev.balk.equilibrium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.testing.Cases;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** Games that are not plain, against answers from chains that were listed state by state. */
class ServerCasesTest {
    private static final Solver SOLVER = Solver.standard().withThreads(1);

    static Stream<Named<JsonNode>> cases() {
        return Stream.concat(Cases.in("servers"), Cases.in("customers"));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void eachEquilibriumIsFoundAndAnyOtherPassesTheCheck(JsonNode reference) {
        Game game = Cases.game(reference.get("model"));

        Solution solution = SOLVER.solve(game);

        assertThat(solution.inDoubt())
                .as("%s: %s", game, solution.otherSearch())
                .isFalse();
        for (JsonNode expected : reference.get("equilibria")) {
            List<Equilibrium> alike = solution.equilibria().stream()
                    .filter(found ->
                            agree(SOLVER.prospects(game, found.strategy()), expected.get("strategy"), found.isSpread()))
                    .toList();
            assertThat(alike).as("%s among %s", expected, solution).hasSize(1);
            Equilibrium found = alike.get(0);
            assertThat((found.isSpread() ? "SPREAD" : found.kind().name()) + " " + found.stability())
                    .as("%s", found)
                    .isEqualTo((expected.get("kind").asString() + " "
                                    + expected.get("stability").asString())
                            .toUpperCase(Locale.ROOT));
            Measures measures = Measures.of(game, found.strategy());
            JsonNode figures = expected.get("measures");
            assertThat(new double[] {
                        measures.throughput(),
                        measures.balkFraction(),
                        measures.abandonFraction(),
                        measures.meanInSystem()
                    })
                    .containsExactly(
                            Stream.of("throughput", "balkFraction", "abandonFraction", "meanInSystem")
                                    .mapToDouble(key -> figures.get(key).asDouble())
                                    .toArray(),
                            within(1e-7));
        }
        for (Equilibrium found : solution.equilibria()) {
            assertThat(SOLVER.check(game, found.strategy(), 1e-8).subgamePerfect())
                    .isEqualTo(Answer.YES);
        }
        if (reference.get("unique").asBoolean()) {
            assertThat(solution.equilibria()).hasSize(1);
            assertThat(solution.coverage()).isEqualTo(Coverage.ALL);
        }
    }

    /** Whether the probabilities on the signals that are met are those of the entries. A spread's last few may be cut on either side. */
    private static boolean agree(List<Prospect> prospects, JsonNode entries, boolean spread) {
        long listed = entries.valueStream()
                .flatMap(entry -> entry.get("join").valueStream())
                .filter(join -> !join.isNull())
                .count();
        List<Prospect> met = prospects.stream().filter(Prospect::met).toList();
        return (spread || met.size() == listed)
                && met.stream().allMatch(prospect -> {
                    JsonNode join = entries.valueStream()
                            .filter(entry ->
                                    Cases.server(entry).equals(prospect.signal().situation()))
                            .map(entry ->
                                    entry.get("join").path(prospect.signal().index()))
                            .findFirst()
                            .orElse(MissingNode.getInstance());
                    return (spread || join.isNumber())
                            && Math.abs((join.isNumber() ? join.asDouble() : 0)
                                            - prospect.join().doubleValue())
                                    < 1e-6;
                });
    }
}
