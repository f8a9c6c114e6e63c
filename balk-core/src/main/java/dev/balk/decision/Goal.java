package dev.balk.decision;

import dev.balk.measures.Measures;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/** What an optimiser ranks by: the most of an objective, or the least of an expense. */
sealed interface Goal {
    double of(Measures measures);

    /** Whether one is better than the other by more than their accuracy. */
    boolean beats(Outcome one, Outcome other);

    /** The outcome that is assumed to set in, given which of them meet the requirements. */
    Optional<Outcome> pick(Assumption assumption, List<Outcome> outcomes, Predicate<Outcome> feasible);

    record Most(Objective objective) implements Goal {
        public Most {
            Objects.requireNonNull(objective);
        }

        @Override
        public double of(Measures measures) {
            return objective.of(measures);
        }

        @Override
        public boolean beats(Outcome one, Outcome other) {
            return one.beats(other, objective);
        }

        @Override
        public Optional<Outcome> pick(Assumption assumption, List<Outcome> outcomes, Predicate<Outcome> feasible) {
            return assumption.pick(outcomes, objective);
        }
    }

    record Least(Expense expense) implements Goal {
        public Least {
            Objects.requireNonNull(expense);
        }

        @Override
        public double of(Measures measures) {
            return expense.of(measures);
        }

        @Override
        public boolean beats(Outcome one, Outcome other) {
            double own = of(one.measures());
            double theirs = of(other.measures());
            return theirs - own > one.accuracy() * Math.abs(own) + other.accuracy() * Math.abs(theirs);
        }

        // The cheapest of all is often the one in which hardly anybody joins, which nobody would call the best.
        @Override
        public Optional<Outcome> pick(Assumption assumption, List<Outcome> outcomes, Predicate<Outcome> feasible) {
            if (assumption == Assumption.WORST || outcomes.size() == 1) {
                return outcomes.stream().reduce((kept, next) -> better(kept, next) ? next : kept);
            }
            return outcomes.stream()
                    .filter(feasible)
                    .reduce((kept, next) -> better(next, kept) ? next : kept)
                    .or(() -> assumption.pick(outcomes, Objective.THROUGHPUT));
        }

        private boolean better(Outcome one, Outcome other) {
            return beats(one, other) || (!beats(other, one) && one.beats(other, Objective.THROUGHPUT));
        }
    }
}
