package dev.balk.app.input.periods;

import dev.balk.app.input.Echo;
import dev.balk.app.input.Spelling;
import dev.balk.app.input.TimeBase;
import dev.balk.app.input.Unit;
import dev.balk.app.input.Value;
import dev.balk.app.input.table.Cells;
import dev.balk.app.input.time.Decimals;
import dev.balk.app.input.time.Durations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Reads a column of handling times. A unit that is not written is taken only if what else is known bears it out. */
public final class HandlingTimes {
    /** Servers are about this busy, give or take a factor that is small beside that between two units. */
    public static final double USUAL_OCCUPANCY = 0.6;

    // Units differ by a factor of 60 or more, so at most one comes this near to what is expected.
    private static final double NEAR = 5;
    private static final double FAR_OUT = 20;

    /** How a time is written, with the units that its first number may be in. */
    private enum Form {
        BARE,
        /** As in 4:30. */
        TWO_PARTS,
        /** As in 04:30:00, which is what a spreadsheet makes of 4:30. */
        WHOLE_MINUTES,
        CLEAR,
        NONE;

        List<Unit> units() {
            return this == BARE
                    ? List.of(Unit.MILLISECOND, Unit.SECOND, Unit.MINUTE, Unit.HOUR)
                    : List.of(Unit.MINUTE, Unit.HOUR);
        }
    }

    /** A reason to expect a handling time of about so many seconds. */
    public record Clue(String words, double seconds) {}

    private final Heading column;
    private final List<Value> cells;
    private final @Nullable Unit timeUnit;
    private final List<String> notes;
    private final String otherRemedy;
    private final List<Form> written;
    private final List<Form> forms;
    private final Map<Form, Unit> units = new EnumMap<>(Map.of(Form.CLEAR, Unit.HOUR));

    /** @param otherRemedy what follows the advice to put the unit in the header */
    public HandlingTimes(
            Heading column, List<Value> cells, @Nullable Unit timeUnit, String otherRemedy, List<String> notes) {
        this.otherRemedy = otherRemedy;
        this.column = column;
        this.cells = cells;
        this.timeUnit = timeUnit;
        this.notes = notes;
        written = cells.stream().map(HandlingTimes::form).toList();
        // One time with seconds shows that the others mean what they say, and so does a median of less than an hour.
        boolean real = IntStream.range(0, cells.size())
                        .anyMatch(i -> written.get(i) == Form.CLEAR
                                && cells.get(i).text().matches(".*:.*:.*"))
                || median(
                                IntStream.range(0, cells.size()).filter(i -> written.get(i) == Form.WHOLE_MINUTES),
                                i -> seconds(cells.get(i), Unit.HOUR))
                        < Clock.HOUR;
        forms = written.stream()
                .map(form -> form == Form.WHOLE_MINUTES && real ? Form.CLEAR : form)
                .toList();
    }

    private static Form form(Value cell) {
        String text = cell.text();
        if (Cells.missing(text) || text.matches("[0:.]++|#DIV/0!")) {
            return Form.NONE;
        }
        if (NumberCells.isNumber(text) && !text.startsWith("-")) {
            return Form.BARE;
        }
        if (!Durations.is(text)) {
            throw cell.refuse("it must be a positive time. Write it like 270s, 4.5 min or 0:04:30.");
        }
        return Durations.eitherWay(text)
                ? Form.TWO_PARTS
                : text.matches("\\d++:\\d\\d:00") ? Form.WHOLE_MINUTES : Form.CLEAR;
    }

    /** Each row's time in seconds, or NaN for a row that has none or 0. */
    public double[] inSeconds(List<Clue> given) {
        List<Clue> clues = new ArrayList<>(given);
        if (forms.contains(Form.CLEAR)) {
            clues.add(new Clue("the column's other times", median(Form.CLEAR, Unit.HOUR)));
        }
        for (Form form : List.of(Form.BARE, Form.TWO_PARTS, Form.WHOLE_MINUTES)) {
            if (forms.contains(form)) {
                units.put(form, unit(form, clues));
            }
        }
        return converted(forms);
    }

    /** The same for waits and the like, of which no length is usual. They are written as another column is, if any. */
    public double[] inSecondsLike(@Nullable HandlingTimes other) {
        Map<Form, Unit> theirs = other == null ? Map.of() : other.units;
        for (Form form : List.of(Form.BARE, Form.TWO_PARTS, Form.WHOLE_MINUTES)) {
            Unit unit = stated(form);
            if (unit == null && form != Form.BARE) {
                unit = theirs.getOrDefault(form, form == Form.TWO_PARTS ? Unit.MINUTE : Unit.HOUR);
            } else if (unit == null && written.contains(form)) {
                unit = theirs.get(form);
                Value first = cells.get(written.indexOf(form));
                // A service in minutes often stands beside a wait in seconds.
                if (unit != Unit.SECOND && unit != Unit.MILLISECOND) {
                    throw first.refuse("nothing shows its unit. " + remedy(form));
                }
                notes.add(column + " names no unit, and is taken to be in " + unit.symbol() + " like the service.");
            }
            units.put(form, unit);
        }
        return converted(written);
    }

    private double[] converted(List<Form> taken) {
        return IntStream.range(0, cells.size())
                .mapToDouble(i -> {
                    Unit unit = units.get(taken.get(i));
                    return unit == null ? Double.NaN : seconds(taken.get(i), cells.get(i), unit);
                })
                .toArray();
    }

    /** Each row's time with its unit, or null for a row that has none. */
    List<@Nullable Value> read(List<Clue> clues) {
        double[] seconds = inSeconds(clues);
        List<@Nullable Value> times = new ArrayList<>();
        for (int i = 0; i < cells.size(); i++) {
            Unit unit = units.get(forms.get(i));
            Value cell = cells.get(i);
            times.add(
                    unit == null
                            ? null
                            : forms.get(i) == Form.BARE
                                    ? cell.implying(new TimeBase(unit))
                                    : cell.withText(NumberCells.text(Math.rint(1e9 * seconds[i]) / 1e9) + " s"));
        }
        double usual = median(IntStream.range(0, cells.size()), i -> seconds[i]);
        IntStream.range(0, cells.size())
                .filter(i -> seconds[i] > FAR_OUT * usual || seconds[i] < usual / FAR_OUT)
                .findFirst()
                .ifPresent(i -> notes.add("Check line " + cells.get(i).origin().line() + ": its handling time is "
                        + words(seconds[i]) + ", where " + words(usual) + " is usual."));
        return times;
    }

    private Unit unit(Form form, List<Clue> clues) {
        Unit stated = stated(form);
        if (stated != null) {
            return stated;
        }
        Value first = cells.get(forms.indexOf(form));
        Unit found = null;
        String reason = "";
        if (form == Form.WHOLE_MINUTES && column.name().matches("(?i).*(?<![h\\]]:|h:m)m:ss.*")) {
            found = Unit.MINUTE;
            reason = "its header";
        }
        if (form == Form.BARE
                && timeUnit != null
                && Spelling.fold(column.name()).endsWith("servicetime")) {
            found = timeUnit;
            reason = "the model's timeUnit";
        }
        for (Clue clue : clues) {
            for (Unit unit : form.units()) {
                double ratio = median(form, unit) / clue.seconds();
                if (ratio < NEAR && ratio > 1 / NEAR) {
                    if (found != null && found != unit) {
                        throw first.refuse("it is " + words(seconds(form, first, found)) + " going by " + reason
                                + ", but " + words(seconds(form, first, unit)) + " going by " + clue.words() + ". "
                                + remedy(form));
                    }
                    reason = found == null ? clue.words() : reason;
                    found = unit;
                }
            }
        }
        if (found == null) {
            found = customary(form);
            reason = "what is usual for calls";
        }
        if (found == null) {
            Unit shorter = form == Form.BARE ? Unit.SECOND : Unit.MINUTE;
            Unit longer = form == Form.BARE ? Unit.MINUTE : Unit.HOUR;
            throw first.refuse("it could be " + words(seconds(form, first, shorter)) + " or "
                    + words(seconds(form, first, longer)) + ", and nothing shows which. " + remedy(form));
        }
        notes.add("Going by " + reason + ", " + Echo.value(first.text()) + " in " + column + " is read as "
                + (form == Form.BARE
                        ? Echo.value(first.text()) + " " + found.symbol()
                        : words(seconds(form, first, found)))
                + ". If that is wrong, put the unit in the header.");
        return found;
    }

    /** The unit that the header gives to times of this form. One like (mm:ss) says nothing of a bare number. */
    private @Nullable Unit stated(Form form) {
        TimeBase stated = column.unit();
        if (stated == null || !stated.length().equals(BigFraction.ONE)) {
            return null;
        }
        boolean hours = stated.unit() == Unit.HOUR;
        return switch (form) {
            case BARE -> column.name().contains(":") ? null : stated.unit();
            case TWO_PARTS -> !hours ? Unit.MINUTE : column.name().matches("(?i).*:mm:ss.*") ? null : Unit.HOUR;
            default -> hours ? Unit.HOUR : null;
        };
    }

    /** A call takes between a minute and a quarter of an hour, or up to an hour in seconds. Other work may not. */
    private @Nullable Unit customary(Form form) {
        if (form == Form.WHOLE_MINUTES
                || !column.name().matches("(?i).*(?:aht|handl|call|talk|acd|interaction|dmt|tmo|bearbeitung).*")) {
            return null;
        }
        double minutes = median(form, Unit.MINUTE) / Clock.MINUTE;
        if (form == Form.TWO_PARTS) {
            return minutes >= 1 ? Unit.MINUTE : null;
        }
        return minutes >= 60 && minutes <= Clock.HOUR
                ? Unit.SECOND
                : minutes >= 1 && minutes <= 15 ? Unit.MINUTE : null;
    }

    private String remedy(Form form) {
        String name = Echo.value(column.path());
        return "Name the column " + name
                + (form == Form.BARE ? " (s) or " + name + " (min)" : " (mm:ss) or " + name + " (h:mm)")
                + otherRemedy + ".";
    }

    private static double seconds(Form form, Value cell, Unit unit) {
        return switch (form) {
            case BARE -> Double.parseDouble(cell.text()) * unit.in(Unit.SECOND).doubleValue();
            case WHOLE_MINUTES -> seconds(cell, Unit.HOUR) / (unit == Unit.HOUR ? 1 : 60);
            default -> seconds(cell, unit);
        };
    }

    private static double seconds(Value cell, Unit lead) {
        return Durations.seconds(cell.text(), Decimals.Mark.POINT, lead);
    }

    private double median(Form form, Unit unit) {
        return median(
                IntStream.range(0, cells.size()).filter(i -> forms.get(i) == form),
                i -> seconds(form, cells.get(i), unit));
    }

    /** The median of the positive values, or NaN. */
    public static double median(IntStream rows, IntToDoubleFunction value) {
        double[] values = rows.mapToDouble(value).filter(each -> each > 0).toArray();
        Arrays.sort(values);
        return values.length == 0 ? Double.NaN : values[values.length / 2];
    }

    private static String words(double seconds) {
        Unit unit = seconds < 1
                ? Unit.MILLISECOND
                : seconds < 2 * Clock.MINUTE ? Unit.SECOND : seconds < 2 * Clock.HOUR ? Unit.MINUTE : Unit.HOUR;
        return NumberCells.text(Math.rint(100 * seconds / unit.in(Unit.SECOND).doubleValue()) / 100) + " "
                + unit.symbol();
    }
}
