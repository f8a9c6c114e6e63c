package dev.balk.simulation;

import dev.balk.simulation.Facility.Event;
import dev.balk.simulation.line.Crowd;
import dev.balk.simulation.line.Customer;
import dev.balk.work.Work;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Hands over the visits of one queue in order of arrival. Any number may balk during one stay, and holding them until it
 * ends could fill the memory. So the same queue is run twice: once ahead, to learn what becomes of each who joins.
 */
final class VisitRecorder {
    private static final int BETWEEN_REPORTS = 1 << 14;

    private final Facility present;
    private final Facility ahead;
    private final Crowd crowd;
    private final long customers;
    private final Work work;
    private final Queue<Customer> joiners = new ArrayDeque<>();
    private long arrivedAhead;

    /** A queue that is closed after this many have arrived. The supplier must give the same one each time. */
    VisitRecorder(Supplier<Facility> queue, Crowd crowd, long customers, Work work) {
        present = queue.get();
        ahead = queue.get();
        this.crowd = crowd;
        this.customers = customers;
        this.work = work;
    }

    void run(Consumer<? super Visit> visits) {
        for (long arrived = 0; arrived < customers; arrived++) {
            if (arrived % BETWEEN_REPORTS == 0) {
                work.checkpoint();
                work.report(RandomStreams.LOG.stage(), (double) arrived / customers);
            }
            Event event = Event.OTHER;
            while (event == Event.OTHER) {
                if (present.deserted()) {
                    return;
                }
                event = present.next();
            }
            Customer customer = event == Event.JOIN ? nextJoiner() : present.balker();
            visits.accept(new Visit(customer, event == Event.JOIN, present.origin(), crowd));
        }
    }

    private Customer nextJoiner() {
        while (joiners.isEmpty() || (Double.isNaN(joiners.element().left) && !ahead.stranded())) {
            Event event = ahead.next();
            if (event == Event.JOIN) {
                joiners.add(ahead.subject());
            }
            if (event != Event.OTHER && ++arrivedAhead == customers) {
                ahead.close();
            }
        }
        return joiners.remove();
    }
}
