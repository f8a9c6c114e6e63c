package dev.balk.decision;

import dev.balk.InputException;
import dev.balk.equilibrium.Solution;
import dev.balk.model.Game;
import dev.balk.model.Rationals;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** One point of a sweep: its game and solution, or else why it has none. */
public final class SweepRow {
    private final List<BigFraction> values;
    private final @Nullable Game game;
    private final @Nullable Solution solution;
    private final @Nullable InputException failure;

    SweepRow(
            List<BigFraction> values,
            @Nullable Game game,
            @Nullable Solution solution,
            @Nullable InputException failure) {
        this.values = values;
        this.game = game;
        this.solution = solution;
        this.failure = failure;
    }

    /** The value of each axis. */
    public List<BigFraction> values() {
        return values;
    }

    public Optional<Game> game() {
        return Optional.ofNullable(game);
    }

    public Optional<Solution> solution() {
        return Optional.ofNullable(solution);
    }

    /** Why the point is not a valid game, or is past a limit. */
    public Optional<InputException> failure() {
        return Optional.ofNullable(failure);
    }

    @Override
    public String toString() {
        return values.stream().map(Rationals::format).toList() + ": "
                + (failure != null ? failure.getMessage() : solution);
    }
}
