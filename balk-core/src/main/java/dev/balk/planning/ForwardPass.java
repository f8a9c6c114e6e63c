package dev.balk.planning;

import dev.balk.chain.transients.Law;
import dev.balk.planning.Menu.Choice;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.fraction.BigFraction;

/** Chooses for one period after another, each from the queue that those before it leave. */
final class ForwardPass {
    private final Planning planning;
    private final Grid grid;
    private final List<Menu> menus;
    private final int staff;
    private final List<Integer> points = new ArrayList<>();
    private final List<List<Law>> entering = new ArrayList<>();
    private final StaffingRule rule = new StaffingRule();

    ForwardPass(Planning planning, Grid grid, List<Menu> menus, int staff) {
        this.planning = planning;
        this.grid = grid;
        this.menus = menus;
        this.staff = staff;
    }

    /** A period is judged first as if it went on, and again once the next one is chosen, since its last waits end there. */
    Draft run() {
        for (int period = 0; period < menus.size(); period++) {
            planning.work.report("Planning the periods", (double) period / menus.size());
            int last = period == 0 ? grid.size - 1 : points.get(period - 1);
            double load = staff < 0 ? Double.NaN : menus.get(period).load(last, staff);
            points.add(nearest(last, rule.guess(load)));
            entering.add(List.of());
            boolean met = choose(period, own -> own);
            if (period > 0 && grid.size > 1) {
                Option next = option(period);
                choose(period - 1, own -> next);
                met = points.get(period - 1) == last ? met : choose(period, own -> own);
            }
            rule.learn(
                    load, met && staff >= 0 ? option(period).values.get(staff).doubleValue() : Double.NaN);
        }
        List<Option> options = new ArrayList<>();
        points.forEach(point -> options.add(option(options.size())));
        return new Draft(planning, menus, points, Schedule.of(planning, options));
    }

    private Option option(int period) {
        return menus.get(period).at(points.get(period)).orElseThrow();
    }

    /** Gives whether the requirements are met. With no choice, it is enough that the period can be worked out. */
    private boolean choose(int period, UnaryOperator<Option> next) {
        Menu menu = menus.get(period);
        Choice choice = menu.best(staff, points.get(period), option -> {
            // The number of beliefs is known only once there is a game.
            entering.set(
                    period,
                    period == 0 ? Schedule.empty(planning) : option(period - 1).handedOn(entering.get(period - 1)));
            CarriedMeasures measures = option.before(next.apply(option), entering.get(period));
            return grid.size == 1 ? new Score(0, planning.expense.of(measures)) : planning.score(measures);
        });
        if (choice.score().equals(Score.INVALID)) {
            throw menu.failure().within("periods." + (period + 1));
        }
        points.set(period, choice.point());
        return choice.score().met();
    }

    /** A point with the value on the staff's axis that is the first to reach a number. */
    private int nearest(int point, double value) {
        if (!Double.isFinite(value)) {
            return point;
        }
        List<BigFraction> values = grid.axis(staff);
        int found = Collections.<Number>binarySearch(
                values, value, (one, other) -> Double.compare(one.doubleValue(), other.doubleValue()));
        int place = Math.min(values.size() - 1, found < 0 ? -found - 1 : found);
        return point + (place - grid.place(point, staff)) * grid.stride(staff);
    }
}
