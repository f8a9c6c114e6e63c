package dev.balk.planning;

import dev.balk.decision.Requirement;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** Why one period of a draft fails its requirements. */
final class Diagnosis {
    /** Values whose shortfall is within this share of the least are as near as any. */
    private static final double AS_NEAR = 1e-3;

    private final Draft draft;
    private final int period;
    private final int staff;
    private final Menu menu;
    private final int point;

    Diagnosis(Draft draft, int period, int staff) {
        this.draft = draft;
        this.period = period;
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

    Obstacle obstacle(boolean steadyCanBeMet) {
        List<Requirement> all = draft.planning().requirements;
        if (metIfWider(any -> true)) {
            return Obstacle.EDGE_OF_GRID;
        }
        if (all.size() > 1 && all.stream().allMatch(one -> metIfWider(one::equals))) {
            return Obstacle.CONFLICT;
        }
        return steadyCanBeMet ? Obstacle.CARRY_OVER : Obstacle.OUT_OF_REACH;
    }

    private boolean metIfWider(Predicate<Requirement> counting) {
        return menu.bestIfWider(staff, point, by(counting)).met();
    }

    /** The draft with the cheapest values that come as near as any, so that a period is not filled with staff to no end. */
    Draft withoutWaste() {
        if (metIfWider(any -> true)) {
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
