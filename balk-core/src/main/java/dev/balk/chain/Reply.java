package dev.balk.chain;

/** How those who get a signal would answer a strategy, in doubles. */
public interface Reply {
    /** The gain of joining, with the mean reward. */
    double gain();

    /** Whether they differ in their gain, so that the share changes smoothly with the toll. */
    default boolean isSpread() {
        return false;
    }

    /** The share for whom joining gains more than a toll. */
    default double share(double toll) {
        return gain() > toll ? 1 : 0;
    }
}
