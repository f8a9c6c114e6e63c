package dev.balk.app.input.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.balk.app.input.BadInput;
import dev.balk.model.Game;
import dev.balk.model.Service;
import org.apache.commons.numbers.fraction.BigFraction;

/** Shared by the tests of the reader. */
final class Models {
    static final String TWO_SPEED = """
            arrivalRate: 3
            reward: 8.5
            service:
              - rate: 2
              - above: 23
                rate: 5
            """;
    static final String BREAKDOWNS = """
            arrivalRate: 1
            reward: 8
            service: 2
            modes:
              - name: working
              - name: broken
                service: 0
            switches:
              - {from: working, to: broken, rate: 0.1}
              - from: broken
                to: working
                time: 0.5
            """;
    static final Game TWO_SPEED_GAME = Game.of(3, Service.of(2).above(23, 5), BigFraction.of(17, 2));

    private Models() {}

    static ModelFile file(String text, String... overrides) {
        ModelFile file = ModelFile.parse("m.yaml", text.getBytes(UTF_8));
        for (String override : overrides) {
            file = file.with(override);
        }
        return file;
    }

    static Game game(String text, String... overrides) {
        return file(text, overrides).model().game();
    }

    static String refusal(String text, String... overrides) {
        return assertThrows(BadInput.class, () -> game(text, overrides)).getMessage();
    }
}
