package dev.balk.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.balk.InputException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ModelTest {
    private static final Game GAME = Game.of(1, Service.of(1), 0.3);

    @Test
    void aDoubleMeansTheDecimalThatWasTyped() {
        assertThat(GAME.withWaitingCost(0.1).acceptedStay()).isEqualTo(BigFraction.of(3));
        assertThat(Rationals.of(0.1f)).isEqualTo(BigFraction.of(1, 10));
        assertThat(Rationals.of(Double.parseDouble("2e23")))
                .isEqualTo(BigFraction.of(10).pow(23).multiply(2));
    }

    @Test
    void writesNumbersExactly() {
        assertThat(Stream.of(BigFraction.of(17, 2), BigFraction.of(1, -3), Rationals.of(1e-20))
                        .map(Rationals::format))
                .containsExactly("8.5", "-1/3", "1e-20");
    }

    @Test
    void equalNeighboursInAListAreOneLevel() {
        assertThat(Service.ofRates(List.of(2, 2, 3, 5, 5)))
                .isEqualTo(Service.of(2).above(2, 3).above(3, 5));
    }

    @Test
    void knowsAThresholdHoweverItIsGiven() {
        assertThat(Strategy.join(List.of(1, 1, 0.25, 0)).asThreshold()).contains(BigFraction.of(9, 4));
        assertThat(Strategy.join(List.of(1, 0.25, 1)).asThreshold()).isEmpty();
        assertThat(Strategy.join(List.of(1, 0.25, 0, 1)).cap()).isEqualTo(2);
        assertThat(Strategy.threshold(2.25)).isEqualTo(Strategy.join(List.of(1, 1, 0.25)));
    }

    static Stream<Arguments> mistakes() {
        return Stream.of(
                mistake("arrivalRate", () -> GAME.withArrivalRate(0)),
                mistake("arrivalRate", () -> GAME.withArrivalRate(Double.NaN)),
                mistake("reward", () -> GAME.withReward(1e51)),
                mistake("waitingCost", () -> GAME.withWaitingCost(-1)),
                mistake("service", () -> Service.ofRates(List.of())),
                mistake("service.2", () -> Service.ofRates(List.of(1, -1))),
                mistake("service.3.above", () -> Service.of(1).above(5, 2).above(5, 3)),
                mistake("service.3", () -> Service.ofFunction(m -> m, 2).levelsUpTo(4)),
                mistake("service.2", () -> Service.ofFunction(m -> 1.0 / m, 2).levelsUpTo(4)),
                mistake("threshold", () -> Strategy.threshold(-1)),
                mistake("join.2", () -> Strategy.join(List.of(1, 1.5))));
    }

    private static Arguments mistake(String field, ThrowingCallable call) {
        return Arguments.of(field, call);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("mistakes")
    void aRefusalNamesTheField(String field, ThrowingCallable call) {
        assertThatThrownBy(call)
                .isInstanceOfSatisfying(
                        InputException.class, e -> assertThat(e.field()).isEqualTo(field));
    }
}
