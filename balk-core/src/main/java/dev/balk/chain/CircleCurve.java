package dev.balk.chain;

import dev.balk.work.Work;
import java.util.function.DoubleFunction;

/**
 * The whole curve in O(U²) time and O(U) memory, U being the last threshold. With z marking departures, the table's
 * recurrence can be eliminated from count 1 upward, whatever the threshold. Each f(N) is then one coefficient of a
 * generating function, taken by the trapezoid rule on a {@link Circle}.
 *
 * <p>The rounding error has no proven bound. The margin is a hundred times the error that the tests allow.
 */
final class CircleCurve implements DelayCurve {
    /** The margin, as a multiple of the tested error. */
    static final double PRECAUTION = 100;

    private static final int STRIPE = 256;
    private static final double ROUNDINGS_PER_STEP = 0.05;
    private static final int ROUNDINGS_AT_START = 400;

    private final int first;
    private final int last;
    private final DelayCurve below;
    private final String method;
    private final Work work;
    private final double[] delays;
    private final double[] errors;

    // The head runs a stripe ahead for the whole numbers. The tail waits at the stripe's start for steps within it.
    private final Elimination head;
    private final Elimination tail;

    /** A curve for thresholds {@code first} to {@code last}, which leaves lower ones to {@code below}. */
    CircleCurve(Rates rates, int first, int last, DelayCurve below, Kernel kernel, Work work) {
        this.first = first;
        this.last = last;
        this.below = below;
        this.work = work;
        method = kernel.name() + ", " + work.threads() + (work.threads() == 1 ? " thread" : " threads");
        Circle circle = Circle.of(rates, last);
        delays = new double[last + 1];
        errors = errors(rates, circle, last);
        head = new Elimination(rates, circle, kernel, work);
        tail = new Elimination(rates, circle, kernel, work);
        head.restart();
        tail.copyFrom(head);
    }

    @Override
    public Estimate at(int n) {
        if (n < first) {
            return below.at(n);
        }
        while (head.threshold() < n) {
            int start = head.threshold();
            int steps = Math.min(STRIPE, last - start);
            if (start + steps >= n) {
                tail.copyFrom(head);
            }
            work.report("Computing the delay curve (" + method + ")", (double) start / last);
            System.arraycopy(head.advance(steps, first), 0, delays, start + 1, steps);
        }
        return estimate(delays[n], n, errors[n]);
    }

    /** The function is valid until this curve is next asked for anything. */
    @Override
    public DoubleFunction<Estimate> step(int n) {
        if (n + 1 < first) {
            return below.step(n);
        }
        at(n + 1);
        if (tail.threshold() > n) {
            tail.restart();
        }
        while (tail.threshold() < n) {
            tail.advance(Math.min(STRIPE, n - tail.threshold()), Integer.MAX_VALUE);
        }
        return q -> estimate(tail.partialStep(q), n, errors[n] + errors[n + 1]);
    }

    // A rounded coefficient errs the same way at every point, so the mean does not average that part out.
    private static Estimate estimate(double delay, int steps, double errorOfTerms) {
        double error = errorOfTerms + steps * Estimate.ROUNDING * Math.abs(delay);
        return new Estimate(delay, PRECAUTION * error, error);
    }

    /**
     * Rounding grows with the steps taken and the size of the terms. A term is G(z)·z^(1−N)/(1 − z), where G has no
     * negative coefficient, so their mean size is at most G(ρ)·ρ^−N·ln(J)/π. G(ρ) comes from the elimination at z = ρ.
     */
    private static double[] errors(Rates rates, Circle circle, int last) {
        double radius = StrictMath.exp(circle.logRadius());
        double inside = -StrictMath.expm1(circle.logRadius());
        double aliasing = 2 * StrictMath.exp(circle.logRadius() * circle.points()) / rates.service(1);
        double spread = StrictMath.log(circle.points()) / Math.PI;
        double[] errors = new double[last + 1];
        double alpha = 0;
        double gamma = 1;
        for (int n = 1; n <= last; n++) {
            double a = rates.arrival() / rates.service(n);
            double s = 1 / rates.service(n) + radius * alpha;
            spread /= radius;
            double roundings = ROUNDINGS_PER_STEP * (n + ROUNDINGS_AT_START);
            errors[n] = roundings * Estimate.ROUNDING * spread * s / gamma + aliasing * (n + circle.points());
            alpha = s / (a + gamma);
            gamma = (gamma + a * inside) / (a + gamma);
        }
        return errors;
    }
}
