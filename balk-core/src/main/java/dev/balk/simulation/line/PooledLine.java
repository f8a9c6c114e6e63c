package dev.balk.simulation.line;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * A line with any number of servers, who serve the first few in order of arrival. All run at one speed, so
 * one clock of work done stands for them all, and a change of speed reschedules nobody.
 */
public final class PooledLine implements Line {
    private static final int TIE_ULPS = 4;

    private final InService inService = new InService();
    private @Nullable Customer last;
    private @Nullable Customer firstWaiting;
    private double workClock;

    @Override
    public void add(Customer customer) {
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

    @Override
    public double workToNextDeparture() {
        return inService.size() == 0 ? Double.POSITIVE_INFINITY : inService.first().work - workClock;
    }

    @Override
    public void serve(double work) {
        workClock += work;
    }

    @Override
    public Customer finishNext() {
        Customer done = inService.first();
        inService.remove(done);
        workClock = done.work;
        return unlink(done);
    }

    public boolean isEmpty() {
        return last == null;
    }

    /** Takes the first in line away with work undone. The servers are idle until they are staffed again. */
    public Customer removeFirst() {
        staff(0, Double.NaN);
        Customer first = requireNonNull(firstWaiting);
        firstWaiting = first.behind;
        return unlink(first);
    }

    private Customer unlink(Customer done) {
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

    @Override
    public void staff(int servers, double now) {
        // Equal work can end together. All of those leave first, or one would be sent back with nothing left to do.
        if (servers > 0 && workToNextDeparture() <= TIE_ULPS * Math.ulp(workClock)) {
            return;
        }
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
