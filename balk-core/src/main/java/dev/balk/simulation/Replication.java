package dev.balk.simulation;

import dev.balk.simulation.Facility.Event;
import dev.balk.simulation.Rules.Rule;
import dev.balk.work.Work;

/** The totals of one stretch of a queue's life, from one arrival to a later one. */
final class Replication {
    private static final int BETWEEN_CHECKPOINTS = 1 << 12;

    final long arrivals;
    final double[] levelTime;
    final double[] rangeStays;
    final long[] rangeLeavers;
    long balks;
    long departures;
    long switches;
    double time;
    double idleTime;
    double busyTime;

    /** Integrals over time of the count, of its square, and of the room that is left under the cap. */
    double present;

    double presentSquared;
    double room;

    private Replication(Rules rules, long arrivals) {
        this.arrivals = arrivals;
        levelTime = new double[rules.at(rules.lastListed()).level() + 1];
        rangeStays = new double[rules.at(rules.lastListed()).range() + 1];
        rangeLeavers = new long[rangeStays.length];
    }

    /** Takes the queue through this many arrivals. */
    static Replication of(Facility facility, Rules rules, long arrivals, Work work) {
        Replication totals = new Replication(rules, arrivals);
        for (long left = arrivals; left > 0; left -= BETWEEN_CHECKPOINTS) {
            work.checkpoint();
            totals.watch(facility, rules, (int) Math.min(left, BETWEEN_CHECKPOINTS));
        }
        totals.time = totals.idleTime + totals.busyTime;
        return totals;
    }

    private void watch(Facility facility, Rules rules, int batch) {
        for (int arrived = 0; arrived < batch; ) {
            int count = facility.count();
            Rule before = facility.rule();
            Event event = facility.next();
            spend(facility.elapsed(), count, before.level(), rules.cap());
            if (event == Event.DEPARTURE) {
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
}
