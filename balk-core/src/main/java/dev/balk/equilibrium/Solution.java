package dev.balk.equilibrium;

import java.util.List;
import java.util.Optional;

/** The threshold equilibria of a game. */
public final class Solution {
    private final List<Equilibrium> equilibria;
    private final ThresholdRange candidates;
    private final List<ThresholdRange> undecided;
    private final Dynamics dynamics;

    Solution(
            List<Equilibrium> equilibria,
            ThresholdRange candidates,
            List<ThresholdRange> undecided,
            Dynamics dynamics) {
        this.dynamics = dynamics;
        this.equilibria = List.copyOf(equilibria);
        this.candidates = candidates;
        this.undecided = List.copyOf(undecided);
    }

    /** The equilibria, in ascending order. None of them is in doubt, even if others are undecided. */
    public List<Equilibrium> equilibria() {
        return equilibria;
    }

    /** The range outside which theory allows no threshold equilibrium. */
    public ThresholdRange candidates() {
        return candidates;
    }

    /** The ranges that may hold further equilibria, because near ties in them were not settled. */
    public List<ThresholdRange> undecided() {
        return undecided;
    }

    /** Whether no threshold equilibrium was missed. It says nothing of strategies that are not thresholds. */
    public boolean complete() {
        return undecided.isEmpty();
    }

    /**
     * The thresholds from which customers drift to this equilibrium. Only a pure one has a basin, and it is unknown next
     * to an undecided range.
     */
    public Optional<Basin> basin(Equilibrium equilibrium) {
        return dynamics.basin(equilibrium);
    }

    /**
     * Whether this is a trap: customers who are in it stay in it, and the queue never grows long enough for the service
     * rate that it reaches in the highest equilibrium found. An unstable equilibrium is never one.
     */
    public boolean isTrap(Equilibrium equilibrium) {
        return dynamics.isTrap(equilibrium);
    }

    @Override
    public String toString() {
        return equilibria + (complete() ? "" : ", undecided " + undecided);
    }
}
