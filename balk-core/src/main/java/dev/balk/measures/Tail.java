package dev.balk.measures;

/** The geometric part of an endless queue: the counts past those that {@link Measures#stationary} lists. */
public final class Tail {
    private final double mass;
    private final double ratio;

    Tail(double mass, double ratio) {
        this.mass = mass;
        this.ratio = ratio;
    }

    /** The share of time at all these counts together. The first of them has this times one less the ratio. */
    public double mass() {
        return mass;
    }

    /** The share of each of these counts over that of the one before it. */
    public double ratio() {
        return ratio;
    }

    @Override
    public String toString() {
        return "mass " + mass + ", ratio " + ratio;
    }
}
