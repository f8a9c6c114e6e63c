package dev.balk.app.input.model;

import static dev.balk.app.input.model.Models.TWO_SPEED;
import static dev.balk.app.input.model.Models.TWO_SPEED_GAME;
import static dev.balk.app.input.model.Models.file;
import static dev.balk.app.input.model.Models.game;
import static dev.balk.app.input.model.Models.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Service;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverridesTest {
    private static final String LISTED = "arrivalRate: 3\nreward: 8.5\nservice: [2, 2, 3, 5]";

    @Test
    void leavesTheOriginalAlone() {
        ModelFile original = file(TWO_SPEED);

        assertThat(original.with("Service.2.Rate = 4").model().game().service())
                .isEqualTo(Service.of(2).above(23, 4));
        assertThat(original.model().game()).isEqualTo(TWO_SPEED_GAME);
    }

    @Test
    void alternativesReplaceEachOther() {
        assertThat(game(TWO_SPEED, "patience=4", "waiting_cost=3").reward()).isEqualTo(BigFraction.of(12));
        assertThat(game(TWO_SPEED, "patience=4", "reward=8.5")).isEqualTo(TWO_SPEED_GAME);
        assertThat(game(TWO_SPEED, "service.2.serviceTime=0.1").service())
                .isEqualTo(Service.of(2).above(23, 10));
    }

    @Test
    void countsTheLevelsOfAShortFormAfterMerging() {
        assertThat(game(LISTED, "service.2.rate=4").service())
                .isEqualTo(Service.of(2).above(2, 4).above(3, 5));
        assertThat(game(LISTED, "service.2.rate=5", "service.3.above=9").service())
                .isEqualTo(Service.of(2).above(2, 5).above(9, 5));
    }

    @Test
    void mendsAndSuppliesValues() {
        assertThat(game(
                        "arrivalRate: later",
                        "arrivalRate=3",
                        "reward=8.5",
                        "service=2",
                        "service.2.rate=5",
                        "service.2.above=23"))
                .isEqualTo(TWO_SPEED_GAME);
        assertThat(game(LISTED, "service=[{rate: 2}, {above: 23, rate: 5}]")).isEqualTo(TWO_SPEED_GAME);
        assertThat(file(LISTED, "name=[a=b]").model().name()).contains("[a=b]");
    }

    @Test
    void setsInformation() {
        assertThat(game(
                                LISTED,
                                "information={announceAbove: [9, 23]}",
                                "information.announceAbove.1=5",
                                "information.announceAbove.3=30")
                        .information()
                        .boundaries())
                .containsExactly(5, 23, 30);
        assertThat(game(LISTED, "information.announceAbove=9", "information=none")
                        .information())
                .isEqualTo(Information.NONE);
    }

    @Test
    void aBareValueTakesTheUnitThatItReplaces() {
        String text = """
                timeUnit: min
                arrivalRate: 180/h
                patience: 30s
                service: [{serviceTime: 30s, cost: 60/h}, {above: 23}]
                """;

        assertThat(game(text, "arrivalRate=1", "arrivalRate=240").arrivalRate()).isEqualTo(BigFraction.of(4));
        assertThat(game(text, "patience=120").reward()).isEqualTo(BigFraction.of(2));
        assertThat(game(text, "service.2.serviceTime=10").service().finalCapacity())
                .isEqualTo(BigFraction.of(6));
        assertThat(game(text, "service.2.rate=2").service().finalCapacity()).isEqualTo(BigFraction.of(120));
        assertThat(game(text, "service=[1, 3/min]").service())
                .isEqualTo(Service.of(60).above(1, 3));
        assertThat(game(text, "service={rate: 1, cost: 120}").service())
                .isEqualTo(Service.ofLevels(List.of(Level.of(60).withCost(2))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            reward                         | KEY=VALUE
            reward=                        | needs a value
            rewrad=1                       | Did you mean reward?
            price.1=1                      | has no parts
            rate=1                         | service.1.rate
            service.2=1                    | a level and one of its keys
            service.rate=1                 | a level and one of its keys
            service.0.rate=1               | has 2 levels
            service.4.rate=1               | has 2 levels
            service.3.rate=1               | service.3.above is missing
            service.2.rate=0               | service.2.rate is 0
            service=[1                     | not valid YAML
            information.announceAbove=9,23 | needs brackets
            version=2                      | version 1 only
            """)
    void refusalsNameTheOption(String override, String message) {
        assertThat(refusal(TWO_SPEED, override)).startsWith("--set").contains(message);
    }
}
