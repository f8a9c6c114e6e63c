package dev.balk.estimation;

import dev.balk.estimation.numerics.Moments;
import dev.balk.estimation.numerics.Strata;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;

/**
 * The time and the events at each count, inside the window. They are all that the likelihood depends on. Each rate is
 * events over time, as in Whitt, Statistics and Probability Letters 82 (2012), 998-1004.
 */
final class CountStatistics {
    static final int PARTS = 48;

    // Two or three rounded gaps are often equal by chance.
    private static final int FEWEST_GAPS = 4;

    /** What happened at one count. */
    static final class Row {
        double time;
        double openTime;
        double serverTime;
        int joins;
        int balks;
        int departures;
        int hangUps;
        // The most in service just after a service started.
        int mostAtStart;
        // The time at this count after a fall from the one above, and the joins that ended such a spell.
        double timeAfterFall;
        int returns;

        /** The lengths of services that started at this count. */
        final Moments services = new Moments();

        /** The same for services without a recorded start, if there is one server. */
        final Moments turns = new Moments();

        /** The open time at this count between its arrivals. Poisson arrivals make it exponential, whatever the service. */
        final Moments gaps = new Moments();

        private double openTimeAtLastArrival;

        void timeArrival() {
            gaps.add(openTime - openTimeAtLastArrival);
            openTimeAtLastArrival = openTime;
        }

        /** The arrivals that {@code openTime} waited for. */
        int timedArrivals() {
            return gaps.count();
        }
    }

    final Moments stays = new Moments();
    final Moments waits = new Moments();
    final Moments services = new Moments();
    final HangUps hangUps = new HangUps();
    /** What happened while the count was unknown, as {@link Backlog} finds. */
    final Row backlog = new Row();
    /** By the time of day, or since a sitting's start. */
    final Strata cycle = new Strata(Seasons.HOURS);
    /** By consecutive parts of the record. */
    final Strata parts = new Strata(PARTS);

    int backlogs;
    // Sums over the sittings, of the largest count up to the last arrival and of the count then.
    long peaks;
    long leftOver;
    int stillPresent;
    int overtakers;
    int simultaneous;
    int sittings;

    private final List<Row> rows = new ArrayList<>();

    /** The largest count that occurred. */
    int top() {
        return rows.size() - 1;
    }

    Row at(int count) {
        while (rows.size() <= count) {
            rows.add(new Row());
        }
        return rows.get(count);
    }

    /** A sum over the counts from one up to but not including another. */
    int events(int from, int to, ToIntFunction<Row> events) {
        return rows.subList(from, to).stream().mapToInt(events).sum();
    }

    int events(ToIntFunction<Row> events) {
        return events(0, rows.size(), events);
    }

    int customers() {
        return events(row -> row.joins) + backlog.joins + balks();
    }

    int balks() {
        return events(row -> row.balks) + backlog.balks;
    }

    /** A value for each count. */
    double[] each(ToDoubleFunction<Row> value) {
        return rows.stream().mapToDouble(value).toArray();
    }

    /** Whether the queue was still at least half its longest when the last customer came. */
    boolean grew() {
        return peaks > 0 && 2 * leftOver >= peaks;
    }

    /** What the record lacks for any fit. */
    Optional<String> lack() {
        if (stays.mean().orElse(0) == 0
                || events(row -> row.departures) == 0
                || time(rows.size(), row -> row.time) == at(0).time) {
            return Optional.of("no service that takes any time is seen to end, so there is no service rate.");
        }
        return events(Row::timedArrivals) + backlog.timedArrivals() == 0
                        || time(rows.size(), row -> row.openTime) + backlog.openTime == 0
                ? Optional.of("no sitting has arrivals at two different times, so there is no arrival rate.")
                : Optional.empty();
    }

    /** A sum over the counts below this one. */
    double time(int below, ToDoubleFunction<Row> time) {
        return rows.subList(0, below).stream().mapToDouble(time).sum();
    }

    /** Whether customers come much more evenly than at random, as with appointments. */
    boolean regular() {
        Moments gaps = Collections.max(rows, Comparator.comparingInt(Row::timedArrivals)).gaps;
        return gaps.count() >= FEWEST_GAPS
                && gaps.notExponential()
                && gaps.variation().orElseThrow() < 1;
    }

    /** Whether most services have a recorded start. */
    boolean hasStarts() {
        return 2 * waits.count() > stays.count();
    }
}
