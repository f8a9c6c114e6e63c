package dev.balk.estimation;

import dev.balk.estimation.numerics.Moments;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** Replays the record against the fitted model, to measure how services and arrivals depart from it. */
final class Residuals implements SamplePath.Listener {
    /** The fewest arrivals that a cell of a χ² test should expect. */
    static final double FEWEST_EXPECTED = 5;

    /**
     * The work in each service: its time, weighted by the rate in force. The model makes it exponential, by time
     * rescaling: Brown et al., Neural Computation 14 (2002), doi:10.1162/08997660252741149.
     */
    final Moments work = new Moments();

    final Seasons seasons;

    private final Visits visits;
    private final Window window;
    private final boolean hasStarts;
    private final Demand demand;
    private final FittedLevel[] levelAt;
    private final int fewestServers;
    private final Map<Integer, Double> workAtStart = new HashMap<>();
    private double workDone;
    private int present;
    private boolean backlog;

    Residuals(
            Visits visits,
            Window window,
            Optional<DoubleUnaryOperator> clock,
            CountStatistics counts,
            Demand demand,
            List<FittedLevel> levels) {
        this.visits = visits;
        this.window = window;
        seasons = new Seasons(window, clock, demand);
        this.hasStarts = counts.hasStarts();
        this.demand = demand;
        fewestServers = levels.stream().mapToInt(FittedLevel::servers).min().orElseThrow();
        levelAt = FittedLevel.byCount(levels, counts.top());
    }

    FittedLevel level(int count) {
        return levelAt[Math.min(count, levelAt.length - 1)];
    }

    @Override
    public void backlog(boolean unseen) {
        backlog = unseen;
    }

    /** Whether an arrival at this count would be recorded, as {@link Demand} has it. */
    private boolean watching(int count) {
        return demand.allSeenBelow() >= levelAt.length || (!backlog && count < demand.allSeenBelow());
    }

    @Override
    public void elapse(double from, double to, int count, int busy, boolean open) {
        present = count;
        workDone += count > 0 ? (to - from) * level(count).rate().mean() : 0;
        if (open && watching(count)) {
            seasons.elapse(from, to);
        }
    }

    @Override
    public void arrive(int visit, int count, boolean timed) {
        double arrival = visits.arrival(visit);
        if (timed && watching(count) && window.contains(arrival)) {
            seasons.arrive(arrival);
        }
        // Without recorded starts, only those who find a free server show how long a service takes.
        if (!hasStarts && !backlog && count < level(count + 1).servers()) {
            begin(visit);
        }
    }

    @Override
    public void begin(int visit) {
        // One who starts at a standby server may be sent back to the line, and that wait is no work.
        boolean kept = Math.min(present + 1, level(present + 1).servers()) <= fewestServers;
        if (kept && visits.outcome(visit) == Visits.SERVED && window.contains(visits.arrival(visit))) {
            workAtStart.put(visit, workDone);
        }
    }

    @Override
    public void leave(int visit, int count, boolean overtakes) {
        Double start = workAtStart.remove(visit);
        if (start != null) {
            work.add(workDone - start);
        }
    }
}
