package dev.balk.estimation.numerics;

import java.util.ArrayList;
import java.util.List;

/** Any number of positive times in fixed memory, in bins that are 3% to 6% wide. */
public final class TimeBins {
    // Leaves a double's exponent and the first four bits of its fraction.
    private static final int SHIFT = 48;
    private static final int PAGE = 256;

    // A count and a sum for each bin, in pages that are made when first used.
    private final double[][] pages = new double[(1 << 15) / PAGE][0];

    /** The times from {@code from} up to the next bin. */
    public record Bin(double from, int count, double sum) {}

    public void add(double time) {
        int bin = (int) (Double.doubleToRawLongBits(time) >>> SHIFT);
        if (pages[bin / PAGE].length == 0) {
            pages[bin / PAGE] = new double[2 * PAGE];
        }
        pages[bin / PAGE][2 * (bin % PAGE)]++;
        pages[bin / PAGE][2 * (bin % PAGE) + 1] += time;
    }

    /** Those that are not empty, in ascending order. */
    public List<Bin> bins() {
        List<Bin> bins = new ArrayList<>();
        for (int page = 0; page < pages.length; page++) {
            for (int at = 0; at < pages[page].length; at += 2) {
                if (pages[page][at] > 0) {
                    double from = Double.longBitsToDouble(((long) page * PAGE + at / 2) << SHIFT);
                    bins.add(new Bin(from, (int) pages[page][at], pages[page][at + 1]));
                }
            }
        }
        return bins;
    }
}
