package dev.balk.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A schedule with the point of the grid that each period takes. */
record Draft(Planning planning, List<Menu> menus, List<Integer> points, Schedule schedule) {
    /** Takes valid points for some periods in a row. */
    Draft with(int from, List<Integer> changed) {
        List<Integer> all = new ArrayList<>(points);
        List<Option> options = new ArrayList<>();
        for (int i = 0; i < changed.size(); i++) {
            all.set(from + i, changed.get(i));
            options.add(menus.get(from + i).at(changed.get(i)).orElseThrow());
        }
        return all.equals(points) ? this : new Draft(planning, menus, all, schedule.with(from, options));
    }

    Optional<Draft> settled() {
        return schedule.settled().map(lap -> new Draft(planning, menus, points, lap));
    }

    Draft nextLap() {
        return new Draft(planning, menus, points, schedule.nextLap());
    }

    Score score(int period) {
        return planning.score(schedule.measures(period));
    }

    boolean meets(int period) {
        return planning.violations(schedule.measures(period)).isEmpty();
    }
}
