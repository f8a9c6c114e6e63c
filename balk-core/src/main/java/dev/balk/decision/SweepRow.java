package dev.balk.decision;

import dev.balk.InputException;
import dev.balk.equilibrium.Solution;
import dev.balk.model.Rationals;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** One point of a sweep: its solution, or else why it has none. */
public final class SweepRow {
    private final List<BigFraction> values;
    private final @Nullable Solution solution;
    private final @Nullable InputException error;

    SweepRow(List<BigFraction> values, @Nullable Solution solution, @Nullable InputException error) {

        this.values = values;
        this.solution = solution;
        this.error = error;
    }

    /** The value of each axis. */
    public List<BigFraction> values() {
        return values;
    }

    /** The equilibria, with the point's game; empty if there is an {@link #error}. */
    public Optional<Solution> solution() {
        return Optional.ofNullable(solution);
    }

    /** Why the point is not a valid game, or is past a limit. */
    public Optional<InputException> error() {
        return Optional.ofNullable(error);
    }

    @Override
    public String toString() {
        return values.stream().map(Rationals::format).toList() + ": " + (error != null ? error.getMessage() : solution);
    }
}
