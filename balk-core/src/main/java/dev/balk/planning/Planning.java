package dev.balk.planning;

import dev.balk.InputException;
import dev.balk.Progress;
import dev.balk.chain.day.Cohort;
import dev.balk.chain.day.Day;
import dev.balk.decision.Assumption;
import dev.balk.decision.Expense;
import dev.balk.decision.Requirement;
import dev.balk.decision.Violation;
import dev.balk.equilibrium.Solution;
import dev.balk.equilibrium.Solver;
import dev.balk.measures.QueueMeasures;
import dev.balk.model.Game;
import dev.balk.work.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** What one run of a planner asks for, and what its parts share. */
final class Planning {
    // In the units of a day's effort, which are about a nanosecond.
    private static final long TO_MAKE_A_GAME = 200_000;
    private static final long TO_SOLVE = 5_000_000;
    private static final long TO_JUDGE = 2_000;

    final Expense expense;
    final Assumption assumption;
    final List<Requirement> requirements;
    final Work work;
    final Day day;
    private final Solver solver;
    private final boolean aheadAlone;
    private final AtomicLong effort = new AtomicLong();
    private @Nullable Game first;
    private List<Double> chances = List.of();

    /** A game turned up in which those behind a customer matter, so what was worked out without them is of no use. */
    static final class BehindMatters extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    Planning(
            Expense expense, Assumption assumption, List<Requirement> requirements, Solver solver, boolean aheadAlone) {
        this.expense = expense;
        this.assumption = assumption;
        this.requirements = requirements;
        this.solver = solver.withThreads(1).withProgress(Progress.NONE);
        this.aheadAlone = aheadAlone;
        work = new Work(solver.threads(), solver.timeLimit(), solver.progress());
        day = new Day(aheadAlone, Work::checkInterrupt);
    }

    /** Refuses a game that cannot take over the queue of the others. */
    synchronized void admit(Game game) {
        effort.addAndGet(TO_MAKE_A_GAME);
        if (game.requireConsistent().service().levels().isEmpty()) {
            throw new InputException(
                    "service", "a function", "a day needs its levels listed. Give its rates up to the longest queue.");
        }
        if (first == null) {
            first = game;
            chances = game.chances().stream().map(BigFraction::doubleValue).toList();
        }
        if (game.modes().size() != first.modes().size()) {
            throw new InputException(
                    "modes",
                    "another list",
                    "the server keeps its mode from one period to the next. Give all periods the same modes.");
        }
        if (!game.chances().equals(first.chances())) {
            throw new InputException(
                    "beliefs",
                    "another list",
                    "one belief is true all day. Give all periods as many beliefs, with the same chances.");
        }
        if (aheadAlone && !Day.aheadAloneMatters(game)) {
            throw new BehindMatters();
        }
    }

    List<Double> chances() {
        return chances;
    }

    Solution solve(Game game) {
        effort.addAndGet(TO_SOLVE);
        return solver.solve(game);
    }

    /** A measure of the work done so far, which is the same on every machine. */
    long effort() {
        return effort.get() + day.effort();
    }

    CarriedMeasures measures(List<List<Cohort>> periods, boolean batches) {
        return new CarriedMeasures(periods, chances, !batches, day);
    }

    /** A period without arrivals fails no bound on a measure that it lacks. */
    List<Violation> violations(CarriedMeasures measures) {
        List<Violation> violations = violations(Optional.of(measures));
        return violations.isEmpty() || measures.hasArrivals()
                ? violations
                : violations.stream()
                        .filter(each -> !Double.isNaN(each.value()))
                        .toList();
    }

    List<Violation> violations(Optional<? extends QueueMeasures> measures) {
        effort.addAndGet(TO_JUDGE);
        List<Violation> violations = new ArrayList<>();
        for (Requirement requirement : requirements) {
            requirement.violation(measures).ifPresent(violations::add);
        }
        return List.copyOf(violations);
    }

    Score score(CarriedMeasures measures) {
        return Score.of(violations(measures), expense.of(measures));
    }
}
