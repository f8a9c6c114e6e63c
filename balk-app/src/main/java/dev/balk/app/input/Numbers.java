package dev.balk.app.input;

import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Duration;
import org.apache.commons.numbers.fraction.BigFraction;

/** Reads the numbers of command-line options by the rules of the model file. Every method throws {@link BadInput}. */
public final class Numbers {
    // A century is for ever, and leaves room to add the result to System.nanoTime().
    private static final BigInteger LONGEST =
            BigInteger.valueOf(Duration.ofDays(36_500).toNanos());

    private Numbers() {}

    /** An exact number without a unit, such as {@code 24.5} or {@code 1/3}. The option is named in a refusal. */
    public static BigFraction parse(String option, String text) {
        return Quantity.number(Value.ofOption(option, text));
    }

    /** The same, or a percentage such as {@code 80%}. */
    public static BigFraction share(String option, String text) {
        String bare = text.strip();
        return bare.endsWith("%")
                ? parse(option, bare.substring(0, bare.length() - 1)).divide(100)
                : parse(option, bare);
    }

    /** Zero or more time on the clock, in seconds unless it names a unit. It is rounded up, and capped at a century. */
    public static Duration duration(String option, String text) {
        Quantity time = Quantity.span(Value.ofOption(option, text).implying(new TimeBase(Unit.SECOND)));
        BigInteger nanoseconds = time.in(Unit.NANOSECOND)
                .bigDecimalValue(0, RoundingMode.CEILING)
                .toBigInteger();
        return Duration.ofNanos(nanoseconds.min(LONGEST).longValueExact());
    }
}
