package dev.balk.model;

import dev.balk.InputException;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The rate of one server as a function of the number in the system, from 1 up. It may rise, fall, and grow without bound. Since
 * no sample of its values says what comes after them, it also gives bounds, on which the candidates and every proof rest. A bound may be
 * loose or infinite, but never wrong. Counts at which the formula is undefined need not be covered.
 *
 * <p>It must be immutable, and equal only to a formula that has the same values.
 *
 * @see Level#withFormula
 */
public interface Formula {
    /** Two numbers between which some values lie. */
    record Bounds(double low, double high) {}

    /**
     * The rate at a count. It is asked for often, and only at counts that a computation needs.
     *
     * @throws InputException if there is no positive rate there
     */
    BigFraction at(int count);

    /** Bounds on the rate at the whole counts from one to another, which may be infinite. From infinity, they hold at all counts that are large enough. */
    Bounds between(double from, double to);

    /** Bounds on the rate divided by the count, from a count on, which again may be infinite. */
    Bounds perCount(double from);

    /** Refuses this formula for a cause and with a remedy. One that knows where it was written can say so. */
    default InputException refusal(String advice) {
        return new InputException("rate", this, advice);
    }
}
