package dev.balk.estimation.days;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The servers of each period in a record without starts of service, by maximum likelihood. Departures grow with the
 * count up to the servers, and hang-ups grow from there on.
 */
final class HiddenServers {
    private static final int ROUNDS = 6;
    // Some hang up though a server seems free, as when the day's staff are fewer than usual.
    private static final double STRAY = 0.02;
    // In log likelihood, what it takes for a period to have a number or a speed of its own.
    private static final double PENALTY = 3;
    private static final double SUREST_END = 0.95;

    /** Events at a rate that is proportional to a weight of the count. */
    private record Events(double number, double logWeights, double exposure) {
        double likelihood(double rate) {
            return number == 0 ? -rate * exposure : logWeights + number * Math.log(rate) - rate * exposure;
        }

        double atOwnRate() {
            return exposure > 0 ? likelihood(number / exposure) : 0;
        }
    }

    // By period, and then by the number of servers.
    private final Events[][] departures;
    private final Events[][] hangUps;
    private final int most;

    private HiddenServers(List<Occupancy> periods, boolean timedHangUps) {
        most = Math.max(1, periods.stream().mapToInt(Occupancy::top).max().orElse(1));
        departures = new Events[periods.size()][];
        hangUps = new Events[periods.size()][];
        double[] logs = IntStream.rangeClosed(0, most)
                .mapToDouble(waiting -> Math.log(waiting + STRAY))
                .toArray();
        for (int period = 0; period < periods.size(); period++) {
            departures[period] = departures(periods.get(period));
            hangUps[period] = hangUps(timedHangUps ? periods.get(period) : new Occupancy(), logs);
        }
    }

    private static Events[] departures(Occupancy period) {
        Events[] events = new Events[Math.max(1, period.top()) + 1];
        double number = period.sum(count -> count.departures);
        double later = number - period.at(0).departures;
        double time = period.sum(count -> count.time) - period.at(0).time;
        events[0] = new Events(number, 0, 0);
        // One more server changes the weight of every count that reaches it.
        for (int servers = 1; servers < events.length; servers++) {
            Events fewer = events[servers - 1];
            events[servers] = new Events(
                    number,
                    fewer.logWeights() + (servers == 1 ? 0 : later * Math.log(servers / (servers - 1.0))),
                    fewer.exposure() + time);
            later -= period.at(servers).departures;
            time -= period.at(servers).time;
        }
        return events;
    }

    private static Events[] hangUps(Occupancy period, double[] logs) {
        int[] seen = IntStream.rangeClosed(0, period.top())
                .filter(count -> period.at(count).hangUps > 0)
                .toArray();
        Events[] events = new Events[period.top() + 1];
        double number = period.sum(count -> count.hangUps);
        double exposure = STRAY * period.sum(count -> count.time);
        double time = 0;
        for (int servers = period.top(); servers >= 0; servers--) {
            double logWeights = 0;
            for (int count : seen) {
                logWeights += period.at(count).hangUps * logs[Math.max(0, count - servers)];
            }
            events[servers] = new Events(number, logWeights, exposure);
            time += period.at(servers).time;
            exposure += time;
        }
        return events;
    }

    /** The servers of each period. They are all the same unless the record shows otherwise. */
    static int[] of(List<Occupancy> periods, boolean timedHangUps) {
        return new HiddenServers(periods, timedHangUps).fitted();
    }

    /**
     * Mends such servers for a clock that ticks only so often. Servers are refilled within a tick, so the departures go on
     * growing up to a count that is too high by the ratio of the services in a tick to the chance that one ends in it.
     */
    static int[] forTicks(int[] servers, List<Occupancy> periods, double tick) {
        double departures = 0;
        double busy = 0;
        for (int period = 0; period < servers.length; period++) {
            departures += periods.get(period).sum(count -> count.departures);
            busy += periods.get(period).busyTime(servers[period]);
        }
        double ends = Math.min(SUREST_END, departures * tick / busy);
        double share = ends > 0 ? ends / -Math.log1p(-ends) : 1;
        return IntStream.range(0, servers.length)
                .map(period -> servers[period] < periods.get(period).top()
                        ? (int) Math.max(1, Math.round(share * servers[period]))
                        : servers[period])
                .toArray();
    }

    private int[] fitted() {
        int periods = departures.length;
        int common = best(servers -> {
            int[] all = new int[periods];
            Arrays.fill(all, servers);
            return pooled(departures, all).atOwnRate() + pooled(hangUps, all).atOwnRate();
        });
        int[] servers = IntStream.range(0, periods)
                .map(period -> best(number -> at(departures[period], number).atOwnRate()
                        + at(hangUps[period], number).atOwnRate()))
                .toArray();
        double penalty = PENALTY + Math.log(periods);
        for (int round = 0; round < ROUNDS; round++) {
            Events served = pooled(departures, servers);
            Events lost = pooled(hangUps, servers);
            for (int period = 0; period < periods; period++) {
                Events[] ofServed = departures[period];
                Events[] ofLost = hangUps[period];
                servers[period] = best(number -> likelihood(at(ofServed, number), served, penalty)
                        + likelihood(at(ofLost, number), lost, penalty));
            }
        }
        Events served = pooled(departures, servers);
        Events lost = pooled(hangUps, servers);
        int[] same = new int[periods];
        Arrays.fill(same, common);
        Events servedBySame = pooled(departures, same);
        Events lostBySame = pooled(hangUps, same);
        double gain = 0;
        for (int period = 0; period < periods; period++) {
            gain += likelihood(at(departures[period], servers[period]), served, penalty)
                    + likelihood(at(hangUps[period], servers[period]), lost, penalty)
                    - likelihood(at(departures[period], common), servedBySame, penalty)
                    - likelihood(at(hangUps[period], common), lostBySame, penalty);
        }
        // Akaike's price for each period's number, and the penalty once more against chance.
        return gain > periods + penalty ? servers : same;
    }

    /** At the rate of all periods, or for a penalty at the period's own. */
    private static double likelihood(Events events, Events all, double penalty) {
        return all.exposure() > 0
                ? Math.max(events.likelihood(all.number() / all.exposure()), events.atOwnRate() - penalty)
                : 0;
    }

    /** The fewest servers with the largest likelihood. */
    private int best(IntToDoubleFunction likelihood) {
        int best = 1;
        double largest = likelihood.applyAsDouble(1);
        for (int servers = 2; servers <= most; servers++) {
            double value = likelihood.applyAsDouble(servers);
            if (value > largest) {
                largest = value;
                best = servers;
            }
        }
        return best;
    }

    // Servers past the largest count change nothing.
    private static Events at(Events[] byServers, int servers) {
        return byServers[Math.min(servers, byServers.length - 1)];
    }

    private static Events pooled(Events[][] events, int[] servers) {
        Events sum = new Events(0, 0, 0);
        for (int period = 0; period < events.length; period++) {
            Events each = at(events[period], servers[period]);
            sum = new Events(
                    sum.number() + each.number(),
                    sum.logWeights() + each.logWeights(),
                    sum.exposure() + each.exposure());
        }
        return sum;
    }
}
