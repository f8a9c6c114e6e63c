package dev.balk.estimation.numerics;

import dev.balk.model.Game;
import dev.balk.model.Level;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A fitted game as a birth-death process, in doubles. A list of {@code joins} holds the probability of joining at each
 * count, and nobody joins past its end.
 */
public final class SteadyQueue {
    private static final double NEGLIGIBLE = Math.log(1e-10);
    private static final double SELDOM = 1e-12;

    final double arrivalRate;
    final double giveUpRate;
    // By count, up to the first of the last level.
    private final int[] servers;
    private final double[] rates;

    public SteadyQueue(Game game) {
        arrivalRate = game.arrivalRate().doubleValue();
        giveUpRate = game.abandonAfter().map(time -> 1 / time.doubleValue()).orElse(0.0);
        List<Level> levels = game.service().levels().orElseThrow();
        servers = new int[firstCount(levels.get(levels.size() - 1)) + 1];
        rates = new double[servers.length];
        for (Level level : levels) {
            Arrays.fill(servers, firstCount(level), servers.length, level.servers());
            Arrays.fill(rates, firstCount(level), rates.length, level.rate().doubleValue());
        }
    }

    private static int firstCount(Level level) {
        return level.above().orElse(-1) + 1;
    }

    /** The joins under a threshold. */
    public static double[] below(double threshold) {
        double[] joins = new double[(int) Math.ceil(threshold)];
        Arrays.setAll(joins, count -> Math.min(1, threshold - count));
        return joins;
    }

    /** Whether the service never changes, so that a stay does not depend on those who come later. */
    public boolean oneLevel() {
        return servers.length == 1;
    }

    int busy(int count) {
        return Math.min(count, servers[Math.min(count, servers.length - 1)]);
    }

    double rate(int count) {
        return rates[Math.min(count, rates.length - 1)];
    }

    private double outflow(int count) {
        return busy(count) * rate(count) + (count - busy(count)) * giveUpRate;
    }

    /** A count, between these two, that the queue practically never reaches though everyone joins. */
    public OptionalInt reach(int least, int most) {
        double logShare = 0;
        for (int count = 1; count <= most; count++) {
            logShare = Math.min(0, logShare + Math.log(arrivalRate / outflow(count)));
            if (count >= least && count >= servers.length && logShare < NEGLIGIBLE && arrivalRate < outflow(count)) {
                return OptionalInt.of(count);
            }
        }
        return OptionalInt.empty();
    }

    /**
     * The standard deviation of the mean count over a long time, as a share of that mean. See Whitt, Management Science 38
     * (1992), doi:10.1287/mnsc.38.8.1121.
     */
    public double relativeError(double[] joins, double time) {
        double[] law = law(joins);
        return Math.sqrt(variance(joins, law, count -> count) / time) / mean(law, count -> count);
    }

    /** Roughly n times the variance of the mean of n waits in a row, by Little's law from the number who wait. */
    public double varianceOfWaits(double[] joins) {
        double[] law = law(joins);
        return variance(joins, law, count -> count - busy(count))
                / mean(law, count -> count < joins.length ? arrivalRate * joins[count] : 0);
    }

    private static double mean(double[] law, IntToDoubleFunction value) {
        return IntStream.range(0, law.length)
                .mapToDouble(count -> value.applyAsDouble(count) * law[count])
                .sum();
    }

    /** A long time, times the variance of the mean of a value over it. */
    private double variance(double[] joins, double[] law, IntToDoubleFunction value) {
        double mean = mean(law, value);
        double variance = 0;
        double excess = 0;
        for (int count = 0; count < joins.length; count++) {
            excess += (value.applyAsDouble(count) - mean) * law[count];
            double flow = arrivalRate * joins[count] * law[count];
            variance += law[count + 1] > SELDOM ? 2 * excess * excess / flow : 0;
        }
        return variance;
    }

    /** The share of time at each count, from 0 to the length of the joins. */
    public double[] law(double[] joins) {
        double[] logs = new double[joins.length + 1];
        for (int count = 1; count < logs.length; count++) {
            logs[count] = logs[count - 1] + Math.log(arrivalRate * joins[count - 1] / outflow(count));
        }
        double most = Arrays.stream(logs).max().orElseThrow();
        double[] weights = Arrays.stream(logs).map(log -> Math.exp(log - most)).toArray();
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }
}
