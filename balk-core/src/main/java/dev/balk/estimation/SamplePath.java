package dev.balk.estimation;

import dev.balk.LimitException;
import dev.balk.Progress;
import dev.balk.estimation.OrderedVisits.Sitting;
import java.util.PriorityQueue;

/**
 * Rebuilds the count in the system over time. At one instant, departures come first, then visits of no length, then
 * joins, so that the order of the record does not matter. One who balks saw the most that were there at that instant.
 */
final class SamplePath {
    /** Hears each event, with the count just before it. */
    interface Listener {
        /** Time passes. It is {@code open} up to a sitting's last arrival; after that, nobody new was recorded. */
        void elapse(double from, double to, int count, int busy, boolean open);

        /** A sitting starts. */
        default void open() {}

        /** The count becomes unknown, or known again, as {@link Backlog} finds. Each sitting starts with this. */
        default void backlog(boolean unseen) {}

        /** A customer comes. One who marks the edge of a sitting is not {@code timed}, and measures no rate. */
        void arrive(int visit, int count, boolean timed);

        /** A recorded service starts. */
        default void begin(int visit) {}

        /** A customer leaves, served or not. One who {@code overtakes} leaves before somebody who came earlier. */
        void leave(int visit, int count, boolean overtakes);
    }

    private static final int MAX_COUNT = 20_000;
    private static final int REPORT_EVERY = 1 << 16;
    // A sitting that closes by the clock goes on unseen after its last arrival. Counting that arrival inflates the
    // rate, which over this many sittings is no longer lost in the sampling error.
    private static final int MANY_SITTINGS = 10;

    private final OrderedVisits ordered;
    private final Visits visits;
    private final Listener listener;
    private final PriorityQueue<Event> due = new PriorityQueue<>();
    private double now;
    // Infinite once the listener has been told.
    private double knownFrom;
    private int count;
    private int peak;
    private int busy;
    private int oldest;

    private record Event(double time, int rank, int visit) implements Comparable<Event> {
        static final int BEGIN = -1;

        @Override
        public int compareTo(Event other) {
            return time == other.time ? Integer.compare(rank, other.rank) : Double.compare(time, other.time);
        }
    }

    private SamplePath(OrderedVisits ordered, Listener listener) {
        this.ordered = ordered;
        this.visits = ordered.visits();
        this.listener = listener;
    }

    static void run(OrderedVisits ordered, double[] backlogEnds, Listener listener, Progress progress, String stage) {
        SamplePath path = new SamplePath(ordered, listener);
        int nextReport = 0;
        for (int i = 0; i < backlogEnds.length; i++) {
            Sitting sitting = ordered.sittings().get(i);
            path.open(sitting, backlogEnds[i]);
            for (int at = sitting.from(); at < sitting.to(); at = path.arrivals(at, sitting)) {
                if (at >= nextReport) {
                    progress.report(stage, (double) at / ordered.size());
                    nextReport = at + REPORT_EVERY;
                }
            }
            path.advance(sitting.end(), false);
        }
    }

    private void open(Sitting sitting, double backlogEnd) {
        now = visits.arrival(ordered.visitAt(sitting.from()));
        oldest = sitting.from();
        count = 0;
        peak = 0;
        busy = 0;
        listener.open();
        listener.backlog(backlogEnd >= now);
        knownFrom = backlogEnd >= now ? backlogEnd : Double.POSITIVE_INFINITY;
    }

    /** Plays all who arrive at the same instant as this one, and gives the position after them. */
    private int arrivals(int from, Sitting sitting) {
        advance(visits.arrival(ordered.visitAt(from)), true);
        int to = from + 1;
        while (to < sitting.to() && visits.arrival(ordered.visitAt(to)) == now) {
            to++;
        }
        boolean closes = to == sitting.to() && ordered.sittings().size() >= MANY_SITTINGS;
        boolean timed = from > sitting.from() && !closes;
        for (int turn = 0; turn < 3; turn++) {
            for (int at = from; at < to; at++) {
                int visit = ordered.visitAt(at);
                if (turn(visit) == turn) {
                    arrive(visit, timed);
                    timed = true;
                }
            }
        }
        return to;
    }

    private int turn(int visit) {
        return switch (visits.outcome(visit)) {
            case Visits.BALKED -> 2;
            case Visits.STILL_PRESENT -> 1;
            default -> visits.stay(visit) > 0 ? 1 : 0;
        };
    }

    private void arrive(int visit, boolean timed) {
        byte outcome = visits.outcome(visit);
        listener.arrive(visit, outcome == Visits.BALKED ? Math.max(peak, count) : count, timed);
        if (outcome == Visits.BALKED) {
            return;
        }
        if (++count > MAX_COUNT) {
            throw new LimitException(
                    "the count in the system",
                    "above 20,000",
                    "a fit is limited to that many at once. Check the departures and their unit, or fit one queue at"
                            + " a time.");
        }
        if (visits.started(visit)) {
            due.add(new Event(visits.start(visit), Event.BEGIN, visit));
        }
        if (outcome != Visits.STILL_PRESENT) {
            due.add(new Event(visits.end(visit), outcome, visit));
        }
        advance(now, true);
    }

    private void advance(double until, boolean open) {
        while (!due.isEmpty() && due.element().time() <= until) {
            Event event = due.remove();
            elapse(event.time(), open);
            if (event.rank() == Event.BEGIN) {
                busy++;
                listener.begin(event.visit());
            } else {
                busy -= visits.started(event.visit()) ? 1 : 0;
                listener.leave(event.visit(), count--, overtakes(event.visit()));
            }
        }
        elapse(until, open);
    }

    private void elapse(double until, boolean open) {
        if (until > now) {
            if (now >= knownFrom) {
                knownFrom = Double.POSITIVE_INFINITY;
                listener.backlog(false);
            }
            listener.elapse(now, until, count, busy, open);
            now = until;
            peak = count;
        }
    }

    private boolean overtakes(int visit) {
        for (; visits.arrival(ordered.visitAt(oldest)) < visits.arrival(visit); oldest++) {
            int earlier = ordered.visitAt(oldest);
            if (visits.outcome(earlier) == Visits.SERVED && visits.end(earlier) > now) {
                return true;
            }
        }
        return false;
    }
}
