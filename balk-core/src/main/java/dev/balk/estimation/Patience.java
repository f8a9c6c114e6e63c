package dev.balk.estimation;

import java.util.OptionalDouble;

/** The longest expected stay, service included, that customers accept, as far as their choices show it. */
public final class Patience {
    private final double from;
    private final OptionalDouble to;
    private final double low;
    private final OptionalDouble high;

    Patience(double from, OptionalDouble to, double low, OptionalDouble high) {
        this.from = from;
        this.to = to;
        this.low = low;
        this.high = high;
    }

    /** The least patience that explains the joins, at the fitted rates. */
    public double from() {
        return from;
    }

    /** The most patience that explains the balks, at the fitted rates. Empty where only a lower bound is known. */
    public OptionalDouble to() {
        return to;
    }

    /** An approximate lower 95% limit of {@link #from}, which allows for the error in the rates by the delta method. */
    public double low() {
        return low;
    }

    /** The like upper limit of {@link #to}, and empty when that is. */
    public OptionalDouble high() {
        return high;
    }

    @Override
    public String toString() {
        return to.isPresent() ? from + " to " + to.getAsDouble() : "at least " + from;
    }
}
