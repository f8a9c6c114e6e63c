package dev.balk.simulation.line;

import static java.util.Objects.requireNonNull;

import dev.balk.simulation.line.Customer.Patience;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A line with any number of servers, who serve the first few in order of arrival. All run at one speed, so
 * one clock of work done stands for them all, and a change of speed reschedules nobody.
 */
public final class PooledLine implements Line {
    private static final int TIE_ULPS = 4;

    private final Countdowns<Customer> inService = new Countdowns<>();
    private final Countdowns<Patience> impatient = new Countdowns<>();
    private @Nullable Customer last;
    private @Nullable Customer firstWaiting;
    private boolean batches;

    @Override
    public void add(Customer customer) {
        if (last == null) {
            inService.clock = 0;
            impatient.clock = 0;
        } else {
            last.behind = customer;
            customer.ahead = last;
        }
        last = customer;
        if (firstWaiting == null) {
            firstWaiting = customer;
        }
        setWaiting(customer, true);
    }

    /** Patience runs out only while a customer waits, and what is left of it is kept through a service that is broken off. */
    private void setWaiting(Customer customer, boolean waits) {
        Patience patience = customer.patience;
        if (patience != null && impatient.runs(patience) != waits) {
            if (waits) {
                impatient.start(patience);
            } else {
                impatient.stop(patience);
            }
        }
    }

    @Override
    public double workToNextDeparture() {
        return inService.untilFirst();
    }

    @Override
    public void serve(double work) {
        inService.clock += work;
    }

    @Override
    public Customer finishNext() {
        return unlink(inService.finishFirst());
    }

    /** Says whether service is in batches, during which anyone may give up. */
    public void setBatches(boolean batches) {
        for (int i = 0; batches != this.batches && i < inService.size(); i++) {
            setWaiting(inService.get(i), batches);
        }
        this.batches = batches;
    }

    /** Gives everyone a new time to give up, or none where that is infinite. */
    public void renewPatience(DoubleSupplier times) {
        for (Customer customer = last; customer != null; customer = customer.ahead) {
            setWaiting(customer, false);
            customer.patience = null;
            double time = times.getAsDouble();
            if (time < Double.POSITIVE_INFINITY) {
                customer.giveUpAfter(time);
                setWaiting(customer, batches || !inService.runs(customer));
            }
        }
    }

    /** The time until somebody's patience runs out; infinite if nobody's can. */
    public double timeToGivingUp() {
        return impatient.untilFirst();
    }

    /** Has those who may give up wait for this long, which is too short for any of them to do so. */
    public void keepWaiting(double time) {
        impatient.clock += time;
    }

    /** Gives the next one to give up, who leaves. If that is the head of a batch, the batch goes on for those behind. */
    @SuppressWarnings("ReferenceEquality")
    public Customer giveUpNext() {
        Customer gone = impatient.finishFirst().owner;
        if (inService.runs(gone)) {
            inService.stop(gone);
            if (gone.behind != null) {
                gone.behind.ends = gone.ends;
                gone.behind.startWith(gone);
            }
        } else if (gone == firstWaiting) {
            firstWaiting = gone.behind;
        }
        return unlink(gone);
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
        setWaiting(done, false);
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
        if (servers > 0 && workToNextDeparture() <= TIE_ULPS * Math.ulp(inService.clock)) {
            return;
        }
        while (inService.size() < servers && firstWaiting != null) {
            Customer next = firstWaiting;
            firstWaiting = next.behind;
            if (Double.isNaN(next.started)) {
                next.started = now;
            }
            inService.start(next);
            setWaiting(next, batches);
        }
        while (inService.size() > servers) {
            Customer latest = requireNonNull(firstWaiting == null ? last : firstWaiting.ahead);
            inService.stop(latest);
            setWaiting(latest, true);
            firstWaiting = latest;
        }
    }
}
