package dev.balk.estimation.numerics;

import java.util.Arrays;

/**
 * What becomes of one who joins at each count. A log gives the waits and stays of those who were served, which the
 * solver's measures do not tell apart from those of customers who give up.
 *
 * <p>A customer's state is their place and the count. The place never rises, so each place is one tridiagonal system in
 * the count, which is eliminated without subtraction. With one level the count does not matter.
 */
public final class Passage {
    private final SteadyQueue queue;
    private final double[] joins;
    private final double[] pivots;
    private final double[] ahead;
    private final double[] behind;
    private int place;
    private int last;

    /**
     * The long-run averages.
     *
     * @param waiting the mean time until service first starts, of those who are served
     * @param stay the mean stay of the same
     * @param joined the share of arrivals who join
     * @param served the share of arrivals who are served
     */
    public record Averages(double waiting, double stay, double joined, double served) {}

    private Passage(SteadyQueue queue, double[] joins) {
        this.queue = queue;
        this.joins = joins;
        pivots = row();
        ahead = row();
        behind = row();
    }

    /**
     * The least patience with which joining pays at each count from 0 to {@code upTo}, which is at most the length of the
     * joins. It is the expected stay over the chance of being served.
     */
    public static double[] patienceNeeded(SteadyQueue queue, double[] joins, int upTo) {
        Passage passage = new Passage(queue, joins);
        double[] served = passage.row();
        double[] stay = passage.row();
        double[] ones = passage.row();
        Arrays.fill(ones, 1);
        double[] needed = new double[upTo + 1];
        for (int seen = 0; seen <= upTo; seen++) {
            passage.eliminate(seen + 1, false);
            passage.solve(stay, ones);
            needed[seen] = stay[seen + 1] / (queue.giveUpRate > 0 ? passage.solveServed(served)[seen + 1] : 1);
        }
        return needed;
    }

    /** Somebody must join an empty system. */
    public static Averages averages(SteadyQueue queue, double[] joins) {
        Passage passage = new Passage(queue, joins);
        double[] law = queue.law(joins);
        double[] served = passage.row();
        // Each is a time that counts only if the customer is served in the end.
        double[] stay = passage.row();
        double[] wait = passage.row();
        double joined = 0;
        double done = 0;
        double stays = 0;
        double waits = 0;
        for (int seen = 0; seen < joins.length; seen++) {
            passage.eliminate(seen + 1, false);
            passage.solve(stay, passage.solveServed(served));
            passage.eliminate(seen + 1, true);
            passage.solve(wait, served);
            double share = law[seen] * joins[seen];
            joined += share;
            done += share * served[seen + 1];
            stays += share * stay[seen + 1];
            waits += share * wait[seen + 1];
        }
        return new Averages(waits / done, stays / done, joined, done);
    }

    private double[] row() {
        return new double[joins.length + 3];
    }

    private double joinRate(int count) {
        return count < last && count < joins.length ? queue.arrivalRate * joins[count] : 0;
    }

    /** Prepares the system of one place. If the clock stops at the start of service, such states have an infinite pivot. */
    private void eliminate(int place, boolean untilStart) {
        this.place = place;
        last = queue.oneLevel() ? place : joins.length + 1;
        double escapes = 0;
        for (int count = last; count >= place; count--) {
            int busy = queue.busy(count);
            double rate = queue.rate(count);
            int busyAhead = Math.min(place - 1, busy);
            int busyBehind = Math.max(0, busy - place);
            ahead[count] = busyAhead * rate + (place - 1 - busyAhead) * queue.giveUpRate;
            behind[count] = busyBehind * rate + (count - place - busyBehind) * queue.giveUpRate;
            double out = joinRate(count) * escapes + ahead[count] + (place <= busy ? rate : queue.giveUpRate);
            boolean stopped = untilStart && place <= busy;
            pivots[count] = stopped ? Double.POSITIVE_INFINITY : out + behind[count];
            escapes = stopped ? 1 : out / pivots[count];
        }
    }

    private double[] solveServed(double[] served) {
        for (int count = last; count >= place; count--) {
            substitute(served, count, place <= queue.busy(count) ? queue.rate(count) : 0);
        }
        return completed(served);
    }

    /** Turns the values of the place before into those of this one, for something that accrues at these rates. */
    private void solve(double[] values, double[] accrues) {
        for (int count = last; count >= place; count--) {
            substitute(values, count, accrues[count]);
        }
        completed(values);
    }

    private void substitute(double[] values, int count, double accrues) {
        values[count] =
                (accrues + ahead[count] * values[count - 1] + joinRate(count) * values[count + 1]) / pivots[count];
    }

    private double[] completed(double[] values) {
        for (int count = place + 1; count <= last; count++) {
            values[count] += behind[count] / pivots[count] * values[count - 1];
        }
        return values;
    }
}
