package dev.balk.search;

import dev.balk.LimitException;
import dev.balk.chain.Deciders;
import dev.balk.chain.QueueModel;
import dev.balk.measures.Measures;
import dev.balk.model.Strategy;
import dev.balk.numeric.GoldenSection;
import dev.balk.work.Work;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Seeks the strategy with the most welfare where signals leave the state open, so that joining at random can be best. It
 * climbs from several starts, one probability at a time. It finds, and does not prove.
 */
public final class WelfareSearch {
    // Up to this many signals, every pure strategy is a start, and each probability is tried on a grid.
    private static final int FEW = 8;

    private static final String STAGE = "Seeking the best rule";
    private static final int MOST_THRESHOLDS = 200;
    private static final int CLIMBS = 4;
    private static final int MOST_ROUNDS = 40;
    private static final int MOST_EVALUATIONS = 20_000;
    private static final int REFINEMENTS = 36;
    private static final int REFINEMENTS_BEFORE_PARABOLA = 6;
    // A spread reaches every count, and its climb never ends. Less than this share of the time or of the money adds
    // nothing.
    private static final double RARE = 1e-10;
    private static final double NUDGE = 1e-3;
    private static final double LEAST_PROBABILITY = 1e-9;
    private static final double ROUNDING = 1e-13;

    private final QueueModel model;
    private final Work work;
    private final int size;
    /** The signals of those who decide. All the others join. */
    private final int[] free;

    private final Duration timeLimit;
    private final long began = System.nanoTime();
    private int evaluations;

    /**
     * A strategy and what it yields.
     *
     * @param noise how much more welfare another must have to count as better
     * @param reach the place in a strategy's list of the highest count that is met
     */
    @SuppressWarnings("ArrayRecordComponent")
    private record Trial(double[] probabilities, double welfare, double noise, int reach) {
        boolean beats(Trial other) {
            return welfare - noise > other.welfare;
        }
    }

    private WelfareSearch(QueueModel model, Duration timeLimit, Work work) {
        this.timeLimit = timeLimit;
        this.model = model;
        this.work = work;
        size = Math.max(1, model.choices());
        free = IntStream.range(0, size)
                .filter(signal -> Deciders.get(model.game(), model.signal(signal)))
                .toArray();
    }

    /**
     * The best that is found among the strategies on a model's choices. It climbs no longer than the time limit.
     *
     * @param known further strategies to start from
     */
    public static Strategy best(QueueModel model, List<Strategy> known, Duration timeLimit, Work work) {
        return new WelfareSearch(model, timeLimit, work).best(known);
    }

    private Strategy best(List<Strategy> known) {
        Stream<double[]> given = known.stream()
                .map(strategy -> each(
                        signal -> strategy.probability(model.signal(signal)).doubleValue()));
        List<Trial> starts = Stream.concat(starts().stream(), given)
                .map(this::evaluate)
                .filter(trial -> Double.isFinite(trial.welfare()))
                .sorted(Comparator.comparingDouble(trial -> -trial.welfare()))
                .toList();
        Trial best = starts.get(0);
        double previous = Double.NaN;
        int climbs = 0;
        for (Trial start : starts) {
            if (start.welfare() != previous && climbs++ < (size <= FEW ? 2 * CLIMBS : CLIMBS)) {
                Trial top = climb(start);
                best = top.beats(best) ? top : best;
            }
            previous = start.welfare();
        }
        work.report(STAGE, 1);
        return model.strategy(best.probabilities());
    }

    /** Nobody joining comes first, and so wins a tie. */
    private List<double[]> starts() {
        List<double[]> starts = new ArrayList<>();
        if (size <= FEW) {
            for (int set = 0; set < 1 << size; set++) {
                int joined = set;
                starts.add(each(signal -> joined >> signal & 1));
            }
        }
        int places = 1
                + IntStream.range(0, size)
                        .map(signal -> model.signal(signal).index())
                        .max()
                        .orElseThrow();
        for (int end = 0; end <= places; end += Math.max(1, Math.min(end / 16, places / MOST_THRESHOLDS))) {
            int threshold = end;
            starts.add(each(signal -> model.signal(signal).index() < threshold ? 1 : 0));
        }
        boolean blind = Arrays.stream(free).noneMatch(this::tellsCount);
        for (double share = 0.7; share > 1e-4 && blind; share *= 0.7) {
            double all = share;
            starts.add(each(signal -> all));
        }
        return starts;
    }

    private double[] each(IntToDoubleFunction probability) {
        double[] all = new double[size];
        Arrays.fill(all, 1);
        Arrays.stream(free).forEach(signal -> all[signal] = probability.applyAsDouble(signal));
        return all;
    }

    private boolean mayGoOn() {
        return evaluations < MOST_EVALUATIONS
                && Duration.ofNanos(System.nanoTime() - began).compareTo(timeLimit) < 0;
    }

    private boolean tellsCount(int signal) {
        return model.signal(signal).count().isPresent();
    }

    private Trial climb(Trial start) {
        Trial here = start;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Trial before = here;
            for (int signal : free) {
                if (mayGoOn() && (!tellsCount(signal) || model.signal(signal).index() <= here.reach())) {
                    Trial from = here;
                    here = summit(from, signal).orElseGet(() -> along(from, signal));
                }
            }
            if (!here.beats(before)) {
                break;
            }
        }
        return here;
    }

    /** Welfare is smooth in the share of a spread that joins, so near its top a parabola finds it. Empty if it is not near. */
    private Optional<Trial> summit(Trial start, int signal) {
        double own = start.probabilities()[signal];
        double room = Math.min(own, 1 - own);
        if (room < LEAST_PROBABILITY || !Deciders.haveSpread(model.game(), model.signal(signal))) {
            return Optional.empty();
        }
        double step = NUDGE * room;
        double below = with(start, signal, own - step).welfare() - start.welfare();
        double above = with(start, signal, own + step).welfare() - start.welfare();
        double move = step * (below - above) / (2 * (below + above));
        if (!(below + above < 0 && Math.abs(move) < room)) {
            return Optional.empty();
        }
        Trial top = with(start, signal, own + move);
        return top.beats(start) ? Optional.of(top) : start.beats(top) ? Optional.empty() : Optional.of(start);
    }

    private Trial with(Trial start, int signal, double probability) {
        double[] changed = start.probabilities().clone();
        changed[signal] = probability;
        return evaluate(changed);
    }

    /** The best trial that differs from one on a single signal. Within rounding, 0 and 1 are preferred to what lies between. */
    private Trial along(Trial start, int signal) {
        double own = start.probabilities()[signal];
        NavigableMap<Double, Trial> line = new TreeMap<>();
        line.put(own, start);
        DoubleFunction<Trial> at =
                probability -> line.computeIfAbsent(probability, unused -> with(start, signal, probability));
        boolean spread = Deciders.haveSpread(model.game(), model.signal(signal));
        DoubleUnaryOperator welfare = probability -> at.apply(probability).welfare();
        DoubleStream.of(0, 1, own == 0 ? NUDGE : own * (1 - NUDGE))
                .forEach(probability -> line.put(probability, at.apply(probability)));
        if (!tellsCount(signal) || spread) {
            DoubleStream.of(0.25, 0.5, 0.75).forEach(probability -> line.put(probability, at.apply(probability)));
            // Under heavy load all the choice is among tiny probabilities.
            double small = 0.25;
            while (small > LEAST_PROBABILITY
                    && welfare.applyAsDouble(small / 4) >= welfare.applyAsDouble(small)
                    && at.apply(small / 4).welfare() != at.apply(0.0).welfare()) {
                small /= 4;
            }
        }
        Trial end = own == 0 || own == 1 ? start : at.apply(0.0);
        for (double probability : List.of(0.0, 1.0)) {
            end = at.apply(probability).beats(end) ? at.apply(probability) : end;
        }
        double top = line.keySet().stream()
                .max(Comparator.comparingDouble(welfare::applyAsDouble))
                .orElseThrow();
        if (!at.apply(top).beats(end)) {
            return end;
        }
        return at.apply(GoldenSection.maximize(
                        welfare,
                        Objects.requireNonNullElse(line.lowerKey(top), top),
                        top,
                        Objects.requireNonNullElse(line.higherKey(top), top),
                        spread ? REFINEMENTS_BEFORE_PARABOLA : REFINEMENTS)
                .at());
    }

    private int reach(List<Double> shares) {
        int last = shares.size() - 1;
        while (model.game().hasSpread() && shares.get(last) < RARE) {
            last--;
        }
        return last;
    }

    private Trial evaluate(double[] probabilities) {
        work.checkpoint();
        evaluations++;
        work.report(STAGE, evaluations / (evaluations + 500.0));
        Strategy strategy = model.strategy(probabilities);
        try {
            if (model.steady(strategy)) {
                Measures measures = Measures.of(model.game(), strategy);
                double terms = Math.abs(measures.welfare()) + measures.totalWaitingCost() + measures.operatingCost();
                return new Trial(
                        probabilities,
                        measures.welfare(),
                        (model.game().hasSpread() ? RARE : ROUNDING) * terms,
                        reach(measures.stationary()));
            }
        } catch (LimitException nearOverload) {
            // A queue that is too long to compute is taken to be too long to be best.
        }
        return new Trial(probabilities, Double.NEGATIVE_INFINITY, 0, 0);
    }
}
