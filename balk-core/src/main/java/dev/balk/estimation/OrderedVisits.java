package dev.balk.estimation;

import dev.balk.estimation.numerics.ArrivalOrder;
import dev.balk.estimation.numerics.Sittings;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The visits that can be used, in order of arrival and cut into sittings. */
final class OrderedVisits {
    /** The visits at positions {@code from} up to but not including {@code to}, and when observation ended. */
    record Sitting(int from, int to, double end) {}

    private final Visits visits;
    private final @Nullable SkipReason[] skipReasons;
    private final int[] order;
    private final List<Sitting> sittings = new ArrayList<>();
    private double longestStay;
    private boolean hasStarts;
    private int kept;
    private int used;

    OrderedVisits(Visits visits, Window window, OptionalDouble gap, boolean clock, double outliersFrom) {
        this.visits = visits;
        order = ArrivalOrder.sorted(
                visits::arrival,
                IntStream.range(0, visits.size())
                        .filter(visit -> visits.stay(visit) < outliersFrom)
                        .toArray());
        Sittings rule = Sittings.of(visits::arrival, order, gap, clock);
        // Made after the sorts, so that it does not add to the peak of memory.
        skipReasons = new SkipReason[visits.size()];
        for (int visit = 0; visit < visits.size(); visit++) {
            if (visits.stay(visit) >= outliersFrom) {
                skipReasons[visit] = SkipReason.OUTLIER;
            } else {
                skipReasons[visit] = window.contains(visits.arrival(visit)) ? null : SkipReason.OUTSIDE_WINDOW;
                longestStay = Math.max(longestStay, visits.stay(visit));
                hasStarts |= visits.started(visit);
            }
        }
        cut(rule);
    }

    Visits visits() {
        return visits;
    }

    /** Why each visit was left out, or null if it was not. */
    @Nullable
    SkipReason[] skipReasons() {
        return skipReasons;
    }

    List<Sitting> sittings() {
        return sittings;
    }

    int size() {
        return kept;
    }

    /** How many of them lie in the window. */
    int used() {
        return used;
    }

    int visitAt(int position) {
        return order[position];
    }

    private void cut(Sittings rule) {
        int from = 0;
        double end = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < order.length; i++) {
            end = Math.max(end, visits.end(order[i]));
            double next = i + 1 < order.length ? visits.arrival(order[i + 1]) : Double.NaN;
            if (Double.isNaN(next) || (next > end && rule.closed(end, next))) {
                close(from, i + 1, end);
                from = i + 1;
            }
        }
    }

    /** Keeps a sitting's visits, but for those without a departure who cannot have stayed to its end. */
    private void close(int from, int to, double end) {
        double lastServedArrival = Double.NEGATIVE_INFINITY;
        double lastDeparture = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            if (visits.outcome(order[i]) == Visits.SERVED) {
                lastServedArrival = visits.arrival(order[i]);
                lastDeparture = Math.max(lastDeparture, visits.end(order[i]));
            }
        }
        int first = kept;
        double keptEnd = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            int visit = order[i];
            double arrival = visits.arrival(visit);
            // With several servers, one who is in service can be overtaken.
            boolean present = arrival >= lastServedArrival
                    ? arrival <= lastDeparture + 3 * longestStay
                    : (visits.started(visit) || !hasStarts) && end - arrival <= longestStay;
            if (visits.outcome(visit) == Visits.STILL_PRESENT && !present) {
                skipReasons[visit] = SkipReason.NO_DEPARTURE;
            } else {
                order[kept++] = visit;
                used += skipReasons[visit] == null ? 1 : 0;
                keptEnd = Math.max(keptEnd, visits.end(visit));
            }
        }
        if (kept > first) {
            sittings.add(new Sitting(first, kept, keptEnd));
        }
    }
}
