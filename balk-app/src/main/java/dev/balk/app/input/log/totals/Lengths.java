package dev.balk.app.input.log.totals;

import static dev.balk.app.input.periods.Clock.DAY;
import static dev.balk.app.input.periods.Clock.HOUR;

import dev.balk.app.input.Refusals;
import dev.balk.app.input.periods.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds the length of the periods whose rows do not say it. No row is stretched over a gap. */
final class Lengths {
    private static final int LATE = 5;

    // So many equal steps between busy rows are a length of their own, and not rows that are missing.
    private static final int RUN = 3;
    private static final int RARE = 10;

    private Lengths() {}

    /**
     * Gives every period its length, and refuses any that then overlap.
     *
     * @param written in order
     * @param stated the length that the user gives, or NaN
     * @param busy whether a period has so many customers that its neighbours cannot have had none
     */
    static List<Period> of(
            List<Period> written, double stated, Predicate<Period> busy, Refusals refusals, Findings findings) {
        List<Period> periods = onTheMinute(written);
        boolean known = periods.stream().noneMatch(period -> Double.isNaN(period.length()));
        double usual = known || !Double.isNaN(stated) ? stated : step(periods, busy, refusals, findings);
        List<Period> timed = new ArrayList<>();
        for (int i = 0; i < periods.size(); i++) {
            Period period = periods.get(i);
            boolean byEnd =
                    period.row().start().isEmpty() && !period.row().end().isEmpty();
            double length = !Double.isNaN(stated)
                    ? stated
                    : Double.isNaN(period.length()) ? own(periods, i, byEnd, usual, busy) : period.length();
            Period placed = (byEnd && Double.isNaN(period.length()) ? period.moved(-length) : period).lasting(length);
            if (i > 0
                    && placed.start()
                            < timed.get(i - 1).start() + timed.get(i - 1).length()) {
                Period last = timed.get(i - 1);
                throw last.row().report() != period.row().report()
                        ? Periods.ofTwoSheets(last, period)
                        : period.row()
                                .report()
                                .origin
                                .at(period.row().line().number())
                                .refuse("its period starts within the " + Clock.length((int) last.length())
                                        + " of line "
                                        + last.row().line().number()
                                        + ". Mend the time, remove the row if it is a total,"
                                        + " or give the length of a period with --period-length.");
            }
            timed.add(placed);
        }
        return timed;
    }

    /** The most frequent distance between starts. Where quiet periods may be missing, the shortest that is not rare. */
    private static double step(List<Period> periods, Predicate<Period> busy, Refusals refusals, Findings findings) {
        Map<Double, Integer> counts = new TreeMap<>();
        IntStream.range(1, periods.size()).forEach(i -> counts.merge(distance(periods, i - 1), 1, Integer::sum));
        int most = counts.values().stream().max(Integer::compare).orElse(0);
        boolean full = 2 * periods.stream().filter(busy).count() > periods.size();
        double step = counts.entrySet().stream()
                .filter(each -> full ? each.getValue() == most : RARE * each.getValue() > most)
                .mapToDouble(Map.Entry::getKey)
                .findFirst()
                .orElse(Double.NaN);
        boolean midnights = periods.stream().allMatch(period -> period.seconds() == 0);
        if (midnights && Math.abs(step - DAY) <= HOUR) {
            findings.doubts()
                    .add("Each row is taken for a whole day, with its demand spread evenly over 24 hours. If the queue"
                            + " is open for less, give those hours, as in --period-length 9h.");
            return DAY;
        }
        if (!(step < DAY - HOUR)) {
            throw refusals.of(
                    "nothing says how long a period is. Give that, as in --period-length 30min or --period-length 7d.");
        }
        return step;
    }

    private static double own(List<Period> periods, int index, boolean byEnd, double usual, Predicate<Period> busy) {
        int toNeighbour = byEnd ? index - 1 : index;
        double room = distance(periods, toNeighbour);
        if (usual == DAY) {
            // A day is an hour short when summer time starts.
            return room == DAY - HOUR ? room : DAY;
        }
        if (room == usual) {
            return usual;
        }
        // The last row of a run is as long as the others.
        return IntStream.of(toNeighbour, byEnd ? index : index - 1)
                .filter(step -> isRun(periods, step, usual, busy) && !(distance(periods, step) > room))
                .mapToDouble(step -> distance(periods, step))
                .findFirst()
                .orElse(usual);
    }

    private static boolean isRun(List<Period> periods, int index, double usual, Predicate<Period> busy) {
        double length = distance(periods, index);
        return length <= 6 * HOUR
                && IntStream.rangeClosed(index - RUN + 1, index)
                        .anyMatch(first -> IntStream.range(first, first + RUN)
                                .allMatch(i -> distance(periods, i) == length
                                        && (length < usual || busy.test(periods.get(i)))));
    }

    /** From one start to the next, or NaN. */
    private static double distance(List<Period> periods, int index) {
        return index < 0 || index + 1 >= periods.size()
                ? Double.NaN
                : periods.get(index + 1).start() - periods.get(index).start();
    }

    // A program that writes a row on the minute may be a moment late.
    private static List<Period> onTheMinute(List<Period> periods) {
        if (periods.stream().anyMatch(each -> each.seconds() % Clock.MINUTE > LATE || !Double.isNaN(each.length()))) {
            return periods;
        }
        List<Period> moved = periods.stream()
                .map(each -> each.moved(-(each.seconds() % Clock.MINUTE)))
                .toList();
        return moved.stream().mapToDouble(Period::start).distinct().count() == moved.size() ? moved : periods;
    }
}
