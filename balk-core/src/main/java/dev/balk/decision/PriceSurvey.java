package dev.balk.decision;

import dev.balk.chain.ReservationPrice;
import dev.balk.decision.PriceSamples.Sample;
import dev.balk.decision.ProfitEnvelope.Peak;
import dev.balk.equilibrium.Solver;
import dev.balk.work.Work;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Seeks the price whose assumed equilibrium is best for an objective, by solving the game where the most may be gained. The
 * window of a pure equilibrium says where its cliffs are, and mixed ones are followed by halving. Prices are passed over where
 * the equilibria on both sides promise too little, and in a game that is quick to solve only where a bound does.
 * With a spread there are no windows. Halving then finds each fold and cliff that may matter, and the top of each hill.
 */
final class PriceSurvey {
    private static final int MOST_SOLVES = 1_000;

    // The effort, as samples count it, that may go to prices that promise too little but are not ruled out.
    private static final double SPARE_EFFORT = 100_000;
    private static final double LEAST_EFFORT = 500;

    // A smooth peak is located to this many printed steps, where its height is right to ten digits.
    private static final int SMOOTH_STEPS = 20;

    // Subsidies are sought down to this many spans.
    private static final int DEEPEST = 4;

    // With a spread, a gap is halved while it might hide a peak that is higher by this share.
    private static final double HIDDEN_PEAK = 0.01;
    // A narrow spread makes a slope that is nearly a cliff, which is followed until a step changes less than this
    // share.
    private static final double LEVEL = 1e-6;
    private static final double NOTHING = 1e-11;
    private static final double NEGLIGIBLE = 1e-4;

    private final PriceSamples samples;
    private final Solver solver;
    private final Goal goal;
    private final Objective objective;
    private final Assumption assumption;
    private final Map<List<BigFraction>, PriceGap> gaps = new HashMap<>();
    private final long start = System.nanoTime();
    private double spare = SPARE_EFFORT;
    private int solves;
    private boolean cutShort;

    /**
     * What is maximised.
     *
     * @param ceiling a bound at each price and all below it
     * @param subsidise whether a larger subsidy might do better than the second, given that the first is assumed
     */
    record Goal(Objective objective, DoubleUnaryOperator ceiling, BiPredicate<Outcome, Double> subsidise) {}

    /** A price to try, with what it is likely to bring at most, and what it possibly could. */
    private record Probe(BigFraction price, double likely, double possible) {}

    PriceSurvey(PriceSamples samples, Solver solver, Goal goal, Assumption assumption) {
        this.samples = samples;
        this.solver = solver;
        this.goal = goal;
        this.assumption = assumption;
        objective = goal.objective();
    }

    /** Solves until no price promises more, and gives the best sample; on a tie, that with the highest price. */
    Sample explore() {
        Work work = new Work(solver.threads(), solver.timeLimit(), solver.progress());
        String stage = "Seeking the most " + (objective == Objective.PROFIT ? "profit" : "welfare");
        while (true) {
            Sample best = best();
            double toBeat = value(best) + NOTHING * scale(best);
            List<Probe> probes = probes(value(best)).stream()
                    .filter(probe -> probe.possible() > toBeat && !samples.has(probe.price()))
                    .toList();
            Probe next = probes.stream()
                    .max(Comparator.comparingDouble(Probe::likely))
                    .orElse(null);
            boolean promising = next != null && next.likely() > toBeat;
            if (next == null || !(promising ? inTime() : canSpare())) {
                cutShort |= promising;
                work.report(stage, 1);
                return best;
            }
            work.checkpoint();
            work.report(stage, solves / (solves + 30.0));
            solve(next.price(), promising);
        }
    }

    /** The same, but only where the equilibria around a price promise more. */
    Sample glance() {
        spare = 0;
        return explore();
    }

    private boolean inTime() {
        return solves < MOST_SOLVES
                && Duration.ofNanos(System.nanoTime() - start).compareTo(solver.timeLimit()) < 0;
    }

    private boolean canSpare() {
        return spare > 0 && inTime();
    }

    private void solve(BigFraction price, boolean promising) {
        double effort = samples.at(price).effort();
        solves++;
        spare -= promising ? 0 : Math.max(LEAST_EFFORT, effort);
    }

    /** Solves the game at a price that only a proof needs, if it is new and that is affordable. */
    boolean spareSolve(BigFraction price) {
        boolean affordable = !samples.has(price) && canSpare();
        if (affordable) {
            solve(price, false);
        }
        return affordable;
    }

    /** Whether time ran out, or a price that might be better could not be settled. */
    boolean inDoubt() {
        Sample best = best();
        double toBeat = value(best) + NEGLIGIBLE * scale(best);
        return cutShort
                || samples.all().stream()
                        .anyMatch(sample -> !sample.decided()
                                && sample.price() >= 0
                                && (pick(sample).isPresent() ? value(sample) : ceiling(sample.price())) > toBeat);
    }

    private Sample best() {
        Sample best = samples.at(samples.tooHigh());
        for (Sample sample : samples.all()) {
            best = sample.decided() && value(sample) > value(best) + NOTHING / 10 * scale(best) ? sample : best;
        }
        return best;
    }

    private List<Probe> probes(double best) {
        List<Sample> all = samples.all();
        List<PriceGap> between = IntStream.range(1, all.size())
                .mapToObj(i -> gap(all.get(i), all.get(i - 1)))
                .toList();
        List<Probe> probes = new ArrayList<>();
        below(all.get(all.size() - 1), best).ifPresent(probes::add);
        for (int i = 0; i < between.size(); i++) {
            PriceGap gap = between.get(i);
            double possible = Math.min(ceiling(gap.high().price()), gap.spoiled(assumption, objective));
            double likely = Math.min(possible, gap.likely(assumption, objective));
            boolean wide = gap.wide() && gap.high().price() > 0;
            Optional<BigFraction> open = gap.probe();
            if (open.isPresent()) {
                // Between two that cannot be solved, halving would only find more such prices.
                if (wide || gap.low().decided() || gap.high().decided()) {
                    probes.add(new Probe(open.get(), wide ? possible : likely, possible));
                }
            } else if (gap.smooth()) {
                if (besideSummit(between, i)) {
                    probes.add(new Probe(gap.middle(), likely, likely));
                } else if (samples.hasSpread() && divisible(gap)) {
                    double surely = likely - HIDDEN_PEAK * scale(gap);
                    probes.add(new Probe(gap.middle(), surely, gap.width() > samples.grain() ? likely : surely));
                }
            } else {
                gap.cliff(assumption, objective).ifPresent(peak -> {
                    BigFraction price = samples.beside(peak.edge().beside(-1), -1);
                    if (gap.holds(price)) {
                        probes.add(new Probe(price, peak.profit(), peak.profit()));
                    }
                });
            }
        }
        return probes;
    }

    private static boolean divisible(PriceGap gap) {
        return gap.low().decided()
                && gap.high().decided()
                && gap.roomy(gap.low().price(), gap.high().price());
    }

    private double scale(PriceGap gap) {
        return Math.max(scale(gap.low()), scale(gap.high()));
    }

    private PriceGap gap(Sample low, Sample high) {
        return gaps.computeIfAbsent(List.of(low.exactly(), high.exactly()), ends -> new PriceGap(samples, low, high));
    }

    private Optional<Probe> below(Sample lowest, double best) {
        double price = lowest.price();
        double ceiling = ceiling(price);
        if (price > 0) {
            return Optional.of(new Probe(samples.near(Math.max(0, price - samples.stride(price))), ceiling, ceiling));
        }
        return pick(lowest)
                .filter(picked ->
                        price > -DEEPEST * samples.span() && goal.subsidise().test(picked.outcome(), best))
                .map(picked ->
                        new Probe(samples.near(price - Math.max(samples.stride(price), -price / 2)), ceiling, ceiling));
    }

    /** Whether a smooth gap of mixed equilibria lies next to a sample that is no lower than its smooth neighbours. */
    private boolean besideSummit(List<PriceGap> between, int index) {
        PriceGap gap = between.get(index);
        boolean rises = value(gap.high()) >= value(gap.low());
        Sample top = rises ? gap.high() : gap.low();
        int next = rises ? index - 1 : index + 1;
        boolean climbsOn = next >= 0
                && next < between.size()
                && between.get(next).smooth()
                && value(rises ? between.get(next).high() : between.get(next).low()) > value(top);
        boolean steep = samples.hasSpread()
                && divisible(gap)
                && Math.abs(value(gap.high()) - value(gap.low())) > LEVEL * scale(gap);
        return !climbsOn
                && (steep || gap.width() > SMOOTH_STEPS * samples.unit(top.price()))
                && Stream.of(gap.low(), gap.high())
                        .anyMatch(end -> pick(end)
                                .filter(Predicate.not(Settlement::fixed))
                                .isPresent());
    }

    /** The peak at the best sample: the cliff that it is next to, or else its own price. */
    Peak peak() {
        Sample best = explore();
        List<Sample> all = samples.all();
        int place = all.indexOf(best);
        return Optional.of(place)
                .filter(index -> index > 0)
                .map(index -> gap(best, all.get(index - 1)))
                .flatMap(gap -> gap.cliff(assumption, objective)
                        .filter(peak -> !gap.roomy(best.price(), peak.edge().price())))
                .orElseGet(this::bestSample);
    }

    Peak bestSample() {
        Sample best = best();
        return new Peak(ReservationPrice.at(best.price()), value(best), true, -1, true);
    }

    private double ceiling(double price) {
        return goal.ceiling().applyAsDouble(price);
    }

    private Optional<Settlement> pick(Sample sample) {
        return sample.pick(assumption, objective);
    }

    private double value(Sample sample) {
        return pick(sample).map(picked -> objective.of(picked.measures())).orElse(Double.NEGATIVE_INFINITY);
    }

    private double scale(Sample sample) {
        return objective.scale(pick(sample).orElseThrow().measures());
    }
}
