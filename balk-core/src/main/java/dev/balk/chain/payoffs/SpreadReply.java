package dev.balk.chain.payoffs;

import dev.balk.chain.Reply;
import dev.balk.numeric.Approximation;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/**
 * The gains of those who get one signal and differ in their reward. One customer's is a constant plus a multiple of their draw,
 * or of the draws with their rank if the beliefs have several laws.
 */
public final class SpreadReply implements Reply {
    // The log-odds of the least and the most share that doubles tell from 0 and 1.
    private static final double FEWEST = -700;
    private static final double MOST = 36;
    // Below this distance between two shares, the gain between them is as good as straight.
    private static final double NEAR = 1e-5;

    private final double constant;
    private final List<RewardLaw> laws;
    private final double[] slopes;
    private final int only;

    SpreadReply(double constant, List<RewardLaw> laws, double[] slopes) {
        this.constant = constant;
        this.laws = laws;
        this.slopes = slopes;
        int found = -1;
        int sloping = 0;
        for (int i = 0; i < slopes.length; i++) {
            found = slopes[i] > 0 ? i : found;
            sloping += slopes[i] > 0 ? 1 : 0;
        }
        only = sloping > 1 ? slopes.length : found;
    }

    @Override
    public double gain() {
        double gain = constant;
        for (double slope : slopes) {
            gain += slope;
        }
        return gain;
    }

    @Override
    public boolean isSpread() {
        return only >= 0 && Double.isFinite(constant);
    }

    @Override
    public double share(double toll) {
        if (!isSpread()) {
            return Reply.super.share(toll);
        }
        if (only < slopes.length) {
            return laws.get(only).above((toll - constant) / slopes[only]);
        }
        DoubleUnaryOperator surplus = odds -> gainOfLast(1 / (1 + Math.exp(-odds))) - toll;
        return surplus.applyAsDouble(FEWEST) <= 0
                ? 0
                : surplus.applyAsDouble(MOST) >= 0
                        ? 1
                        : 1 / (1 + Math.exp(-new BrentSolver(0, 1e-14, 0).findRoot(surplus, FEWEST, MOST)));
    }

    /** The gain of the last to join, if this share does. */
    public double gainOfLast(double share) {
        double gain = constant;
        for (int i = 0; isSpread() && i < slopes.length; i++) {
            gain += slopes[i] > 0 ? slopes[i] * laws.get(i).lowestOf(share) : 0;
        }
        return gain;
    }

    /**
     * What an arrival expects from the best reply over a share joining, which is negative if fewer should.
     *
     * @param doubt how far off each gain may be
     */
    public Approximation regret(double share, double doubt) {
        double best = share(0);
        double least = share(doubt);
        double most = share(-doubt);
        if (least == share && most == share) {
            return Approximation.within(0, 0);
        }
        double gap = best - share;
        double margin = Math.max(most - share, share - least) * doubt;
        if (!isSpread()) {
            return Approximation.within(Math.copySign(gap * constant, gap), Double.isFinite(constant) ? margin : 0);
        }
        double middle = Math.max(Double.MIN_NORMAL, Math.min(Math.nextDown(1.0), share + gap / 2));
        if (Math.abs(gap) < NEAR * Math.min(middle, 1 - middle) + Math.ulp(middle) / NEAR) {
            double gain = Math.abs(gap * gainOfLast(middle));
            return Approximation.within(Math.copySign(gain, gap), margin + gain / 2);
        }
        double gain = gap * constant;
        for (int i = 0; i < slopes.length; i++) {
            gain += slopes[i] * (laws.get(i).totalOf(best) - laws.get(i).totalOf(share));
        }
        double rounding = 64 * Math.ulp(Math.max(best, share) * (Math.abs(constant) + gain() - constant));
        return Approximation.within(Math.copySign(gain, gap), margin + rounding);
    }
}
