package dev.balk.app.input.log.columns;

import dev.balk.app.input.Refusals;
import dev.balk.app.input.Unit;
import dev.balk.app.input.table.Cells;
import dev.balk.app.input.time.Decimals;
import dev.balk.app.input.time.Stamp;
import dev.balk.app.input.time.Stamps;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One column of a table.
 *
 * @param name as written; empty if it has none
 * @param sample its values in the first rows, without the blanks
 */
public record Column(
        int index, String name, Header header, @Nullable Unit unit, List<String> sample) {
    /** How a message refers to it. */
    public String label() {
        return name.isEmpty() ? "column " + (index + 1) : Refusals.quoted(name);
    }

    public boolean holdsTimes() {
        return mostly(Cells::temporal);
    }

    public boolean holdsClockTimes() {
        return mostlyStamps(Stamp::hasTime);
    }

    public boolean holdsDates() {
        return mostlyStamps(stamp -> stamp.date() != null);
    }

    /** Dates with no time of day, or with midnight, as databases write them. */
    public boolean holdsOnlyDates() {
        return holdsDates() && !mostlyStamps(stamp -> stamp.seconds() > 0);
    }

    public boolean holdsFlags() {
        return mostly(cell -> Dispositions.truth(cell) != null)
                && sample.stream()
                        .filter(cell -> Dispositions.truth(cell) == null)
                        .noneMatch(Cells::temporal);
    }

    public boolean couldBeTimes() {
        return holdsTimes() && !holdsFlags();
    }

    /** Whether it seems to count seconds or milliseconds since 1970. */
    public boolean holdsEpochs() {
        return mostly(cell -> cell.matches("1\\d{9}(?:\\d{3}|\\.\\d+)?"));
    }

    /** Whether a word or a unit in its name says that it holds a time. */
    public boolean namesATime() {
        return header.timed();
    }

    public boolean namesRole(Role role) {
        return header.rank(role) > 0;
    }

    /** Whether its name is that of a customer's or a call's id, and not an agent's or a queue's. */
    public boolean namesAnId() {
        return !name.isEmpty() && header.id();
    }

    /** Whether its values go up by one from row to row. */
    public boolean countsRows() {
        return sample.size() > 2
                && IntStream.range(1, sample.size())
                        .allMatch(i -> Decimals.parse(sample.get(i), Decimals.Mark.POINT)
                                == Decimals.parse(sample.get(i - 1), Decimals.Mark.POINT) + 1);
    }

    private boolean mostlyStamps(Predicate<Stamp> test) {
        return mostly(cell -> {
            Stamp stamp = Stamps.parse(cell);
            return stamp != null && test.test(stamp) && Double.isNaN(Decimals.parse(cell, Decimals.Mark.POINT));
        });
    }

    private boolean mostly(Predicate<String> test) {
        return 2 * sample.stream().filter(test).count() > sample.size();
    }
}
