package dev.balk.model;

import dev.balk.InputException;
import dev.balk.LimitException;
import org.apache.commons.numbers.fraction.BigFraction;

/** The checks that every number of a model passes. */
final class Require {
    // Inside this range, no product or quotient that the numerical methods form leaves the range of doubles.
    private static final double SMALLEST = 1e-50;
    private static final double LARGEST = 1e50;

    private static final int MAX_COUNT = 1_000_000_000;

    private Require() {}

    static BigFraction inRange(String field, Number number) {
        BigFraction value = Rationals.of(field, number);
        double size = Math.abs(value.doubleValue());
        if (value.signum() != 0 && (size < SMALLEST || size > LARGEST)) {
            throw new LimitException(
                    field,
                    Rationals.format(value),
                    "the size of a number is limited to between 1e-50 and 1e50. Use other units of time or money.");
        }
        return value;
    }

    static BigFraction positive(String field, Number number) {
        BigFraction value = inRange(field, number);
        if (value.signum() <= 0) {
            throw new InputException(field, Rationals.format(value), "it must be positive. Give a number above 0.");
        }
        return value;
    }

    static BigFraction notNegative(String field, Number number) {
        BigFraction value = inRange(field, number);
        if (value.signum() < 0) {
            throw new InputException(field, Rationals.format(value), "it cannot be negative. Give 0 or more.");
        }
        return value;
    }

    /** A count that stock can make negative. */
    static int signedCount(String field, int count) {
        return count(field, count, -MAX_COUNT);
    }

    static String name(String field, String name) {
        if (name.isBlank()) {
            throw new InputException(field, "empty", "it needs a name. Give a word, such as working.");
        }
        return name;
    }

    /** A number of customers or servers. */
    static int count(String field, int count, int least) {
        if (count < least) {
            throw new InputException(field, count, "it is too small. Give a whole number of " + least + " or more.");
        }
        if (count > MAX_COUNT) {
            throw new LimitException(field, count, "counts are limited to 1,000,000,000. Give a smaller one.");
        }
        return count;
    }
}
