package dev.balk.estimation.days;

import dev.balk.estimation.Visits;
import dev.balk.estimation.Window;
import dev.balk.estimation.days.Totals.Row;
import dev.balk.estimation.numerics.ArrivalOrder;
import dev.balk.estimation.numerics.Sittings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Counts the arrivals of each sitting by the hour, or without a clock in short runs. As in a steady fit, they are timed
 * from each sitting's first to its last, and the first is not counted.
 */
final class ArrivalRows {
    private static final int RUNS = 64;

    private ArrivalRows() {}

    static List<Row> of(Visits visits, Window window, OptionalDouble gap, boolean clock) {
        int[] order = Arrays.stream(ArrivalOrder.of(visits::arrival, visits.size()))
                .filter(visit -> window.contains(visits.arrival(visit)))
                .toArray();
        List<Row> rows = new ArrayList<>();
        if (order.length == 0) {
            return rows;
        }
        Sittings rule = Sittings.of(visits::arrival, order, gap, clock);
        double from = visits.arrival(order[0]);
        double last = from;
        int count = 0;
        for (int i = 1; i < order.length; i++) {
            double next = visits.arrival(order[i]);
            boolean closed = rule.closed(last, next) || window.overlap(last, next) < (next - last) * (1 - 1e-9);
            if (closed || (!clock && next > last && last > from && count >= order.length / RUNS)) {
                if (last > from) {
                    rows.add(Row.of(from, last, count));
                }
                from = closed ? next : last;
                count = closed ? -1 : 0;
            }
            for (double hour = nextHour(from); clock && hour < next; hour = nextHour(from)) {
                rows.add(Row.of(from, hour, count));
                from = hour;
                count = 0;
            }
            count++;
            last = next;
        }
        if (last > from) {
            rows.add(Row.of(from, last, count));
        }
        return List.copyOf(rows);
    }

    private static double nextHour(double time) {
        return (Math.floor(time / Sittings.HOUR) + 1) * Sittings.HOUR;
    }
}
