package dev.balk.equilibrium;

import dev.balk.chain.QueueModel;
import dev.balk.model.Strategy;
import dev.balk.search.shapes.Drift;
import dev.balk.search.shapes.Listed;
import dev.balk.search.shapes.Shape;
import dev.balk.search.shapes.ShapeFindings;
import dev.balk.search.shapes.ShapeSearch;
import dev.balk.search.spreads.SpreadSearch;
import dev.balk.work.Work;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Solves a game that has no thresholds to search first. An endless queue is cut ever further out, until no equilibrium notices. */
final class AnyShape {
    /**
     * A rate that falls slowly to its limit can keep stays short right up to a full load. Each cut then has an equilibrium of its own
     * in overload, which no longer cut mends, so those are dropped after this many.
     */
    private static final int CUTS_IN_OVERLOAD = 6;

    private AnyShape() {}

    static Solution solve(QueueModel model, boolean prove, Duration timeLimit, Work work) {
        if (model.growsForEver()) {
            return new Solution(
                    model, new Others(List.of(), Coverage.ALL, OtherSearch.FINISHED), OptionalInt.empty(), true);
        }
        Optional<Strategy> only = model.withoutChoice();
        if (only.isPresent()) {
            Equilibrium outcome =
                    Equilibrium.of(new Shape(only.get(), List.of(1.0), true, List.of(), Drift.ATTRACTS), model);
            return new Solution(
                    model, new Others(List.of(outcome), Coverage.ALL, OtherSearch.FINISHED), model.cut(), false);
        }
        long start = System.nanoTime();
        QueueModel searched = model.forSearch();
        for (int cuts = 0; ; cuts++) {
            Duration left = timeLimit.minusNanos(System.nanoTime() - start);
            ShapeFindings findings = model.game().hasSpread()
                    ? SpreadSearch.of(searched, left, work)
                    : ShapeSearch.of(searched, Listed.NOTHING, prove, left, work);
            if (cuts >= CUTS_IN_OVERLOAD && model.game().hasFormula()) {
                findings = new ShapeFindings(
                        findings.shapes().stream()
                                .filter(shape -> model.steady(shape.strategy()))
                                .toList(),
                        findings.proof(),
                        findings.ending());
            }
            Optional<QueueModel> longer = searched.cutFor(
                    findings.shapes().stream().map(Shape::strategy).toList());
            if (longer.isEmpty()) {
                Others found = Others.of(searched, findings);
                boolean proven = searched.provesUncut() && found.coverage() != Coverage.THRESHOLDS;
                return new Solution(
                        model,
                        new Others(found.equilibria(), proven ? found.coverage() : Coverage.FOUND, found.search()),
                        searched.cut(),
                        false);
            }
            searched = longer.get();
        }
    }
}
