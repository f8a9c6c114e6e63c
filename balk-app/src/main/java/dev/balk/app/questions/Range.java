package dev.balk.app.questions;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Evenly spaced values to try for a key.
 *
 * @param unit that of the values, such as {@code per h}; empty if they have none
 */
public record Range(String path, BigDecimal from, BigDecimal to, BigDecimal step, String unit) {
    private static final int MOST_VALUES = 20;

    /** About twenty round values between two ends. */
    static Range between(String path, double low, double high, boolean whole, String unit) {
        BigDecimal step = roundStep(Math.max(whole ? 1 : 0, (high - low) / MOST_VALUES));
        return new Range(path, multiple(low, step, RoundingMode.CEILING), multiple(high, step, RoundingMode.FLOOR), step, unit);
    }

    /** Every whole number between two ends. */
    static Range every(String path, long low, long high) {
        return new Range(path, BigDecimal.valueOf(low), BigDecimal.valueOf(high), BigDecimal.ONE, "");
    }

    private static BigDecimal multiple(double value, BigDecimal step, RoundingMode mode) {
        return BigDecimal.valueOf(value).divide(step, 0, mode).multiply(step);
    }

    /** The least of 1, 2 or 5 times a power of ten that is no less than this positive number. */
    public static BigDecimal roundStep(double least) {
        BigDecimal power = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(least)));
        return Stream.of(1, 2, 5)
                .map(times -> power.multiply(BigDecimal.valueOf(times)))
                .filter(step -> step.doubleValue() >= least)
                .findFirst()
                .orElse(power.scaleByPowerOfTen(1));
    }

    /** FROM:TO:STEP, each with the unit. */
    public String values() {
        return Stream.of(from, to, step)
                .map(value -> (value.stripTrailingZeros().toPlainString() + " " + unit).strip())
                .collect(Collectors.joining(":"));
    }

    /** As {@code --vary} takes it. */
    public String variation() {
        return path + "=" + values();
    }
}
