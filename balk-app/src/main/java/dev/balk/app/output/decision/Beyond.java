package dev.balk.app.output.decision;

import dev.balk.InputException;
import dev.balk.app.input.model.Model;
import dev.balk.app.input.model.ModelGrid;
import dev.balk.decision.Axis;
import dev.balk.decision.Optimizer;
import dev.balk.decision.Policy;
import dev.balk.equilibrium.Solver;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Tries points past the ends of a grid, so that advice to widen it rests on what is there. */
record Beyond(ModelGrid grid, Optimizer optimizer, Solver solver) {
    static final int MOST_TRIED = 7;
    private static final int VALUES_SCANNED = 1000;

    /** A valid model off the grid. It has no policy if its queue grows for ever, or nothing was settled. */
    record Trial(List<BigFraction> values, Optional<Policy> policy) {
        double shortfall() {
            return policy.map(Policy::shortfall).orElse(Double.POSITIVE_INFINITY);
        }

        boolean feasible() {
            return policy.filter(found -> found.violations().isEmpty()).isPresent();
        }
    }

    /**
     * Moves one key of a point out from one end of its axis, in steps that double, until the requirements are met or recede.
     * It is empty if no valid model lies there.
     */
    List<Trial> walk(Trial start, int key, boolean up) {
        return walk(start, key, up, MOST_TRIED);
    }

    /** The first step of that walk. */
    Optional<Trial> next(Trial start, int key, boolean up) {
        return walk(start, key, up, 1).stream().findFirst();
    }

    private List<Trial> walk(Trial start, int key, boolean up, int most) {
        Axis axis = grid.sweep().axes().get(key);
        BigFraction reached = up ? axis.highest() : axis.lowest();
        BigFraction step = step(axis, reached).multiply(up ? 1 : -1);
        List<Trial> trials = new ArrayList<>();
        double last = start.values().get(key).equals(reached) ? start.shortfall() : Double.POSITIVE_INFINITY;
        for (int tried = 0; tried < MOST_TRIED && trials.size() < most; tried++) {
            List<BigFraction> values = new ArrayList<>(start.values());
            values.set(key, reached.add(step));
            Optional<Model> model = grid.modelAt(values);
            if (model.isEmpty()) {
                step = step.divide(2);
                continue;
            }
            Trial trial;
            try {
                trial = new Trial(values, optimizer.judge(model.get().game(), solver));
            } catch (InputException pastLimit) {
                break;
            }
            trials.add(trial);
            if (trial.feasible() || trial.shortfall() > last * (1 + 1e-6)) {
                break;
            }
            last = trial.shortfall();
            reached = reached.add(step);
            step = step.multiply(2);
        }
        return trials;
    }

    /** The distance from an end to the nearest other value. An axis of one value steps by 1. */
    private static BigFraction step(Axis axis, BigFraction end) {
        return LongStream.range(0, Math.min(axis.size(), VALUES_SCANNED))
                .flatMap(i -> LongStream.of(i, axis.size() - 1 - i))
                .mapToObj(i -> axis.value(i).subtract(end).abs())
                .filter(distance -> !distance.isZero())
                .min(Comparator.naturalOrder())
                .orElse(BigFraction.ONE);
    }
}
