package dev.balk.simulation;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * Everyone in the system in order of arrival, of whom the first few are in service. All servers run at one speed, so
 * one clock of work done stands for them all, and a change of speed reschedules nobody.
 */
final class Line {
    private final InService inService = new InService();
    private @Nullable Customer last;
    private @Nullable Customer firstWaiting;
    private double workClock;

    void add(Customer customer) {
        if (last == null) {
            workClock = 0;
        } else {
            last.behind = customer;
            customer.ahead = last;
        }
        last = customer;
        if (firstWaiting == null) {
            firstWaiting = customer;
        }
    }

    /** The work that each server must do before somebody leaves; infinite when nobody is there. */
    double workToNextDeparture() {
        // Rounding can carry the clock just past a finish.
        return inService.size() == 0 ? Double.POSITIVE_INFINITY : Math.max(0, inService.first().work - workClock);
    }

    void serve(double work) {
        workClock += work;
    }

    /** Serves until the next departure, and gives the one who leaves. */
    Customer finishNext() {
        Customer done = inService.first();
        inService.remove(done);
        workClock = done.work;
        if (done.ahead != null) {
            done.ahead.behind = done.behind;
        }
        if (done.behind == null) {
            last = done.ahead;
        } else {
            done.behind.ahead = done.ahead;
        }
        // A dead link from an old object would keep every later customer from being collected.
        done.ahead = null;
        done.behind = null;
        return done;
    }

    /** Opens or closes servers. Of those in service, the last to arrive go back to wait, and keep the work done. */
    void staff(int servers, double now) {
        while (inService.size() < servers && firstWaiting != null) {
            Customer next = firstWaiting;
            firstWaiting = next.behind;
            next.work += workClock;
            if (Double.isNaN(next.started)) {
                next.started = now;
            }
            inService.add(next);
        }
        while (inService.size() > servers) {
            Customer latest = requireNonNull(firstWaiting == null ? last : firstWaiting.ahead);
            inService.remove(latest);
            latest.work -= workClock;
            firstWaiting = latest;
        }
    }
}
