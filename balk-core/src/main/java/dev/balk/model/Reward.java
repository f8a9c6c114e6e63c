package dev.balk.model;

import dev.balk.InputException;
import dev.balk.LimitException;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * What being served is worth to customers: the same to all, a <em>spread</em> from which each draws their own, or {@link #NONE}.
 * A spread is {@link #shift} plus {@link #scale} times a draw from its distribution. That draw has a mean of 1, and for a uniform
 * spread it runs from 0 to 2.
 */
public final class Reward {
    /** The shape of a spread. */
    public enum Distribution {
        /** Every value between two ends is as likely. */
        UNIFORM,
        /** Small values are the most likely. */
        EXPONENTIAL,
        /** Skewed, with a light tail. */
        GAMMA,
        /** Skewed, with a heavy tail. */
        LOGNORMAL
    }

    /** No reward is known, so nobody weighs the wait, and everyone joins. */
    public static final Reward NONE =
            new Reward(true, Optional.empty(), BigFraction.ZERO, BigFraction.ZERO, BigFraction.ZERO);

    private static final double LEAST_CV = 1e-9;
    private static final double MOST_CV = 10;

    private final boolean none;
    private final Optional<Distribution> distribution;
    private final BigFraction cv;
    private final BigFraction scale;
    private final BigFraction shift;

    private Reward(
            boolean none, Optional<Distribution> distribution, BigFraction cv, BigFraction scale, BigFraction shift) {
        this.none = none;
        this.distribution = distribution;
        this.cv = cv;
        this.scale = scale;
        this.shift = shift;
    }

    /** The same value for all. */
    public static Reward of(Number value) {
        return new Reward(
                false, Optional.empty(), BigFraction.ZERO, BigFraction.ZERO, Require.inRange("reward", value));
    }

    /** An even spread from one value to a higher one. */
    public static Reward uniform(Number from, Number to) {
        BigFraction low = Require.inRange("reward.from", from);
        BigFraction high = Require.inRange("reward.to", to);
        if (high.compareTo(low) <= 0) {
            throw new InputException(
                    "reward.to",
                    Rationals.format(high),
                    "a spread must end above its start. Give more than 'from', or give one number in place of the spread.");
        }
        if (high.subtract(low).doubleValue() < LEAST_CV * high.abs().doubleValue()) {
            throw new LimitException(
                    "reward.to",
                    Rationals.format(high),
                    "a spread must be at least 1e-9 of its size wide, or rounding would blur it. Give one number in place of the spread.");
        }
        return spread(Distribution.UNIFORM, BigFraction.ZERO, high.subtract(low).divide(2), low);
    }

    /** An exponential spread with a positive mean. */
    public static Reward exponential(Number mean) {
        return spread(Distribution.EXPONENTIAL, BigFraction.ONE, mean(mean), BigFraction.ZERO);
    }

    /** A gamma spread with a positive mean, and a standard deviation of 1e-9 to 10 times that. */
    public static Reward gamma(Number mean, Number cv) {
        return spread(Distribution.GAMMA, cv(cv), mean(mean), BigFraction.ZERO);
    }

    /** A lognormal spread with a positive mean, and a standard deviation of 1e-9 to 10 times that. */
    public static Reward lognormal(Number mean, Number cv) {
        return spread(Distribution.LOGNORMAL, cv(cv), mean(mean), BigFraction.ZERO);
    }

    private static Reward spread(Distribution distribution, BigFraction cv, BigFraction scale, BigFraction shift) {
        return new Reward(false, Optional.of(distribution), cv, Rationals.of(scale), shift);
    }

    private static BigFraction mean(Number mean) {
        return Require.positive("reward.mean", mean);
    }

    private static BigFraction cv(Number given) {
        BigFraction cv = Require.inRange("reward.cv", given);
        if (cv.signum() <= 0) {
            throw new InputException(
                    "reward.cv",
                    Rationals.format(cv),
                    "it is the standard deviation over the mean. Give a number above 0, or give one number in place of the spread.");
        }
        if (cv.doubleValue() < LEAST_CV || cv.doubleValue() > MOST_CV) {
            throw new LimitException(
                    "reward.cv",
                    Rationals.format(cv),
                    "it is the standard deviation over the mean, and is limited to between 1e-9 and 10. For 30 percent, give 0.3.");
        }
        return cv;
    }

    /** Each customer's value times a positive number, as when a patience becomes a reward. */
    public Reward times(Number factor) {
        BigFraction by = Require.positive("factor", factor);
        return new Reward(
                none,
                distribution,
                cv,
                Require.inRange("reward", scale.multiply(by)),
                Require.inRange("reward", shift.multiply(by)));
    }

    /** Each customer's value plus a number. */
    public Reward plus(Number term) {
        return none
                ? this
                : new Reward(false, distribution, cv, scale, Require.inRange("reward", shift.add(Rationals.of(term))));
    }

    /** Whether it is {@link #NONE}. */
    public boolean isNone() {
        return none;
    }

    /** Whether customers differ in it. */
    public boolean isSpread() {
        return distribution.isPresent();
    }

    /** The shape of a spread; empty for any other reward. */
    public Optional<Distribution> distribution() {
        return distribution;
    }

    /** The mean over all customers, which is the value itself unless it is a spread. It is 0 for {@link #NONE}. */
    public BigFraction mean() {
        return Rationals.of(shift.add(scale));
    }

    /** The standard deviation of the draw, for an exponential, gamma or lognormal spread; otherwise 0. */
    public BigFraction cv() {
        return cv;
    }

    /** What the draw is multiplied by, which is 0 unless it is a spread. */
    public BigFraction scale() {
        return scale;
    }

    /** The lowest value that any customer has. */
    public BigFraction shift() {
        return shift;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Reward that
                && none == that.none
                && distribution.equals(that.distribution)
                && cv.equals(that.cv)
                && scale.equals(that.scale)
                && shift.equals(that.shift);
    }

    @Override
    public int hashCode() {
        return Objects.hash(none, distribution.map(Distribution::name), cv, scale, shift);
    }

    @Override
    public String toString() {
        if (distribution.isEmpty()) {
            return none ? "none" : Rationals.format(shift);
        }
        if (distribution.get() == Distribution.UNIFORM) {
            return "uniform from " + Rationals.format(shift) + " to " + Rationals.format(mean().add(scale));
        }
        return (shift.isZero() ? "" : Rationals.format(shift) + " plus ")
                + distribution.get().name().toLowerCase(Locale.ROOT) + " with mean " + Rationals.format(scale)
                + (distribution.get() == Distribution.EXPONENTIAL ? "" : " and cv " + Rationals.format(cv));
    }
}
