package dev.balk.decision;

import java.util.List;
import java.util.Optional;

/** Which equilibrium is taken to set in, of those that can last: the stable and the borderline ones. */
public enum Assumption {
    /** The worst for the objective. */
    WORST,
    /** The best for the objective. */
    BEST;

    /** The outcome that is assumed, the first on a tie; empty if there is none. */
    public Optional<Outcome> pick(List<Outcome> outcomes, Objective objective) {
        return outcomes.stream()
                .reduce((kept, next) ->
                        (this == BEST ? next.beats(kept, objective) : kept.beats(next, objective)) ? next : kept);
    }

    /** The best for the worst, and the worst for the best. */
    public Assumption opposite() {
        return this == WORST ? BEST : WORST;
    }
}
