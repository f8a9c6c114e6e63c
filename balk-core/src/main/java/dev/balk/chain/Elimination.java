package dev.balk.chain;

import dev.balk.work.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * The state of every {@link Block} of a circle at one threshold. Threads share out the blocks, and the blocks' sums are
 * added in a fixed order, so no result depends on the threads.
 */
final class Elimination {
    // A step multiplies P and Q by at most 1 + 2a. Below this growth, the square of P cannot overflow.
    private static final double MAX_GROWTH = 0x1p440;

    // Fewer block steps than this take less time than waking a thread.
    private static final int WORTH_THREADS = 400;

    private final Rates rates;
    private final Circle circle;
    private final Kernel kernel;
    private final Work work;
    private final Block[] blocks;
    private int threshold;

    /** Holds no state until {@link #restart} or {@link #copyFrom}. */
    Elimination(Rates rates, Circle circle, Kernel kernel, Work work) {
        this.rates = rates;
        this.circle = circle;
        this.kernel = kernel;
        this.work = work;
        blocks = new Block[circle.blocks()];
        Arrays.setAll(blocks, i -> new Block());
    }

    int threshold() {
        return threshold;
    }

    void restart() {
        forEachBlock(50, i -> blocks[i].start(circle, i));
        threshold = 0;
    }

    void copyFrom(Elimination other) {
        for (int i = 0; i < blocks.length; i++) {
            blocks[i].copyFrom(other.blocks[i]);
        }
        threshold = other.threshold;
    }

    /** Raises the threshold by some steps, and gives f after each one that reaches {@code firstWanted}. */
    double[] advance(int steps, int firstWanted) {
        double[] a = new double[steps];
        double[] c = new double[steps];
        for (int k = 0; k < steps; k++) {
            a[k] = load(threshold + k);
            c[k] = rates.service(1) / rates.service(threshold + k + 1);
        }
        List<Integer> pauses = pausesToRescale(a);
        int firstRead = Math.max(0, Math.min(steps, firstWanted - threshold - 1));
        double[][] byBlock = new double[blocks.length][];
        forEachBlock(steps, i -> {
            double[] sums = new double[firstRead < steps ? steps * Kernel.PARTS : 0];
            int from = 0;
            for (int to : pauses) {
                kernel.advance(blocks[i].state, a, c, from, to, firstRead, sums);
                blocks[i].rescale();
                from = to;
            }
            byBlock[i] = addParts(sums);
        });
        threshold += steps;
        double[] delays = new double[steps];
        for (double[] sums : byBlock) {
            for (int k = firstRead; k < steps; k++) {
                delays[k] += sums[k];
            }
        }
        Arrays.setAll(delays, k -> delays[k] * circle.weight() / rates.service(1));
        return delays;
    }

    /** w(N + q) at the present threshold N. */
    double partialStep(double q) {
        double b = load(threshold) * q;
        double c = rates.service(1) / rates.service(threshold + 1);
        double[] byBlock = new double[blocks.length];
        forEachBlock(3, i -> byBlock[i] = blocks[i].partialStep(b, c));
        return (c + Arrays.stream(byBlock).sum() * circle.weight()) / rates.service(1);
    }

    private double load(int count) {
        return count == 0 ? 0 : rates.arrival() / rates.service(count);
    }

    private static List<Integer> pausesToRescale(double[] a) {
        List<Integer> pauses = new ArrayList<>();
        double growth = 1;
        for (int k = 0; k < a.length; k++) {
            growth *= 1 + 2 * a[k];
            if (growth > MAX_GROWTH) {
                pauses.add(k);
                growth = 1 + 2 * a[k];
            }
        }
        pauses.add(a.length);
        return pauses;
    }

    private static double[] addParts(double[] parts) {
        double[] sums = new double[parts.length / Kernel.PARTS];
        for (int k = 0; k < sums.length; k++) {
            double sum = 0;
            for (int part = 0; part < Kernel.PARTS; part++) {
                sum += parts[k * Kernel.PARTS + part];
            }
            sums[k] = sum;
        }
        return sums;
    }

    private void forEachBlock(int stepsEach, IntConsumer task) {
        if (stepsEach * blocks.length >= WORTH_THREADS) {
            work.forEach(blocks.length, task);
            return;
        }
        work.checkpoint();
        for (int i = 0; i < blocks.length; i++) {
            task.accept(i);
        }
    }
}
