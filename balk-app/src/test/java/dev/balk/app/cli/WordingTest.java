package dev.balk.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Sentences and cells that must stay true in odd cases. */
class WordingTest {
    @Test
    void aKnownBeliefHasAShareWhoJoinWhereCustomersSeeNothing() {
        String model = "{arrivalRate: 1.5, service: 2, information: none, reward: 4,"
                + " beliefs: [{chance: 0.5, set: {}}, {chance: 0.5, set: {service: 1}}]}";

        // At the rate 1, a stay of 4 needs 0.75 to join, which is half of 1.5.
        assertThat(Run.fed(model, "compare", "-").prose())
                .contains("as written 50% the only one 100% ", "service=1 50% the only one 50% ")
                .doesNotContain("only threshold");
    }

    @Test
    void aGivenStrategyMayJoinWhereNobodyWouldGain() {
        String model = "{arrivalRate: 10/h, patience: 2 min, service: {serviceTime: 4 min}}";

        assertThat(Run.fed(model, "check", "-", "--threshold=3").prose())
                .contains("Nobody would gain by joining")
                .doesNotContain("Nobody joins");
    }

    @Test
    void aSweepJoinsALongRunOfIntervals() {
        // Each of the first 20 is served at once, and so is indifferent.
        String model = "{arrivalRate: 3, reward: 1, service: {rate: 1, servers: 20}}";

        assertThat(Run.fed(model, "sweep", "-", "--vary=price=0").prose())
                .contains(" 0 to 20")
                .doesNotContain("to ...");
    }
}
