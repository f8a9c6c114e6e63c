package dev.balk.chain.phased;

import dev.balk.model.Game;
import dev.balk.model.Switch;
import dev.balk.numeric.Fractions;
import org.apache.commons.numbers.fraction.BigFraction;

/** What a tagged customer is charged for each unit of time, on being served, and on being evicted. None is negative. */
record Outlay(BigFraction time, BigFraction served, BigFraction evicted) {
    static final Outlay STAY = new Outlay(BigFraction.ONE, BigFraction.ZERO, BigFraction.ZERO);
    static final Outlay SERVED = new Outlay(BigFraction.ZERO, BigFraction.ONE, BigFraction.ZERO);

    /**
     * The <em>loss</em>: the stay, plus a reward that is forgone, as a time. A gain is the {@link #prize} less the waiting cost
     * times the expected loss. Both terms are of one sign, so nothing cancels until that last step.
     */
    static Outlay loss(Game game) {
        BigFraction reward = game.reward().divide(game.waitingCost());
        return new Outlay(
                BigFraction.ONE,
                Fractions.larger(BigFraction.ZERO, reward.negate()),
                evicts(game) ? Fractions.larger(BigFraction.ZERO, reward) : BigFraction.ZERO);
    }

    /** Whether anybody can leave unserved. If not, the loss of a reward of zero or more is {@link #STAY}, and shares its table. */
    static boolean evicts(Game game) {
        return game.switches().stream().anyMatch(Switch::evicts);
    }

    static BigFraction prize(Game game) {
        return Fractions.larger(BigFraction.ZERO, game.reward()).subtract(game.price());
    }
}
