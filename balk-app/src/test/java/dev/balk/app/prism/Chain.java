package dev.balk.app.prism;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.apache.commons.numbers.fraction.BigFraction;

/** Any finite chain, from its start until it first meets a target. */
final class Chain {
    private static final int CONSTANT = Integer.MAX_VALUE;

    // The reached states short of the target, with the rates out of each.
    private final TreeMap<Integer, Map<Integer, BigFraction>> open = new TreeMap<>();
    private final Set<Integer> reached = new HashSet<>();
    private final int start;

    Chain(List<Map<Integer, BigFraction>> rates, int start, IntPredicate target) {
        this.start = start;
        Deque<Integer> waiting = new ArrayDeque<>(List.of(start));
        while (!waiting.isEmpty()) {
            int state = waiting.remove();
            reached.add(state);
            assertThat(rates.get(state)).as("the ways out of a reached state").isNotEmpty();
            if (!target.test(state) && open.putIfAbsent(state, rates.get(state)) == null) {
                waiting.addAll(rates.get(state).keySet());
            }
        }
    }

    Set<Integer> reached() {
        return reached;
    }

    /** The open states from which the target can be met. */
    private Set<Integer> hopeful() {
        Set<Integer> hopeful = new HashSet<>();
        for (int before = -1; before < hopeful.size(); ) {
            before = hopeful.size();
            open.forEach((state, rates) -> {
                if (rates.keySet().stream().anyMatch(to -> !open.containsKey(to) || hopeful.contains(to))) {
                    hopeful.add(state);
                }
            });
        }
        return hopeful;
    }

    boolean alwaysEnds() {
        return hopeful().size() == open.size();
    }

    /** The probability of ever meeting the target, which is the expected total of the rate into it. */
    BigFraction probability() {
        return expectedReward(state -> open.get(state).entrySet().stream()
                .filter(rate -> !open.containsKey(rate.getKey()))
                .map(Map.Entry::getValue)
                .reduce(BigFraction.ZERO, BigFraction::add));
    }

    /**
     * The long-run mean of a reward, by dense state reduction. A very rare return to the start weighs closed classes by
     * their chances.
     */
    double longRun(IntFunction<BigFraction> reward) {
        List<Integer> states = new ArrayList<>(open.keySet());
        Collections.swap(states, 0, states.indexOf(start));
        double[][] rates = new double[states.size()][states.size()];
        for (int i = 0; i < rates.length; i++) {
            double[] row = rates[i];
            row[0] = 1e-30;
            open.get(states.get(i)).forEach((to, rate) -> row[states.indexOf(to)] += rate.doubleValue());
        }
        for (int last = rates.length - 1; last > 0; last--) {
            double out = Arrays.stream(rates[last], 0, last).sum();
            for (int i = 0; i < last; i++) {
                rates[i][last] /= out;
                for (int j = 0; j < last && rates[i][last] > 0; j++) {
                    rates[i][j] += rates[i][last] * rates[last][j];
                }
            }
        }
        double[] weights = new double[rates.length];
        weights[0] = 1;
        double sum = 0;
        for (int i = 0; i < rates.length; i++) {
            for (int j = 0; j < i; j++) {
                weights[i] += weights[j] * rates[j][i];
            }
            sum += weights[i] * reward.apply(states.get(i)).doubleValue();
        }
        return sum / Arrays.stream(weights).sum();
    }

    /** Solves the first-step equations exactly, by sparse Gauss-Jordan elimination, for as long as there is hope. */
    BigFraction expectedReward(IntFunction<BigFraction> reward) {
        Map<Integer, Map<Integer, BigFraction>> solved = new HashMap<>();
        Map<Integer, Map<Integer, BigFraction>> live = new TreeMap<>(open);
        live.keySet().retainAll(hopeful());
        live.forEach((state, rates) -> {
            Map<Integer, BigFraction> sum = new HashMap<>(rates);
            sum.keySet().retainAll(live.keySet());
            sum.put(CONSTANT, reward.apply(state));
            List.copyOf(sum.keySet()).stream()
                    .filter(solved::containsKey)
                    .forEach(known -> substitute(sum, known, solved.get(known)));
            BigFraction out = total(rates).subtract(sum.getOrDefault(state, BigFraction.ZERO));
            sum.remove(state);
            sum.replaceAll((other, weight) -> weight.divide(out));
            solved.values().forEach(earlier -> substitute(earlier, state, sum));
            solved.put(state, sum);
        });
        return live.containsKey(start) ? solved.get(start).get(CONSTANT) : BigFraction.ZERO;
    }

    private static void substitute(Map<Integer, BigFraction> sum, int state, Map<Integer, BigFraction> value) {
        BigFraction weight = sum.remove(state);
        if (weight != null) {
            value.forEach((other, part) -> sum.merge(other, weight.multiply(part), BigFraction::add));
        }
    }

    private static BigFraction total(Map<Integer, BigFraction> rates) {
        return rates.values().stream().reduce(BigFraction.ZERO, BigFraction::add);
    }

    /** By uniformisation, for a time in which the Poisson weights do not underflow. */
    double withinProbability(double time) {
        double pace = open.values().stream()
                .mapToDouble(rates -> total(rates).doubleValue())
                .max()
                .orElseThrow();
        Map<Integer, Double> law = Map.of(start, 1.0);
        double weight = Math.exp(-pace * time);
        double unfinished = 0;
        for (int jumps = 1; jumps < 3 * pace * time + 50; jumps++) {
            unfinished += weight * law.values().stream().mapToDouble(p -> p).sum();
            weight *= pace * time / jumps;
            Map<Integer, Double> next = new HashMap<>(law);
            law.forEach((from, mass) -> open.get(from).forEach((to, rate) -> {
                next.merge(from, -mass * rate.doubleValue() / pace, Double::sum);
                next.merge(to, mass * rate.doubleValue() / pace, Double::sum);
            }));
            next.keySet().retainAll(open.keySet());
            law = next;
        }
        return 1 - unfinished;
    }
}
