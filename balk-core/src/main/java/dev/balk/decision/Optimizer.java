package dev.balk.decision;

import dev.balk.equilibrium.Solution;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Game;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Finds the best game on a grid, given how customers will respond to each. It weighs threshold equilibria,
 * and those of other shapes where the solver {@linkplain Solver#withOtherShapes seeks them}.
 *
 * <p>Under {@link Assumption#WORST}, the default, a requirement must hold at every equilibrium that can last. Under {@link
 * Assumption#BEST} it must hold at the one that is picked. Objectives that agree to a relative 1e-14, or 1e-9 at a mixed
 * equilibrium, are a tie, and the earlier point wins it. In a game that is not plain, equilibria of every shape are weighed, and the
 * 1e-14 is 1e-12, or 1e-10 where an endless queue is cut.
 */
public final class Optimizer {
    private final Goal goal;
    private final Assumption assumption;
    private final List<Requirement> requirements;

    private Optimizer(Goal goal, Assumption assumption, List<Requirement> requirements) {
        this.goal = goal;
        this.assumption = Objects.requireNonNull(assumption);
        this.requirements = requirements;
    }

    /** An optimiser with no requirements, which assumes that the worst equilibrium sets in. */
    public static Optimizer maximizing(Objective objective) {
        return new Optimizer(new Goal.Most(objective), Assumption.WORST, List.of());
    }

    /**
     * The same for the least of an expense. The worst equilibrium is then the dearest, and of equally dear ones that which serves the
     * fewest. The best is the cheapest that meets the requirements, or if none does, that which serves the most.
     */
    public static Optimizer minimizing(Expense expense) {
        return new Optimizer(new Goal.Least(expense), Assumption.WORST, List.of());
    }

    /** This optimiser with another view of which equilibrium sets in. */
    public Optimizer withAssumption(Assumption assumption) {
        return new Optimizer(goal, assumption, requirements);
    }

    /** This optimiser with one more requirement. */
    public Optimizer withRequirement(Requirement requirement) {
        return new Optimizer(
                goal,
                assumption,
                Stream.concat(requirements.stream(), Stream.of(requirement)).toList());
    }

    /**
     * What is maximised.
     *
     * @throws IllegalStateException if an {@link #expense} is minimised
     */
    public Objective objective() {
        if (goal instanceof Goal.Most most) {
            return most.objective();
        }
        throw new IllegalStateException("this optimiser minimises an expense, and has no objective to maximise");
    }

    /** What is minimised; empty if an {@link #objective} is maximised. */
    public Optional<Expense> expense() {
        return goal instanceof Goal.Least least ? Optional.of(least.expense()) : Optional.empty();
    }

    /** Which equilibrium is taken to set in. */
    public Assumption assumption() {
        return assumption;
    }

    /** Judges every point of a sweep. One that is invalid, past a limit or undecided is counted and left out. */
    public Ranking optimize(Sweep sweep, Solver solver) {
        Ranking ranking = new Ranking(goal, sweep.axes(), requirements);
        Optimizer opposite = withAssumption(assumption.opposite());
        sweep.run(
                solver,
                row -> {
                    List<Outcome> outcomes =
                            row.solution().map(Optimizer::decided).orElse(List.of());
                    return new Ranking.Entry(
                            row, judge(row.values(), outcomes), opposite.judge(row.values(), outcomes));
                },
                ranking::add);
        return ranking;
    }

    /**
     * One game, judged as a point would be; empty if it has no equilibrium that can last, or one is undecided.
     *
     * @throws dev.balk.LimitException as {@link Solver#solve} does
     */
    public Optional<Policy> judge(Game game, Solver solver) {
        return judge(List.of(), decided(solver.solve(game)));
    }

    // An undecided range, or a search that fell short, may hide the very equilibrium that would be picked.
    private static List<Outcome> decided(Solution solution) {
        return solution.inDoubt() ? List.of() : Outcome.of(solution);
    }

    private Optional<Policy> judge(List<BigFraction> values, List<Outcome> outcomes) {
        Predicate<Outcome> feasible = outcome -> requirements.stream()
                .allMatch(each -> each.violation(List.of(outcome)).isEmpty());
        return goal.pick(assumption, outcomes, feasible).map(picked -> {
            List<Outcome> tested = assumption == Assumption.WORST ? outcomes : List.of(picked);
            return new Policy(
                    values,
                    goal,
                    picked,
                    goal.pick(assumption.opposite(), outcomes, feasible).orElseThrow(),
                    requirements.stream()
                            .flatMap(each -> each.violation(tested).stream())
                            .toList());
        });
    }
}
