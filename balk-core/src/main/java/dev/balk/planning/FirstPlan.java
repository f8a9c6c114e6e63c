package dev.balk.planning;

import dev.balk.planning.Menu.Choice;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds a plan that meets the requirements wherever it can, by mending the periods that fail after a pass over the day. */
final class FirstPlan {
    private static final int MOST_ROUNDS = 20;

    /** Those that may help a period, in the order in which they are asked. */
    private static final int[] NEIGHBOURS = {-1, 1, -2, 2};

    private final Planning planning;
    private final Grid grid;
    private final List<Menu> menus;
    private final int staff;

    FirstPlan(Planning planning, Grid grid, List<Menu> menus, int staff) {
        this.planning = planning;
        this.grid = grid;
        this.menus = menus;
        this.staff = staff;
    }

    /** It is empty if the queue grows from day to day. */
    Optional<Draft> find() {
        Draft draft = new ForwardPass(planning, grid, menus, staff).run();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Optional<Draft> settled = draft.settled();
            Draft before = settled.orElseGet(draft::nextLap);
            draft = before;
            for (int period = 0; period < menus.size(); period++) {
                planning.work.report("Mending the plan", (double) period / menus.size());
                draft = grid.size == 1 || draft.score(period).met() ? draft : mended(draft, period);
            }
            if (draft.points().equals(before.points())) {
                draft = settled.isPresent() ? draft : keepingUp(draft);
                if (draft.points().equals(before.points())) {
                    return settled;
                }
            }
        }
        return draft.settled();
    }

    /** The requirements may be met while the queue grows. Then each period gets staff that keep up with its arrivals, as far as the grid goes. */
    private Draft keepingUp(Draft draft) {
        List<Integer> points = new ArrayList<>(draft.points());
        for (int period = 0; period < points.size() && staff >= 0; period++) {
            Menu menu = menus.get(period);
            for (int point = points.get(period), place = grid.place(point, staff);
                    place < grid.axis(staff).size();
                    place++) {
                Optional<Option> option = menu.at(point);
                points.set(period, option.isPresent() ? point : points.get(period));
                if (option.isPresent() && option.get().keepsUp()) {
                    break;
                }
                point += grid.stride(staff);
            }
        }
        return draft.with(0, points);
    }

    /** By the period's own values, or else with the help of its neighbours. If that is in vain, they stay as they are. */
    private Draft mended(Draft draft, int period) {
        Draft alone = improved(draft, period, period);
        Draft helped = alone;
        for (int step : NEIGHBOURS) {
            double shortfall = helped.score(period).shortfall();
            boolean hopeless =
                    Math.abs(step) > 1 && shortfall > alone.score(period).shortfall() / 2;
            if (shortfall > 0 && !hopeless && Math.abs(step) < menus.size()) {
                helped = improved(improved(helped, Math.floorMod(period + step, menus.size()), period), period, period);
            }
        }
        return helped.score(period).met() ? helped : alone;
    }

    /** With the values of one period at which it and another fall least short. */
    private Draft improved(Draft draft, int changed, int judged) {
        Choice choice = menus.get(changed).best(staff, draft.points().get(changed), option -> {
            Schedule tried = draft.schedule().with(changed, List.of(option));
            Score own = planning.score(tried.measures(changed));
            return judged == changed
                    ? own
                    : new Score(
                            own.shortfall()
                                    + planning.score(tried.measures(judged)).shortfall(),
                            own.expense());
        });
        return draft.with(changed, List.of(choice.point()));
    }
}
