package dev.balk.search.spreads;

import dev.balk.chain.Reply;
import dev.balk.numeric.GoldenSection;
import dev.balk.search.shapes.Box;
import dev.balk.search.shapes.TimedGame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/**
 * The toll that keeps the probabilities of joining at a given sum, as that sum runs through a box. The sum is to a spread what the
 * threshold is to one reward, and the toll is then the paper's sawtooth with its corners rounded. Equilibria lie where it is zero.
 */
final class TollCurve {
    // Corners form at whole sums as a spread narrows, so the samples crowd there.
    private static final double[] WITHIN_A_STEP = {1e-7, 0.03, 0.25, 0.5, 0.75, 0.97, 1 - 1e-7};
    private static final int EVEN_SAMPLES = 100;
    private static final int MOST_ROUNDS = 8;
    private static final int TABLES_FOR_A_SAMPLE = 4;
    private static final int STEPS_TO_A_PEAK = 8;
    private static final double SETTLED = 1e-4;

    /** Tolls are in units of the scale, and stretched by the hyperbolic sine. This one is past any finite gain. */
    private static final double FARTHEST = 40;

    private final TimedGame game;
    private final double[] low;
    private final double[] high;
    private final int[] open;
    private double[] strategy;
    private double toll;

    private record Sample(double sum, double toll, List<Double> strategy) {}

    TollCurve(TimedGame game, Box box) {
        this.game = game;
        low = box.lowest();
        high = box.highest();
        open = box.open().stream().toArray();
        strategy = box.lowest();
    }

    /** Hands over strategies near each zero that shows in about so many tables. */
    void scan(long tables, Consumer<double[]> near) {
        List<Sample> samples = new ArrayList<>();
        for (double sum : sums(tables / TABLES_FOR_A_SAMPLE)) {
            samples.add(at(sum));
        }
        for (int i = 1; i < samples.size(); i++) {
            Sample before = samples.get(i - 1);
            Sample here = samples.get(i);
            Sample after = samples.get(Math.min(i + 1, samples.size() - 1));
            if (before.toll() > 0 != here.toll() > 0) {
                between(before, here, near);
            } else if (mayCross(before, here, after)) {
                double side = -Math.signum(here.toll());
                resume(here);
                Sample peak = at(GoldenSection.maximize(
                                sum -> side * at(sum).toll(), before.sum(), here.sum(), after.sum(), STEPS_TO_A_PEAK)
                        .at());
                if (peak.toll() > 0 != here.toll() > 0) {
                    between(before, peak, near);
                    between(peak, after, near);
                }
            }
        }
    }

    /** Whether the toll turns away from zero here, and is nearer to it than to one of its neighbours. */
    private static boolean mayCross(Sample before, Sample here, Sample after) {
        double side = Math.signum(here.toll());
        double left = side * (before.toll() - here.toll());
        double right = side * (after.toll() - here.toll());
        return left > 0 && right > 0 && Math.abs(here.toll()) < Math.max(left, right);
    }

    private List<Double> sums(long most) {
        double from = Arrays.stream(low).sum();
        double to = Arrays.stream(high).sum();
        TreeSet<Double> sums = new TreeSet<>();
        long even = Math.max(2, Math.min(most, EVEN_SAMPLES));
        if (WITHIN_A_STEP.length * (to - from) <= most) {
            for (int whole = (int) from; whole < to; whole++) {
                for (double part : WITHIN_A_STEP) {
                    sums.add(whole + part);
                }
            }
            even = Math.max(2, even - sums.subSet(from, to).size());
        } else {
            even = Math.max(2, most);
        }
        for (int i = 0; i <= even; i++) {
            sums.add(from + (to - from) * Math.max(1e-9, Math.min(1 - 1e-9, (double) i / (double) even)));
        }
        return List.copyOf(sums.subSet(from, true, to, true));
    }

    private void between(Sample from, Sample to, Consumer<double[]> near) {
        resume(from);
        double root = new BrentSolver(0, SETTLED * (to.sum() - from.sum()), 0)
                .findRoot(
                        sum -> sum == from.sum() ? from.toll() : sum == to.sum() ? to.toll() : at(sum).toll(),
                        from.sum(),
                        to.sum());
        at(root);
        near.accept(strategy.clone());
    }

    private void resume(Sample sample) {
        strategy = sample.strategy().stream().mapToDouble(each -> each).toArray();
        toll = sample.toll();
    }

    /** Holding the sum takes out the one direction in which replies run away, so they settle in a few rounds. */
    private Sample at(double sum) {
        double change = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS && change > SETTLED; round++) {
            double[] next = filled(game.replies(strategy), sum);
            double before = change;
            change = 0;
            for (int signal : open) {
                change = Math.max(change, Math.abs(next[signal] - strategy[signal]));
            }
            // Signals that take turns at being the last to join have to share that place.
            double kept = change > before / 2 ? 0.5 : 0;
            for (int signal : open) {
                next[signal] += kept * (strategy[signal] - next[signal]);
            }
            strategy = next;
        }
        return new Sample(sum, toll, Arrays.stream(strategy).boxed().toList());
    }

    /** The replies under the toll at which they have this sum. Where they jump at that toll, it takes a part of the jump. */
    private double[] filled(List<Reply> replies, double sum) {
        double cheap = toll;
        double dear = toll;
        double[] more = under(replies, toll);
        double[] fewer = more;
        for (double step = 1e-3; total(more) < sum && cheap > -FARTHEST; step *= 4) {
            dear = cheap;
            fewer = more;
            cheap -= step;
            more = cheap > -FARTHEST ? under(replies, cheap) : high;
        }
        for (double step = 1e-3; total(fewer) > sum && dear < FARTHEST; step *= 4) {
            cheap = dear;
            more = fewer;
            dear += step;
            fewer = dear < FARTHEST ? under(replies, dear) : low;
        }
        while (dear - cheap > 1e-12 + SETTLED * Math.min(Math.abs(dear), Math.abs(cheap))) {
            double middle = (cheap + dear) / 2;
            double[] shares = under(replies, middle);
            if (total(shares) >= sum) {
                cheap = middle;
                more = shares;
            } else {
                dear = middle;
                fewer = shares;
            }
        }
        double gap = total(more) - total(fewer);
        double part = gap > 0 ? Math.max(0, Math.min(1, (sum - total(fewer)) / gap)) : 0.5;
        toll = Math.max(-FARTHEST, Math.min(FARTHEST, dear + part * (cheap - dear)));
        double[] between = low.clone();
        for (int signal : open) {
            between[signal] = fewer[signal] + part * (more[signal] - fewer[signal]);
        }
        return between;
    }

    private double[] under(List<Reply> replies, double stretched) {
        double money = Math.sinh(stretched) * game.scale();
        double[] shares = low.clone();
        for (int signal : open) {
            shares[signal] = Math.max(
                    low[signal], Math.min(high[signal], replies.get(signal).share(money)));
        }
        return shares;
    }

    private static double total(double[] shares) {
        double total = 0;
        for (double share : shares) {
            total += share;
        }
        return total;
    }
}
