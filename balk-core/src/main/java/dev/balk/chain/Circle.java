package dev.balk.chain;

/**
 * The points at which generating functions are sampled: z = ρ·exp(2πi(j + ½)/J). Only the upper half is used, since the
 * lower half gives the conjugates.
 *
 * @param points J, a multiple of twice the size of a block
 * @param logRadius ln ρ
 */
record Circle(int points, double logRadius) {
    private static final int POINTS_PER_COUNT = 8;
    private static final double ALIASING = 1e-16;

    /** A circle for the coefficients up to this count. */
    static Circle of(Rates rates, int last) {
        int round = 2 * Block.SIZE;
        int points = (POINTS_PER_COUNT * last + round - 1) / round * round;
        // Later coefficients alias onto the wanted one, and can be μ(last)/μ(1) times as large for their count.
        return new Circle(points, StrictMath.log(ALIASING * rates.service(1) / rates.service(last)) / points);
    }

    int blocks() {
        return points / (2 * Block.SIZE);
    }

    /** The weight of a point in the trapezoid rule, its conjugate included. */
    double weight() {
        return 2.0 / points;
    }
}
