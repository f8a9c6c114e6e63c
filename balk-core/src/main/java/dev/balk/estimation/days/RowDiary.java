package dev.balk.estimation.days;

import static dev.balk.estimation.days.WallClock.DAY;

import dev.balk.InputException;
import dev.balk.estimation.days.Diary.Slot;
import dev.balk.estimation.days.OpenTime.Stretch;
import dev.balk.estimation.days.Totals.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Turns reported totals into tallies. Rows of zeros for a night or a holiday are closed time. */
final class RowDiary {
    private RowDiary() {}

    /** A length of 0 asks for no periods, as does the lack of a clock. Rows may be known to be open time. */
    static Diary of(List<Row> rows, @Nullable WallClock clock, int length, boolean mayBeClosed) {
        if (rows.stream().allMatch(row -> row.offered() == 0)) {
            throw new InputException("the number of customers", 0, "give a longer record, or a wider window.");
        }
        boolean answeredOnly = rows.stream()
                .allMatch(row -> row.meanWaitOfAll().isEmpty()
                        && row.meanWaitOfAbandoned().isEmpty());
        if (clock == null) {
            return new Diary(
                    rows.stream().map(row -> tally(row, 0, 0, answeredOnly)).toList(), List.of(), answeredOnly);
        }
        OpenTime open = new OpenTime(OptionalDouble.empty());
        boolean[] covered = new boolean[DAY];
        for (Row row : rows) {
            long from = clock.minute(row.from());
            long to = from + minutes(row);
            for (long minute = from; minute < Math.min(to, from + DAY); minute++) {
                covered[Math.floorMod(minute, DAY)] = true;
            }
            if (row.offered() > 0) {
                open.add(from, to, to, row.offered());
            }
        }
        int phase = length == 0 ? 0 : phase(rows, clock, length);
        OpeningHours hours = open.hours(minute -> covered[minute]);
        if (hours.equals(OpeningHours.ALWAYS)) {
            hours = new OpeningHours(phase, phase + DAY, phase);
        }
        List<Stretch> stretches = open.stretches(hours);
        List<Tally> tallies = new ArrayList<>();
        int at = 0;
        for (Row row : rows) {
            long from = clock.minute(row.from());
            while (at < stretches.size() - 1 && stretches.get(at).to() <= from) {
                at++;
            }
            long day = hours.dayOf(from);
            int minute = (int) (from - day * DAY);
            boolean wasOpen = stretches.get(at).from() <= from
                    && from < stretches.get(at).to()
                    && minute >= hours.opens()
                    && minute < hours.closes();
            if (wasOpen || !mayBeClosed || row.offered() > 0) {
                tallies.add(tally(row, day, minute, answeredOnly));
            }
        }
        List<Slot> slots = length == 0 ? List.of() : Diary.slots(hours, length, phase, minute -> covered[minute]);
        return new Diary(tallies, slots, answeredOnly).withoutClosedSlots();
    }

    private static long minutes(Row row) {
        return Math.max(1, (long) Math.ceil((row.to() - row.from()) / 60 - 1e-6));
    }

    /** How long after midnight the periods must start, so that each row lies within one. */
    private static int phase(List<Row> rows, WallClock clock, int length) {
        int shifted = Math.floorMod(clock.minute(rows.get(0).from()), (int) Math.min(length, minutes(rows.get(0))));
        for (int phase : new int[] {0, shifted}) {
            // The end goes by the clock too, since the hour that is repeated in autumn makes one row longer.
            if (rows.stream()
                    .allMatch(row -> Math.floorDiv(clock.minute(row.from()) - phase, length)
                            >= Math.floorDiv(clock.minute(row.to() - 1e-3) - phase, length))) {
                return phase;
            }
        }
        throw new InputException(
                "period",
                length + " min",
                "the totals cannot be divided that way. Give a length that is a whole number of their periods.");
    }

    private static Tally tally(Row row, long day, int minute, boolean answeredOnly) {
        Tally tally = new Tally(row.from(), row.to(), day, minute);
        tally.time = row.to() - row.from();
        tally.arrivals = row.offered();
        // A row that answers calls of the row before has a negative number here, which the sums make good.
        tally.hungUp = row.abandoned().orElse(row.offered() - row.answered().orElse(row.offered()));
        tally.served = row.answered().orElse(Math.max(0, row.offered() - tally.hungUp));
        double joined = tally.served + tally.hungUp;
        if (row.answered().isPresent() || row.abandoned().isPresent()) {
            tally.lost.total = tally.hungUp;
            tally.lost.weight = joined;
        }
        row.meanWait().ifPresent(wait -> tally.waitOfServed.add(wait, tally.served));
        row.meanService().ifPresent(service -> tally.service.add(service, tally.served));
        row.agents().ifPresent(agents -> tally.servers.add(agents, tally.time));
        if (row.meanWaitOfAll().isPresent()) {
            tally.wait.add(row.meanWaitOfAll().getAsDouble(), joined);
        } else {
            tally.wait.add(tally.waitOfServed);
            if (!answeredOnly) {
                row.meanWaitOfAbandoned().ifPresent(wait -> tally.wait.add(wait, Math.max(0, tally.hungUp)));
            }
        }
        if (tally.wait.weight > 0 && tally.service.weight > 0) {
            tally.stay.add((tally.wait.total + tally.service.total) / tally.wait.weight, tally.wait.weight);
        }
        return tally;
    }
}
