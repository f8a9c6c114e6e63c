package dev.balk.chain;

import dev.balk.InputException;
import dev.balk.model.Rationals;
import org.apache.commons.numbers.fraction.BigFraction;

/** How long some customers wait, in the long run, until their service first starts or they leave. Threads may share it. */
public interface Waits {
    /** A time within which to answer, which is refused if it is negative. */
    static double time(Number answeredWithin) {
        BigFraction time = Rationals.of(answeredWithin);
        if (time.signum() < 0) {
            throw new InputException("answeredWithin", Rationals.format(time), "give a time of 0 or more.");
        }
        return time.doubleValue();
    }

    /** Those who join in a unit of time and have to wait. */
    double delayed();

    /** The mean number whose service has not yet started. */
    double waiting();

    /** The share of arrivals whose service starts within a time. */
    double answered(double time);

    /** Those who join in a unit of time and wait longer than a time. */
    double waitingPast(double time);
}
