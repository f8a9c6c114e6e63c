package dev.balk.app.input.log.exports;

import dev.balk.app.input.Unit;
import dev.balk.app.input.log.columns.Column;
import dev.balk.app.input.log.columns.Layout;
import dev.balk.app.input.log.columns.LogOptions;
import dev.balk.app.input.log.columns.Reshaped;
import dev.balk.app.input.log.columns.Role;
import dev.balk.app.input.table.Cells;
import dev.balk.app.input.table.TableLine;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An export, presented with a row for each customer. Times stay as they were written, so they are read and checked as
 * in any other log. The rows are made afresh in each pass, and have the line numbers of the export.
 */
final class CustomerTable implements Reshaped {
    // Words for the outcome that any log may have.
    static final String SERVED = "served";
    static final String HUNG_UP = "abandoned";
    static final String BALKED = "balked";
    static final String UNFINISHED = "pending";

    private final Export export;
    private final LogOptions options;
    private final List<Role> roles;
    // By the name that --where gives each.
    private final Map<String, Column> conditions = new LinkedHashMap<>();
    private final List<TableLine> top = new ArrayList<>();
    private final Layout unfilled;
    private Supplier<Function<TableLine, List<Row>>> passes = () -> line -> List.of();
    private int lastLine;

    /** The name of a column that is presented, and the unit of its numbers. */
    record Label(String name, @Nullable Unit unit) {
        static Label of(Column column) {
            return new Label(column.name(), column.unit());
        }
    }

    /** One row in the making. Its last two cells say why it is skipped, and what was assumed. */
    final class Row {
        private final String[] cells = new String[roles.size() + conditions.size() + 2];

        private Row(List<String> conditioned) {
            Arrays.fill(cells, "");
            for (int i = 0; i < conditions.size(); i++) {
                cells[roles.size() + i] = conditioned.get(i);
            }
        }

        /** Fills a role's cell, if the table has that role. */
        Row with(Role role, String cell) {
            int index = roles.indexOf(role);
            if (index >= 0) {
                cells[index] = cell;
            }
            return this;
        }

        Row skipped(String reason) {
            cells[cells.length - 2] = reason;
            return this;
        }

        Row assuming(String assumption) {
            cells[cells.length - 1] = assumption;
            return this;
        }

        /** Whether {@code --where} keeps it. */
        boolean kept() {
            return conditions.isEmpty() || unfilled.exclusion(line(0)) == null;
        }

        private TableLine line(int number) {
            return new TableLine(number, Arrays.asList(cells));
        }
    }

    /** The column of queues answers to the name {@code queue} in {@code --where}, whatever the export calls it. */
    CustomerTable(Export export, LogOptions options, EnumMap<Role, Label> labels, @Nullable Column queue) {
        this.export = export;
        roles = List.copyOf(labels.keySet());
        for (String where : options.where()) {
            String name = Cells.clean(where.substring(0, Math.max(0, where.indexOf('='))));
            if (queue != null && name.equalsIgnoreCase("queue") && export.column("queue") == null) {
                conditions.put(name, queue);
            } else if (where.indexOf('=') > 0) {
                conditions.put(name, export.heading().named("--where", name, export.refusals()));
            }
        }
        List<String> names = new ArrayList<>();
        List<String> units = new ArrayList<>();
        for (Role role : roles) {
            Label label = Objects.requireNonNull(labels.get(role));
            String name = label.name().isEmpty() ? role.noun : label.name();
            // One column of times may serve several roles, and --where may name it too.
            names.add(names.contains(name) || conditions.containsKey(name) ? name + " of the " + role.noun : name);
            units.add(label.unit() == null ? "" : label.unit().symbol());
        }
        names.addAll(conditions.keySet());
        top.add(new TableLine(0, names));
        if (!String.join("", units).isEmpty()) {
            top.add(new TableLine(0, units));
        }
        Map<Role, String> columns = new EnumMap<>(Role.class);
        for (Role role : Role.values()) {
            columns.put(role, roles.contains(role) ? names.get(roles.indexOf(role)) : LogOptions.NONE);
        }
        this.options = options.withColumns(columns);
        unfilled = new Layout(this, Export.heading(top, export.refusals()), this.options, export.refusals());
    }

    /** The columns of the export that {@code --where} names. */
    List<Column> conditioned() {
        return List.copyOf(conditions.values());
    }

    /** An empty row, with these cells for the columns of {@code --where}. */
    Row row(List<String> conditioned) {
        return new Row(conditioned);
    }

    Row row(TableLine source) {
        List<String> cells = new ArrayList<>();
        conditions.values().forEach(column -> cells.add(source.cell(column.index())));
        return new Row(cells);
    }

    /**
     * Completes the table.
     *
     * @param lastLine where the survey ended, since a system may still be writing
     * @param passes gives, for each pass, what turns a line into its rows; none if the line is part of another's row
     */
    Layout layout(int lastLine, Supplier<Function<TableLine, List<Row>>> passes) throws IOException {
        this.lastLine = lastLine;
        this.passes = passes;
        return new Layout(this, Export.heading(head(), export.refusals()), options, export.refusals());
    }

    @Override
    public @Nullable String sheet() {
        return export.table().sheet();
    }

    @Override
    public boolean commaSeparated() {
        return export.table().commaSeparated();
    }

    @Override
    public void scan(Predicate<TableLine> reader, DoubleConsumer progress) throws IOException {
        Function<TableLine, List<Row>> pass = passes.get();
        export.table()
                .scan(
                        line -> {
                            if (line.number() > lastLine) {
                                return false;
                            }
                            for (Row row : export.heading().includes(line) ? List.<Row>of() : pass.apply(line)) {
                                if (!reader.test(row.line(line.number()))) {
                                    return false;
                                }
                            }
                            return true;
                        },
                        progress);
    }

    @Override
    public List<TableLine> head() throws IOException {
        List<TableLine> head = new ArrayList<>(top);
        scan(line -> flaw(line) != null || (head.add(line) && head.size() < HEAD), share -> {});
        return head;
    }

    @Override
    public @Nullable String flaw(TableLine line) {
        return remark(line, 0);
    }

    @Override
    public @Nullable String assumption(TableLine line) {
        return remark(line, 1);
    }

    private @Nullable String remark(TableLine line, int which) {
        int index = roles.size() + conditions.size() + which;
        return index >= line.width() || line.raw().get(index).isEmpty()
                ? null
                : line.raw().get(index);
    }
}
