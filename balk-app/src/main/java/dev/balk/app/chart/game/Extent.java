package dev.balk.app.chart.game;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import dev.balk.equilibrium.Solution;
import dev.balk.equilibrium.ThresholdRange;
import dev.balk.model.Rationals;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The whole numbers at the ends of an axis of counts or thresholds. */
record Extent(int from, int to) {
    private static final int LEAST_MARGIN = 4;

    /** The thresholds that theory leaves as candidates, and a few around them. */
    static Extent ofCandidates(ChartedModel charted, ChartOptions options) {
        requireWithin(options, limit(charted));
        ThresholdRange candidates = charted.solution().candidates();
        return around(charted, options, candidates.from(), candidates.to(), 20);
    }

    /** The thresholds around the equilibria, found or possible. */
    static Extent ofEquilibria(ChartedModel charted, ChartOptions options) {
        requireWithin(options, limit(charted));
        Solution solution = charted.solution();
        List<Integer> ends = new ArrayList<>();
        solution.equilibria().forEach(found -> ends.addAll(List.of(found.count(), (int) Math.ceil(found.threshold()))));
        solution.undecided().forEach(range -> ends.addAll(List.of(range.from(), range.to())));
        return ends.isEmpty()
                ? ofCandidates(charted, options)
                : around(charted, options, Collections.min(ends), Collections.max(ends), 7);
    }

    private static int limit(ChartedModel charted) {
        return charted.view()
                .thresholds()
                .axis()
                .end()
                .orElseGet(() -> charted.solver().curveLimit(charted.game()));
    }

    private static Extent around(ChartedModel charted, ChartOptions options, int low, int high, int partsOfMargin) {
        // An axis that has an end is short enough to be drawn whole.
        if (charted.view().thresholds().axis().end().isPresent()) {
            return new Extent(0, limit(charted)).chosen(options);
        }
        int margin = Math.max(LEAST_MARGIN, (high - low) / partsOfMargin);
        return new Extent(Math.max(0, low - margin), Math.min(limit(charted), high + margin)).chosen(options);
    }

    /** This extent with the ends that the user gave, rounded outward. */
    Extent chosen(ChartOptions options) {
        int start =
                options.from() == null ? from : (int) Math.floor(options.from().doubleValue());
        int end = options.to() == null ? to : (int) Math.ceil(options.to().doubleValue());
        if (start >= end) {
            throw new BadInput("the axis would run from " + start + " to " + end
                    + ". Give both --from and --to, the first below the second.");
        }
        return new Extent(start, end);
    }

    /** Refuses an end that the user gave past the limit. A chart calls this before anything is solved. */
    static void requireWithin(ChartOptions options, int limit) {
        requireWithin(options, 0, limit);
    }

    /** The same for an axis that starts below 0. */
    static void requireWithin(ChartOptions options, int lowest, int limit) {
        requireWithin("--from", options.from(), lowest, limit);
        requireWithin("--to", options.to(), lowest, limit);
    }

    private static void requireWithin(String option, @Nullable BigFraction end, int lowest, int limit) {
        if (end != null && (end.doubleValue() < lowest || end.doubleValue() > limit)) {
            throw new BadInput(String.format(
                    Locale.ROOT,
                    "%s is %s: this axis can run from %,d to %,d. Give a number between them.",
                    option,
                    Echo.value(Rationals.format(end)),
                    lowest,
                    limit));
        }
    }

    boolean holds(int value) {
        return from <= value && value <= to;
    }

    int width() {
        return to - from;
    }
}
