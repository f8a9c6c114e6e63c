package dev.balk.app.input.periods;

import dev.balk.InputException;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Unit;
import dev.balk.app.input.model.Changes;
import dev.balk.app.input.model.Model;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.input.model.ModelGrid;
import dev.balk.app.input.model.PeriodModels;
import dev.balk.decision.Axis;
import dev.balk.model.DayPart;
import dev.balk.model.Game;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The periods of a day or a week, each with its model. For the same key, {@code --vary} wins over {@code --set}, that
 * over the period or its row, and those over the model. Making one throws {@link BadInput}. Threads may share it.
 */
public final class Timetable {
    /** In the table that a plan writes, these columns and all after them are results, and are not read. */
    public static final List<String> START_OF_RESULTS = List.of("met", "violations", "obstacle");

    private final PeriodModels models;
    private final List<Slot> slots = new ArrayList<>();
    private final List<String> notes;

    Timetable(ModelFile file, List<Span> spans, List<String> vary, List<String> notes) {
        List<Changes> changes = spans.stream().map(Span::changes).toList();
        models = new PeriodModels(file, changes, WideRanges.complete(file, changes, vary));
        Unit unit = models.unit()
                .orElseThrow(() -> changes.get(0)
                        .origin()
                        .refuse("a time of day needs a model with a unit of time, and this one has none."
                                + " Add one like timeUnit: min, or give the values units, like 100/h and 4 min."));
        BigFraction second = Unit.SECOND.in(unit);
        for (Span span : spans) {
            slots.add(new Slot(span, second.multiply(span.to() - span.from()), models, slots.size()));
        }
        this.notes = new ArrayList<>(notes);
        models.overruling().forEach(option -> this.notes.add(option + " replaces the periods' own values."));
        if (models.hasOwnArrivals(0)) {
            this.notes.add("A mode with an arrivalRate of its own keeps it, whatever the period's is.");
        }
    }

    /**
     * The periods of a table, or else those of the model.
     *
     * @param file with its overrides; {@link ModelFile#empty()} if the table and the options say everything
     * @param table the path that {@code --periods} gives, or null
     * @param stdin standard input, for the path {@code -}; null if the model has used it up
     * @param vary the text of each {@code --vary}, if any
     */
    public static Timetable of(ModelFile file, @Nullable String table, @Nullable InputStream stdin, List<String> vary) {
        if (table != null) {
            List<String> notes = new ArrayList<>();
            PeriodSheet sheet = PeriodSheet.read(table, stdin, notes);
            Columns columns = new Columns(sheet.lines(), sheet.origin(), Forecast.Named.NOTHING);
            List<Span> spans = TablePeriods.of(sheet, columns, file, vary, notes);
            if (file.hasPeriods()) {
                notes.add("The table takes the place of the model's own periods.");
            }
            return new Timetable(file, spans, vary, notes);
        }
        if (!file.hasPeriods()) {
            throw new BadInput("the model has no periods. List them under periods, like"
                    + " - {from: 08:00, arrivalRate: 100/h}, or give a table with --periods.");
        }
        return new Timetable(file, ModelPeriods.of(file), vary, List.of());
    }

    public List<Slot> slots() {
        return List.copyOf(slots);
    }

    /** The library's periods, where no key is varied. */
    public List<DayPart> periods() {
        return slots.stream().map(slot -> slot.period(List.of())).toList();
    }

    /** What a planner takes: for each slot, the way from a value of each axis to its period. */
    public List<Function<List<BigFraction>, DayPart>> choices() {
        return slots.stream()
                .<Function<List<BigFraction>, DayPart>>map(slot -> slot::period)
                .toList();
    }

    /** One for each {@code --vary}. */
    public List<Axis> axes() {
        return models.axes();
    }

    /** The first period's grid, for the labels, units and assignments of the varied keys; empty if there are none. */
    public Optional<ModelGrid> grid() {
        return models.grid();
    }

    /** The first period's model at its first valid point. It has the name and the unit of all, and reads options' times. */
    public Model model() {
        return models.typical(0);
    }

    /** Each period's game at its first valid point. */
    public List<Game> games() {
        return IntStream.range(0, slots.size())
                .mapToObj(period -> models.typical(period).game())
                .toList();
    }

    /** Points the library's refusal of a period to its row or its entry. Any other is given back as it is. */
    public RuntimeException explain(InputException e) {
        Matcher parts = Pattern.compile("(?s)periods\\.(\\d+)\\.(.+)").matcher(String.valueOf(e.getMessage()));
        return parts.matches() ? models.blame(Integer.parseInt(parts.group(1)) - 1, parts.group(2)) : e;
    }

    /** Whole sentences on how the input was read, for the user to check. */
    public List<String> notes() {
        return List.copyOf(notes);
    }
}
