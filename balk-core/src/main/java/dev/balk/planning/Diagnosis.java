package dev.balk.planning;

import dev.balk.decision.Requirement;
import dev.balk.decision.Violation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.commons.numbers.fraction.BigFraction;

/** Why one period of a draft fails its requirements. */
final class Diagnosis {
    /** The steps past the end of an axis that are tried. */
    private static final int[] BEYOND = {1, 2, 4, 8, 16, 64, 256, 1024};

    /** Values whose shortfall is within this share of the least are as near as any. */
    private static final double AS_NEAR = 1e-3;

    private final Draft draft;
    private final int period;
    private final Grid grid;
    private final int staff;
    private final Menu menu;
    private final int point;

    Diagnosis(Draft draft, int period, Grid grid, int staff) {
        this.draft = draft;
        this.period = period;
        this.grid = grid;
        this.staff = staff;
        menu = draft.menus().get(period);
        point = draft.points().get(period);
    }

    /** Judges an option in the period's place by some of the requirements. */
    private Function<Option, Score> by(Predicate<Requirement> counting) {
        Planning planning = draft.planning();
        return option -> {
            CarriedMeasures measures =
                    draft.schedule().with(period, List.of(option)).measures(period);
            return Score.of(
                    planning.violations(measures).stream()
                            .filter(each -> counting.test(each.requirement()))
                            .toList(),
                    planning.expense.of(measures));
        };
    }

    private List<Requirement> failed() {
        return draft.planning().violations(draft.schedule().measures(period)).stream()
                .map(Violation::requirement)
                .toList();
    }

    Obstacle obstacle(boolean steadyCanBeMet) {
        List<Requirement> all = draft.planning().requirements;
        if (all.size() > 1
                && all.stream()
                        .allMatch(one ->
                                menu.best(staff, point, by(one::equals)).score().met())) {
            return Obstacle.CONFLICT;
        }
        return widerHelps() ? Obstacle.EDGE_OF_GRID : steadyCanBeMet ? Obstacle.CARRY_OVER : Obstacle.OUT_OF_REACH;
    }

    /** Whether what fails is met somewhere past an end of an axis. */
    private boolean widerHelps() {
        Function<Option, Score> judge = by(failed()::contains);
        for (int axis = 0; axis < grid.axes(); axis++) {
            List<BigFraction> values = grid.axis(axis);
            int last = values.size() - 1;
            BigFraction up = last == 0 ? BigFraction.ONE : values.get(last).subtract(values.get(last - 1));
            BigFraction down = last == 0 ? up.negate() : values.get(0).subtract(values.get(1));
            if (metBeyond(axis, values.get(last), up, judge) || metBeyond(axis, values.get(0), down, judge)) {
                return true;
            }
        }
        return false;
    }

    /** It stops where the shortfall grows. */
    private boolean metBeyond(int axis, BigFraction end, BigFraction step, Function<Option, Score> judge) {
        Score before = menu.score(menu.at(point), judge);
        for (int steps : BEYOND) {
            List<BigFraction> values = new ArrayList<>(grid.values(point));
            values.set(axis, end.add(step.multiply(steps)));
            Score score = menu.score(menu.with(values), judge);
            if (score.met() || score.compareTo(before) > 0) {
                return score.met();
            }
            before = score;
        }
        return false;
    }

    /** The draft with the cheapest values that come as near as any, so that a period is not filled with staff to no end. */
    Draft withoutWaste() {
        if (widerHelps()) {
            return draft;
        }
        Function<Option, Score> judge = by(any -> true);
        double near = menu.score(menu.at(point), judge).shortfall() * (1 + AS_NEAR);
        int cheapest = menu.best(staff, point, option -> {
                    Score score = judge.apply(option);
                    return new Score(score.shortfall() <= near ? 0 : score.shortfall(), score.expense());
                })
                .point();
        return draft.with(period, List.of(cheapest));
    }
}
