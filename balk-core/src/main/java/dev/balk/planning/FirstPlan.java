package dev.balk.planning;

import dev.balk.chain.day.Cohort;
import dev.balk.chain.transients.Law;
import dev.balk.planning.Menu.Choice;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Finds a plan that meets the requirements wherever it can: a period at a time, and then by mending those that fail. */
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
        Draft draft = forward();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Optional<Draft> settled = draft.settled();
            Draft before = settled.orElseGet(draft::nextLap);
            draft = before;
            for (int period = 0; period < menus.size(); period++) {
                planning.work.report("Mending the plan", (double) period / menus.size());
                draft = grid.size == 1 || draft.score(period).met() ? draft : mended(draft, period);
            }
            if (draft.points().equals(before.points()) && (settled.isPresent() || grid.size == 1)) {
                return settled;
            }
        }
        return draft.settled();
    }

    /** Each period takes the queue that those before it leave, and is judged as if it went on. */
    private Draft forward() {
        List<Integer> points = new ArrayList<>();
        List<Option> options = new ArrayList<>();
        List<Law> laws = List.of();
        int point = grid.size - 1;
        double safety = 1;
        for (Menu menu : menus) {
            planning.work.report("Planning the periods", (double) points.size() / menus.size());
            double load = staff < 0 ? Double.NaN : menu.load(point, staff);
            List<Law> entering = laws;
            Function<Option, CarriedMeasures> measures =
                    option -> option.goingOn(entering.isEmpty() ? Schedule.empty(planning) : entering);
            Choice choice = menu.best(
                    staff,
                    nearest(point, load + safety * Math.sqrt(load)),
                    option -> grid.size == 1 ? ready(measures.apply(option)) : planning.score(measures.apply(option)));
            if (choice.score().equals(Score.INVALID)) {
                throw Planner.inPeriod(points.size(), menu.failure());
            }
            point = choice.point();
            Option option = menu.at(point).orElseThrow();
            points.add(point);
            options.add(option);
            laws = measures.apply(option).periods().get(0).stream()
                    .map(Cohort::passage)
                    .map(passage -> passage.handedOn())
                    .toList();
            safety = load > 1 && choice.score().met()
                    ? (option.values.get(staff).doubleValue() - load) / Math.sqrt(load)
                    : safety;
        }
        return new Draft(planning, menus, points, Schedule.of(planning, options));
    }

    /** With no choice, it is enough that the period can be worked out. */
    private Score ready(CarriedMeasures measures) {
        return new Score(0, planning.expense.of(measures));
    }

    /** The guess follows the square-root rule of Halfin and Whitt, Operations Research 29 (1981), with the last period's margin. */
    private int nearest(int point, double value) {
        if (!Double.isFinite(value)) {
            return point;
        }
        int found = Collections.binarySearch(
                grid.axis(staff), value, (one, other) -> Double.compare(one.doubleValue(), other.doubleValue()));
        int place = Math.min(grid.axis(staff).size() - 1, found < 0 ? -found - 1 : found);
        int lower = place > 0
                        && grid.axis(staff).get(place).doubleValue() - value
                                > value - grid.axis(staff).get(place - 1).doubleValue()
                ? 1
                : 0;
        return point + (place - lower - grid.place(point, staff)) * grid.stride(staff);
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
