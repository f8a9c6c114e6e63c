package dev.balk.estimation.days;

import dev.balk.estimation.Visits;
import dev.balk.estimation.Window;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Plays the visits through their tallies, to find the outcomes, the services and the servers in each. */
final class Replay {
    private static final double LONGEST_RING = 60;
    private static final int SAMPLE = 10_000;

    private record Event(double time, boolean begins, int visit) implements Comparable<Event> {
        @Override
        public int compareTo(Event other) {
            return time == other.time ? Boolean.compare(begins, other.begins) : Double.compare(time, other.time);
        }
    }

    private final Visits visits;
    private final Window window;
    private final List<Tally> tallies;
    private final int assumedServers;
    private final IntToDoubleFunction unseen;
    private final PriorityQueue<Event> due = new PriorityQueue<>();
    private final Deque<Integer> line = new ArrayDeque<>();
    private double ring;
    private double now = Double.NEGATIVE_INFINITY;
    private int at;
    private int count;
    private int busy;

    /**
     * @param assumedServers those by which to time the services of a record without starts, and otherwise 0
     * @param unseen for a count, the share of arrivals who leave no trace
     */
    Replay(Visits visits, Window window, List<Tally> tallies, int assumedServers, IntToDoubleFunction unseen) {
        this.visits = visits;
        this.window = window;
        this.tallies = tallies;
        this.assumedServers = assumedServers;
        this.unseen = unseen;
    }

    /** Plays these visits, which are in order of arrival, as far as the last tally. */
    void run(int[] order) {
        ring = ring(order);
        for (int visit : order) {
            advance(visits.arrival(visit));
            Tally tally = current();
            if (tally != null) {
                VisitDiary.addOutcome(tally, visits, visit, false);
            }
            if (visits.end(visit) > now) {
                count++;
                due.add(new Event(visits.end(visit), false, visit));
                if (visits.started(visit) && visits.start(visit) < visits.end(visit)) {
                    due.add(new Event(visits.start(visit), true, visit));
                }
                if (waitsUntil(visit) > now + ring) {
                    line.add(visit);
                }
            }
        }
        advance(tallies.get(tallies.size() - 1).to);
    }

    /** Where a phone has to ring, everybody waits a little beside idle servers. That wait shows no full house. */
    private double ring(int[] order) {
        int step = Math.max(1, order.length / SAMPLE);
        double[] waits = IntStream.range(0, order.length / step)
                .map(i -> order[i * step])
                .filter(visits::started)
                .mapToDouble(visit -> visits.start(visit) - visits.arrival(visit))
                .toArray();
        Arrays.sort(waits);
        return waits.length == 0 ? 0 : Math.min(LONGEST_RING, 4 * waits[waits.length / 10]);
    }

    private double waitsUntil(int visit) {
        return visits.started(visit) ? visits.start(visit) : visits.hungUp(visit) ? visits.end(visit) : now;
    }

    private @Nullable Tally current() {
        while (at < tallies.size() && tallies.get(at).to <= now) {
            at++;
        }
        return at < tallies.size() && tallies.get(at).from <= now && window.contains(now) ? tallies.get(at) : null;
    }

    private void advance(double until) {
        while (!due.isEmpty() && due.element().time() <= until) {
            Event event = due.remove();
            elapse(event.time());
            int visit = event.visit();
            Tally tally = current();
            if (event.begins()) {
                busy++;
                if (tally != null) {
                    tally.peak = Math.max(tally.peak, busy);
                }
                // Those who start after closing time are the last period's work.
                Tally owner = tally != null || at == 0 ? tally : tallies.get(at - 1);
                if (owner != null && visits.served(visit) && window.contains(visits.arrival(visit))) {
                    double service = visits.end(visit) - now;
                    owner.service.add(service, 1);
                    owner.serviceSquares += service * service;
                }
            } else {
                count--;
                busy -= visits.started(visit) && visits.start(visit) < now ? 1 : 0;
                if (tally != null && assumedServers > 0 && visits.served(visit)) {
                    tally.service.add(0, 1);
                }
            }
        }
        elapse(until);
    }

    private void elapse(double until) {
        while (!line.isEmpty() && waitsUntil(line.element()) <= now) {
            line.remove();
        }
        double waitedFrom = line.isEmpty() ? until : visits.arrival(line.element()) + ring;
        double waitedTo = line.isEmpty() ? until : Math.min(until, waitsUntil(line.element()));
        for (int i = at; count > 0 && i < tallies.size() && tallies.get(i).from < until; i++) {
            Tally tally = tallies.get(i);
            double time = overlap(tally, now, until);
            tally.deterred += time * unseen.applyAsDouble(count);
            tally.service.total += time * Math.min(count, assumedServers);
            tally.servers.add(busy, overlap(tally, Math.max(now, waitedFrom), waitedTo));
        }
        now = Math.max(now, until);
    }

    private double overlap(Tally tally, double from, double to) {
        double start = Math.max(from, tally.from);
        double end = Math.min(to, tally.to);
        return start < end ? window.overlap(start, end) : 0;
    }
}
