package dev.balk.simulation;

import dev.balk.simulation.Facility.Event;
import dev.balk.simulation.Replication.Leavers;
import dev.balk.simulation.StatefulFacility.Setting;
import dev.balk.simulation.line.Customer;
import dev.balk.simulation.line.Waits;
import dev.balk.simulation.states.State;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Follows one queue, with a tally for each class, and for each state in the order in which they are met. */
final class Watch {
    final StatefulFacility facility;

    private final Setting setting;
    private final Map<State, Tally> tallies = new LinkedHashMap<>();

    // By class: those in the system, the integral of that over time, and the sum of the served's draws from the spread.
    private final int[] inSystem;
    private final double[] present;
    private final double[] draws;
    private final long[] arrivals;
    private final long[] balks;
    private final Waits[] waitsByClass;
    private final double answeredWithin;
    private Waits waits;
    private long callsBefore;

    // Those who were there at the start have no class and no time of arrival. They outlast the warm-up only in a short
    // run.
    private Leavers fromStart = new Leavers();

    private final class Tally {
        final @Nullable Leavers[] byClass = new Leavers[inSystem.length];
        double time;
    }

    Watch(Setting setting, double answeredWithin, UniformRandomProvider random) {
        this.setting = setting;
        int classes = setting.rules().game().customers().size();
        inSystem = new int[classes];
        present = new double[classes];
        draws = new double[classes];
        arrivals = new long[classes];
        balks = new long[classes];
        waitsByClass = new Waits[classes];
        this.answeredWithin = answeredWithin;
        waits = Waits.binned(answeredWithin);
        facility = new StatefulFacility(setting, random, this::leave);
    }

    private Tally in(State state) {
        return tallies.computeIfAbsent(state, key -> new Tally());
    }

    private void leave(Customer customer) {
        boolean served = customer.end == Customer.End.SERVED;
        if (customer.found == null) {
            fromStart.number++;
            fromStart.unserved += served ? 0 : 1;
            return;
        }
        int own = customer.customers;
        Tally tally = in(customer.found);
        Leavers leavers = tally.byClass[own];
        if (leavers == null) {
            leavers = new Leavers();
            tally.byClass[own] = leavers;
        }
        leavers.number++;
        leavers.unserved += served ? 0 : 1;
        leavers.stays += customer.left - customer.arrived;
        waits.add(customer);
        waitsByClass[own].add(customer);
        draws[own] += served ? setting.crowd().draw(customer) : 0;
        if (customer.seen >= 0) {
            // The step that ends here has yet to be counted.
            present[own] += facility.elapsed();
            inSystem[own]--;
        }
    }

    /** Forgets what came before, and watches until so many have arrived or so much time has passed. */
    void watch(long customers, double time) {
        tallies.clear();
        Arrays.fill(present, 0);
        Arrays.fill(draws, 0);
        Arrays.fill(arrivals, 0);
        Arrays.fill(balks, 0);
        Arrays.setAll(waitsByClass, i -> Waits.totalled(answeredWithin));
        waits = Waits.binned(answeredWithin);
        fromStart = new Leavers();
        callsBefore = facility.calls();
        double left = time;
        long arrived = 0;
        for (Event event = Event.OTHER; event != Event.NONE && arrived < customers; ) {
            Tally tally = in(facility.state());
            event = facility.next(left);
            double elapsed = facility.elapsed();
            tally.time += elapsed;
            left -= elapsed;
            for (int i = 0; i < inSystem.length; i++) {
                present[i] += elapsed * inSystem[i];
            }
            if (event == Event.JOIN || event == Event.BALK) {
                Customer arrival = facility.subject();
                arrived++;
                arrivals[arrival.customers]++;
                balks[arrival.customers] += event == Event.BALK ? 1 : 0;
                inSystem[arrival.customers] += event == Event.JOIN && arrival.seen >= 0 ? 1 : 0;
            }
        }
    }

    /** The totals of the last watch. */
    Replication totals(Reach reach) {
        Replication totals = new Replication(reach);
        tallies.forEach((state, tally) -> {
            totals.spend(state, tally.time);
            for (int i = 0; i < inSystem.length; i++) {
                Leavers leavers = tally.byClass[i];
                if (leavers != null) {
                    totals.add(state.signal(i), i, leavers);
                }
            }
        });
        totals.departures += fromStart.served();
        totals.unserved += fromStart.unserved;
        totals.settled += fromStart.number;
        totals.lost += fromStart.unserved;
        totals.waits = waits;
        totals.arrivals = Arrays.stream(arrivals).sum();
        totals.balks = Arrays.stream(balks).sum();
        totals.draws = Arrays.stream(draws).sum();
        totals.switches = facility.calls() - callsBefore;
        for (int i = 0; i < totals.byClass.size(); i++) {
            Replication own = totals.byClass.get(i);
            own.time = totals.time;
            own.present = present[i];
            own.draws = draws[i];
            own.arrivals = arrivals[i];
            own.balks = balks[i];
            own.waits = waitsByClass[i];
        }
        return totals;
    }
}
