package dev.balk.simulation.states;

import dev.balk.simulation.states.Reduction.Classes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Where the chain of a {@link StateGraph} spends its time from one start, if work and delays are exponential. */
final class LongRun {
    final StateGraph graph;
    final List<State> states;

    /** For each state, the first of its closed class, or −1. */
    final int[] first;

    /** At the first state of each class, the probability of ending in it. */
    final double[] ends;

    final double[] logShare;
    final double[] share;
    final boolean rounded;

    LongRun(StateGraph graph, State start) {
        this.graph = graph;
        states = graph.states();
        Reduction chain = new Reduction(graph.rates(), new BitSet());
        Classes classes = chain.classes();
        first = classes.first();
        ends = chain.endsFrom(graph.placeOf(start));
        rounded = chain.rounded();
        logShare = classes.logShare();
        recurrent().forEach(i -> logShare[i] += Math.log(Math.max(Reduction.LEAST, ends[first[i]])));
        share = Arrays.stream(logShare).map(Math::exp).toArray();
    }

    IntStream places() {
        return IntStream.range(0, first.length);
    }

    /** The places of the states that are in a closed class. */
    IntStream recurrent() {
        return places().filter(i -> first[i] >= 0);
    }

    /** The place of the first state of each closed class. */
    IntStream classes() {
        return recurrent().filter(i -> first[i] == i);
    }

    double mean(ToDoubleFunction<State> amount) {
        return recurrent()
                .mapToDouble(i -> share[i] * amount.applyAsDouble(states.get(i)))
                .sum();
    }

    /** At the first state of each class, the mean within that class. */
    double[] meanByClass(ToDoubleFunction<State> amount) {
        double[] means = new double[first.length];
        recurrent()
                .forEach(i -> means[first[i]] +=
                        share[i] / Math.max(Reduction.LEAST, ends[first[i]]) * amount.applyAsDouble(states.get(i)));
        return means;
    }

    /** The likeliest state of each class. */
    BitSet usual() {
        int[] best = first.clone();
        recurrent().filter(i -> logShare[i] > logShare[best[first[i]]]).forEach(i -> best[first[i]] = i);
        BitSet usual = new BitSet();
        classes().forEach(root -> usual.set(best[root]));
        return usual;
    }
}
