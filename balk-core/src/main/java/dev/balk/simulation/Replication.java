package dev.balk.simulation;

import dev.balk.model.Signal;
import dev.balk.simulation.Facility.Event;
import dev.balk.simulation.Rules.Rule;
import dev.balk.simulation.line.Customer;
import dev.balk.simulation.states.State;
import dev.balk.work.Work;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The totals of one stretch of a queue's life, or of one class of its customers then. */
final class Replication {
    private static final int BETWEEN_CHECKPOINTS = 1 << 12;

    /** Those who joined on one signal, or in one state, and have left. */
    static final class Leavers {
        long number;
        long unserved;
        double stays;

        long served() {
            return number - unserved;
        }

        void add(Leavers more) {
            number += more.number;
            unserved += more.unserved;
            stays += more.stays;
        }
    }

    private final Reach reach;
    final double[] levelTime;
    final double[] modeTime;
    final double[] tariffTime;
    private final double[] rangeStays;
    private final long[] rangeLeavers;
    final List<Replication> byClass;
    final Map<Signal, Leavers> bySignal = new HashMap<>();
    long arrivals;
    long balks;
    long departures;
    long unserved;
    long switches;
    double time;
    double idleTime;
    double busyTime;

    /** The sum, over those served, of their draws from a spread of rewards. */
    double draws;

    /** Integrals over time of the number present, of its square, and of the room that is left under the cap. */
    double present;

    double presentSquared;
    double room;

    /** The same of the stock, and of what it falls short of its highest. */
    double stock;

    double unstocked;

    /** Totals for so many levels and ranges. In a plain game the level is the tariff. */
    private Replication(Reach reach, int levels, int ranges, boolean plain) {
        this.reach = reach;
        levelTime = new double[levels];
        modeTime = new double[Math.max(1, reach.modes().size())];
        tariffTime = plain ? levelTime : new double[reach.tariffs().size()];
        rangeStays = new double[ranges];
        rangeLeavers = new long[ranges];
        byClass = reach.byClass().stream().map(Replication::new).toList();
    }

    /** No totals yet, for a game that is not plain. */
    Replication(Reach reach) {
        this(reach, reach.levels().size(), Math.max(1, reach.ranges()), false);
    }

    /** Takes a plain queue through this many arrivals. */
    static Replication of(PlainFacility facility, Rules rules, Reach reach, long arrivals, Work work) {
        Rule last = rules.at(rules.lastListed());
        Replication totals = new Replication(reach, last.level() + 1, last.range() + 1, true);
        for (long left = arrivals; left > 0; left -= BETWEEN_CHECKPOINTS) {
            work.checkpoint();
            totals.watch(facility, rules, (int) Math.min(left, BETWEEN_CHECKPOINTS));
        }
        totals.arrivals = arrivals;
        totals.time = totals.idleTime + totals.busyTime;
        return totals;
    }

    private void watch(PlainFacility facility, Rules rules, int batch) {
        for (int arrived = 0; arrived < batch; ) {
            int count = facility.count();
            Rule before = facility.rule();
            Event event = facility.next();
            spend(facility.elapsed(), count, before.level(), rules.cap());
            if (event == Event.OTHER) {
                leave(facility.subject(), rules);
            } else {
                arrived++;
                balks += event == Event.BALK ? 1 : 0;
                switches += facility.rule().level() - before.level();
            }
        }
    }

    private void spend(double elapsed, int count, int level, int cap) {
        levelTime[level] += elapsed;
        if (count == 0) {
            idleTime += elapsed;
        } else {
            busyTime += elapsed;
        }
        present += elapsed * count;
        presentSquared += elapsed * count * count;
        room += elapsed * (cap - count);
    }

    private void leave(Customer customer, Rules rules) {
        departures++;
        if (!Double.isNaN(customer.arrived)) {
            int range = rules.at(customer.seen).range();
            rangeStays[range] += customer.left - customer.arrived;
            rangeLeavers[range]++;
        }
    }

    /** Adds all the time in one state. */
    void spend(State state, double elapsed) {
        int count = Math.max(0, state.count);
        int items = Math.max(0, -state.count);
        // A run that is too short can be outside the counts of the long run.
        spend(elapsed, count, state.phase.level(), Math.max(count, reach.cap()));
        time += elapsed;
        modeTime[state.phase.mode()] += elapsed;
        tariffTime[state.tariff] += elapsed;
        stock += elapsed * items;
        unstocked += elapsed * Math.max(0, -reach.lowest() - items);
    }

    /** Adds those of one class who joined on a signal. */
    void add(Signal signal, int customers, Leavers leavers) {
        bySignal.computeIfAbsent(signal, key -> new Leavers()).add(leavers);
        add(byClass.isEmpty() ? signal.range().orElse(0) : 0, leavers);
        if (!byClass.isEmpty()) {
            byClass.get(customers).add(0, leavers);
        }
    }

    private void add(int range, Leavers leavers) {
        departures += leavers.served();
        unserved += leavers.unserved;
        rangeStays[range] += leavers.stays;
        rangeLeavers[range] += leavers.number;
    }

    /** The number and the stays of all who were timed. */
    Leavers leavers() {
        return timed(
                Arrays.stream(rangeLeavers).sum(), Arrays.stream(rangeStays).sum());
    }

    /** The same of those who were told one range. */
    Leavers leavers(int range) {
        return range < rangeStays.length ? timed(rangeLeavers[range], rangeStays[range]) : new Leavers();
    }

    private static Leavers timed(long number, double stays) {
        Leavers leavers = new Leavers();
        leavers.number = number;
        leavers.stays = stays;
        return leavers;
    }
}
