package dev.balk.app.input.formula;

import dev.balk.InputException;
import dev.balk.app.input.Echo;
import dev.balk.app.input.Limits;
import dev.balk.app.input.Value;
import dev.balk.model.Formula;
import dev.balk.model.Rationals;
import java.util.Collections;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** A formula as it was written, with the values of its parameters. Threads may share it. */
public final class RateFormula implements Formula {
    private static final double SMALLEST = 1e-50;
    private static final double LARGEST = 1e50;

    private final String path;
    private final String text;
    private final Map<String, BigFraction> parameters;
    private final Term term;
    private final Term forBounds;
    private final boolean rational;
    private final boolean alwaysRational;
    private final Map<Integer, BigFraction> known = new ConcurrentHashMap<>();

    private RateFormula(String path, String text, FormulaParser parser) {
        this.path = path;
        this.text = text;
        term = parser.parse(text);
        parameters = Collections.unmodifiableMap(parser.used);
        alwaysRational = parser.rational;
        forBounds = term.forBounds();
        rational = term.isRational();
    }

    /**
     * Reads a formula without a unit, and throws {@link dev.balk.app.input.BadInput} if it is none.
     *
     * @param written what such a refusal points to
     * @param path the key, such as {@code service.2.rate}, that later refusals name
     */
    public static RateFormula of(String text, Map<String, BigFraction> parameters, Value written, String path) {
        if (text.length() > Limits.FORMULA) {
            throw written.refuse("a formula is limited to " + Limits.show(Limits.FORMULA)
                    + " characters. Shorten it, or use several levels.");
        }
        return new RateFormula(path, text, new FormulaParser(written, parameters));
    }

    /** Those that it names, in the order of their names. */
    public Map<String, BigFraction> parameters() {
        return parameters;
    }

    public boolean usesCount() {
        return term.usesCount();
    }

    /** The significant digits to which its values may be rounded; empty if they are exact, whatever the parameters are. */
    public OptionalInt digits() {
        return alwaysRational ? OptionalInt.empty() : OptionalInt.of(Values.DIGITS);
    }

    @Override
    public BigFraction at(int count) {
        BigFraction rate = known.get(count);
        if (rate == null) {
            rate = checked(count);
            known.put(count, rate);
        }
        return rate;
    }

    private BigFraction checked(int count) {
        BigFraction rate;
        try {
            rate = Values.at(term, rational, count);
        } catch (Real.Undefined e) {
            throw refusalAt(count, e.getMessage() + ".");
        }
        double size = rate.doubleValue();
        if (rate.signum() <= 0) {
            throw refusalAt(count, "is " + (rate.isZero() ? "0" : "negative") + ", and a rate must be positive.");
        }
        if (size < SMALLEST || size > LARGEST) {
            throw refusalAt(
                    count, "is " + (size < 1 ? "below 1e-50" : "above 1e50") + ", which is the limit for a rate.");
        }
        return rate;
    }

    private InputException refusalAt(int count, String cause) {
        if (!usesCount()) {
            return refusal("it " + cause + " Correct it.");
        }
        return refusal(
                "at n = " + count + " it " + cause
                        + (count == 1
                                ? " Correct it, or give that count a level of its own."
                                : " Keep it in range with max or min, give those counts a level of their own, or limit the queue with room."));
    }

    @Override
    public InputException refusal(String advice) {
        String values = parameters.entrySet().stream()
                .map(each -> Echo.value(each.getKey()) + " = " + Echo.value(Rationals.format(each.getValue())))
                .collect(Collectors.joining(", "));
        return new InputException(path, Echo.value(text), (values.isEmpty() ? "" : "with " + values + ", ") + advice);
    }

    @Override
    public Bounds between(double from, double to) {
        if (to < Interval.INFINITY) {
            return bounds(Interval.of(forBounds, new Interval(from, to)));
        }
        return joined(from, new Growth(Math.max(from, Growth.FIRST)).range(forBounds), Interval.ONE);
    }

    @Override
    public Bounds perCount(double from) {
        return joined(
                from,
                new Growth(Math.max(from, Growth.FIRST)).perCount(forBounds),
                new Interval(Math.min(from, Growth.FIRST), Growth.FIRST).reciprocal());
    }

    /** Bounds that hold from where orders of growth do, widened by the values before that, times a factor. */
    private Bounds joined(double from, Interval later, Interval factor) {
        Interval first = from < Growth.FIRST
                ? Interval.of(forBounds, new Interval(from, Growth.FIRST)).times(factor)
                : later;
        return bounds(new Interval(Math.min(first.low(), later.low()), Math.max(first.high(), later.high())));
    }

    /** A value that is rounded to its digits can pass an end by a hair. */
    private Bounds bounds(Interval interval) {
        return rational
                ? new Bounds(interval.low(), interval.high())
                : new Bounds(Math.nextDown(interval.low()), Math.nextUp(interval.high()));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RateFormula that && text.equals(that.text) && parameters.equals(that.parameters);
    }

    @Override
    public int hashCode() {
        return 31 * text.hashCode() + parameters.hashCode();
    }

    /** The text, which a model file can hold. */
    @Override
    public String toString() {
        return text;
    }
}
