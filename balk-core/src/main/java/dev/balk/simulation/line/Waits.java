package dev.balk.simulation.line;

/** The waits of some customers who have left. A wait lasts until service first starts, or else until the customer leaves. */
public final class Waits {
    // The leading bits of a double cut each doubling into 128 bins, so no scale has to be known in advance.
    private static final int DROPPED_BITS = 45;
    private static final int SPARE_BINS = 256;

    // A wait for a fixed delay is a difference of two readings of a clock, and may be rounded either way.
    private static final double ROUNDING = 1e-9;

    private final double limit;
    private final boolean binned;
    private int[] bins = {};
    private int firstBin;
    private long number;
    private long delayed;
    private long answered;
    private double sum;

    private Waits(double answeredWithin, boolean binned) {
        limit = answeredWithin * (1 + ROUNDING);
        this.binned = binned;
    }

    /** None yet. It counts those whose service starts within a time, which is NaN if none is asked for. */
    public static Waits totalled(double answeredWithin) {
        return new Waits(answeredWithin, false);
    }

    /** The same with a histogram, for percentiles. */
    public static Waits binned(double answeredWithin) {
        return new Waits(answeredWithin, true);
    }

    public void add(Customer customer) {
        boolean started = !Double.isNaN(customer.started);
        double wait = (started ? customer.started : customer.left) - customer.arrived;
        number++;
        answered += started && wait <= limit ? 1 : 0;
        if (wait > 0) {
            delayed++;
            sum += wait;
            if (binned) {
                int bin = (int) (Double.doubleToRawLongBits(wait) >>> DROPPED_BITS);
                if (bin < firstBin || bin - firstBin >= bins.length) {
                    widen(bin);
                }
                bins[bin - firstBin]++;
            }
        }
    }

    private void widen(int bin) {
        int from = Math.max(0, bins.length == 0 || bin < firstBin ? bin - SPARE_BINS : firstBin);
        int[] wider = new int[Math.max(endBin(), bin + SPARE_BINS) - from];
        System.arraycopy(bins, 0, wider, Math.max(0, firstBin - from), bins.length);
        bins = wider;
        firstBin = from;
    }

    /** Adds the totals of others, without their histogram. */
    public void add(Waits more) {
        number += more.number;
        delayed += more.delayed;
        answered += more.answered;
        sum += more.sum;
    }

    /** The time within which a start counts as answered; NaN if none was asked for. */
    public double limit() {
        return limit;
    }

    public long number() {
        return number;
    }

    /** Those whose wait was not 0. */
    public long delayed() {
        return delayed;
    }

    public long answered() {
        return answered;
    }

    public double sum() {
        return sum;
    }

    /** A bin past all that hold a wait. */
    public int endBin() {
        return firstBin + bins.length;
    }

    /** Those whose wait is in this bin or a later one. From bin 0, that is all who were delayed. */
    public long from(int bin) {
        long later = 0;
        for (int i = Math.max(0, bin - firstBin); i < bins.length; i++) {
            later += bins[i];
        }
        return later;
    }

    /** The shortest wait in a bin. */
    public static double edge(int bin) {
        return Double.longBitsToDouble((long) bin << DROPPED_BITS);
    }
}
