package dev.balk.chain.phased;

/** States that admit arrivals and look alike to them, in ascending order. Nobody changes the array. */
final class Pool {
    /** In place of a class, where all arrivals count. */
    static final int ALL = -1;

    final int[] states;

    /** The class that arrives, whose share may depend on the belief. */
    final int customers;

    Pool(int[] states, int customers) {
        this.states = states;
        this.customers = customers;
    }

    boolean pools() {
        return states.length > 1;
    }

    int last() {
        return states[states.length - 1];
    }
}
