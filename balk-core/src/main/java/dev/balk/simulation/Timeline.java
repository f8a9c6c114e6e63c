package dev.balk.simulation;

import dev.balk.simulation.Facility.Event;
import dev.balk.work.Work;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;

/** Hands over the visits of one queue in order of arrival, holding each only until those before it have ended. */
final class Timeline {
    private static final int BETWEEN_REPORTS = 1 << 14;

    private final Facility facility;
    private final Consumer<? super Visit> visits;
    private final Queue<Customer> held = new ArrayDeque<>();

    Timeline(Facility facility, Consumer<? super Visit> visits) {
        this.facility = facility;
        this.visits = visits;
    }

    /** Lets this many arrive, then closes the doors and serves those who are left. */
    void run(long customers, Work work) {
        for (long arrived = 0; arrived < customers; arrived++) {
            if (arrived % BETWEEN_REPORTS == 0) {
                work.checkpoint();
                work.report("Logging customers", (double) arrived / customers);
            }
            Event event = facility.next();
            for (; event == Event.DEPARTURE; event = facility.next()) {
                release();
            }
            held.add(event == Event.JOIN ? facility.subject() : balker());
            release();
        }
        facility.close();
        while (facility.count() > 0) {
            facility.next();
            release();
        }
    }

    private Customer balker() {
        Customer balker = new Customer(facility.now(), facility.count(), 0);
        balker.left = balker.arrived;
        return balker;
    }

    // Nobody is held once the system is empty, so all who are held share the current origin.
    private void release() {
        while (!held.isEmpty() && !Double.isNaN(held.element().left)) {
            visits.accept(new Visit(held.remove(), facility.origin()));
        }
    }
}
