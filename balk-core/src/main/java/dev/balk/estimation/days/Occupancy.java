package dev.balk.estimation.days;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/** What happened at each count in the system, in one period of the day over all its days. */
final class Occupancy {
    private static final double SHARE = 0.25;
    private static final double FACTOR = 1.5;
    private static final int FEWEST = 40;
    // Chance passes so many standard deviations once in 1,000 times.
    private static final double DEVIATIONS = 3.3;

    /** The time at one count, and the events that ended it. */
    static final class Count {
        double time;
        /** The part of the time in which an arrival would have been recorded. */
        double exposure;

        int arrivals;
        int departures;
        int hangUps;
    }

    /** Those who were served within one tick of a coarse clock, and so are in no count. */
    int passing;

    private final List<Count> counts = new ArrayList<>();

    Count at(int count) {
        while (counts.size() <= count) {
            counts.add(new Count());
        }
        return counts.get(count);
    }

    /** The largest count, or 0. */
    int top() {
        return Math.max(0, counts.size() - 1);
    }

    double sum(ToDoubleFunction<Count> value) {
        return counts.stream().mapToDouble(value).sum();
    }

    /** The time for which so many servers were busy. */
    double busyTime(int servers) {
        double time = 0;
        for (int count = 0; count < counts.size(); count++) {
            time += counts.get(count).time * Math.min(count, servers);
        }
        return time;
    }

    /** The time that customers waited for so many servers. */
    double waitingTime(int servers) {
        return busyTime(Integer.MAX_VALUE) - busyTime(servers);
    }

    /**
     * The arrivals in the fullest quarter of each period's time over those in the emptiest, if that is far from 1 and
     * more than chance. Random arrivals come as often in both, whatever the period's rate is.
     */
    static OptionalDouble crowding(List<Occupancy> periods) {
        double empty = 0;
        double full = 0;
        for (Occupancy period : periods) {
            // Nobody comes at the largest count, or it would not be the largest. Among few arrivals, that tells.
            if (period.sum(count -> count.arrivals) >= FEWEST) {
                empty += period.arrivalsInQuarter(false);
                full += period.arrivalsInQuarter(true);
            }
        }
        return Math.max(full, empty) >= FACTOR * Math.min(full, empty)
                        && Math.abs(full - empty) > DEVIATIONS * Math.sqrt(full + empty)
                ? OptionalDouble.of(full / Math.max(1, empty))
                : OptionalDouble.empty();
    }

    private double arrivalsInQuarter(boolean fullest) {
        double left = SHARE * sum(count -> count.exposure);
        double arrivals = 0;
        for (int i = 0; i < counts.size() && left > 0; i++) {
            Count count = counts.get(fullest ? top() - i : i);
            arrivals += count.exposure > 0 ? count.arrivals * Math.min(1, left / count.exposure) : 0;
            left -= count.exposure;
        }
        return arrivals;
    }
}
