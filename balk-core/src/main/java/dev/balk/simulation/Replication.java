package dev.balk.simulation;

import dev.balk.model.Signal;
import dev.balk.simulation.Facility.Event;
import dev.balk.simulation.Rules.Rule;
import dev.balk.simulation.line.Customer;
import dev.balk.simulation.states.State;
import dev.balk.work.Work;
import java.util.HashMap;
import java.util.Map;

/** The totals of one stretch of a queue's life. */
final class Replication {
    private static final int BETWEEN_CHECKPOINTS = 1 << 12;

    /** Those who joined on one signal, or in one state, and have left. */
    static final class Leavers {
        long number;
        long evicted;
        double stays;

        void add(Leavers more) {
            number += more.number;
            evicted += more.evicted;
            stays += more.stays;
        }
    }

    private final Reach reach;
    final double[] levelTime;
    final double[] modeTime;
    final double[] tariffTime;
    final double[] rangeStays;
    final long[] rangeLeavers;
    final Map<Signal, Leavers> bySignal = new HashMap<>();
    long arrivals;
    long balks;
    long departures;
    long evictions;
    long switches;
    double time;
    double idleTime;
    double busyTime;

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
    }

    /** No totals yet, for a server with a state. */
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

    /** Adds all the time in one state, and those who joined in it. */
    void add(State state, double elapsed, Leavers leavers) {
        int count = Math.max(0, state.count);
        int items = Math.max(0, -state.count);
        // A run that is too short can be outside the counts of the long run.
        spend(elapsed, count, state.phase.level(), Math.max(count, reach.cap()));
        time += elapsed;
        modeTime[state.phase.mode()] += elapsed;
        tariffTime[state.tariff] += elapsed;
        stock += elapsed * items;
        unstocked += elapsed * Math.max(0, -reach.lowest() - items);
        if (leavers.number > 0) {
            Signal signal = state.signal();
            bySignal.computeIfAbsent(signal, key -> new Leavers()).add(leavers);
            departures += leavers.number - leavers.evicted;
            evictions += leavers.evicted;
            rangeStays[signal.range().orElse(0)] += leavers.stays;
            rangeLeavers[signal.range().orElse(0)] += leavers.number;
        }
    }
}
