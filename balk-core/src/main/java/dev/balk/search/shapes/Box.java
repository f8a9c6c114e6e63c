package dev.balk.search.shapes;

import dev.balk.chain.StrategyBox;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** A set of strategies, with an interval of probabilities on each signal. A signal is open unless that is one point. */
public final class Box {
    private final double[] low;
    private final double[] high;

    public Box(double[] low, double[] high) {
        this.low = low.clone();
        this.high = high.clone();
    }

    static Box whole(int size) {
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        return new Box(new double[size], ones);
    }

    int size() {
        return low.length;
    }

    public double[] lowest() {
        return low.clone();
    }

    public double[] highest() {
        return high.clone();
    }

    double low(int signal) {
        return low[signal];
    }

    public BitSet open() {
        BitSet open = new BitSet();
        IntStream.range(0, size()).filter(s -> low[s] < high[s]).forEach(open::set);
        return open;
    }

    Box with(int signal, double probability) {
        Box box = new Box(low, high);
        box.low[signal] = probability;
        box.high[signal] = probability;
        return box;
    }

    Box with(BitSet signals, double probability) {
        Box box = new Box(low, high);
        signals.stream().forEach(signal -> {
            box.low[signal] = probability;
            box.high[signal] = probability;
        });
        return box;
    }

    /** The same strategies, without the last signals if nobody joins on them. */
    Box trimmed() {
        int size = size();
        while (size > 1 && high[size - 1] == 0) {
            size--;
        }
        return new Box(Arrays.copyOf(low, size), Arrays.copyOf(high, size));
    }

    StrategyBox strategies() {
        return new StrategyBox(low, high);
    }
}
