package dev.balk.app.input.log.columns;

import dev.balk.app.input.log.columns.Dispositions.Disposition;
import dev.balk.app.input.table.Cells;
import dev.balk.app.input.table.TableLine;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Columns that say how a visit ended, under a name that {@link Role} does not have. */
final class OutcomeColumns {
    private static final int MOST_OUTCOMES = 8;

    private OutcomeColumns() {}

    static int flagNamed(Column column, String names) {
        return column.holdsFlags() && String.join("", column.header().words()).matches("(?:is|was)?(?:" + names + ")")
                ? 1
                : 0;
    }

    // A payment may be cancelled too, but then its customer has a start.
    static boolean holdsWords(Column column, TableHeading heading, @Nullable Column start) {
        List<String> words =
                column.sample().stream().distinct().limit(MOST_OUTCOMES + 1).toList();
        if (words.size() > MOST_OUTCOMES
                || words.stream().anyMatch(word -> Dispositions.ofOutcome(word) == null)
                || words.stream().noneMatch(word -> Dispositions.named(word) == Disposition.SERVED)) {
            return false;
        }
        List<TableLine> unserved = heading.rows().stream()
                .filter(row -> {
                    Disposition outcome = Dispositions.ofOutcome(row.cell(column.index()));
                    return outcome == Disposition.HUNG_UP || outcome == Disposition.BALKED;
                })
                .toList();
        return !unserved.isEmpty()
                && (start == null || unserved.stream().allMatch(row -> Cells.missing(row.cell(start.index()))));
    }
}
