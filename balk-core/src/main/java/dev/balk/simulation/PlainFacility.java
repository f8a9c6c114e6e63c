package dev.balk.simulation;

import dev.balk.simulation.Rules.Rule;
import dev.balk.simulation.line.Customer;
import dev.balk.simulation.line.Line;
import dev.balk.simulation.line.PooledLine;
import dev.balk.simulation.line.SingleLine;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** A queue in which the count tells the state of the server. It has no clocks to keep, and is more than twice as fast. */
final class PlainFacility implements Facility {
    private final Rules rules;
    private final UniformRandomProvider random;
    private final ContinuousSampler gaps;
    private final ContinuousSampler work;
    private final ContinuousSampler residualWork;

    private Line line;
    private Rule rule;
    private int count;
    private double gapLeft;
    private double origin;
    private double now;
    private double elapsed;
    private Customer subject = new Customer(Double.NaN, 0, 0);

    /** An empty queue. */
    PlainFacility(Rules rules, Workload workload, UniformRandomProvider random) {
        this.rules = rules;
        this.random = random;
        gaps = ZigguratSampler.Exponential.of(random);
        work = workload.fresh(random);
        residualWork = workload.residual(random);
        line = emptyLine();
        rule = rules.at(0);
        gapLeft = gaps.sample();
    }

    private Line emptyLine() {
        return rules.oneServer() ? new SingleLine() : new PooledLine();
    }

    /** Starts again with this many present, whose arrival times are NaN. Those in service are part-way through. */
    void restart(int present) {
        line = emptyLine();
        now = 0;
        gapLeft = gaps.sample();
        int servers = rules.at(present).servers();
        for (int i = 0; i < present; i++) {
            line.add(new Customer(Double.NaN, i, i < servers ? residualWork.sample() : work.sample()));
        }
        moveTo(present);
    }

    /** Starts again with this many present, whose arrival times are NaN, and lets one more join. */
    Customer place(int seen) {
        restart(seen);
        return admit();
    }

    private Customer admit() {
        Customer customer = new Customer(now, count, work.sample());
        line.add(customer);
        moveTo(count + 1);
        return customer;
    }

    /** Nobody arrives from now on. */
    @Override
    public void close() {
        gapLeft = Double.POSITIVE_INFINITY;
    }

    @Override
    public Event next() {
        double toArrival = gapLeft * rule.meanGap();
        double toDeparture = line.workToNextDeparture() * rule.meanService();
        boolean arrives = toArrival < toDeparture && rule.arrivalRate() > 0;
        return arrives ? arrive(toArrival) : depart(toDeparture);
    }

    private Event arrive(double after) {
        pass(after);
        gapLeft = gaps.sample();
        if (count == 0) {
            // Each busy period has its own clock, so that a short stay keeps its digits late in a long run.
            origin += now;
            now = 0;
        } else {
            line.serve(after * rule.speed());
        }
        if (rule.join() < 1 && random.nextDouble() >= rule.join()) {
            return Event.BALK;
        }
        subject = admit();
        return Event.JOIN;
    }

    private Event depart(double after) {
        pass(after);
        gapLeft -= after * rule.arrivalRate();
        subject = line.finishNext();
        subject.left = now;
        moveTo(count - 1);
        return Event.OTHER;
    }

    private void pass(double time) {
        // Rounding can leave a gap or a piece of work just below zero.
        elapsed = time > 0 ? time : 0;
        now += elapsed;
    }

    private void moveTo(int newCount) {
        count = newCount;
        rule = rules.at(newCount);
        line.staff(rule.servers(), now);
    }

    @Override
    public boolean stranded() {
        return false;
    }

    @Override
    public boolean deserted() {
        return false;
    }

    @Override
    public int count() {
        return count;
    }

    Rule rule() {
        return rule;
    }

    /** The time between the last two events. */
    double elapsed() {
        return elapsed;
    }

    /** The customer who last joined or left. */
    @Override
    public Customer balker() {
        return new Customer(now, count, 0);
    }

    @Override
    public Customer subject() {
        return subject;
    }

    @Override
    public double origin() {
        return origin;
    }
}
