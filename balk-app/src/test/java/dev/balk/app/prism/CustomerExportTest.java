package dev.balk.app.prism;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.balk.model.Belief;
import dev.balk.model.CustomerClass;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Reward;
import dev.balk.model.Service;
import dev.balk.model.Situation;
import dev.balk.model.Strategy;
import dev.balk.simulation.PrismModel;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

/** The exported text for customers who give up, differ and hold beliefs, against closed forms. */
class CustomerExportTest {
    private static final Strategy ALL = Strategy.join(List.of(1));
    private static final Game ERLANG_C = Game.of(
            BigFraction.of(10, 3),
            Service.ofLevels(List.of(Level.of(BigFraction.of(1, 3)).withServers(14))),
            Reward.NONE);
    private static final Game SINGLE = Game.of(1, Service.of(1), 6);

    private static double mean(PrismModel model, String reward) {
        return (Double) new Program(model.text()).check("R{\"" + reward + "\"}=? [ S ]");
    }

    // The figures are those of the case "Erlang A" in everyone-joins.json.
    @Test
    void anEndlessQueueIsCutOnlyIfItsCustomersGiveUp() {
        Game game = ERLANG_C.withAbandonAfter(5);
        PrismModel model = PrismModel.ofQueue(game, ALL);
        assertThat(model.text()).contains("is cut at", "less than 1e-12");
        assertThat(mean(model, "inSystem")).isCloseTo(10.093224961, within(1e-9));
        assertThat(mean(model, "abandoned") * 0.3).isCloseTo(0.013983744122, within(1e-11));
        assertThatThrownBy(() -> PrismModel.of(game, ALL)).hasMessageContaining("no last joiner. Give a count");
        assertThatThrownBy(() -> PrismModel.ofQueue(ERLANG_C, ALL)).hasMessageContaining("Give the model a room");
    }

    // The third in line moves up at rate 1 + 1 and gives up at rate 1, and then does each at rate 1.
    @Test
    void theCustomerAndThoseAheadGiveUp() {
        PrismModel model = PrismModel.of(SINGLE.withAbandonAfter(1), Strategy.threshold(5), 2);
        Program program = new Program(model.text());
        assertThat(model.properties().stream().map(program::check))
                .containsExactly(BigFraction.ONE, BigFraction.of(1, 3));
    }

    @Test
    void aStayIsJudgedByTheMoneyOfItsClassAndNamesStayInComments() {
        Game game = SINGLE.withClasses(List.of(
                CustomerClass.of("endmodule \"; //", 0.5),
                CustomerClass.of("hurried", 0.5).withWaitingCost(3)));
        Strategy strategy = Strategy.bySituation(Map.of(
                Situation.ANY.withCustomers("endmodule \"; //"), Strategy.threshold(6),
                Situation.ANY.withCustomers("hurried"), Strategy.threshold(3)));
        PrismModel hurried = PrismModel.of(game, strategy, Situation.ANY.withCustomers("hurried"));
        assertThat(hurried.seen()).isEqualTo(2);
        assertThat(hurried.properties().stream().map(new Program(hurried.text())::check))
                .containsExactly(BigFraction.of(3), false);
        assertThat(PrismModel.of(game, strategy).seen()).isEqualTo(5);
        assertThat(PrismModel.of(game, strategy).properties()).hasSize(1);
        // The counts 0 to 6 have the weights 1, 1, 1, 1, 1/2, 1/4 and 1/8.
        assertThat(mean(PrismModel.ofQueue(game, strategy), "balks2")).isCloseTo(0.5 * 15 / 39, within(1e-12));
    }

    // With room for one, the server is busy for 1/2 of the time under the first belief, and for 1/4 under the second.
    @Test
    void theFirstMoveDrawsTheBelief() {
        Game game =
                SINGLE.withBeliefs(List.of(Belief.of(0.2, SINGLE), Belief.of(0.8, SINGLE.withService(Service.of(3)))));
        Strategy one = Strategy.threshold(1);
        assertThat(mean(PrismModel.ofQueue(game, one), "inSystem")).isCloseTo(0.3, within(1e-12));
        assertThat(mean(PrismModel.ofQueue(game, one, 1), "inSystem")).isCloseTo(0.5, within(1e-12));
        PrismModel stay = PrismModel.of(game, one);
        assertThat(stay.text()).contains("under belief 2");
        assertThat(new Program(stay.text()).check(stay.properties().get(0))).isEqualTo(BigFraction.of(1, 3));
    }
}
