package dev.balk.search.spreads;

import dev.balk.chain.Evaluation;
import dev.balk.chain.Reply;
import dev.balk.numeric.Sign;
import dev.balk.search.shapes.Box;
import dev.balk.search.shapes.Drift;
import dev.balk.search.shapes.Matrices;
import dev.balk.search.shapes.TimedGame;
import dev.balk.search.shapes.Verified;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/**
 * Newton's method on the proximal reply: each share moves as far as the gain of the last to join then justifies. Its fixed points are
 * the equilibria, and unlike the best reply it stays gentle however narrow a spread is, or if there is none. See Facchinei and Pang,
 * Finite-Dimensional Variational Inequalities and Complementarity Problems (2003), on the natural map.
 */
final class FixedPoints {
    // A gain of the whole scale would move a probability by this much.
    private static final double EAGERNESS = 10;
    // The slope of a narrow spread is tiny, so the step is long where a share has room for it.
    private static final double DIFFERENCE = 2e-5;
    private static final double LEAST_DIFFERENCE = 1e-7;
    private static final double SETTLED = 1e-13;
    private static final double ACCEPTED = 1e-9;
    private static final double MOST_BLUR = 0.5;
    private static final int MOST_STEPS = 40;
    private static final int MOST_UNKNOWNS = 120;
    private static final int MOST_HALVINGS = 6;
    // Those whose share is within this of 0 or 1 move nobody else, and simply take their reply.
    private static final double INERT = 1e-9;

    private final TimedGame game;
    private final double[] low;
    private final double[] high;
    private final BitSet wide;

    /** A gain that is added for those without a spread, which decides their exact ties. */
    private final double nudge;

    FixedPoints(TimedGame game, Box box, double nudge) {
        this.game = game;
        this.nudge = nudge * game.scale();
        low = box.lowest();
        high = box.highest();
        wide = Contraction.wide(box);
    }

    /** The equilibrium that the method comes to from a strategy, if it passes the check. */
    Optional<double[]> from(double[] start) {
        double[] here = start;
        double[] next = moved(here);
        for (int steps = 0; steps < MOST_STEPS && distance(here, next) > SETTLED; steps++) {
            int[] unknowns = unknowns(next);
            double[] from = here;
            double[] to = next;
            double[] plain = withBestReplies(from, to);
            double[] residuals =
                    Arrays.stream(unknowns).mapToDouble(s -> to[s] - from[s]).toArray();
            Optional<double[]> back =
                    unknowns.length == 0 ? Optional.empty() : Matrices.solve(jacobian(from, to, unknowns), residuals);
            here = plain;
            next = moved(here);
            for (int halvings = 0; back.isPresent() && halvings < MOST_HALVINGS; halvings++) {
                double[] tried = plain.clone();
                for (int j = 0; j < unknowns.length; j++) {
                    tried[unknowns[j]] = clamped(from[unknowns[j]] - Math.scalb(back.get()[j], -halvings));
                }
                double[] after = moved(tried);
                if (distance(tried, after) < distance(from, to)) {
                    here = tried;
                    next = after;
                    break;
                }
            }
            if (distance(here, next) < ACCEPTED && distance(here, next) > distance(from, to) / 2) {
                break;
            }
        }
        return distance(here, next) < ACCEPTED ? Optional.of(withExactTails(next)) : Optional.empty();
    }

    /** Whether two are one equilibrium that rounding blurs, as it does in a narrow spread, since all between them would pass as well. */
    boolean blurred(double[] one, double[] other) {
        double[] between = new double[one.length];
        Arrays.setAll(between, s -> (one[s] + other[s]) / 2);
        return distance(one, other) < MOST_BLUR && distance(between, moved(between)) < ACCEPTED;
    }

    /** Where the box has left no room, the best reply hardly moves, and is the quickest way. */
    private double[] withBestReplies(double[] from, double[] to) {
        List<Reply> replies = game.replies(from);
        return IntStream.range(0, to.length)
                .mapToDouble(s -> replies.get(s).isSpread() && !wide.get(s)
                        ? replies.get(s).share(0)
                        : to[s])
                .toArray();
    }

    /** Shares that are nearly 0 or 1 are known far better from their own reply. */
    private double[] withExactTails(double[] shares) {
        List<Reply> replies = game.replies(shares);
        return IntStream.range(0, shares.length)
                .mapToDouble(s -> {
                    double best = replies.get(s).share(0);
                    boolean tail = Math.min(best, 1 - best) < INERT && Math.abs(best - shares[s]) < ACCEPTED;
                    return replies.get(s).isSpread() && tail ? best < Double.MIN_NORMAL ? 0 : best : shares[s];
                })
                .toArray();
    }

    /** It is empty if some without a spread, who do not mix, are not proven content. */
    Optional<Verified> verified(double[] shares) {
        List<Reply> replies = game.replies(shares);
        Evaluation gains = game.under(shares);
        boolean tied = false;
        for (int s = 0; s < shares.length; s++) {
            if (!replies.get(s).isSpread() && (shares[s] == 0 || shares[s] == 1)) {
                Sign sign = gains.gain(s).sign();
                sign = sign == Sign.UNKNOWN ? game.sign(gains, s) : sign;
                tied |= sign == Sign.EQUAL;
                if (sign != Sign.EQUAL && sign != (shares[s] == 1 ? Sign.ABOVE : Sign.BELOW)) {
                    return Optional.empty();
                }
            }
        }
        double[] next = moved(shares);
        int[] unknowns = unknowns(next);
        double[][] jacobian = jacobian(shares, next, unknowns);
        Drift drift = unknowns.length == 0 ? Drift.ATTRACTS : Matrices.drift(jacobian);
        int index = unknowns.length == 0 ? 1 : Matrices.index(jacobian);
        return Optional.of(new Verified(
                shares,
                new BitSet(),
                tied && drift == Drift.ATTRACTS ? Drift.NEUTRAL : drift,
                tied || index == 0 ? OptionalInt.empty() : OptionalInt.of(index)));
    }

    /** The signals that mix, and of too many those that the box leaves the most room. */
    private int[] unknowns(double[] shares) {
        return IntStream.range(0, shares.length)
                .filter(s -> shares[s] > INERT && shares[s] < 1 - INERT && wide.get(s))
                .boxed()
                .sorted(Comparator.comparingDouble(s -> low[s] - high[s]))
                .limit(MOST_UNKNOWNS)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** The derivatives of the moves on some signals by their shares. */
    private double[][] jacobian(double[] here, double[] next, int[] unknowns) {
        double[][] jacobian = new double[unknowns.length][unknowns.length];
        for (int j = 0; j < unknowns.length; j++) {
            double[] there = here.clone();
            double share = here[unknowns[j]];
            there[unknowns[j]] +=
                    Math.copySign(Math.max(LEAST_DIFFERENCE, DIFFERENCE * Math.min(share, 1 - share)), 0.5 - share);
            List<Reply> replies = game.replies(there);
            for (int i = 0; i < unknowns.length; i++) {
                int s = unknowns[i];
                jacobian[i][j] = (moved(replies.get(s), there[s]) - next[s]) / (there[unknowns[j]] - here[unknowns[j]])
                        - (i == j ? 1 : 0);
            }
        }
        return jacobian;
    }

    private double[] moved(double[] shares) {
        List<Reply> replies = game.replies(shares);
        double[] moved = new double[shares.length];
        Arrays.setAll(moved, s -> moved(replies.get(s), shares[s]));
        return moved;
    }

    /** The share whose distance from this one is the eagerness times the gain of its last. */
    private double moved(Reply reply, double share) {
        double perMove = game.scale() / EAGERNESS;
        if (!reply.isSpread()) {
            return clamped(share + (reply.gain() + nudge) / perMove);
        }
        double best = reply.share(0);
        DoubleUnaryOperator excess = move -> reply.share(move * perMove) - share - move;
        double farthest = best - share;
        if (farthest == 0 || excess.applyAsDouble(farthest) * farthest >= 0) {
            return best;
        }
        return clamped(
                share + new BrentSolver(0, 1e-16, 0).findRoot(excess, Math.min(0, farthest), Math.max(0, farthest)));
    }

    private static double clamped(double share) {
        return Math.max(0, Math.min(1, share));
    }

    static double distance(double[] one, double[] other) {
        double distance = 0;
        for (int s = 0; s < one.length; s++) {
            distance = Math.max(distance, Math.abs(one[s] - other[s]));
        }
        return distance;
    }
}
