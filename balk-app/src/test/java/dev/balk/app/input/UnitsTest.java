package dev.balk.app.input;

import static dev.balk.app.input.Models.TWO_SPEED;
import static dev.balk.app.input.Models.TWO_SPEED_GAME;
import static dev.balk.app.input.Models.file;
import static dev.balk.app.input.Models.game;
import static dev.balk.app.input.Models.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.balk.model.Game;
import dev.balk.model.Service;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnitsTest {
    private static final String TIMED = "arrivalRate: 3/min\npatience: 510s\nservice: [2/min, 120/h, 300/h]\n";

    @Test
    void resultsAreInTheUnitOfTheArrivalRate() {
        assertThat(file(TIMED).model().timeUnit()).contains("min");
        assertThat(game(TIMED)).isEqualTo(Game.of(3, Service.of(2).above(2, 5), 8.5));
        assertThat(game(TIMED.replace("3/min", "180/h")))
                .isEqualTo(Game.of(180, Service.of(120).above(2, 300), BigFraction.of(17, 120)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"3", "3/min", "180/h", "180 / hr", "180 per Hour", "1/20/s", "4320/days", "30240/wk"})
    void timeUnitGivesBareValuesTheirMeaning(String arrivals) {
        assertThat(game("timeUnit: minutes\n" + TWO_SPEED.replace("Rate: 3", "Rate: " + arrivals)))
                .isEqualTo(TWO_SPEED_GAME);
    }

    @Test
    void costsPerTimeAreConvertedAndMoneyIsNot() {
        Game game = game(TIMED, "waitingCost=120/h", "service.1.cost=1/s", "capacityCost=7");

        assertThat(game.reward()).isEqualTo(BigFraction.of(17));
        assertThat(game.service().levels().orElseThrow().get(1).cost()).isEqualTo(BigFraction.of(60));
        assertThat(game.capacityCost()).isEqualTo(BigFraction.of(7));
    }

    @ParameterizedTest
    @CsvSource({"3/min, 3, arrivalRate is 3", "510s, 9, patience is 9", "120/h, 2, service (entry 2) is 2"})
    void aBareValueBesideUnitsNeedsTimeUnit(String withUnit, String bare, String subject) {
        assertThat(refusal(TIMED.replace(withUnit, bare))).contains(subject + ": it has no unit", "timeUnit");
    }

    @ParameterizedTest
    @ValueSource(strings = {"reward=1", "price=1", "switchCost=1", "capacityCost=1", "service.2.cost=1/h"})
    void theDefaultWaitingCostNeedsTimeUnitBesideMoney(String money) {
        assertThat(refusal(TIMED, money)).contains("waitingCost", "timeUnit");
        assertThat(game(TIMED, money, "timeUnit=min")).isEqualTo(game(TIMED, money, "waitingCost=60/h"));
    }

    @Test
    void zeroNeedsNoUnit() {
        assertThat(game(TIMED, "price=0", "service.1.cost=0")).isEqualTo(game(TIMED));
    }

    @ParameterizedTest
    @CsvSource({
        "patience=3/h, must be a time",
        "arrivalRate=3/month, month is not a unit",
        "timeUnit=year, not a unit",
        "capacityCost=1/h, takes no unit"
    })
    void wrongUnits(String override, String message) {
        assertThat(refusal(TIMED, override)).contains(message);
    }

    @Test
    void timesOnTheCommandLine() {
        Model model = file(TIMED).model();

        assertThat(model.time("--within", "90s")).isEqualTo(BigFraction.of(3, 2));
        assertThat(model.time("--within", "4")).isEqualTo(BigFraction.of(4));
        assertThatThrownBy(() -> model.time("--within", "-1")).hasMessageStartingWith("--within is -1: ");
        assertThatThrownBy(() -> file(TWO_SPEED).model().time("--within", "90s"))
                .hasMessageContaining("add timeUnit");
    }
}
