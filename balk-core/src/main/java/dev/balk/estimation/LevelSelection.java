package dev.balk.estimation;

import dev.balk.Estimate;
import dev.balk.estimation.numerics.Confidence;
import dev.balk.estimation.numerics.Moments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses the service levels with the least Bayesian information criterion, by dynamic programming. Departures at a
 * count are Poisson in the time spent there times the busy servers. Each level has two parameters: a rate and a
 * switch point.
 *
 * <p>The criterion is from Schwarz, Annals of Statistics 6 (1978), doi:10.1214/aos/1176344136, and the search from
 * Jackson, Scargle et al., IEEE Signal Processing Letters 12 (2005), doi:10.1109/LSP.2001.838216.
 */
final class LevelSelection {
    private static final int FEWEST_DEPARTURES = 10;
    // A change of speed that came with a single rush may have nothing to do with the count.
    private static final int FEWEST_CROSSINGS = 4;
    private static final int MOST_SWITCH_POINTS = 2_000;
    // Rounded times shift the rates by a percent or two, which millions of rows would take for levels.
    private static final double LEAST_STEP = 1.03;
    private static final double MOST_UNTIMED = 0.01;
    // In standard errors.
    private static final double SURELY_SHORTER = 2.5;

    private final CountStatistics counts;
    private final int[] servers;
    // Sums over the counts below each index.
    private final int[] departures;
    private final double[] exposure;
    private final int[] edges;
    private final int[] previous;
    private final double criterion;

    LevelSelection(CountStatistics counts, int[] servers) {
        this.counts = counts;
        this.servers = servers;
        int end = counts.top() + 1;
        departures = new int[end + 1];
        exposure = new double[end + 1];
        double busyTerm = 0;
        for (int count = 1; count < end; count++) {
            CountStatistics.Row row = counts.at(count);
            int busy = Math.min(count, servers[count]);
            departures[count + 1] = departures[count] + row.departures;
            exposure[count + 1] = exposure[count] + row.time * busy;
            busyTerm += row.departures * Math.log(busy);
        }
        int stride = 1 + end / MOST_SWITCH_POINTS;
        edges = IntStream.rangeClosed(1, end)
                .filter(count -> count == 1
                        || count == end
                        || staffChanges(count)
                        || (count % stride == 0 && counts.at(count - 1).joins >= FEWEST_CROSSINGS))
                .toArray();
        previous = new int[edges.length];
        criterion = search(2 * Math.log(departures[end])) - 2 * busyTerm;
    }

    /** The levels for the same servers at every count. */
    static LevelSelection of(CountStatistics counts, int servers) {
        int[] same = new int[counts.top() + 1];
        Arrays.fill(same, servers);
        return new LevelSelection(counts, same);
    }

    /** The two or more servers that are most likely if all counts share one rate for each server. */
    static int serversForOneRate(CountStatistics counts) {
        int top = counts.top();
        double all = counts.events(row -> row.departures);
        double departuresFrom = all;
        double timeFrom = counts.time(top + 1, row -> row.time) - counts.at(0).time;
        double exposure = 0;
        double busyTerm = 0;
        double most = Double.NEGATIVE_INFINITY;
        int best = 2;
        for (int number = 1; number <= top; number++) {
            exposure += timeFrom;
            busyTerm += number == 1 ? 0 : departuresFrom * Math.log(number / (number - 1.0));
            double likelihood = busyTerm - all * Math.log(exposure);
            if (number >= 2 && likelihood > most) {
                most = likelihood;
                best = number;
            }
            timeFrom -= counts.at(number).time;
            departuresFrom -= counts.at(number).departures;
        }
        return best;
    }

    /** The criterion, up to a constant. It is infinite if no levels fit these servers. */
    double criterion() {
        return criterion;
    }

    List<FittedLevel> fitted() {
        List<Integer> cuts = new ArrayList<>(List.of(servers.length));
        for (int edge = edges.length - 1; edge > 0; edge = previous[edge]) {
            cuts.add(0, edges[previous[edge]]);
        }
        // Those who hang up at an unknown time are missing from the count, and most of all when service is slow.
        boolean incomplete = counts.hangUps.untimed() > MOST_UNTIMED * counts.customers();
        for (int i = 1; i + 1 < cuts.size(); i++) {
            double step = rate(cuts.get(i), cuts.get(i + 1)) / rate(cuts.get(i - 1), cuts.get(i));
            int from = cuts.get(i - 1);
            int edge = cuts.get(i);
            int to = cuts.get(i + 1);
            if (!staffChanges(edge)
                    && (Math.max(step, 1 / step) < LEAST_STEP
                            || incomplete
                            || onlyShape(step, from, edge, to)
                            || counts.cycle.explain(step, from, edge, to, servers)
                            || counts.parts.explain(step, from, edge, to, servers))) {
                cuts.remove(i--);
            }
        }
        return IntStream.range(1, cuts.size())
                .mapToObj(i -> level(cuts.get(i - 1), cuts.get(i)))
                .toList();
    }

    // Services that are not exponential end at some counts more often than at others, though the speed never changes.
    // The
    // count at which a service starts says nothing about its length unless the speed does change.
    private boolean onlyShape(double step, int from, int edge, int to) {
        if (!counts.hasStarts() && servers[from] > 1) {
            return false;
        }
        Moments below = lengths(from, edge);
        Moments above = lengths(edge, to);
        Moments both = lengths(from, to);
        double shorter = (below.mean().orElse(0) - above.mean().orElse(0)) * Math.signum(step - 1);
        double error = both.deviation() * Math.sqrt(1.0 / below.count() + 1.0 / above.count());
        return lengths(1, servers.length).notExponential() && !(shorter > SURELY_SHORTER * error);
    }

    private Moments lengths(int from, int to) {
        Moments lengths = new Moments();
        for (int count = from; count < to; count++) {
            lengths.addAll(counts.hasStarts() ? counts.at(count).services : counts.at(count).turns);
        }
        return lengths;
    }

    /** One level for all counts, which must have the same servers. */
    FittedLevel single() {
        return level(1, servers.length);
    }

    private double rate(int from, int to) {
        return (departures[to] - departures[from]) / (exposure[to] - exposure[from]);
    }

    private FittedLevel level(int from, int to) {
        int served = departures[to] - departures[from];
        Estimate rate = Confidence.rate(served, exposure[to] - exposure[from]);
        return new FittedLevel(from == 1 ? 0 : from, servers[from], served, rate);
    }

    private double search(double penalty) {
        double[] least = new double[edges.length];
        for (int last = 1; last < edges.length; last++) {
            least[last] = Double.POSITIVE_INFINITY;
            for (int first = last - 1; first >= 0; first--) {
                double total = least[first] + deviance(edges[first], edges[last]) + penalty;
                if (total <= least[last]) {
                    least[last] = total;
                    previous[last] = first;
                }
                if (staffChanges(edges[first])) {
                    break;
                }
            }
        }
        return least[edges.length - 1];
    }

    private boolean staffChanges(int count) {
        return count > 1 && servers[count] != servers[count - 1];
    }

    private double deviance(int from, int to) {
        double served = departures[to] - departures[from];
        double time = exposure[to] - exposure[from];
        boolean only = from == 1 && to == servers.length;
        return time > 0 && served >= (only ? 1 : FEWEST_DEPARTURES)
                ? -2 * served * Math.log(served / time)
                : Double.POSITIVE_INFINITY;
    }
}
