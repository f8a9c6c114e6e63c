package dev.balk.search;

import dev.balk.chain.GainBounds;
import dev.balk.chain.Span;
import dev.balk.chain.Steps;
import dev.balk.chain.StrategyBox;
import dev.balk.chain.ThresholdModel;
import dev.balk.numeric.Sign;
import dev.balk.work.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Rules out whole runs of steps at once. Bounds over a run show the side of the marginal gain in some of its steps, and what
 * is left is bounded again, in halves once it stops shrinking.
 */
final class StepScreen {
    // A run this short costs less to look into than to bound.
    private static final int SHORTEST_RUN = 3;

    private final ThresholdModel model;
    private final Work work;
    private final int first;
    private final Sign[] sides;

    private StepScreen(ThresholdModel model, Span candidates, Work work) {
        this.model = model;
        this.work = work;
        first = candidates.from();
        sides = new Sign[candidates.to() - first];
        Arrays.fill(sides, Sign.UNKNOWN);
    }

    /** For each step between the candidates, the side that the marginal gain is on throughout, or UNKNOWN. */
    static Sign[] of(ThresholdModel model, Steps steps, Span candidates, Work work) {
        StepScreen screen = new StepScreen(model, candidates, work);
        // Monotone gains have closed forms, which cost less than bounds.
        List<Span> runs = steps.monotone() ? List.of() : worthBounding(halves(candidates));
        for (int round = 0; !runs.isEmpty(); round++) {
            List<Span> open = runs;
            int widest = open.stream().mapToInt(StepScreen::length).max().orElseThrow();
            int toCome = Integer.SIZE - Integer.numberOfLeadingZeros(widest);
            runs = work.inBatch(round, round + toCome, () -> screen.narrowed(open));
        }
        return screen.sides;
    }

    private List<Span> narrowed(List<Span> runs) {
        List<Span> left = new ArrayList<>();
        // The largest tables go first, so that no thread is left with one at the end.
        List<Span> highestFirst =
                runs.stream().sorted(Comparator.comparingInt(run -> -run.to())).toList();
        work.inOrder(
                "Bounding runs of thresholds", runs.size(), 0, i -> narrowed(highestFirst.get((int) i)), left::addAll);
        return left;
    }

    private List<Span> narrowed(Span run) {
        GainBounds bounds = model.over(StrategyBox.ofSteps(run.from(), run.to() - 1), work);
        List<Span> left = new ArrayList<>();
        for (int step = run.from(); step < run.to(); step++) {
            sides[step - first] = bounds.sign(step);
            if (sides[step - first] == Sign.UNKNOWN) {
                Span.extend(left, step, step + 1);
            }
        }
        return worthBounding(
                left.stream().flatMap(part -> 2 * length(part) > length(run) ? halves(part) : Stream.of(part)));
    }

    private static Stream<Span> halves(Span run) {
        int middle = (run.from() + run.to()) >>> 1;
        return Stream.of(new Span(run.from(), middle), new Span(middle, run.to()));
    }

    private static List<Span> worthBounding(Stream<Span> runs) {
        return runs.filter(run -> length(run) >= SHORTEST_RUN).toList();
    }

    private static int length(Span run) {
        return run.to() - run.from();
    }
}
