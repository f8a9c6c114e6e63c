package dev.balk.simulation;

import dev.balk.LimitException;
import dev.balk.simulation.line.Crowd;
import dev.balk.simulation.line.Customer;
import dev.balk.simulation.line.Customer.End;
import dev.balk.simulation.line.PooledLine;
import dev.balk.simulation.states.DelayClocks;
import dev.balk.simulation.states.Move;
import dev.balk.simulation.states.ServerRules;
import dev.balk.simulation.states.State;
import dev.balk.work.Work;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The queue of a game that is not plain, while one belief is true. Each customer has a class, a rank among its rewards, and a
 * patience of their own. A batch takes the work of the customer at its head.
 */
final class StatefulFacility implements Facility {
    private static final double NEVER = Double.POSITIVE_INFINITY;
    private static final int BETWEEN_CHECKPOINTS = 1 << 14;
    private static final int LONGEST_LULL = 100_000_000;

    /** What the queues of one task have in common. */
    record Setting(
            ServerRules rules, Crowd crowd, Workload workload, Set<State> stranded, Set<State> deserted, Work work) {}

    private final UniformRandomProvider random;
    private final ContinuousSampler gaps;
    private final ContinuousSampler work;
    private final ContinuousSampler residualWork;
    private final Consumer<Customer> leavers;

    private Setting setting;
    private DelayClocks clocks;
    private double meanPatience;
    private PooledLine line = new PooledLine();
    private State state;
    private boolean joinersOnly;
    private double gapLeft;

    // The work that is left on the next item for stock.
    private double item;
    private double origin;
    private double now;
    private double elapsed;
    private long moves;
    private long calls;
    private int lull;
    private Customer subject = new Customer(Double.NaN, 0, 0);

    /** An empty queue, which tells of each customer who leaves. */
    StatefulFacility(Setting setting, UniformRandomProvider random, Consumer<Customer> leavers) {
        this.setting = setting;
        this.random = random;
        this.leavers = leavers;
        gaps = ZigguratSampler.Exponential.of(random);
        work = setting.workload().fresh(random);
        residualWork = setting.workload().residual(random);
        clocks = new DelayClocks(setting.rules().clocks(), setting.rules().fixedDelays() ? () -> 1 : gaps::sample);
        meanPatience = meanPatience(setting);
        gapLeft = gaps.sample();
        item = work.sample();
        Move opening = setting.rules().opening();
        state = opening.to();
        calls = opening.calls();
        clocks.restart(state);
    }

    private static double meanPatience(Setting setting) {
        return setting.rules().game().abandonAfter().map(Number::doubleValue).orElse(NEVER);
    }

    /** Goes on under the rules of the next period, with the same line. */
    void continueIn(Setting next) {
        Move move = next.rules().takeOver(state);
        clocks = clocks.carried(state, move);
        setting = next;
        if (meanPatience != meanPatience(next)) {
            meanPatience = meanPatience(next);
            // What is left of an exponential time is as good as new, so it can be drawn again with the new mean.
            line.renewPatience(() -> meanPatience < NEVER ? meanPatience * gaps.sample() : NEVER);
        }
        state = move.to();
        calls += move.calls();
        staff();
    }

    /** Closes the doors, and goes on until all have left. Any who never will are told of as leaving at infinity. */
    void finish() {
        gapLeft = NEVER;
        while (state.releasesWithoutArrivals()) {
            next();
        }
        now = NEVER;
        while (!line.isEmpty()) {
            release(line.removeFirst(), End.STRANDED);
        }
    }

    /** Starts again in a state, and lets one more join. Later arrivals who would balk are left out. */
    Customer place(State found) {
        restart(found);
        joinersOnly = true;
        return admit(joiner());
    }

    /** Starts again with customers whose arrival times are NaN. Services and fixed delays are found at a random point. */
    void restart(State start) {
        state = start;
        line = new PooledLine();
        now = 0;
        lull = 0;
        gapLeft = gaps.sample();
        item = state.busy > 0 ? residualWork.sample() : work.sample();
        for (int i = 0; i < state.count; i++) {
            enter(new Customer(Double.NaN, i, i < state.busy ? residualWork.sample() : work.sample()));
        }
        clocks.restart(state);
        if (setting.rules().fixedDelays()) {
            clocks.shorten(state, random::nextDouble);
        }
    }

    /** Later arrivals may be what wakes the server, so they go on. Those who would balk are left out. */
    @Override
    public void close() {
        joinersOnly = true;
    }

    @Override
    public Event next() {
        return next(NEVER);
    }

    /** Goes to the next event, or for the time allowed if that ends first. A completion wins a tie with a delay. */
    Event next(double allowed) {
        double arrivals = joinersOnly ? state.arrivalRate * state.join : state.arrivalRate;
        double toArrival = arrivals > 0 ? gapLeft / arrivals : NEVER;
        double toCompletion =
                state.busy == 0 ? NEVER : (state.count > 0 ? line.workToNextDeparture() : item) / state.speed;
        Move due = clocks.due(state);
        double toDelay = due == null ? NEVER : clocks.timeTo(due);
        boolean completes = state.busy > 0
                && (due == null || toCompletion <= toDelay + DelayClocks.TIE / Math.max(state.speed, due.weight()));
        double toServer = completes ? toCompletion : toDelay;
        double toGivingUp = state.impatient > 0 ? line.timeToGivingUp() : NEVER;
        double after = Math.min(toArrival, Math.min(toServer, toGivingUp));
        if (after >= allowed) {
            pass(allowed < NEVER ? allowed : 0, arrivals);
            return Event.NONE;
        }
        pass(after, arrivals);
        if (after == toArrival) {
            return arrive();
        }
        if (allowed == NEVER && ++lull > LONGEST_LULL) {
            throw new LimitException(
                    "the time until a customer comes or leaves",
                    "over 100,000,000 moves of the server",
                    "that is the limit, and it may never end. Make the fastest switches slower, or the slowest faster.");
        }
        if (after < toServer) {
            release(line.giveUpNext(), End.GAVE_UP);
            take(state.gaveUp());
        } else if (due == null || completes) {
            complete();
        } else {
            while (due.cause() == Move.Cause.EVICTION && !line.isEmpty()) {
                release(line.removeFirst(), End.EVICTED);
            }
            take(due);
        }
        return Event.OTHER;
    }

    private void pass(double time, double arrivals) {
        // Rounding can leave a gap or a piece of work just below zero.
        elapsed = time > 0 ? time : 0;
        now += elapsed;
        gapLeft -= elapsed * arrivals;
        if (state.busy > 0 && state.count > 0) {
            line.serve(elapsed * state.speed);
        } else if (state.busy > 0) {
            item -= elapsed * state.speed;
        }
        line.keepWaiting(elapsed);
        clocks.pass(state, elapsed);
    }

    private Event arrive() {
        gapLeft = gaps.sample();
        lull = 0;
        if (state.count <= 0) {
            // Each busy period has its own clock, so that a short stay keeps its digits late in a long run.
            origin += now;
            now = 0;
        }
        if (joinersOnly) {
            subject = admit(joiner());
            return Event.JOIN;
        }
        int customers = setting.crowd().drawClass(random);
        double join = state.join(customers);
        double rank = join < 1 || setting.crowd().hasSpread(customers) ? random.nextDouble() : 0;
        subject = rank < join ? joiner() : new Customer(now, state.count, 0);
        subject.customers = customers;
        subject.rank = rank;
        if (rank >= join) {
            return Event.BALK;
        }
        admit(subject);
        return Event.JOIN;
    }

    private Customer joiner() {
        // One who finds no stock and no line waits for the item that is being made.
        Customer customer = new Customer(now, state.count, state.count == 0 ? item : work.sample());
        customer.found = state;
        if (state.count == 0) {
            item = work.sample();
        }
        return customer;
    }

    private void enter(Customer customer) {
        if (meanPatience < NEVER) {
            customer.giveUpAfter(meanPatience * gaps.sample());
        }
        line.add(customer);
    }

    private Customer admit(Customer customer) {
        if (state.count < 0) {
            customer.started = now;
            release(customer, End.SERVED);
        } else {
            enter(customer);
        }
        take(state.joined());
        return customer;
    }

    private void complete() {
        if (state.count <= 0) {
            item = work.sample();
        } else {
            Customer head = line.finishNext();
            release(head, End.SERVED);
            for (int taken = 1; taken < state.serving.batch() && !line.isEmpty(); taken++) {
                Customer other = line.removeFirst();
                other.startWith(head);
                release(other, End.SERVED);
            }
        }
        List<Move> ends = state.completions();
        int end = 0;
        for (double draw = ends.size() > 1 ? random.nextDouble() : 0; end + 1 < ends.size(); end++) {
            draw -= ends.get(end).weight();
            if (draw < 0) {
                break;
            }
        }
        take(ends.get(end));
    }

    private void release(Customer customer, End end) {
        customer.end = end;
        customer.left = now;
        lull = 0;
        leavers.accept(customer);
    }

    private void take(Move move) {
        state = move.to();
        calls += move.calls();
        clocks.follow(move);
        staff();
        if (++moves % BETWEEN_CHECKPOINTS == 0) {
            setting.work().checkpoint();
        }
    }

    /** Puts the servers of the state to work on the line. */
    void staff() {
        line.setBatches(state.serving.batch() > 1);
        line.staff(state.serving.servers(), now);
    }

    DelayClocks clocks() {
        return clocks;
    }

    State state() {
        return state;
    }

    /** The moves up a level so far. */
    long calls() {
        return calls;
    }

    /** The time that the last step took. */
    double elapsed() {
        return elapsed;
    }

    @Override
    public boolean stranded() {
        return setting.stranded().contains(state);
    }

    @Override
    public boolean deserted() {
        return setting.deserted().contains(state);
    }

    @Override
    public int count() {
        return state.count;
    }

    @Override
    public Customer subject() {
        return subject;
    }

    @Override
    public Customer balker() {
        return subject;
    }

    @Override
    public double origin() {
        return origin;
    }
}
