package dev.balk.chain;

import dev.balk.numeric.Sign;

/**
 * Proven bounds, rounding included, on the gain on each signal of a box under all of its strategies. On a signal that is never
 * met, the gain is its limit as everyone joins by mistake with a vanishing probability. Either bound can be −∞.
 */
public interface GainBounds {
    double low(int signal);

    double high(int signal);

    /** The side of zero that the gain is on throughout the box, if the bounds show one. */
    default Sign sign(int signal) {
        return low(signal) > 0 ? Sign.ABOVE : high(signal) < 0 ? Sign.BELOW : Sign.UNKNOWN;
    }

    /** The fewest or the most who gain by joining, as a share. With a spread, only this tells of all, and the rest of the mean reward. */
    default double share(int signal, boolean fewest) {
        return (fewest ? low(signal) > 0 : high(signal) >= 0) ? 1 : 0;
    }

    /** The side by slower means, for a gain that is too near zero for the bounds. */
    default Sign fineSign(int signal) {
        return Sign.UNKNOWN;
    }
}
