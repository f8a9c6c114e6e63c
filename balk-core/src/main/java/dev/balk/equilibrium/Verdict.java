package dev.balk.equilibrium;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Whether any customer gains by deviating from a strategy that all others follow. */
public final class Verdict {
    private final Answer equilibrium;
    private final Answer subgamePerfect;
    private final @Nullable Deviation deviation;
    private final @Nullable Deviation offPathDeviation;

    Verdict(
            Answer equilibrium,
            Answer subgamePerfect,
            @Nullable Deviation deviation,
            @Nullable Deviation offPathDeviation) {
        this.equilibrium = equilibrium;
        this.subgamePerfect = subgamePerfect;
        this.deviation = deviation;
        this.offPathDeviation = offPathDeviation;
    }

    /** Whether nobody gains more than the tolerance on what can occur: the counts or ranges up to the strategy's cap. */
    public Answer equilibrium() {
        return equilibrium;
    }

    /**
     * Whether nobody gains more than the tolerance at any count, those that never occur included. In a plain game with less than full information the question does not apply. In other games it is what makes an equilibrium of {@link Solver#solve}.
     */
    public Answer subgamePerfect() {
        return subgamePerfect;
    }

    /** The best deviation at a count that occurs, if one is known to gain anything, within the tolerance or not. */
    public Optional<Deviation> deviation() {
        return Optional.ofNullable(deviation);
    }

    /** The best deviation at a count that never occurs, of those that could beat the deviation at the cap. */
    public Optional<Deviation> offPathDeviation() {
        return Optional.ofNullable(offPathDeviation);
    }

    /** The gain of {@link #deviation}, or 0 if there is none; empty if the time ran out before it was known. */
    public OptionalDouble maxGain() {
        return deviation != null
                ? deviation.gain()
                : equilibrium == Answer.UNDECIDED ? OptionalDouble.empty() : OptionalDouble.of(0);
    }

    @Override
    public String toString() {
        return "equilibrium " + equilibrium + ", subgame perfect " + subgamePerfect
                + (deviation == null ? "" : "; " + deviation);
    }
}
