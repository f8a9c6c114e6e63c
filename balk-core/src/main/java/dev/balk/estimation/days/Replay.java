package dev.balk.estimation.days;

import dev.balk.estimation.Fit;
import dev.balk.estimation.State;
import dev.balk.estimation.Visits;
import dev.balk.estimation.Window;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
    private final Window backlogs;
    private final boolean answeredOnly;
    private final IntToDoubleFunction unseen;
    private final List<Occupancy> periods = new ArrayList<>();
    private final Occupancy[] ofTally;
    private final PriorityQueue<Event> due = new PriorityQueue<>();
    private final Deque<Integer> line = new ArrayDeque<>();
    private double ring;
    private double now = Double.NEGATIVE_INFINITY;
    private int at;
    private int count;
    // The count just before this instant. With a coarse clock, many events share one.
    private int held;
    private int busy;

    /** The steady fit of the visits tells of backlogs, and of balks that leave no trace. */
    Replay(Visits visits, Window window, Diary diary, Fit steady) {
        this.visits = visits;
        this.window = window;
        tallies = diary.tallies();
        answeredOnly = diary.answeredOnly();
        backlogs = steady.backlogWindow();
        double[] joining = steady.states().stream()
                .mapToDouble(State::fittedJoinProbability)
                .toArray();
        unseen = steady.balked() > 0 || steady.model().everyoneJoins()
                ? ahead -> 0
                : ahead -> 1 - joining[Math.min(ahead, joining.length - 1)];
        Map<Integer, Occupancy> byMinute = new HashMap<>();
        for (Diary.Slot slot : diary.slots()) {
            periods.add(byMinute.computeIfAbsent(slot.from(), minute -> new Occupancy()));
        }
        ofTally = tallies.stream().map(tally -> byMinute.get(tally.minute)).toArray(Occupancy[]::new);
    }

    /** Plays these visits, which are in order of arrival, as far as the last tally. It gives each period's counts. */
    List<Occupancy> run(int[] order) {
        ring = ring(order);
        for (int visit : order) {
            advance(visits.arrival(visit));
            Tally tally = current();
            if (tally != null) {
                VisitDiary.addOutcome(tally, visits, visit, answeredOnly);
                ofTally[at].at(held).arrivals += backlogs.contains(now) ? 0 : 1;
            }
            if (visits.end(visit) > now || visits.served(visit)) {
                count++;
                due.add(new Event(visits.end(visit), false, visit));
                if (visits.started(visit) && (visits.start(visit) < visits.end(visit) || visits.served(visit))) {
                    due.add(new Event(visits.start(visit), true, visit));
                }
                if (waitsUntil(visit) > now + ring) {
                    line.add(visit);
                }
            }
        }
        advance(tallies.get(tallies.size() - 1).to);
        return periods;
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
                // A coarse clock makes some services last no time. They count towards the mean all the same.
                busy += visits.end(visit) > now ? 1 : 0;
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
                if (tally != null && !backlogs.contains(now) && visits.arrival(visit) == now) {
                    ofTally[at].passing++;
                } else if (tally != null && !backlogs.contains(now)) {
                    ofTally[at].at(held).departures += visits.served(visit) ? 1 : 0;
                    ofTally[at].at(held).hangUps += visits.hungUp(visit) ? 1 : 0;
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
        for (int i = at; now < until && i < tallies.size() && tallies.get(i).from < until; i++) {
            Tally tally = tallies.get(i);
            double time = overlap(tally, now, until);
            double deterred = count > 0 ? unseen.applyAsDouble(count) : 0;
            tally.deterred += time * deterred;
            double waited = overlap(tally, Math.max(now, waitedFrom), waitedTo);
            // Backlogs start and end with events, so this time lies wholly inside or outside.
            if (backlogs.contains(now)) {
                tally.serversInBacklog.add(busy, waited);
            } else if (time > 0) {
                tally.servers.add(busy, waited);
                ofTally[i].at(count).time += time;
                ofTally[i].at(count).exposure += time * (1 - deterred);
            }
        }
        held = until > now ? count : held;
        now = Math.max(now, until);
    }

    private double overlap(Tally tally, double from, double to) {
        double start = Math.max(from, tally.from);
        double end = Math.min(to, tally.to);
        return start < end ? window.overlap(start, end) : 0;
    }
}
