package dev.balk.estimation;

import dev.balk.estimation.numerics.BusyServers;
import dev.balk.estimation.numerics.BusyServers.Choice;
import dev.balk.estimation.numerics.Confidence;
import dev.balk.estimation.numerics.Strata;
import dev.balk.estimation.numerics.Strata.Roster;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Infers the servers on duty at each count. With starts, it fits min(count, servers) to the mean number in service at
 * each count, by least squares over time. A brief overlap of hand-timed services barely moves such a mean.
 */
final class ServerInference {
    private static final double LEAST_ATTENDANCE = 0.5;
    private static final double STANDBY_SERVICES = 30;
    private static final int LAST_STANDBY_COUNT = 2_000;
    private static final double OVERTAKERS = 0.02;
    private static final int SERVERS_TRIED_WITH_LEVELS = 16;
    private static final double UNEXPLAINED = 0.5;
    // Servers that differ by less from hour to hour are about constant.
    private static final double LEAST_CHANGE = 1.2;

    private final CountStatistics counts;
    private final BusyServers busy;
    private final double attendance;
    private final double serviceTime;
    private final int[] servers;

    /** The levels, and the servers on duty if they change with the time and not with the count. */
    record Staffing(List<FittedLevel> levels, Optional<Roster> roster) {
        Staffing(LevelSelection levels) {
            this(levels.fitted(), Optional.empty());
        }
    }

    private ServerInference(CountStatistics counts) {
        this.counts = counts;
        // A lone customer is not in service while walking up, and the same pauses thin out the other counts.
        CountStatistics.Row alone = counts.at(1);
        attendance = alone.time > 0 ? Math.max(LEAST_ATTENDANCE, alone.serverTime / alone.time) : 1;
        serviceTime = counts.services.mean().orElse(0);
        busy = new BusyServers(
                counts.each(row -> row.time), counts.each(row -> row.serverTime), attendance, serviceTime);
        servers = new int[counts.top() + 1];
    }

    /** The best levels, with their servers. */
    static Staffing infer(CountStatistics counts) {
        return counts.hasStarts() ? new ServerInference(counts).fromStarts() : new Staffing(fromDepartures(counts));
    }

    private Staffing fromStarts() {
        int[] constant = new int[servers.length];
        Arrays.fill(constant, busy.best(1, servers.length).servers());
        assign(1, servers.length);
        servers[0] = servers[1];
        Optional<Roster> roster = Stream.of(counts.cycle, counts.parts)
                .flatMap(strata -> roster(strata, constant).stream())
                .findFirst();
        if (roster.isPresent()) {
            int departures = counts.events(row -> row.departures);
            double mean = Math.max(1, Math.round(roster.get().mean()));
            return new Staffing(
                    List.of(new FittedLevel(0, (int) mean, departures, Confidence.rate(departures, busy.exposure()))),
                    roster.filter(each -> each.most() >= LEAST_CHANGE * each.fewest()));
        }
        // A tier of standby servers may have too few departures for a rate of its own.
        boolean thin = Double.isInfinite(new LevelSelection(counts, servers).criterion());
        return new Staffing(merged(counts, thin ? constant : servers));
    }

    /** The servers in each block of time, if they explain the number in service better than the count does. */
    private Optional<Roster> roster(Strata strata, int[] constant) {
        Roster roster = strata.roster(attendance, serviceTime);
        double loss = strata.loss(servers, attendance);
        double bar = Arrays.equals(servers, constant) ? loss * UNEXPLAINED : loss;
        return roster.loss() < Math.min(bar, loss - STANDBY_SERVICES * serviceTime)
                ? Optional.of(roster)
                : Optional.empty();
    }

    // One whose server closes goes back to the line but still looks served, which blurs the edge of a tier into levels
    // of its own. The number in service just after a start is free of that.
    private static LevelSelection merged(CountStatistics counts, int[] servers) {
        LevelSelection levels = new LevelSelection(counts, servers);
        List<FittedLevel> fitted = levels.fitted();
        for (int i = 1; i < fitted.size(); i++) {
            int from = fitted.get(i - 1).firstCount();
            int to = i + 1 < fitted.size() ? fitted.get(i + 1).firstCount() : servers.length;
            int number = IntStream.range(from, to)
                    .map(count -> counts.at(count).mostAtStart)
                    .max()
                    .orElseThrow();
            if (number > 0 && number < Math.max(servers[from], servers[to - 1])) {
                int[] fewer = servers.clone();
                Arrays.fill(fewer, from, to, number);
                if (new LevelSelection(counts, fewer).criterion() < levels.criterion()) {
                    return merged(counts, fewer);
                }
            }
            // Failing that, a tier between two others is such a blur if it ends services no faster than the one below.
            if (i + 1 < fitted.size()
                    && fitted.get(i - 1).servers() < fitted.get(i).servers()) {
                int[] fewer = servers.clone();
                Arrays.fill(fewer, from, to, fitted.get(i - 1).servers());
                LevelSelection without = new LevelSelection(counts, fewer);
                if (without.fitted().size() < fitted.size() && without.criterion() < levels.criterion()) {
                    return merged(counts, fewer);
                }
            }
        }
        return levels;
    }

    // One server cannot let anybody overtake. With more, the rate of departures grows with the count up to their
    // number.
    private static LevelSelection fromDepartures(CountStatistics counts) {
        int top = counts.top();
        if (counts.overtakers <= OVERTAKERS * counts.events(Math.min(2, top), top + 1, row -> row.departures)
                || top < 2) {
            return LevelSelection.of(counts, 1);
        }
        // Hang-ups start where the servers end, which moves the best number a little at most.
        int guess = LevelSelection.serversForOneRate(counts);
        int near = counts.hangUps.count() > 0 ? 3 : 0;
        int best = IntStream.concat(
                        IntStream.rangeClosed(2, Math.min(top, SERVERS_TRIED_WITH_LEVELS)),
                        IntStream.rangeClosed(Math.max(2, guess - near), Math.min(top, guess + near)))
                .distinct()
                .mapToObj(number -> new Choice(
                        number, LevelSelection.of(counts, number).criterion() + hangUpDeviance(counts, number)))
                .min(Comparator.comparingDouble(Choice::loss))
                .orElseThrow()
                .servers();
        return LevelSelection.of(counts, best);
    }

    // Hang-ups come in proportion to those who wait. Any that come while nobody does get a rate of their own.
    private static double hangUpDeviance(CountStatistics counts, int servers) {
        double[] events = new double[2];
        double[] exposure = new double[2];
        double likelihood = 0;
        for (int count = 1; count <= counts.top(); count++) {
            CountStatistics.Row row = counts.at(count);
            int side = count > servers ? 1 : 0;
            int exposed = count > servers ? count - servers : 1;
            events[side] += row.hangUps;
            exposure[side] += row.time * exposed;
            likelihood += row.hangUps * Math.log(exposed);
        }
        for (int side = 0; side < 2; side++) {
            likelihood +=
                    events[side] > 0 && exposure[side] > 0 ? events[side] * Math.log(events[side] / exposure[side]) : 0;
        }
        return counts.hangUps.untimed() > 0 ? 0 : -2 * likelihood;
    }

    /** Splits the counts where standby servers explain most of what one number of servers cannot. */
    private void assign(int from, int to) {
        Choice whole = busy.best(from, to);
        double least = Math.min(whole.loss() * UNEXPLAINED, whole.loss() - STANDBY_SERVICES * serviceTime);
        int split = 0;
        for (int at = from + 1; least > 0 && at < Math.min(to, LAST_STANDBY_COUNT); at++) {
            Choice below = busy.best(from, at);
            Choice above = busy.best(at, to);
            if (below.servers() != above.servers() && below.loss() + above.loss() < least) {
                least = below.loss() + above.loss();
                split = at;
            }
        }
        if (split == 0) {
            Arrays.fill(servers, from, to, whole.servers());
        } else {
            assign(from, split);
            assign(split, to);
        }
    }
}
