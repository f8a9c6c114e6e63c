package dev.balk.simulation;

import dev.balk.model.Signal;
import dev.balk.simulation.Facility.Event;
import dev.balk.simulation.Rules.Rule;
import dev.balk.simulation.line.Customer;
import dev.balk.simulation.line.Waits;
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

    /** What the capacity of formulas has cost on top of the tariffs. */
    double surcharges;

    private final double[] rangeStays;
    private final long[] rangeLeavers;
    final List<Replication> byClass;
    final Map<Signal, Leavers> bySignal = new HashMap<>();
    long arrivals;
    long balks;
    long departures;
    long unserved;

    /** Of those who joined, the ones whose stay is over or never will be, and the ones among them who left unserved. */
    long settled;

    long lost;

    /** In a period, those of each class who joined. */
    long[] joined = {};

    Waits waits = Waits.totalled(Double.NaN);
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

    /** The same of the servers on duty who work, and of those who do not. */
    double working;

    double idling;

    /** The same of how far those on duty are above the fewest that there can be, and below the most. */
    double aboveFewest;

    double belowMost;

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

    /** No totals yet, for a period with so many classes. */
    static Replication ofPeriod(Reach reach, int classes, double answeredWithin) {
        Replication totals = new Replication(reach);
        totals.joined = new long[classes];
        totals.waits = Waits.totalled(answeredWithin);
        return totals;
    }

    /** The totals of several periods, without their money. */
    static Replication together(Reach reach, List<Replication> periods) {
        Replication sum = ofPeriod(reach, 0, periods.get(0).waits.limit());
        periods.forEach(sum::add);
        return sum;
    }

    private void add(Replication period) {
        Arrays.setAll(levelTime, i -> levelTime[i] + (i < period.levelTime.length ? period.levelTime[i] : 0));
        Arrays.setAll(modeTime, i -> modeTime[i] + period.modeTime[i]);
        rangeStays[0] += period.rangeStays[0];
        rangeLeavers[0] += period.rangeLeavers[0];
        waits.add(period.waits);
        arrivals += period.arrivals;
        balks += period.balks;
        departures += period.departures;
        settled += period.settled;
        lost += period.lost;
        switches += period.switches;
        time += period.time;
        idleTime += period.idleTime;
        busyTime += period.busyTime;
        present += period.present;
        presentSquared += period.presentSquared;
        stock += period.stock;
        unstocked += period.unstocked;
        working += period.working;
        idling += period.idling;
        aboveFewest += period.aboveFewest;
        belowMost += period.belowMost;
    }

    /** Adds one who joined in this period, wherever their stay ended. */
    void settle(Customer customer) {
        rangeStays[0] += customer.left - customer.arrived;
        rangeLeavers[0]++;
        waits.add(customer);
        settled++;
        lost += customer.end == Customer.End.EVICTED || customer.end == Customer.End.GAVE_UP ? 1 : 0;
    }

    /** Takes a plain queue through this many arrivals. */
    static Replication of(PlainFacility facility, Rules rules, Reach reach, long arrivals, Waits waits, Work work) {
        Rule last = rules.at(rules.lastListed());
        Replication totals = new Replication(reach, last.level() + 1, last.range() + 1, true);
        totals.waits = waits;
        for (long left = arrivals; left > 0; left -= BETWEEN_CHECKPOINTS) {
            work.checkpoint();
            totals.watch(facility, rules, (int) Math.min(left, BETWEEN_CHECKPOINTS));
        }
        totals.arrivals = arrivals;
        totals.time = totals.idleTime + totals.busyTime;
        if (rules.oneServer()) {
            totals.working = totals.busyTime;
            totals.idling = totals.idleTime;
        }
        for (int level = 0; level < totals.levelTime.length; level++) {
            totals.staff(totals.levelTime[level], rules.levels().get(level).servers());
        }
        return totals;
    }

    private void watch(PlainFacility facility, Rules rules, int batch) {
        for (int arrived = 0; arrived < batch; ) {
            int count = facility.count();
            Rule before = facility.rule();
            Event event = facility.next();
            spend(facility.elapsed(), count, before.level(), rules.cap());
            surcharges += facility.elapsed() * before.surcharge();
            if (!rules.oneServer()) {
                work(facility.elapsed(), Math.min(count, before.servers()), before.servers());
            }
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

    private void work(double elapsed, int busy, int servers) {
        working += elapsed * busy;
        idling += elapsed * (servers - busy);
    }

    private void staff(double elapsed, int servers) {
        aboveFewest += elapsed * Math.max(0, servers - reach.duty().fewest());
        belowMost += elapsed * Math.max(0, reach.duty().most() - servers);
    }

    private void leave(Customer customer, Rules rules) {
        departures++;
        if (!Double.isNaN(customer.arrived)) {
            int range = rules.ranges() == 0 ? 0 : rules.at(customer.seen).range();
            rangeStays[range] += customer.left - customer.arrived;
            rangeLeavers[range]++;
            waits.add(customer);
        }
    }

    /** Adds all the time in one state. */
    void spend(State state, double elapsed) {
        int count = Math.max(0, state.count);
        int items = Math.max(0, -state.count);
        // A run that is too short can be outside the counts of the long run.
        spend(elapsed, count, state.phase.level(), Math.max(count, reach.cap()));
        work(elapsed, state.busy, state.serving.servers());
        staff(elapsed, state.serving.servers());
        time += elapsed;
        modeTime[state.phase.mode()] += elapsed;
        tariffTime[state.tariff] += elapsed;
        surcharges += elapsed * state.surcharge;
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
        settled += leavers.number;
        lost += leavers.unserved;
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
