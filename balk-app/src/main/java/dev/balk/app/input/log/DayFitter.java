package dev.balk.app.input.log;

import dev.balk.InputException;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import dev.balk.app.input.Refusals;
import dev.balk.estimation.days.DayEstimator;
import dev.balk.estimation.days.DayFit;
import dev.balk.estimation.days.HoldOut;
import dev.balk.estimation.days.Totals;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits periods, totals or arrivals to a log that has been read. What cannot be fitted ends in {@link BadInput}. */
public final class DayFitter {
    private static final int DAY = 24 * 60;

    private final ReadLog log;
    private final WindowOptions window;
    private final DayEstimator estimator;

    public DayFitter(ReadLog log, WindowOptions window, @Nullable Integer servers) {
        this.log = log;
        this.window = window;
        estimator = window.days(log.account(), servers);
    }

    /** The test of a steady fit. */
    public HoldOut holdOut(ReadLog.OfVisits read) {
        return estimator.holdOut(read.visits(), read.estimator(), read.fit());
    }

    public DayFit fit() {
        try {
            if (log instanceof ReadLog.OfVisits read) {
                return estimator.fit(read.visits(), read.estimator(), read.fit());
            }
            return log instanceof ReadLog.OfArrivals read
                    ? estimator.fitDemand(read.arrivals())
                    : estimator.fit(((ReadLog.OfTotals) log).totals());
        } catch (InputException e) {
            if (log instanceof ReadLog.OfTotals read && e.field().equals("period")) {
                throw tooFine(read.totals());
            }
            throw new Refusals(log.account().name()).of(String.valueOf(e.getMessage()));
        }
    }

    private BadInput tooFine(Totals totals) {
        String remedy = IntStream.rangeClosed(1, DAY)
                .filter(minutes -> DAY % minutes == 0 && divides(totals, minutes))
                .mapToObj(minutes -> "The shortest that they allow is --by "
                        + (minutes % 60 == 0 ? minutes / 60 + "h." : minutes + "min."))
                .findFirst()
                .orElse("Leave out --by, or export shorter periods.");
        return new BadInput("--by is " + Echo.value(String.valueOf(window.by()))
                + ": that would cut the rows of the totals, and they do not tell what happened within a row. "
                + remedy);
    }

    private boolean divides(Totals totals, int minutes) {
        try {
            var unused = estimator.withPeriods(Duration.ofMinutes(minutes)).fit(totals);
            return true;
        } catch (InputException e) {
            return false;
        }
    }

    /** What the reading of the log has not said, since it came before the window. */
    public List<String> notes(DayFit day) {
        List<String> notes = new ArrayList<>();
        long all = log instanceof ReadLog.OfArrivals read ? read.arrivals().size() : day.customers();
        if (log instanceof ReadLog.OfTotals read) {
            List<Totals.Row> rows = read.totals().rows();
            all = Math.round(rows.stream().mapToDouble(Totals.Row::offered).sum());
            if (log.account().axis() != null && rows.stream().allMatch(row -> row.to() - row.from() >= 23 * 3_600)) {
                notes.add("The rows are whole days or longer, so the demand is spread over 24 hours. If you open for"
                        + " fewer, it is higher than that.");
            }
        }
        if (all > day.customers()) {
            notes.add(String.format(
                    Locale.ROOT,
                    "%,d of the %,d customers are left out, since their rows are not wholly within the time asked for.",
                    all - day.customers(),
                    all));
        }
        return notes;
    }
}
