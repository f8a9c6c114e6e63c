package dev.balk.planning;

import dev.balk.InputException;
import dev.balk.chain.birthdeath.ErlangQueue;
import dev.balk.chain.day.Cohort;
import dev.balk.chain.day.Later;
import dev.balk.chain.day.Shift;
import dev.balk.chain.rules.Horizon;
import dev.balk.chain.rules.Moves;
import dev.balk.chain.transients.Law;
import dev.balk.decision.Expense;
import dev.balk.decision.Objective;
import dev.balk.decision.Outcome;
import dev.balk.equilibrium.Solution;
import dev.balk.measures.Measures;
import dev.balk.model.DayPart;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Strategy;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** One way to run a period: a point of the grid, with how customers respond to it. */
final class Option {
    final List<BigFraction> values;
    final DayPart period;
    final boolean batches;

    /** The least that the expense can be in a unit of time, whatever the queue does. */
    final double floor;

    private final Planning planning;
    private @Nullable Strategy strategy;
    private @Nullable InputException unsolved;
    private @Nullable Measures steady;
    private boolean steadyKnown;
    private List<Shift> shifts = List.of();

    Option(List<BigFraction> values, DayPart period, Planning planning) {
        this.values = values;
        this.period = period;
        this.planning = planning;
        planning.admit(period.game());
        batches = Horizon.hasBatches(period.game());
        floor = IntStream.range(0, planning.chances().size())
                .mapToDouble(belief -> planning.chances().get(belief) * leastExpense(belief))
                .sum();
    }

    double length() {
        return period.length().doubleValue();
    }

    /** Whether a long queue is served faster than customers arrive. */
    boolean keepsUp() {
        return period.game().service().finalCapacity().compareTo(period.game().arrivalRate()) > 0;
    }

    /** The least by which a long queue grows on average. It is minus infinity if more than service may shorten it. */
    double leastRise() {
        Game game = period.game();
        if (batches
                || game.stock() > 0
                || !game.everyoneJoins()
                || !Schedule.endless(game)
                || game.hasFormula()
                || !game.modes().isEmpty()
                || !game.beliefs().isEmpty()) {
            return Double.NEGATIVE_INFINITY;
        }
        BigFraction fastest = game.service().levels().orElseThrow().stream()
                .map(Level::capacity)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        return game.arrivalRate().subtract(fastest).doubleValue() * length();
    }

    /** Whether the doors close with nobody to finish the queue. */
    boolean strands() {
        return period.closes()
                && period.game().versions().stream()
                        .anyMatch(version -> version.abandonAfter().isEmpty()
                                && version.modes().isEmpty()
                                && version.service().finalCapacity().isZero());
    }

    private double leastExpense(int belief) {
        Moves rules = Moves.of(period.game(), belief);
        return planning.expense == Expense.SERVERS
                ? rules.fewestServers()
                : rules.leastCost().doubleValue();
    }

    /** Throws {@link InputException} if the steady game has no equilibrium to go by. */
    Strategy strategy() {
        if (strategy == null && unsolved == null) {
            try {
                strategy = period.game().everyoneJoins() ? ErlangQueue.EVERYONE : solve();
            } catch (InputException failure) {
                unsolved = failure;
            }
        }
        if (strategy == null) {
            throw Objects.requireNonNull(unsolved);
        }
        return strategy;
    }

    private Strategy solve() {
        Solution solution = planning.solve(period.game());
        Outcome outcome = planning.assumption
                .pick(solution.inDoubt() ? List.of() : Outcome.of(solution), Objective.THROUGHPUT)
                .orElseThrow(() -> new InputException(
                        "its steady game",
                        solution.growsForEver()
                                ? "overloaded"
                                : solution.inDoubt() ? "undecided" : "without an equilibrium that can last",
                        "customers who decide go by that game. "
                                + (solution.growsForEver()
                                        ? "Give more service, or give room or abandonAfter."
                                        : "Solve it alone to see why, and change a value a little.")));
        steady = outcome.measures();
        steadyKnown = true;
        return outcome.equilibrium().strategy();
    }

    /** It is empty in overload, and so near it that the queue is past the limits. */
    Optional<Measures> steady() {
        Strategy played = strategy();
        if (!steadyKnown) {
            try {
                steady = Measures.exist(period.game(), played) ? Measures.of(period.game(), played) : null;
            } catch (InputException noLongRun) {
                steady = null;
            }
            steadyKnown = true;
        }
        return Optional.ofNullable(steady);
    }

    /** By belief. */
    List<Shift> shifts() {
        if (shifts.isEmpty()) {
            Strategy played = strategy();
            shifts = IntStream.range(0, planning.chances().size())
                    .mapToObj(belief -> new Shift(planning.day, period, belief, played))
                    .toList();
        }
        return shifts;
    }

    /** Its measures from a law under each belief, if an option follows it and goes on for ever. That may be itself. */
    CarriedMeasures before(Option next, List<Law> entering) {
        List<Cohort> cohorts = new ArrayList<>();
        for (int belief = 0; belief < entering.size(); belief++) {
            cohorts.add(new Cohort(
                    shifts().get(belief).from(entering.get(belief)),
                    Later.goingOn(next.shifts().get(belief))));
        }
        return planning.measures(List.of(cohorts), batches || next.batches);
    }

    /** What the next period takes over. */
    List<Law> handedOn(List<Law> entering) {
        return IntStream.range(0, entering.size())
                .mapToObj(belief ->
                        shifts().get(belief).from(entering.get(belief)).handedOn())
                .toList();
    }
}
