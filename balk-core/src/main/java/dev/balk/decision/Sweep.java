package dev.balk.decision;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Game;
import dev.balk.work.Work;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A grid of games, solved on all of a solver's threads and handed over in order. Memory does not grow with the grid.
 *
 * <pre>{@code
 * Sweep.of(List.of(Axis.range("reward", 8, 10, 0.1)), values -> game.withReward(values.get(0)))
 *         .run(Solver.standard(), System.out::println);
 * }</pre>
 *
 * <p>Games that differ only in money share one delay curve. The solver's time limit holds for each game.
 */
public final class Sweep {
    static final long MAX_POINTS = 1_000_000_000;

    private final List<Axis> axes;
    private final Function<List<BigFraction>, Game> games;
    private final long start;
    private final long end;

    private Sweep(List<Axis> axes, Function<List<BigFraction>, Game> games, long start, long end) {
        this.axes = axes;
        this.games = games;
        this.start = start;
        this.end = end;
    }

    /**
     * Every combination of the axes' values. The first axis is the outermost loop.
     *
     * @param games makes the game for one value of each axis. Several threads call it. If it throws {@link
     *     InputException}, that is the point's error, and the sweep goes on.
     * @throws LimitException past 1,000,000,000 points
     */
    public static Sweep of(List<Axis> axes, Function<List<BigFraction>, Game> games) {
        long points = 1;
        for (Axis axis : axes) {
            points *= axis.size();
            if (points > MAX_POINTS) {
                throw tooManyPoints("the grid", "too large");
            }
        }
        return new Sweep(List.copyOf(axes), Objects.requireNonNull(games), 0, points);
    }

    static LimitException tooManyPoints(String field, String value) {
        return new LimitException(field, value, "a grid is limited to 1,000,000,000 points. Give larger steps.");
    }

    /**
     * One of several runs of consecutive points. Shards 1 to {@code shards}, one after the other, equal this sweep.
     *
     * @throws InputException unless 1 ≤ shard ≤ shards
     */
    public Sweep withShard(int shard, int shards) {
        if (shard < 1 || shard > shards) {
            throw new InputException(
                    "shard", shard + "/" + shards, "shards count from 1 up to their number. Give one such as 1/4.");
        }
        return new Sweep(axes, games, start + size() * (shard - 1) / shards, start + size() * shard / shards);
    }

    /** The axes, the outermost first. */
    public List<Axis> axes() {
        return axes;
    }

    /** The number of points. */
    public long size() {
        return end - start;
    }

    /**
     * The value of each axis at a point, counted from 0.
     *
     * @throws IndexOutOfBoundsException unless it is below {@link #size}
     */
    public List<BigFraction> values(long point) {
        BigFraction[] values = new BigFraction[axes.size()];
        long rest = start + Objects.checkIndex(point, size());
        for (int i = axes.size() - 1; i >= 0; i--) {
            values[i] = axes.get(i).value(rest % axes.get(i).size());
            rest /= axes.get(i).size();
        }
        return List.of(values);
    }

    /**
     * Solves every point. The consumer gets one row at a time, in order, on any of the threads. Whatever it throws ends
     * the sweep, and is thrown from here.
     */
    public void run(Solver solver, Consumer<SweepRow> rows) {
        run(solver, Function.identity(), rows);
    }

    /** The same, with further work on each row that is also shared out among the threads. */
    public <T> void run(Solver solver, Function<SweepRow, T> inParallel, Consumer<T> inOrder) {
        CurveCache curves = new CurveCache(axes, games, solver, size() > 1);
        Work work = new Work(solver.threads(), solver.timeLimit(), solver.progress());
        // The first and the last game stand for them all.
        long bytes = size() == 0 ? 0 : Math.max(curves.bytes(values(0)), curves.bytes(values(size() - 1)));
        work.inOrder(
                "Solving " + (size() == 1 ? "the game" : "the grid"),
                size(),
                bytes,
                point -> inParallel.apply(solve(values(point), curves)),
                inOrder);
    }

    private SweepRow solve(List<BigFraction> values, CurveCache curves) {
        try {
            Game game = games.apply(values);
            return new SweepRow(values, curves.solverFor(values).solve(game), null);
        } catch (InputException e) {
            return new SweepRow(values, null, e);
        }
    }
}
