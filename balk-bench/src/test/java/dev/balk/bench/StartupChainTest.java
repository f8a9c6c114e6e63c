package dev.balk.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.balk.equilibrium.Solver;
import dev.balk.model.Situation;
import dev.balk.model.Strategy;
import org.junit.jupiter.api.Test;

class StartupChainTest {
    @Test
    void theBaselineSolvesTheSameChainAsBalk() {
        StartupChain chain = new StartupChain(1);

        double[] stays = SparseLu.stays(chain.matrix());

        assertThat(Solver.standard().prospects(StartupChain.game(1), Strategy.threshold(42)))
                .filteredOn(prospect -> !prospect.join().isZero())
                .hasSize(24 + 2 * 20)
                .allSatisfy(prospect -> {
                    Situation server = prospect.signal().situation();
                    int state = chain.afterJoining(
                            prospect.signal().count().orElseThrow(),
                            server.level().orElseThrow(),
                            server.starting().orElseThrow());
                    assertThat(prospect.stay()).isCloseTo(stays[state], within(1e-12));
                });
    }
}
