package dev.balk.simulation;

import dev.balk.LimitException;
import dev.balk.simulation.line.Customer;
import dev.balk.simulation.line.PooledLine;
import dev.balk.simulation.states.Found;
import dev.balk.simulation.states.Move;
import dev.balk.simulation.states.ServerRules;
import dev.balk.simulation.states.State;
import dev.balk.work.Work;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;

/**
 * A queue whose server has a state. Each delay has a clock, which is set when its condition starts to hold and dropped
 * when it stops. A batch takes the work of the customer at its head.
 */
final class StatefulFacility implements Facility {
    private static final double NEVER = Double.POSITIVE_INFINITY;
    private static final int BETWEEN_CHECKPOINTS = 1 << 14;
    private static final int LONGEST_LULL = 100_000_000;

    // Fixed times that should end together can differ by rounding.
    private static final double TIE = 1e-12;

    /**
     * What the queues of one task have in common.
     *
     * @param found the states in which customers are placed; null if none are
     */
    record Setting(
            ServerRules rules,
            Workload workload,
            Set<State> stranded,
            Set<State> deserted,
            @Nullable Found found,
            Work work) {}

    private final Setting setting;
    private final UniformRandomProvider random;
    private final ContinuousSampler gaps;
    private final ContinuousSampler work;
    private final ContinuousSampler residualWork;
    private final Consumer<Customer> leavers;
    private final double[] timeLeft;

    // For each clock, the last move after which it was running; 0 if it never has.
    private final long[] running;

    private PooledLine line = new PooledLine();
    private State state;
    private boolean joinersOnly;
    private double gapLeft;

    // The work that is left on the next item for stock.
    private double item;
    private double origin;
    private double now;
    private double elapsed;
    private long moves = 1;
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
        timeLeft = new double[setting.rules().clocks()];
        running = new long[timeLeft.length];
        gapLeft = gaps.sample();
        item = work.sample();
        state = setting.rules().start();
        setClocks(false, -1);
    }

    /** Services and fixed delays that are under way are found at a random point. */
    @Override
    public Customer place(int seen) {
        state = Objects.requireNonNull(setting.found()).draw(random.nextDouble());
        line = new PooledLine();
        joinersOnly = true;
        now = 0;
        lull = 0;
        gapLeft = gaps.sample();
        item = state.busy > 0 ? residualWork.sample() : work.sample();
        for (int i = 0; i < seen; i++) {
            line.add(new Customer(Double.NaN, i, i < state.busy ? residualWork.sample() : work.sample()));
        }
        moves++;
        setClocks(false, -1);
        if (setting.rules().fixedDelays()) {
            state.delays().forEach(delay -> timeLeft[delay.clock()] *= random.nextDouble());
        }
        return admit();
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
        Move due = null;
        double toDelay = NEVER;
        for (Move delay : state.delays()) {
            double left = timeLeft[delay.clock()];
            if (left + TIE / delay.weight() < toDelay || due == null) {
                due = delay;
                toDelay = left;
            }
        }
        boolean completes =
                state.busy > 0 && (due == null || toCompletion <= toDelay + TIE / Math.max(state.speed, due.weight()));
        double after = Math.min(toArrival, completes ? toCompletion : toDelay);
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
        if (due == null || completes) {
            complete();
        } else {
            while (due.cause() == Move.Cause.EVICTION && !line.isEmpty()) {
                Customer evicted = line.removeFirst();
                evicted.evicted = true;
                release(evicted);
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
        for (Move delay : state.delays()) {
            timeLeft[delay.clock()] -= elapsed;
        }
    }

    private Event arrive() {
        gapLeft = gaps.sample();
        lull = 0;
        if (state.count <= 0) {
            // Each busy period has its own clock, so that a short stay keeps its digits late in a long run.
            origin += now;
            now = 0;
        }
        if (!joinersOnly && state.join < 1 && random.nextDouble() >= state.join) {
            return Event.BALK;
        }
        subject = admit();
        return Event.JOIN;
    }

    private Customer admit() {
        // One who finds no stock and no line waits for the item that is being made.
        Customer customer = new Customer(now, state.count, state.count == 0 ? item : work.sample());
        customer.found = state;
        if (state.count == 0) {
            item = work.sample();
        }
        if (state.count < 0) {
            customer.started = now;
            release(customer);
        } else {
            line.add(customer);
        }
        take(state.joined());
        return customer;
    }

    private void complete() {
        if (state.count <= 0) {
            item = work.sample();
        } else {
            Customer head = line.finishNext();
            release(head);
            for (int taken = 1; taken < state.serving.batch() && !line.isEmpty(); taken++) {
                Customer other = line.removeFirst();
                if (Double.isNaN(other.started)) {
                    other.started = other.arrived > head.started ? other.arrived : head.started;
                }
                release(other);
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

    private void release(Customer customer) {
        customer.left = now;
        lull = 0;
        leavers.accept(customer);
    }

    private void take(Move move) {
        state = move.to();
        calls += move.calls();
        setClocks(move.entersMode(), move.clock());
        line.staff(state.serving.servers(), now);
        if (moves % BETWEEN_CHECKPOINTS == 0) {
            setting.work().checkpoint();
        }
    }

    private void setClocks(boolean newMode, int spent) {
        for (Move delay : state.delays()) {
            int clock = delay.clock();
            boolean ofMode = delay.cause() == Move.Cause.SWITCH || delay.cause() == Move.Cause.EVICTION;
            if (running[clock] != moves || clock == spent || (newMode && ofMode)) {
                timeLeft[clock] = (setting.rules().fixedDelays() ? 1 : gaps.sample()) / delay.weight();
            }
            running[clock] = moves + 1;
        }
        moves++;
    }

    /** Whether this {@link Move#clock} has ever been set. */
    boolean hasSet(int clock) {
        return running[clock] > 0;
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
    public double now() {
        return now;
    }

    @Override
    public double origin() {
        return origin;
    }
}
