package dev.balk.app.input;

import java.time.Duration;
import org.apache.commons.numbers.fraction.BigFraction;

public final class Numbers {
    private Numbers() {}

    public static BigFraction parse(String option, String text) {
        throw new BadInput("model files are not read yet.");
    }

    public static Duration duration(String option, String text) {
        throw new BadInput("model files are not read yet.");
    }
}
