package dev.balk.chain;

import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Mode;
import dev.balk.model.Service;
import dev.balk.model.Switch;
import dev.balk.numeric.Fractions;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * Bounds on a stay from the counts that the queue must come down through meanwhile. They are what limits a queue whose rate grows in
 * proportion to it, where a stay grows only as its logarithm. Counts are taken in blocks, each at the fastest rate in it.
 */
public final class PassageBounds {
    /** It covers the rounding of the sums. */
    private static final double SLACK = 1 + 1e-9;

    /** A rate that keeps up with the queue makes every count a level, and the work then grows as the square of this. */
    private static final double LONGEST = 20_000;

    /** Longer than any queue, and short enough for the square of a count to be a double. */
    private static final double ENDLESS = 1e150;

    private PassageBounds() {}

    private static double endOfBlock(double first) {
        return first + Math.floor(first / 64);
    }

    /**
     * The last position in which one version of a game can give this mean stay r, whatever others do. It is empty if none is found.
     *
     * <p>Let M(n) be the top total rate up to n, and H(n) = 1/M(1) + … + 1/M(n), which is concave. H of the count falls no faster
     * than time passes. One who leaves has behind them only those who came meanwhile, and fewer than the C servers ahead. So by
     * Jensen's inequality H(N) ≤ r + H(λr + C − 1) for position N.
     */
    public static OptionalInt lastPosition(Game version, double stay) {
        List<Service> services = Stream.concat(
                        Stream.of(version.service()),
                        version.modes().stream().map(Mode::service).flatMap(own -> own.stream()))
                .toList();
        List<Level> levels = services.stream()
                .flatMap(service -> service.levels().orElseThrow().stream())
                .toList();
        if (version.abandonAfter().isPresent()
                || version.switches().stream().anyMatch(Switch::evicts)
                || levels.stream().anyMatch(level -> level.batch() > 1)) {
            return OptionalInt.empty();
        }
        double arrivals = version.modes().stream()
                .flatMap(mode -> mode.arrivalRate().stream())
                .reduce(version.arrivalRate(), Fractions::larger)
                .doubleValue();
        double time = Math.max(0, stay) * SLACK;
        double left = arrivals * time + Math.max(0, mostServers(levels) - 1);
        double fastest = Double.MIN_NORMAL;
        for (double first = 1; first <= LONGEST; first = endOfBlock(first) + 1) {
            double last = endOfBlock(first);
            for (Service service : services) {
                fastest = Math.max(fastest, RateBounds.capacityBetween(service, first, last));
            }
            double from = Math.max(first - 1, left);
            if (from < last) {
                if ((last - from) / fastest > time) {
                    return OptionalInt.of((int) ((from + time * fastest) * SLACK));
                }
                time -= (last - from) / fastest;
            }
        }
        return OptionalInt.empty();
    }

    /**
     * The last position in which plain levels can give this mean stay, if the count never passes a cap. From position k, which is not
     * among the servers, one moves up no faster than the top rate from k to the cap. This is what limits a rate that falls.
     */
    public static int lastPosition(Service service, double stay, int cap) {
        List<double[]> blocks = new ArrayList<>();
        for (double first = mostServers(service.levels().orElseThrow()); first <= cap; first = endOfBlock(first) + 1) {
            double last = Math.min(cap, endOfBlock(first));
            blocks.add(new double[] {first, last, RateBounds.capacityBetween(service, first, last)});
        }
        double[] fastest = new double[blocks.size() + 1];
        fastest[blocks.size()] = Double.MIN_NORMAL;
        for (int i = blocks.size() - 1; i >= 0; i--) {
            fastest[i] = Math.max(fastest[i + 1], blocks.get(i)[2]);
        }
        double time = Math.max(0, stay) * SLACK;
        for (int i = 0; i < blocks.size(); i++) {
            double before = blocks.get(i)[0] - 1;
            double needed = (blocks.get(i)[1] - before) / fastest[i];
            if (needed > time) {
                return (int) (before + time * fastest[i]);
            }
            time -= needed;
        }
        return cap;
    }

    /** The last count up to a cap that is at most a time times the total rate at that very count, plus a number. */
    public static int lastCovered(Service service, double time, double more, int cap) {
        double found = 0;
        for (double first = 1; first <= cap; first = endOfBlock(first) + 1) {
            double last = Math.min(cap, endOfBlock(first));
            double covered = time == 0 ? more : time * RateBounds.capacityBetween(service, first, last) + more;
            found = covered * SLACK >= first ? Math.min(last, covered * SLACK) : found;
        }
        return (int) found;
    }

    /** Whether plain levels serve every position within this mean stay, since one moves up from k no slower than any rate from k on. */
    static boolean servesAllWithin(Service service, double stay) {
        List<Level> levels = service.levels().orElseThrow();
        double time = 0;
        for (double first = 1; first <= ENDLESS && time <= stay; ) {
            double last = first < 1000 ? first : Math.floor(1.5 * first);
            double slowest = Double.POSITIVE_INFINITY;
            for (int i = 0; i < levels.size(); i++) {
                Level level = levels.get(i);
                double from = Math.max(first, level.firstCount());
                double to = i + 1 < levels.size() ? levels.get(i + 1).firstCount() - 1 : RateBounds.FOR_EVER;
                if (from <= to) {
                    slowest = Math.min(
                            slowest,
                            level.formula()
                                    .map(formula -> formula.between(from, to).low())
                                    .orElseGet(() -> level.rate().doubleValue()));
                }
            }
            time += (last - first + 1) / Math.max(0, slowest);
            first = last + 1;
        }
        return time <= stay;
    }

    private static int mostServers(List<Level> levels) {
        return levels.stream().mapToInt(Level::servers).max().orElseThrow();
    }
}
