package dev.balk.app.input;

import dev.balk.InputException;
import dev.balk.model.Game;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

public final class Model {
    private Model() {}

    public Game game() {
        throw new BadInput("model files are not read yet.");
    }

    public Optional<String> name() {
        throw new BadInput("model files are not read yet.");
    }

    public Optional<String> timeUnit() {
        throw new BadInput("model files are not read yet.");
    }

    public BigFraction time(String option, String text) {
        throw new BadInput("model files are not read yet.");
    }

    public BadInput explain(InputException e) {
        throw new BadInput("model files are not read yet.");
    }
}
