package dev.balk.simulation.states;

import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** The clocks of one queue's delays. Each is set when its condition starts to hold, and dropped when that stops. */
public final class DelayClocks {
    /** Fixed times that should end together can differ by this share, through rounding. */
    public static final double TIE = 1e-12;

    private final DoubleSupplier lengths;
    private final double[] timeLeft;

    // For each clock, the last move after which it was running; 0 if it never has.
    private final long[] running;

    private long moves = 1;

    /** Each delay lasts its mean time, times the next of these lengths. */
    public DelayClocks(int clocks, DoubleSupplier lengths) {
        this.lengths = lengths;
        timeLeft = new double[clocks];
        running = new long[clocks];
    }

    /** Sets all the clocks of a state anew. */
    public void restart(State state) {
        moves++;
        set(state, false, -1);
    }

    /** Sets the clocks that a move starts. */
    public void follow(Move move) {
        set(move.to(), move.entersMode(), move.clock());
    }

    private void set(State state, boolean newMode, int spent) {
        for (Move delay : state.delays()) {
            int clock = delay.clock();
            if (running[clock] != moves || clock == spent || (newMode && isSwitch(delay))) {
                timeLeft[clock] = lengths.getAsDouble() / delay.weight();
            }
            running[clock] = moves + 1;
        }
        moves++;
    }

    /** The clocks after a move into another period. A delay that goes on keeps the share of its time that is left. */
    public DelayClocks carried(State from, Move boundary) {
        State to = boundary.to();
        DelayClocks next = new DelayClocks(to.rules.clocks(), lengths);
        next.restart(to);
        for (Move delay : to.delays()) {
            for (Move old : from.delays()) {
                boolean goesOn = isSwitch(delay)
                        ? isSwitch(old) && old.clock() == delay.clock() && !boundary.entersMode()
                        : old.cause() == delay.cause() && from.phase.level() == to.phase.level();
                if (goesOn) {
                    next.timeLeft[delay.clock()] = timeTo(old) * (old.weight() / delay.weight());
                }
            }
        }
        return next;
    }

    private static boolean isSwitch(Move delay) {
        return delay.cause() == Move.Cause.SWITCH || delay.cause() == Move.Cause.EVICTION;
    }

    /** Leaves each running clock with a share of its time. */
    public void shorten(State state, DoubleSupplier shares) {
        state.delays().forEach(delay -> timeLeft[delay.clock()] *= shares.getAsDouble());
    }

    public void pass(State state, double time) {
        for (Move delay : state.delays()) {
            timeLeft[delay.clock()] -= time;
        }
    }

    /** The delay that ends first, which in a tie is the first listed; null if the state has none. */
    public @Nullable Move due(State state) {
        Move due = null;
        for (Move delay : state.delays()) {
            if (due == null || timeTo(delay) + TIE / delay.weight() < timeTo(due)) {
                due = delay;
            }
        }
        return due;
    }

    public double timeTo(Move delay) {
        return timeLeft[delay.clock()];
    }

    /** Whether this {@link Move#clock} has ever been set. */
    public boolean hasSet(int clock) {
        return running[clock] > 0;
    }
}
