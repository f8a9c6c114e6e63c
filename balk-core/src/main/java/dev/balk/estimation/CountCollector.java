package dev.balk.estimation;

import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.function.DoubleUnaryOperator;

/** Fills the statistics from the sample path. It is apart from them so that a fit does not hold on to the visits. */
final class CountCollector implements SamplePath.Listener {
    private static final int SMALLEST_PART = 200;
    private static final int FEWEST_CYCLES = 3;

    private final Visits visits;
    private final Window window;
    private final CountStatistics counts;
    private final Optional<DoubleUnaryOperator> clock;
    private final int partSize;
    private final double cycleStep;
    private final Queue<Untimed> untimed = new ArrayDeque<>();
    private double lastArrival = Double.NaN;
    private double opened;
    private double lastStart;
    private int arrivals;
    private int unended;
    private int peak;
    private int leftOver;
    private boolean sittingCounted;
    private boolean backlog;
    private boolean backlogCounted;
    private int lastBegun = -1;
    private double turnStart;
    private int turnCount;
    private boolean fell;

    /** One who hung up with a stay of 0, and when all who were ahead had started. The next free server was theirs. */
    private record Untimed(double arrival, double inFront) {}

    CountCollector(OrderedVisits ordered, Window window, Optional<DoubleUnaryOperator> clock, CountStatistics counts) {
        this.visits = ordered.visits();
        this.window = window;
        this.clock = clock;
        this.counts = counts;
        partSize = Math.max(SMALLEST_PART, ordered.used() / CountStatistics.PARTS + 1);
        double longest = ordered.sittings().stream()
                .mapToDouble(sitting -> sitting.end() - visits.arrival(ordered.visitAt(sitting.from())))
                .max()
                .orElse(0);
        cycleStep = ordered.sittings().size() < FEWEST_CYCLES ? Double.POSITIVE_INFINITY : longest / Seasons.HOURS;
    }

    private CountStatistics.Row row(int count) {
        return backlog ? counts.backlog : counts.at(count);
    }

    private int cycle(double time) {
        return clock.isPresent()
                ? Seasons.hour(clock.get().applyAsDouble(time))
                : Math.min(Seasons.HOURS - 1, (int) ((time - opened) / cycleStep));
    }

    private int part() {
        return Math.min(CountStatistics.PARTS - 1, arrivals / partSize);
    }

    @Override
    public void elapse(double from, double to, int count, int busy, boolean open) {
        double time = window.overlap(from, to);
        if (time > 0) {
            CountStatistics.Row row = row(count);
            row.time += time;
            row.openTime += open ? time : 0;
            row.timeAfterFall += open && fell ? time : 0;
            row.serverTime += busy * time;
            row.mostAtStart = Math.max(row.mostAtStart, lastBegun >= 0 ? busy : 0);
            if (lastBegun >= 0 && visits.served(lastBegun)) {
                row.services.add(visits.end(lastBegun) - visits.start(lastBegun));
            }
            counts.hangUps.stillWaiting(unended * time);
            if (backlog) {
                counts.backlogs += backlogCounted ? 0 : 1;
                backlogCounted = true;
            } else if (count > 0) {
                counts.cycle.elapse(cycle(from), count, busy, time);
                counts.parts.elapse(part(), count, busy, time);
            }
        }
        lastBegun = -1;
    }

    @Override
    public void begin(int visit) {
        lastBegun = visit;
    }

    @Override
    public void open() {
        sittingCounted = false;
        backlogCounted = false;
        fell = false;
        opened = Double.NaN;
        lastStart = Double.NEGATIVE_INFINITY;
        unended = 0;
        peak = 0;
        leftOver = 0;
        untimed.clear();
    }

    @Override
    public void backlog(boolean unseen) {
        backlog = unseen;
    }

    @Override
    public void arrive(int visit, int count, boolean timed) {
        double arrival = visits.arrival(visit);
        opened = Double.isNaN(opened) ? arrival : opened;
        if (count == 0) {
            turnStart = arrival;
            turnCount = 1;
        }
        if (window.contains(arrival)) {
            tally(visit, count, timed);
        }
        lastStart = visits.started(visit) ? Math.max(lastStart, visits.start(visit)) : lastStart;
        fell &= visits.balked(visit);
    }

    private void tally(int visit, int count, boolean timed) {
        double arrival = visits.arrival(visit);
        arrivals++;
        counts.sittings += sittingCounted ? 0 : 1;
        sittingCounted = true;
        counts.simultaneous += arrival == lastArrival ? 1 : 0;
        lastArrival = arrival;
        counts.peaks += Math.max(0, count - peak);
        peak = Math.max(peak, count);
        counts.leftOver += count - leftOver;
        leftOver = count;
        CountStatistics.Row row = row(count);
        if (timed) {
            row.timeArrival();
        }
        if (visits.balked(visit)) {
            row.balks++;
            return;
        }
        row.joins++;
        row.returns += fell ? 1 : 0;
        row(count + 1);
        if (visits.started(visit)) {
            counts.hangUps.served(visits.start(visit) - arrival);
        }
        if (visits.served(visit)) {
            counts.stays.add(visits.stay(visit));
            if (visits.started(visit)) {
                counts.waits.add(visits.start(visit) - arrival);
                counts.services.add(visits.end(visit) - visits.start(visit));
            }
        } else if (visits.hungUp(visit)) {
            counts.hangUps.hungUp(visits.stay(visit));
            if (visits.stay(visit) == 0) {
                untimed.add(new Untimed(arrival, Math.max(arrival, lastStart)));
            }
        } else {
            counts.stillPresent++;
            unended += visits.started(visit) ? 0 : 1;
        }
    }

    @Override
    public void leave(int visit, int count, boolean overtakes) {
        double end = visits.end(visit);
        fell = true;
        while (visits.served(visit) && !untimed.isEmpty() && untimed.element().inFront() < end) {
            counts.hangUps.faced(end - untimed.remove().arrival());
        }
        boolean counted = !backlog && window.contains(end);
        if (visits.served(visit)) {
            if (counted && !visits.started(visit) && turnCount <= counts.top()) {
                counts.at(turnCount).turns.add(end - turnStart);
            }
            turnStart = end;
            turnCount = count - 1;
        }
        if (!counted) {
            return;
        }
        if (visits.served(visit)) {
            counts.at(count).departures++;
            counts.overtakers += overtakes ? 1 : 0;
            counts.cycle.depart(cycle(end), count);
            counts.parts.depart(part(), count);
        } else {
            counts.at(count).hangUps++;
        }
    }
}
