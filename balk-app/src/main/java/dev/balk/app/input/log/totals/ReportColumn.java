package dev.balk.app.input.log.totals;

import dev.balk.app.input.log.columns.Column;
import dev.balk.app.input.periods.ColumnName;
import dev.balk.app.input.periods.Heading;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A column of a report, and what it is taken to hold. That is its name's {@link Meaning} unless an option says more. */
record ReportColumn(
        Column column, Heading heading, @Nullable Measure measure, Basis basis, int rank) {
    static final int NAMED = 9;

    static ReportColumn of(Column column) {
        boolean clock = column.sample().stream().anyMatch(cell -> cell.contains(":"));
        Meaning meaning = Meaning.of(column.index(), column.name(), column.unit(), clock);
        return new ReportColumn(column, meaning.heading(), meaning.measure(), meaning.basis(), meaning.rank());
    }

    ReportColumn as(Measure other, int otherRank) {
        return new ReportColumn(column, heading, other, basis, otherRank);
    }

    ReportColumn on(Basis other) {
        return new ReportColumn(column, heading, measure, other, rank);
    }

    /** Whether an option names it. */
    boolean named() {
        return rank == NAMED;
    }

    /** Whether its name says that it tells one queue from another. */
    boolean namesQueue() {
        List<String> words = ColumnName.of(column.name()).words();
        return measure == null
                && String.join("", words)
                        .matches("(?:acd|contactservice)?(?:queue|split|skill|csq|vdn|campaign|channel|media)++"
                                + "(?:name|id|type|group)?");
    }

    int index() {
        return column.index();
    }

    @Override
    public String toString() {
        return column.label();
    }
}
