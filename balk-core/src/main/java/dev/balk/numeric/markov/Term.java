package dev.balk.numeric.markov;

/** The leading term of a series in a vanishing ε: a positive coefficient times ε to some order. Zero and infinity are such terms too. */
public record Term<T>(T coefficient, int order) {
    static final int OF_ZERO = Integer.MAX_VALUE;
    static final int OF_INFINITY = Integer.MIN_VALUE;

    public boolean isZero() {
        return order == OF_ZERO;
    }

    public boolean isInfinite() {
        return order == OF_INFINITY;
    }
}
