package dev.balk.equilibrium;

import java.util.List;

/** The threshold equilibria of a game. */
public final class Solution {
    private final List<Equilibrium> equilibria;
    private final ThresholdRange candidates;
    private final List<ThresholdRange> undecided;

    Solution(List<Equilibrium> equilibria, ThresholdRange candidates, List<ThresholdRange> undecided) {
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

    @Override
    public String toString() {
        return equilibria + (complete() ? "" : ", undecided " + undecided);
    }
}
