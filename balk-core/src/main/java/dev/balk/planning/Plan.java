package dev.balk.planning;

import dev.balk.measures.QueueMeasures;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A policy for each period, and what it yields. Its measures are good to about 1e-8. Threads may share it. */
public final class Plan {
    private final Draft draft;
    private final List<PlannedPeriod> periods;
    private final boolean proven;

    Plan(Draft draft, Grid grid, int staff, boolean proven) {
        this.draft = draft;
        List<SteadyView> views = new ArrayList<>();
        draft.planning()
                .work
                .inOrder(
                        "Solving the steady states",
                        draft.points().size(),
                        0,
                        period -> SteadyView.of(draft, (int) period, grid, staff),
                        views::add);
        List<PlannedPeriod> all = new ArrayList<>();
        views.forEach(view -> all.add(new PlannedPeriod(draft, all.size(), view, staff)));
        periods = List.copyOf(all);
        this.proven = proven || (grid.size == 1 && met());
    }

    /** In their order. */
    public List<PlannedPeriod> periods() {
        return periods;
    }

    /** The measures of all periods together. */
    public QueueMeasures total() {
        return total(0, periods.size());
    }

    /**
     * Those of the periods from one place up to, and not including, another, such as one day of a week.
     *
     * @throws IndexOutOfBoundsException unless that is at least one period
     */
    public QueueMeasures total(int from, int to) {
        Objects.checkIndex(from, Objects.checkIndex(to, periods.size() + 1));
        synchronized (draft.planning().day) {
            return draft.schedule().measures(from, to);
        }
    }

    /** Whether every period meets every requirement. */
    public boolean met() {
        return periods.stream().allMatch(period -> period.violations().isEmpty());
    }

    /**
     * Whether every cheaper plan on the grid was ruled out, which takes a short day and a small grid. Even if not, no single period that
     * meets the requirements can save by one step in one key, and still leave them met.
     */
    public boolean provenCheapest() {
        return proven;
    }

    @Override
    public String toString() {
        return periods.toString();
    }
}
