package dev.balk.equilibrium;

/**
 * The thresholds from which customers drift to one equilibrium, if they raise their threshold while the last to join is
 * glad of it and lower it while not. Its ends are the nearest thresholds at which that drift stops, which are not
 * part of it; or the equilibrium itself, on a side from which it draws nobody; or the ends of all thresholds.
 */
public final class Basin {
    private final double from;
    private final double to;

    Basin(double from, double to) {
        this.from = from;
        this.to = to;
    }

    /** The lower end. It is as accurate as an equilibrium's {@linkplain Equilibrium#threshold threshold}. */
    public double from() {
        return from;
    }

    /** The upper end, which is infinite if every higher threshold drifts down to the equilibrium. */
    public double to() {
        return to;
    }

    @Override
    public String toString() {
        return from + " to " + to;
    }
}
