package dev.balk.search;

import dev.balk.chain.Crossing;
import dev.balk.chain.Evaluation;
import dev.balk.chain.Span;
import dev.balk.chain.Steps;
import dev.balk.chain.Threshold;
import dev.balk.chain.ThresholdModel;
import dev.balk.numeric.Fractions;
import dev.balk.numeric.Sign;
import dev.balk.search.Findings.Place;
import dev.balk.search.Findings.Rest;
import dev.balk.search.MarginalGain.Sample;
import dev.balk.work.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Finds every threshold equilibrium of any game. Bounds rule out the steps in which the marginal customer is never content.
 * At the whole thresholds and in the steps that are left, it finds where that customer is, and asks whether all others are.
 */
public final class BoundsSearch {
    // About as many evaluations as a search takes for each halving of the candidates, unless it meets a plateau.
    private static final int EVALUATIONS_FOR_A_HALVING = 8;

    private final ThresholdModel model;
    private final Steps steps;
    private final int first;
    private final int last;
    private final Work work;
    private final NonMarginalCheck others;

    /** What lies at one whole threshold, or inside one step. */
    private record Part(List<Rest> rests, boolean open, double widest) {
        static final Part EMPTY = new Part(List.of(), false, 0);

        static Part of(List<Rest> rests, boolean open, double widest) {
            return new Part(rests, open || rests.stream().anyMatch(rest -> rest.met() == Incentive.UNDECIDED), widest);
        }
    }

    /** A whole threshold, which ends one step and starts the next. */
    private record Whole(Sample lastJoiner, Sample firstBalker, Part part) {}

    private BoundsSearch(ThresholdModel model, Span candidates, Work work) {
        this.model = model;
        this.work = work;
        first = candidates.from();
        last = candidates.to();
        steps = model.steps(last);
        others = new NonMarginalCheck(model, steps, work);
    }

    public static Findings of(ThresholdModel model, Work work) {
        Span candidates = model.candidates();
        model.requireTables(candidates.to());
        return new BoundsSearch(model, candidates, work).search(candidates);
    }

    private Findings search(Span candidates) {
        if (last > first && !steps.monotone()) {
            work.expect(EVALUATIONS_FOR_A_HALVING
                    * Math.log(last - first + 1.0)
                    / Math.log(2)
                    * steps.nanos(last - 1, work));
        }
        Sign[] screened = StepScreen.of(model, steps, candidates, work);
        IntFunction<Sign> side = step -> step < first || step >= last ? Sign.UNKNOWN : screened[step - first];
        // Only where the side may change is anything left to do. The largest tables go first.
        int[] wholes = IntStream.rangeClosed(first, last)
                .map(n -> first + last - n)
                .filter(n -> side.apply(n - 1) != side.apply(n) || side.apply(n) == Sign.UNKNOWN)
                .toArray();
        int[] open = IntStream.of(wholes)
                .filter(n -> n < last && side.apply(n) == Sign.UNKNOWN)
                .toArray();

        Whole[] ends = new Whole[last - first + 1];
        work.forEach("Checking whole thresholds", wholes.length, i -> ends[wholes[i] - first] = atWhole(wholes[i]));
        Part[] parts = new Part[2 * (last - first) + 1];
        Arrays.setAll(parts, i -> i % 2 == 0 && ends[i / 2] != null ? ends[i / 2].part() : Part.EMPTY);
        work.forEach("Locating mixed equilibria", open.length, i -> {
            int place = open[i] - first;
            parts[2 * place + 1] = inside(open[i], ends[place].firstBalker(), ends[place + 1].lastJoiner());
        });

        List<Span> undecided = new ArrayList<>();
        IntStream.range(0, parts.length)
                .filter(i -> parts[i].open())
                .forEach(i -> Span.extend(undecided, first + i / 2, first + (i + 1) / 2));
        return new Findings(
                candidates,
                Stream.of(parts).flatMap(part -> part.rests().stream()).toList(),
                undecided,
                Stream.of(parts)
                        .mapToDouble(Part::widest)
                        .filter(width -> width > 0)
                        .max());
    }

    private Whole atWhole(int threshold) {
        Evaluation gains = steps.at(threshold, BigFraction.ZERO, work);
        // Under threshold 0 no joiner can be disappointed, and where all join nobody can regret balking.
        Sample lastJoiner = threshold == 0
                ? new Sample(BigFraction.ONE, Sign.ABOVE, 0)
                : Sample.of(gains, threshold - 1, steps.end(threshold - 1), work);
        Sample firstBalker = threshold == steps.signals().size()
                ? new Sample(BigFraction.ZERO, Sign.BELOW, 0)
                : Sample.of(gains, threshold, BigFraction.ZERO, work);
        Incentive marginal = Incentive.ofJoiner(lastJoiner.sign()).worse(Incentive.ofBalker(firstBalker.sign()));
        if (marginal == Incentive.DEVIATING) {
            return new Whole(lastJoiner, firstBalker, Part.EMPTY);
        }
        Incentive met = marginal.worse(others.joiners(gains, Math.max(0, threshold - 1)));
        Rest rest = new Rest(
                new Threshold(threshold, 0),
                Place.WHOLE_THRESHOLD,
                lastJoiner.sign(),
                firstBalker.sign(),
                met,
                met.holds() ? others.unmet(gains, threshold) : met);
        return new Whole(lastJoiner, firstBalker, Part.of(List.of(rest), false, 0));
    }

    private Part inside(int step, Sample start, Sample end) {
        MarginalGain gain = new MarginalGain(steps, step, work);
        StepSearch.Result found = StepSearch.of(model, gain, start, end);
        List<Rest> rests = found.level()
                ? List.of(interval(step))
                : found.crossings().stream()
                        .map(crossing -> mixed(gain, crossing))
                        .toList();
        return Part.of(rests, found.open(), found.widest());
    }

    private Rest mixed(MarginalGain gain, Crossing crossing) {
        int step = gain.step();
        Incentive met = others.between(step, crossing.low(), crossing.high());
        if (met == Incentive.UNDECIDED && crossing.low().compareTo(crossing.high()) < 0) {
            // Round numbers can leave two customers indifferent at the same simple fraction.
            BigFraction guess = Fractions.simplest(crossing.low(), crossing.high());
            met = gain.at(guess).sign() == Sign.EQUAL ? others.between(step, guess, guess) : met;
        }
        // Rounding must not push a crossing that lies next to overload into it.
        double probability = Math.min(crossing.probability(), steps.end(step).doubleValue() * (1 - 0x1p-51));
        return new Rest(
                new Threshold(step, probability),
                Place.INSIDE_STEP,
                crossing.before(),
                crossing.after(),
                met,
                met.holds() ? others.unmetBetween(step, crossing.low(), crossing.high()) : met);
    }

    private Rest interval(int step) {
        Incentive met = others.throughout(step);
        return new Rest(
                new Threshold(step, 0.5),
                Place.ALL_OF_STEP,
                Sign.EQUAL,
                Sign.EQUAL,
                met,
                met.holds() ? others.unmetBetween(step, BigFraction.ZERO, BigFraction.ONE) : met);
    }
}
