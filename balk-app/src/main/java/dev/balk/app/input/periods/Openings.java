package dev.balk.app.input.periods;

import static dev.balk.app.input.periods.Clock.DAY;

import dev.balk.app.input.Echo;
import dev.balk.app.input.Value;
import dev.balk.app.input.periods.RowTimes.Timed;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds after which of a table's periods the doors close: wherever the next one does not start at once. */
final class Openings {
    private static final int MOST_LISTED = 5;

    private final List<Timed> rows = new ArrayList<>();
    private final List<Boolean> closes = new ArrayList<>();
    private final List<List<Timed>> days;
    private final List<String> labels;
    private final double[] dates;

    /** Takes the open periods of each day, and the model's closing time. */
    Openings(List<List<Timed>> days, @Nullable Value closing) {
        this.days = days;
        labels = days.stream().map(day -> day.get(0).day()).toList();
        dates = Days.dates(labels);
        int closingTime = closing == null ? -1 : Clock.of(closing) % DAY;
        for (int d = 0; d < days.size(); d++) {
            List<Timed> day = days.get(d);
            for (int i = 0; i < day.size(); i++) {
                Timed row = day.get(i);
                rows.add(row);
                closes.add(
                        i + 1 < day.size()
                                ? row.to() < day.get(i + 1).from()
                                : row.to() % DAY == closingTime || !runsOn(d, row));
            }
        }
    }

    private boolean runsOn(int day, Timed last) {
        int next = (day + 1) % days.size();
        Timed first = days.get(next).get(0);
        int weekday = Days.weekday(labels.get(day));
        int nextWeekday = Days.weekday(labels.get(next));
        long apart = 1;
        if (dates.length > 0 && next > 0) {
            apart = Math.round(dates[next] - dates[day]);
        } else if (weekday >= 0 && nextWeekday >= 0 && next != day) {
            apart = Math.floorMod(nextWeekday - weekday - 1, Days.WEEK) + 1L;
        } else if (next == 0) {
            return (last.to() - first.from()) % DAY == 0;
        }
        long gap = apart * DAY + first.from() - last.to();
        if (gap < 0) {
            throw first.row()
                    .origin()
                    .refuse(Echo.value(first.day()) + " starts at " + Clock.start(first.from()) + ", but "
                            + Echo.value(last.day())
                            + " goes on until " + Clock.end(last.to()) + " "
                            + last.row().origin().mention()
                            + ". Keep one row for each period.");
        }
        return gap == 0;
    }

    List<Timed> rows() {
        return rows;
    }

    boolean closesAfter(int row) {
        return closes.get(row);
    }

    /** Sentences on how long the periods are, and when the doors close. */
    String words() {
        String lengths = distinct(
                IntStream.range(0, rows.size()),
                i -> Clock.length(rows.get(i).to() - rows.get(i).from()));
        String all = rows.size()
                + (rows.size() == 1 ? " period of " : " periods of ")
                + lengths
                + (days.size() > 1
                        ? " on " + days.size() + " days, " + Echo.value(labels.get(0)) + " to "
                                + Echo.value(labels.get(days.size() - 1))
                        : "");
        if (!closes.contains(true)) {
            return "There " + (rows.size() == 1 ? "is " : "are ") + all
                    + ". They run round the clock, and the first follows the last.";
        }
        return "There " + (rows.size() == 1 ? "is " : "are ") + all + ". The doors close at "
                + distinct(
                        IntStream.range(0, rows.size()).filter(closes::get),
                        i -> Clock.end(rows.get(i).to()))
                + "; the servers then finish the queue, and the next period starts empty.";
    }

    private static String distinct(IntStream rows, IntFunction<String> words) {
        List<String> all = rows.mapToObj(words).distinct().toList();
        return all.stream().limit(MOST_LISTED).collect(Collectors.joining(" or "))
                + (all.size() > MOST_LISTED ? " or others" : "");
    }
}
