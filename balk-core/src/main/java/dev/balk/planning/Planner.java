package dev.balk.planning;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.decision.Assumption;
import dev.balk.decision.Axis;
import dev.balk.decision.Expense;
import dev.balk.decision.Requirement;
import dev.balk.equilibrium.Solver;
import dev.balk.model.DayPart;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Chooses a policy for each period of a day or a week, with the queue carried over. In each period, customers play an equilibrium of that
 * period's own steady game.
 */
public final class Planner {
    private static final double MOST_BACKLOG = 100_000;

    private final Expense expense;
    private final Assumption assumption;
    private final List<Requirement> requirements;

    private Planner(Expense expense, Assumption assumption, List<Requirement> requirements) {
        this.expense = Objects.requireNonNull(expense);
        this.assumption = Objects.requireNonNull(assumption);
        this.requirements = requirements;
    }

    /** A planner with no requirements, which assumes that the worst equilibrium sets in. */
    public static Planner minimizing(Expense expense) {
        return new Planner(expense, Assumption.WORST, List.of());
    }

    /** This planner with another view of which equilibrium sets in. The worst is the one that serves the fewest. */
    public Planner withAssumption(Assumption assumption) {
        return new Planner(expense, assumption, requirements);
    }

    /**
     * This planner with one more requirement, which must hold in every period.
     *
     * @throws InputException unless it was made by {@link Requirement#measureAtMost} or {@link Requirement#measureAtLeast}
     */
    public Planner withRequirement(Requirement requirement) {
        requirement.violation(Optional.empty());
        return new Planner(
                expense,
                assumption,
                Stream.concat(requirements.stream(), Stream.of(requirement)).toList());
    }

    /**
     * What these periods yield as they are.
     *
     * @throws InputException if customers have no equilibrium to go by in one of them, or the queue grows from day to day
     */
    public Plan evaluate(List<DayPart> periods, Solver solver) {
        return plan(
                List.of(),
                periods.stream()
                        .<Function<List<BigFraction>, DayPart>>map(period -> none -> period)
                        .toList(),
                solver);
    }

    /**
     * The cheapest plan that is found on a grid. A period that cannot meet the requirements comes as near as it can.
     *
     * @param periods each makes its period for one value of each axis, of the same length for all. Several threads call them. If one
     *     throws {@link InputException}, that point is ruled out.
     * @throws InputException if that rules out every point of a period, or the queue grows from day to day
     */
    public Plan plan(List<Axis> axes, List<Function<List<BigFraction>, DayPart>> periods, Solver solver) {
        if (periods.isEmpty()) {
            throw new InputException("periods", "empty", "give at least one.");
        }
        Grid grid = Grid.of(axes);
        try {
            return plan(new Planning(expense, assumption, requirements, solver, true), grid, periods);
        } catch (Planning.BehindMatters restart) {
            return plan(new Planning(expense, assumption, requirements, solver, false), grid, periods);
        }
    }

    private static Plan plan(Planning planning, Grid grid, List<Function<List<BigFraction>, DayPart>> periods) {
        List<Menu> menus =
                periods.stream().map(each -> new Menu(grid, each, planning)).toList();
        int staff = menus.get(0).staffAxis();
        if (grid.size == 1) {
            refuseOverload(menus, grid);
        }
        Draft draft = new FirstPlan(planning, grid, menus, staff).find().orElseThrow(() -> growing(grid));
        boolean proven = false;
        if (grid.size > 1) {
            for (int period = 0; period < menus.size(); period++) {
                draft = draft.meets(period) ? draft : withoutWaste(draft, period, staff);
            }
            Trimming trimming = new Trimming(draft, grid);
            proven = trimming.run();
            draft = trimming.best();
        }
        return new Plan(draft, grid, staff, proven);
    }

    /** Following a queue that grows fast takes long, and the totals of the periods can tell without it. */
    private static void refuseOverload(List<Menu> menus, Grid grid) {
        List<Option> options =
                menus.stream().flatMap(menu -> menu.at(0).stream()).toList();
        if (options.size() < menus.size()) {
            return;
        }
        if (options.stream().noneMatch(option -> option.period.closes())
                && options.stream().mapToDouble(Option::leastRise).sum() > 0) {
            throw growing(grid);
        }
        double backlog = 0;
        for (Option option : options) {
            backlog = Math.max(0, backlog + option.leastRise());
            if (backlog > MOST_BACKLOG) {
                throw new LimitException(
                        "the queue",
                        "too long",
                        "a day is limited to a backlog of 100,000 customers, and by the end of period "
                                + (options.indexOf(option) + 1)
                                + " more than that have come and cannot have been served. Check its arrivals, or give"
                                + " more service.");
            }
            backlog = option.period.closes() ? 0 : backlog;
        }
    }

    /** Unless another period then fails. */
    private static Draft withoutWaste(Draft draft, int period, int staff) {
        return new Diagnosis(draft, period, staff)
                .withoutWaste()
                .settled()
                .filter(lean -> IntStream.range(0, draft.points().size())
                        .allMatch(each -> lean.meets(each) || !draft.meets(each)))
                .orElse(draft);
    }

    private static InputException growing(Grid grid) {
        return new InputException(
                "the queue",
                "endless",
                "over the whole day, customers join about as fast as they are served or faster, so it grows from one day to the next. Give "
                        + (grid.size > 1 ? "a grid that reaches more service" : "more service")
                        + ", a time at which the day closes, or abandonAfter.");
    }
}
