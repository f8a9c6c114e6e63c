package dev.balk.estimation.numerics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;

/**
 * Tells closed hours, and gaps between sittings, from idle time.
 *
 * @param night a time of day at which the system is always closed, or NaN
 */
public record Sittings(double longestIdle, double night) {
    public static final double HOUR = 3_600;
    public static final double DAY = 24 * HOUR;

    private static final int MINUTES = 24 * 60;
    private static final int SHORTEST_NIGHT = 120;
    private static final double MISSED_AT_NIGHT = 20;
    private static final double FALSE_ALARMS = 1e-3;
    private static final double SURELY_OPEN = 0.75;
    // Real arrivals come in waves, and leave lulls several times longer than chance would.
    private static final double LULL = 4;

    /** The rule for these visits, which are in order of arrival. A stated gap is the whole rule. */
    public static Sittings of(IntToDoubleFunction arrival, int[] order, OptionalDouble gap, boolean clock) {
        return gap.isPresent()
                ? new Sittings(gap.getAsDouble(), Double.NaN)
                : new Sittings(longestIdle(arrival, order, clock), clock ? night(arrival, order) : Double.NaN);
    }

    /** Whether a sitting ended between these times, during which the system was empty and nobody came. */
    public boolean closed(double from, double to) {
        return to - from > longestIdle || Math.floor((to - night) / DAY) > Math.floor((from - night) / DAY);
    }

    // Given m exponential gaps of sum S, another exceeds T with probability (1 + T/S)^−m. Closed gaps would hide one
    // another if they counted towards S, so it starts from the shorter gaps and takes in each that is plausible.
    private static double longestIdle(IntToDoubleFunction arrival, int[] order, boolean clock) {
        double[] gaps = new double[order.length];
        int size = 0;
        for (int i = 1; i < order.length; i++) {
            double gap = arrival.applyAsDouble(order[i]) - arrival.applyAsDouble(order[i - 1]);
            if (gap > 0) {
                gaps[size++] = gap;
            }
        }
        Arrays.sort(gaps, 0, size);
        double surprise = Math.log(size / FALSE_ALARMS);
        double sum = 0;
        for (int m = 0; m < size; m++) {
            if (m >= 2 && m + 1 > SURELY_OPEN * size) {
                double chance = sum * Math.expm1(surprise / m);
                double longest = clock ? Math.max(chance, Math.min(LULL * chance, HOUR / 2)) : LULL * chance;
                if (gaps[m] > longest) {
                    return longest;
                }
            }
            sum += gaps[m];
        }
        return Double.POSITIVE_INFINITY;
    }

    // With a few customers a day no single night is a surprise, but the same empty hours every day are.
    private static double night(IntToDoubleFunction arrival, int[] order) {
        BitSet visited = new BitSet(2 * MINUTES);
        int instants = 0;
        for (int i = 0; i < order.length; i++) {
            double time = arrival.applyAsDouble(order[i]);
            int minute = Math.floorMod((long) Math.floor(time / 60), MINUTES);
            visited.set(minute);
            visited.set(minute + MINUTES);
            instants += i == 0 || time > arrival.applyAsDouble(order[i - 1]) ? 1 : 0;
        }
        int longest = 0;
        int middle = 0;
        for (int at = visited.nextSetBit(0); at >= 0 && at < MINUTES; at = visited.nextSetBit(at + 1)) {
            int empty = visited.nextSetBit(at + 1) - at - 1;
            if (empty > longest) {
                longest = empty;
                middle = at + 1 + empty / 2;
            }
        }
        double missed = -instants * Math.log1p(-(double) longest / MINUTES);
        return longest >= SHORTEST_NIGHT && missed >= MISSED_AT_NIGHT ? 60.0 * middle : Double.NaN;
    }
}
