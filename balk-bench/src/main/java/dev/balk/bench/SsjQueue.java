package dev.balk.bench;

import java.util.ArrayDeque;
import java.util.Queue;
import umontreal.ssj.randvar.ExponentialGen;
import umontreal.ssj.randvar.RandomVariateGen;
import umontreal.ssj.rng.MRG32k3a;
import umontreal.ssj.simevents.Accumulate;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.stat.Tally;

/**
 * The paper's two-speed queue under a threshold, on SSJ's event list with SSJ's usual generator and collectors. A
 * departure is rescheduled only when the speed changes, and it keeps fewer measures than Balk does.
 */
final class SsjQueue {
    static final double ARRIVAL_RATE = 3;
    static final double SLOW = 2;
    static final double FAST = 5;
    static final int SWITCH_ABOVE = 23;
    static final int THRESHOLD = 36;

    private final Simulator simulator = new Simulator();
    private final RandomVariateGen gaps = new ExponentialGen(new MRG32k3a(), ARRIVAL_RATE);
    private final RandomVariateGen work = new ExponentialGen(new MRG32k3a(), 1);
    private final Queue<Customer> line = new ArrayDeque<>();
    private final Tally stays = new Tally();
    private final Accumulate present;
    private final Event arrival = event(this::arrive);
    private final Event departure = event(this::depart);
    private long arrivalsLeft;

    private record Customer(double arrived, double work) {}

    /** Runs until this many have arrived. */
    SsjQueue(long customers) {
        arrivalsLeft = customers;
        simulator.init();
        present = new Accumulate(simulator);
        arrival.schedule(gaps.nextDouble());
        simulator.start();
    }

    double meanInSystem() {
        return present.average();
    }

    double meanTime() {
        return stays.average();
    }

    private Event event(Runnable action) {
        return new Event(simulator) {
            @Override
            public void actions() {
                action.run();
            }
        };
    }

    private void arrive() {
        if (--arrivalsLeft == 0) {
            simulator.stop();
        }
        arrival.schedule(gaps.nextDouble());
        if (line.size() < THRESHOLD) {
            line.add(new Customer(simulator.time(), work.nextDouble()));
            present.update(line.size());
            if (line.size() == 1) {
                startService();
            } else if (line.size() == SWITCH_ABOVE + 1) {
                departure.reschedule((departure.time() - simulator.time()) * SLOW / FAST);
            }
        }
    }

    private void depart() {
        stays.add(simulator.time() - line.remove().arrived());
        present.update(line.size());
        if (!line.isEmpty()) {
            startService();
        }
    }

    private void startService() {
        departure.schedule(line.element().work() / (line.size() > SWITCH_ABOVE ? FAST : SLOW));
    }
}
