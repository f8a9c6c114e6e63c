package dev.balk.estimation.numerics;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Sorts visits by arrival, keeping the order of ties. The JDK sorts no primitive array by a key, so each visit's number is
 * packed under the leading bits of its time, and the few that share those bits are sorted again by the rest.
 */
public final class ArrivalOrder {
    private static final int NUMBER_BITS = Integer.SIZE - 1;

    private ArrivalOrder() {}

    /** The numbers of so many visits, in order of arrival. */
    public static int[] of(IntToDoubleFunction arrival, int size) {
        return sorted(arrival, IntStream.range(0, size).toArray());
    }

    /** Sorts these ascending numbers of visits in place. */
    public static int[] sorted(IntToDoubleFunction arrival, int[] chosen) {
        sort(arrival, chosen, 0, chosen.length);
        return chosen;
    }

    private static void sort(IntToDoubleFunction arrival, int[] order, int from, int to) {
        long least = Long.MAX_VALUE;
        long most = Long.MIN_VALUE;
        boolean inOrder = true;
        for (int i = from; i < to; i++) {
            long key = key(arrival.applyAsDouble(order[i]));
            inOrder &= key >= most;
            least = Math.min(least, key);
            most = Math.max(most, key);
        }
        if (inOrder) {
            return;
        }
        int dropped = Math.max(0, Integer.SIZE - Long.numberOfLeadingZeros(most - least));
        long[] packed = new long[to - from];
        for (int i = from; i < to; i++) {
            packed[i - from] = (key(arrival.applyAsDouble(order[i])) - least) >>> dropped << NUMBER_BITS | order[i];
        }
        Arrays.sort(packed);
        int run = 0;
        for (int i = 0; i < packed.length; i++) {
            order[from + i] = (int) packed[i] & Integer.MAX_VALUE;
            if (i + 1 == packed.length || packed[i + 1] >>> NUMBER_BITS != packed[i] >>> NUMBER_BITS) {
                if (i > run) {
                    sort(arrival, order, from + run, from + i + 1);
                }
                run = i + 1;
            }
        }
    }

    /** A whole number that rises with the time. */
    private static long key(double time) {
        long bits = Double.doubleToLongBits(time);
        return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
    }
}
