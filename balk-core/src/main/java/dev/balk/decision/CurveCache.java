package dev.balk.decision;

import dev.balk.InputException;
import dev.balk.Progress;
import dev.balk.chain.kinds.QueueModels;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Game;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Gives the points of a sweep that differ only in money one solver, with one curve. The curve's length follows from the
 * whole grid and not from the points met so far, so a shard gives the same digits as the whole.
 */
final class CurveCache {
    // Below this many candidates, a curve of its own costs a game less than finding the shared one.
    private static final int WORTH_SHARING = 64;

    // The most thresholds in all the curves that are kept; the last curve is kept in any case.
    private static final long MOST_KEPT = 200_000;

    private static final int MOST_MONEY_AXES = 8;

    private static final long BYTES_FOR_A_CANDIDATE = 120;

    // The most states of a server that are allowed fit in about 300 MB.
    private static final long BYTES_FOR_A_STATE = 10_000;

    private final List<Axis> axes;
    private final Function<List<BigFraction>, Game> games;
    private final Solver solver;
    private final Solver alone;
    private final List<Integer> moneyAxes;
    private final Map<List<BigFraction>, Entry> kept = new LinkedHashMap<>(16, 0.75f, true);
    private long length;

    private final class Entry {
        final @Nullable Game largest;
        final int candidates;
        private @Nullable Solver shared;

        Entry(@Nullable Game largest) {
            this.largest = largest;
            candidates = largest == null ? 0 : solver.candidates(largest).to();
        }

        synchronized Solver solver() {
            if (shared == null) {
                shared = largest == null || candidates < WORTH_SHARING
                        ? alone
                        : forOnePoint(solver.withCurveOf(largest));
            }
            return shared;
        }
    }

    CurveCache(List<Axis> axes, Function<List<BigFraction>, Game> games, Solver solver, boolean several) {
        this.axes = axes;
        this.games = games;
        this.solver = solver;
        alone = several ? forOnePoint(solver) : solver;
        moneyAxes = IntStream.range(0, axes.size())
                .filter(this::onlyMoney)
                .limit(MOST_MONEY_AXES)
                .boxed()
                .toList();
    }

    private static Solver forOnePoint(Solver solver) {
        return solver.withThreads(1).withProgress(Progress.NONE);
    }

    // A wrong guess costs only time, since a solver checks that its curve fits a game.
    private boolean onlyMoney(int axis) {
        Axis varied = axes.get(axis);
        List<BigFraction> values = new ArrayList<>();
        axes.forEach(each -> values.add(each.value(each.size() / 2)));
        Game one = game(values);
        values.set(axis, varied.value((varied.size() / 2 + 1) % varied.size()));
        Game other = game(values);
        return varied.size() > 1
                && one != null
                && other != null
                && QueueModels.of(one).dynamics().equals(QueueModels.of(other).dynamics());
    }

    /** Roughly what solving a point holds, or 0 if it is no valid game. */
    long bytes(List<BigFraction> values) {
        Game game = game(values);
        if (game == null) {
            return 0;
        }
        int candidates = solver.candidates(game).to();
        return game.isPlain()
                ? BYTES_FOR_A_CANDIDATE * candidates
                : BYTES_FOR_A_STATE * Math.max(candidates, QueueModels.of(game).choices());
    }

    Solver solverFor(List<BigFraction> values) {
        return moneyAxes.isEmpty() ? alone : entry(values).solver();
    }

    private synchronized Entry entry(List<BigFraction> values) {
        List<BigFraction> key = corner(values, 0);
        Entry entry = kept.get(key);
        if (entry == null) {
            entry = new Entry(IntStream.range(0, 1 << moneyAxes.size())
                    .mapToObj(corner -> game(corner(values, corner)))
                    .filter(Objects::nonNull)
                    .filter(Game::isPlain)
                    .max(Comparator.comparing(Game::acceptedStay))
                    .orElse(null));
            length += WORTH_SHARING + entry.candidates;
            for (Iterator<Entry> eldest = kept.values().iterator(); length > MOST_KEPT && eldest.hasNext(); ) {
                length -= WORTH_SHARING + eldest.next().candidates;
                eldest.remove();
            }
            kept.put(key, entry);
        }
        return entry;
    }

    /** The point with each money axis at the end that one bit of {@code corner} picks. */
    private List<BigFraction> corner(List<BigFraction> values, int corner) {
        List<BigFraction> moved = new ArrayList<>(values);
        for (int i = 0; i < moneyAxes.size(); i++) {
            Axis axis = axes.get(moneyAxes.get(i));
            moved.set(moneyAxes.get(i), (corner >> i & 1) == 0 ? axis.lowest() : axis.highest());
        }
        return moved;
    }

    private @Nullable Game game(List<BigFraction> values) {
        try {
            Game game = games.apply(List.copyOf(values));
            solver.candidates(game);
            return game;
        } catch (InputException invalid) {
            return null;
        }
    }
}
