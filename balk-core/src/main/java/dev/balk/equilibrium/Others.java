package dev.balk.equilibrium;

import dev.balk.LimitException;
import dev.balk.chain.QueueModel;
import dev.balk.search.shapes.ShapeFindings;
import dev.balk.search.shapes.ShapeSearch;
import dev.balk.work.Work;
import java.time.Duration;
import java.util.List;

/**
 * The equilibria that are not thresholds.
 *
 * @param coverage what is proven if no threshold is undecided
 */
record Others(List<Equilibrium> equilibria, Coverage coverage, OtherSearch search) {
    private static final Others NOT_SOUGHT = new Others(List.of(), Coverage.THRESHOLDS, OtherSearch.NOT_RUN);

    static Others of(QueueModel model, List<Equilibrium> thresholds, OtherShapes when, Duration timeLimit, Work work) {
        if (when == OtherShapes.NEVER || (when == OtherShapes.IF_NO_THRESHOLD && !thresholds.isEmpty())) {
            return NOT_SOUGHT;
        }
        try {
            return of(model, ShapeSearch.of(model, new ListedThresholds(thresholds), true, timeLimit, work));
        } catch (LimitException tooLarge) {
            if (when == OtherShapes.ALWAYS) {
                throw tooLarge;
            }
            return new Others(List.of(), Coverage.THRESHOLDS, OtherSearch.TOO_LARGE);
        }
    }

    static Others of(QueueModel model, ShapeFindings findings) {
        return new Others(
                findings.shapes().stream()
                        .map(shape -> Equilibrium.of(shape, model))
                        .toList(),
                switch (findings.proof()) {
                    case NONE -> Coverage.THRESHOLDS;
                    case PURE -> Coverage.PURE;
                    case ALL -> Coverage.ALL;
                },
                switch (findings.ending()) {
                    case FINISHED -> OtherSearch.FINISHED;
                    case OUT_OF_TIME -> OtherSearch.CUT_SHORT;
                    case INDEX_SUM_WRONG -> OtherSearch.ONE_MISSING;
                    case UNSTABLE_MISSING -> OtherSearch.UNSTABLE_MISSING;
                    case UNDECIDED -> OtherSearch.UNDECIDED;
                });
    }
}
