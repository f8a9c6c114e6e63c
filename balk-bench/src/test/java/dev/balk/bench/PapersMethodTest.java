package dev.balk.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.model.Game;
import dev.balk.model.Service;
import org.junit.jupiter.api.Test;

class PapersMethodTest {
    @Test
    void theGeneralSolverFindsThePapersEquilibriaToo() {
        assertThat(SparseLu.pureEquilibria(Scenario.PAPER.game().withReward(8.15)))
                .containsExactly(16, 26, 27, 28, 29, 30, 31, 32);
    }

    @Test
    void findsThePureEquilibriaOfThePapersTable() {
        Game game = Game.of(3, Service.of(2).above(23, 5), 8.15);

        assertThat(new PapersMethod(game).pureEquilibria()).containsExactly(16, 26, 27, 28, 29, 30, 31, 32);
        assertThat(new PapersMethod(game.withReward(13)).pureEquilibria()).containsExactly(64);
    }
}
