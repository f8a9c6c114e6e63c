package dev.balk.search.shapes;

import dev.balk.search.shapes.Dominance.Reduced;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Finds every pure equilibrium, by splitting a box on one signal and reducing both halves. Signals that are met are split
 * first. Once they are fixed, all equilibria in the box are one, so a single way to fill in the rest is enough.
 */
final class Branching {
    private final TimedGame game;
    private final Dominance dominance;
    private final Predicate<double[]> listed;
    private final Consumer<Verified> found;
    private boolean alone;
    private boolean undecided;

    Branching(TimedGame game, Dominance dominance, Predicate<double[]> listed, Consumer<Verified> found) {
        this.game = game;
        this.dominance = dominance;
        this.listed = listed;
        this.found = found;
    }

    void search(Reduced root) {
        Deque<Box> left = new ArrayDeque<>();
        alone = visit(root, left);
        while (!left.isEmpty()) {
            dominance.reduce(left.pop()).ifPresent(node -> visit(node, left));
        }
    }

    /** Whether the box needed no split on a signal that is met, so that it holds no other equilibrium, pure or mixed. */
    boolean alone() {
        return alone;
    }

    /** Whether a near tie left some pure strategy neither proven nor ruled out. */
    boolean undecided() {
        return undecided;
    }

    /** Says whether the box has an equilibrium that stands for all in it. */
    private boolean visit(Reduced node, Deque<Box> left) {
        Box box = node.box();
        BitSet tied = box.open();
        tied.and(node.tied());
        double[] least = box.with(tied, 1).lowest();
        BitSet choices = game.reached(least);
        choices.and(box.open());
        tied.and(choices);
        choices.andNot(tied);
        if (!choices.isEmpty()) {
            split(box, choices, left);
            return false;
        }
        if (tied.isEmpty() && listed.test(Verified.onPath(game, least))) {
            return true;
        }
        Optional<Reduced> completed = complete(node, tied);
        completed.ifPresent(leaf -> publish(leaf, tied));
        if (completed.isEmpty() && !tied.isEmpty()) {
            // The others are not content whatever the indifferent do, but may be at some corners.
            split(box, tied, left);
        }
        return completed.isPresent();
    }

    /** Fixes every signal but those kept, so that all strategies left are equilibria. */
    private Optional<Reduced> complete(Reduced start, BitSet kept) {
        Deque<Box> left = new ArrayDeque<>();
        boolean doubt = false;
        left.push(start.box());
        while (!left.isEmpty()) {
            Reduced node = dominance.reduce(left.pop()).orElse(null);
            if (node == null) {
                continue;
            }
            BitSet open = node.box().open();
            open.andNot(kept);
            BitSet untied = (BitSet) open.clone();
            untied.andNot(node.tied());
            if (untied.isEmpty() && node.unproven().isEmpty()) {
                return Optional.of(new Reduced(node.box().with(open, 0), node.tied(), node.unproven()));
            } else if (open.isEmpty()) {
                doubt = true;
            } else {
                split(node.box(), untied.isEmpty() ? open : untied, left);
            }
        }
        undecided |= doubt && kept.isEmpty();
        return Optional.empty();
    }

    private static void split(Box box, BitSet among, Deque<Box> left) {
        left.push(box.with(among.nextSetBit(0), 1));
        left.push(box.with(among.nextSetBit(0), 0));
    }

    /**
     * A tie may have come to hold throughout only after its signal was split. This publishes the interval over all the ties
     * that are met, and says so, or else those over each alone.
     */
    private boolean widened(Box point, BitSet tied) {
        BitSet met = game.met(point.with(tied, 1).lowest());
        met.and(tied);
        if (met.isEmpty() || interval(point, met)) {
            return !met.isEmpty();
        }
        met.stream().filter(signal -> met.cardinality() > 1).forEach(signal -> {
            BitSet one = new BitSet();
            one.set(signal);
            interval(point, one);
        });
        return false;
    }

    private boolean interval(Box point, BitSet free) {
        Box box = new Box(point.with(free, 0).lowest(), point.with(free, 1).highest());
        boolean holds = dominance
                .reduce(box)
                .filter(node -> node.unproven().isEmpty() && free.stream().allMatch(node.tied()::get))
                .filter(node -> node.box().open().equals(free))
                .isPresent();
        if (holds) {
            Verified.interval(point, free, Drift.NEUTRAL).forEach(found);
        }
        return holds;
    }

    private void publish(Reduced leaf, BitSet indifferent) {
        Box box = leaf.box();
        if (indifferent.isEmpty()) {
            if (!leaf.tied().isEmpty() && widened(box, leaf.tied())) {
                return;
            }
            found.accept(leaf.tied().isEmpty() ? Verified.strict(box.lowest()) : Verified.borderline(box.lowest()));
        } else {
            Verified.interval(box, indifferent, Drift.NEUTRAL).forEach(found);
        }
    }
}
