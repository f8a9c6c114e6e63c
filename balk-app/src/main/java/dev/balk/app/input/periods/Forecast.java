package dev.balk.app.input.periods;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Refusals;
import dev.balk.app.input.Source;
import dev.balk.app.input.Unit;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.input.periods.Heading.Holds;
import dev.balk.app.input.table.TableFile;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table of periods that is in memory, and whose columns the user can correct. Its methods throw {@link BadInput}. */
public final class Forecast {
    private final PeriodSheet sheet;
    private final Columns columns;
    private final List<String> notes;

    /**
     * What the user says of the columns.
     *
     * @param columns the index of the column that holds each, or -1 for none
     * @param header the line to take for the header if no row has known names
     * @param unit that of the handling times, if their header has none
     */
    public record Named(
            Map<Holds, Integer> columns,
            int header,
            @Nullable Unit unit) {
        static final Named NOTHING = new Named(Map.of(), 0, null);
    }

    private Forecast(PeriodSheet sheet, Named named, List<String> notes) {
        this.sheet = sheet;
        this.notes = notes;
        columns = new Columns(sheet.lines(), sheet.origin(), named);
    }

    /** The name is for messages. Without that of a sheet, only one may hold such a table. */
    public static Forecast of(
            String name, byte[] bytes, @Nullable Charset encoding, @Nullable String sheet, Named named) {
        Refusals refusals = new Refusals(name);
        List<String> notes = new ArrayList<>();
        return Source.reading(name, () -> {
            try (TableFile file = new TableFile(refusals)) {
                file.open(bytes, encoding);
                return new Forecast(PeriodSheet.of(file, sheet, refusals, notes), named, notes);
            }
        });
    }

    public @Nullable String sheet() {
        return sheet.name();
    }

    /** The columns that are read, other than those named after a key of the model. */
    public List<Heading> columns() {
        return Stream.of(
                        Stream.of(columns.start, columns.end, columns.handling, columns.servers),
                        columns.days.stream(),
                        columns.demand.stream())
                .flatMap(some -> some)
                .filter(Objects::nonNull)
                .toList();
    }

    /** Whether it gives the demand for no more than a week. A longer table is more likely a record of the past. */
    public boolean isPlausible() {
        long days = columns.below.stream()
                .filter(line -> TimeCells.isTime(line.cell(columns.start.index())))
                .map(line -> line.cell(columns.start.index()).replaceFirst("(?s)\\d\\d?[:h]\\d\\d.*|^[\\d.,]{1,5}$", "")
                        + columns.days.stream()
                                .map(day -> line.cell(day.index()))
                                .toList())
                .filter(label -> !label.matches("[\\[\\], ]*"))
                .distinct()
                .count();
        return !columns.demand.isEmpty() && days <= Days.WEEK;
    }

    /** Its periods, in a model that gives what the table leaves out. */
    public Timetable timetable(ModelFile model) {
        List<String> all = new ArrayList<>(notes);
        return new Timetable(model, TablePeriods.of(sheet, columns, model, List.of(), all), List.of(), all);
    }
}
