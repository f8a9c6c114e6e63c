package dev.balk.app.input.log.columns;

import dev.balk.app.input.Numerals;
import dev.balk.app.input.Refusals;
import dev.balk.app.input.Spelling;
import dev.balk.app.input.table.Cells;
import dev.balk.app.input.table.Table;
import dev.balk.app.input.table.TableLine;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A table with its columns identified. It tells the rows of customers from all the others. */
public final class Layout {
    public static final String SHIFTED = "it has more cells than the header, so they may have shifted; put quotes"
            + " around a cell that holds the separator";

    private static final Set<String> SUMMARIES = Set.of(
            "total",
            "totals",
            "subtotal",
            "grandtotal",
            "sum",
            "average",
            "avg",
            "mean",
            "median",
            "minimum",
            "maximum",
            "count",
            "summe",
            "gesamt",
            "jumlah",
            "ratarata",
            "promedio",
            "moyenne");

    public final Table table;
    public final TableHeading heading;
    private final Map<Role, Column> columns;
    private final boolean gaps;
    private final boolean alone;
    private final Where where;

    public Layout(Table table, TableHeading heading, LogOptions options, Refusals refusals) {
        this.table = table;
        this.heading = heading;
        columns = ColumnMatcher.of(heading, options, refusals);
        alone = !ColumnMatcher.ends(columns);
        gaps = column(Role.ARRIVAL).header().gaps();
        where = new Where(heading, options.where(), refusals);
    }

    public Map<Role, Column> columns() {
        return columns;
    }

    public Column column(Role role) {
        return Objects.requireNonNull(columns.get(role));
    }

    public boolean has(Role role) {
        return columns.containsKey(role);
    }

    /** Whether a flag or a word says how each visit ended. */
    public boolean hasOutcomes() {
        return has(Role.OUTCOME) || Role.FLAGS.stream().anyMatch(this::has);
    }

    /** A sentence that says which column is taken for what. */
    public String described() {
        return columns.entrySet().stream()
                .map(each -> each.getKey().noun + " in " + each.getValue().label())
                .collect(Collectors.joining(", ", "Columns: ", "."));
    }

    /** The column of a role, which may be on another sheet only. */
    public String described(Role role) {
        return has(role) ? column(role).label() : "its column";
    }

    /** The columns that have no role. */
    public List<Column> unused() {
        return heading.columns().stream()
                .filter(each -> !columns.containsValue(each))
                .toList();
    }

    /** Whether no column says when anybody left. */
    public boolean arrivalsAlone() {
        return alone;
    }

    /** Whether the column for the arrival holds the time since the arrival before. */
    public boolean hasGaps() {
        return gaps;
    }

    /** The clean cell for a role; empty for a placeholder, and without such a column. */
    public String cell(TableLine line, Role role) {
        Column column = columns.get(role);
        String cell = column == null ? "" : line.cell(column.index());
        return Cells.missing(cell) ? "" : cell;
    }

    /** Why a row of the data is no customer's, or null if it may be. */
    public @Nullable String flaw(TableLine line) {
        if (table instanceof Reshaped reshaped) {
            return reshaped.flaw(line);
        }
        if (line.number() < heading.line()) {
            return "it is above the header";
        }
        if (isSummary(line)) {
            return "it is a row of totals";
        }
        Column arrival = column(Role.ARRIVAL);
        if (!arrival.name().isEmpty() && line.cell(arrival.index()).equals(arrival.name())) {
            return "it repeats the header";
        }
        if (table.sheet() == null && !line.firstFilled(heading.columns().size()).isEmpty()) {
            return SHIFTED;
        }
        return null;
    }

    /** Why {@code --where} leaves a row out, or null. */
    public @Nullable String exclusion(TableLine line) {
        return where.exclusion(line);
    }

    /** The values that the first rows have in the columns of {@code --where}. */
    public String choices() {
        return where.choices();
    }

    // The whole cell must match, since "Total Oil" may be a customer.
    public static boolean isSummary(TableLine line) {
        String cell = line.firstFilled(0);
        return !cell.isEmpty()
                && !Numerals.isDigit(cell.charAt(0))
                && SUMMARIES.contains(Spelling.fold(cell).replace(":", ""));
    }
}
