package dev.balk.app.input.log.shapes;

import dev.balk.app.input.log.columns.Layout;
import dev.balk.app.input.log.columns.Notation;
import dev.balk.app.input.log.columns.Role;
import dev.balk.app.input.table.TableLine;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The sums of a table's rows so far, by which a row of totals that has no label is told from a customer. */
final class TotalsRow {
    private static final int FEWEST_SUMMED = 8;

    final DoubleSummaryStatistics arrivals = new DoubleSummaryStatistics();
    private final Layout layout;
    private final Role duration;
    private final @Nullable Notation notation;
    private double durations;

    TotalsRow(Layout layout, Map<Role, Notation> notations) {
        this.layout = layout;
        duration = notations.containsKey(Role.SERVICE) ? Role.SERVICE : Role.STAY;
        notation = layout.hasGaps() ? notations.get(duration) : null;
    }

    void add(TableLine line, double arrival) {
        arrivals.accept(arrival);
        double length = duration(line);
        durations += Double.isNaN(length) ? 0 : length;
    }

    /** Whether this row holds the totals of those above it. */
    boolean standIn(TableLine line, double arrival) {
        // A total of the times between arrivals doubles the last arrival. So can a lull, but its service is no total.
        double total = layout.hasGaps() ? 2 * arrivals.getMax() : arrivals.getSum();
        return arrivals.getCount() >= FEWEST_SUMMED
                && arrival >= 2 * arrivals.getMax()
                && Math.abs(arrival - total) < 1e-4 * arrival
                && (Double.isNaN(duration(line)) || duration(line) > durations / 2);
    }

    private double duration(TableLine line) {
        return notation == null ? Double.NaN : notation.amount(layout.cell(line, duration));
    }
}
