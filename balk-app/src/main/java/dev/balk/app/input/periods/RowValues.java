package dev.balk.app.input.periods;

import dev.balk.app.input.Dimension;
import dev.balk.app.input.Echo;
import dev.balk.app.input.Quantity;
import dev.balk.app.input.TimeBase;
import dev.balk.app.input.Unit;
import dev.balk.app.input.Value;
import dev.balk.app.input.model.Changes;
import dev.balk.app.input.model.Field;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.input.periods.HandlingTimes.Clue;
import dev.balk.app.input.periods.RowTimes.Timed;
import dev.balk.app.input.table.Cells;
import dev.balk.app.input.time.Decimals;
import dev.balk.app.input.time.Durations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Turns the cells of a table's open periods into what each changes in the model. */
final class RowValues {
    private final List<Timed> rows;
    private final Columns columns;
    private final ModelFile model;
    private final NumberCells numbers;
    private final List<String> notes;
    private final List<Changes> changes = new ArrayList<>();
    /** Each row's arrivals in a second and its servers, or NaN. */
    private final double[] arrivals;

    private final double[] servers;

    private RowValues(List<Timed> rows, Columns columns, ModelFile model, NumberCells numbers, List<String> notes) {
        this.rows = rows;
        this.columns = columns;
        this.model = model;
        this.numbers = numbers;
        this.notes = notes;
        rows.forEach(row -> changes.add(Changes.none(row.row().origin(), "the row")));
        arrivals = rows.stream().mapToDouble(row -> Double.NaN).toArray();
        servers = arrivals.clone();
    }

    static List<Changes> of(
            List<Timed> rows, Columns columns, ModelFile model, NumberCells numbers, List<String> notes) {
        RowValues values = new RowValues(rows, columns, model, numbers, notes);
        if (!columns.demand.isEmpty()) {
            values.addDemand(columns.demand.get(0));
        }
        // A whole service must not replace the parts that other columns set.
        columns.keys.stream().filter(key -> !key.path().contains(".")).forEach(values::addKey);
        if (columns.servers != null) {
            values.addServers(columns.servers);
        }
        if (columns.handling != null) {
            values.addHandling(columns.handling);
        }
        columns.keys.stream().filter(key -> key.path().contains(".")).forEach(values::addKey);
        return values.changes;
    }

    /** The speeds that a model gives to its levels, those of its modes included. */
    static List<Field> speeds(ModelFile model) {
        return model.fields().stream()
                .filter(field -> field.path().matches("(?:modes\\.\\d+\\.)?service\\.\\d+\\.(?:rate|serviceTime)"))
                .filter(field -> field.amount().filter(BigFraction::isZero).isEmpty())
                .toList();
    }

    /** Whether a cell is 0, or the dash that an accountant's format shows for it. */
    static boolean isZero(String cell) {
        return cell.matches("[-\u2013\u2014]") || Decimals.parse(cell, Decimals.Mark.POINT) == 0;
    }

    private List<Value> cells(Heading column) {
        return numbers.plain(rows.stream().map(row -> row.row().cell(column)).toList());
    }

    private void set(String path, IntFunction<@Nullable Value> values) {
        for (int i = 0; i < rows.size(); i++) {
            Value value = values.apply(i);
            if (value != null) {
                changes.set(i, changes.get(i).with(path, value));
            }
        }
    }

    private void addDemand(Heading column) {
        List<Value> cells = numbers.plain(rows.stream()
                .map(row -> row.row().cell(Objects.requireNonNull(row.row().demand())))
                .toList());
        Value ownUnit = cells.stream()
                .filter(cell -> Quantity.periodOf(cell, Dimension.PER_TIME) != null)
                .findFirst()
                .orElse(null);
        TimeBase per = column.unit() != null || !column.isRate()
                ? column.unit()
                : model.timeUnit().map(TimeBase::new).orElse(null);
        set("arrivalRate", i -> {
            Value cell = isZero(cells.get(i).text()) ? cells.get(i).withText("0") : cells.get(i);
            if (Cells.missing(cell.text())) {
                throw cell.refuse("the period needs its demand. Give a number, 0 for none, or the word closed.");
            }
            boolean bare = NumberCells.isNumber(cell.text()) && !isZero(cell.text());
            if (bare && per == null && ownUnit != null) {
                throw cell.refuse("it has no unit, but " + ownUnit + " "
                        + ownUnit.origin().mention() + ". Give every row one, or none.");
            }
            if (bare && per == null && column.isRate()) {
                throw cell.refuse("a rate needs a unit. Name the column " + Echo.value(column.name())
                        + " (per h) or the like, or calls if it counts those of each period.");
            }
            int length = rows.get(i).to() - rows.get(i).from();
            Value rate =
                    cell.implying(per != null ? per : new TimeBase(BigFraction.of(length, Clock.MINUTE), Unit.MINUTE));
            arrivals[i] = Quantity.of(rate, Dimension.PER_TIME).in(Unit.SECOND).doubleValue();
            return rate;
        });
        notes.add((columns.demand.size() > 1
                        ? "The columns " + Columns.listed(columns.demand) + " are days, with "
                        : column + " is ")
                + (per != null && ownUnit == null
                        ? "the arrivals per " + per + (column.unit() == null ? ", the model's timeUnit." : ".")
                        : ownUnit != null ? "the arrival rate." : "the number of arrivals in each period."));
    }

    private void addServers(Heading column) {
        List<Value> cells = cells(column);
        // A blank is passed on, to be refused unless an option takes the column's place.
        set("service.1.servers", i -> {
            servers[i] = Decimals.parse(cells.get(i).text(), Decimals.Mark.POINT);
            return cells.get(i);
        });
        notes.add(column + " is the number of servers, service.1.servers.");
    }

    private void addHandling(Heading column) {
        List<Field> speeds = speeds(model);
        Field own = speeds.stream()
                .filter(field -> field.path().startsWith("service"))
                .findFirst()
                .orElse(null);
        String path = own == null ? "service.1.serviceTime" : own.path().replace(".rate", ".serviceTime");
        notes.add(column + " is the mean handling time"
                + (column.unit() == null || column.name().contains(":") ? "" : " in " + column.unit()) + ", " + path
                + ".");
        List<Value> cells = cells(column);
        List<@Nullable Value> times =
                new HandlingTimes(column, cells, model.timeUnit().orElse(null), "", notes).read(clues(own));
        // Those still in line in a period without demand are served as in the one before.
        Value last = times.stream().filter(Objects::nonNull).findFirst().orElse(null);
        if (last == null && own == null && Arrays.stream(arrivals).allMatch(rate -> rate == 0)) {
            throw cells.get(0)
                    .refuse(
                            "no period has any demand or a handling time, so there is nothing to plan. Fill in the table.");
        }
        for (int i = 0; i < times.size(); i++) {
            if (times.get(i) == null && arrivals[i] != 0) {
                throw cells.get(i).refuse("a period with demand needs a handling time above 0. Give it one.");
            }
            last = times.get(i) == null ? last : times.get(i);
            times.set(i, last);
        }
        set(path, times::get);
        speeds.stream()
                .filter(field -> !field.equals(own)
                        && columns.keys.stream().noneMatch(key -> key.path().equals(field.path())))
                .findFirst()
                .ifPresent(other -> notes.add(
                        "The model's " + other.path() + " stays as it is, and does not follow " + column + "."));
    }

    private List<Clue> clues(@Nullable Field own) {
        List<Clue> clues = new ArrayList<>();
        if (own != null && own.amount().isPresent() && !own.unit().isEmpty()) {
            boolean rate = own.path().endsWith(".rate");
            double amount = Quantity.of(
                            Value.ofOption(own.path(), "1 " + own.unit()), rate ? Dimension.PER_TIME : Dimension.TIME)
                    .in(Unit.SECOND)
                    .multiply(own.amount().get())
                    .doubleValue();
            clues.add(new Clue("the model's own service time", rate ? 1 / amount : amount));
        }
        // A few servers can be idle for most of the time, so only the busiest rows are a guide.
        double peak = IntStream.range(0, rows.size())
                .mapToDouble(i -> arrivals[i])
                .max()
                .orElse(0);
        double full = HandlingTimes.median(
                IntStream.range(0, rows.size()).filter(i -> arrivals[i] > peak / 2 && servers[i] > 2),
                i -> servers[i] / arrivals[i]);
        if (full > 0) {
            clues.add(new Clue("the load on the servers", HandlingTimes.USUAL_OCCUPANCY * full));
        }
        return clues;
    }

    private void addKey(Heading column) {
        List<Value> cells = cells(column);
        Dimension dimension = column.dimension();
        set(column.path(), i -> {
            Value cell =
                    new Value(cells.get(i).origin(), column.path(), cells.get(i).text());
            if (cell.text().isEmpty()
                    || (Cells.missing(cell.text()) && !cell.text().equalsIgnoreCase("none"))) {
                return null;
            }
            if (dimension != Dimension.TIME || !cell.text().contains(":") || !Durations.is(cell.text())) {
                return dimension == Dimension.NONE ? cell : cell.implying(column.unit());
            }
            TimeBase unit = column.unit();
            if (unit == null && Durations.eitherWay(cell.text())) {
                throw cell.refuse("it could be hours and minutes, or minutes and seconds. Name the column "
                        + Echo.value(column.path()) + " (mm:ss), or write it like 90s.");
            }
            double seconds = Durations.seconds(cell.text(), Decimals.Mark.POINT, unit == null ? null : unit.unit());
            return cell.withText(NumberCells.text(seconds) + " s");
        });
        notes.add(column + " sets that key of the model"
                + (column.path().equalsIgnoreCase("patience")
                        ? ": the longest expected stay for which a customer joins. The mean time until one gives up is abandonAfter."
                        : "."));
    }
}
