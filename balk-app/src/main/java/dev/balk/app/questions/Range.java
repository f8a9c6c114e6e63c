package dev.balk.app.questions;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Numbers;
import dev.balk.model.Rationals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Evenly spaced values to try for a key.
 *
 * @param unit that of the values, such as {@code per h}; empty if they have none
 */
public record Range(String path, BigFraction from, BigFraction to, BigFraction step, String unit) {
    private static final int MOST_VALUES = 20;

    /** About twenty round values between two ends. */
    static Range between(String path, double low, double high, boolean whole, String unit) {
        BigDecimal step = roundStep(Math.max(whole ? 1 : 0, (high - low) / MOST_VALUES));
        return new Range(
                path,
                multiple(low, step, RoundingMode.CEILING),
                multiple(high, step, RoundingMode.FLOOR),
                Rationals.of(step),
                unit);
    }

    /** Every whole number between two ends. */
    public static Range every(String path, long low, long high) {
        return new Range(path, BigFraction.of(low), BigFraction.of(high), BigFraction.ONE, "");
    }

    private static BigFraction multiple(double value, BigDecimal step, RoundingMode mode) {
        return Rationals.of(BigDecimal.valueOf(value).divide(step, 0, mode).multiply(step));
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

    /** This key and unit with the numbers in FROM:TO:STEP. A refusal starts with the name. */
    public Range withNumbers(String name, String text) {
        List<String> parts = List.of(text.split(":", -1));
        if (parts.size() != 3 || parts.stream().anyMatch(String::isBlank)) {
            throw new BadInput(name + " needs a first value, a last value and a step. Fill in all three.");
        }
        List<BigFraction> numbers =
                parts.stream().map(part -> Numbers.parse(name, part)).toList();
        Range range = new Range(path, numbers.get(0), numbers.get(1), numbers.get(2), unit);
        if (range.step.signum() <= 0) {
            throw new BadInput(name + " has a step of " + Rationals.format(range.step) + ". Give one above 0.");
        }
        if (range.to.subtract(range.from).signum() < 0) {
            throw new BadInput(name + " ends before it starts. Put the lower value first.");
        }
        return range;
    }

    /** The number of values. */
    public double size() {
        return Math.floor(to.subtract(from).divide(step).doubleValue()) + 1;
    }

    /** FROM:TO:STEP. */
    public String numbers() {
        return values("");
    }

    /** As {@code --vary} takes it. */
    public String variation() {
        return path + "=" + values(unit.isEmpty() ? "" : " " + unit);
    }

    private String values(String suffix) {
        return Stream.of(from, to, step)
                .map(value -> Rationals.format(value) + suffix)
                .collect(Collectors.joining(":"));
    }
}
