package dev.balk.equilibrium;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.Progress;
import dev.balk.chain.Evaluation;
import dev.balk.chain.QueueModel;
import dev.balk.chain.ThresholdModel;
import dev.balk.chain.kinds.QueueModels;
import dev.balk.model.Game;
import dev.balk.model.Rationals;
import dev.balk.model.Strategy;
import dev.balk.search.BoundsSearch;
import dev.balk.search.CurveSampler;
import dev.balk.search.Findings;
import dev.balk.search.MonotoneSearch;
import dev.balk.search.SharedCurve;
import dev.balk.search.shapes.ShapeSearch;
import dev.balk.work.Work;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Finds and checks the equilibria of a game.
 *
 * <pre>{@code
 * Game game = Game.of(3, Service.of(2).above(23, 5), 8.5);
 * Solver.standard().solve(game).equilibria().forEach(System.out::println);
 * }</pre>
 *
 * <p>A solver is immutable, and threads may share it. It takes any service and any information, and chooses the fastest method that is valid for the game. Interrupting the calling thread stops a computation with
 * a {@link java.util.concurrent.CancellationException}.
 *
 * <p>Thousands of candidates are solved several times faster, with the same result, if the JVM is started with {@code
 * --add-modules jdk.incubator.vector}.
 */
public final class Solver {
    private final int threads;
    private final Duration timeLimit;
    private final Progress progress;
    private final @Nullable SharedCurve shared;
    private final boolean proof;
    private final OtherShapes otherShapes;

    private Solver(
            int threads,
            Duration timeLimit,
            Progress progress,
            @Nullable SharedCurve shared,
            boolean proof,
            OtherShapes otherShapes) {
        this.otherShapes = otherShapes;
        this.proof = proof;
        this.shared = shared;
        this.threads = threads;
        this.timeLimit = timeLimit;
        this.progress = progress;
    }

    /** A solver that uses every processor, seeks thresholds alone, spends at most a minute on near ties, and reports no progress. */
    public static Solver standard() {
        return new Solver(
                Runtime.getRuntime().availableProcessors(),
                Duration.ofMinutes(1),
                Progress.NONE,
                null,
                false,
                OtherShapes.NEVER);
    }

    /**
     * This solver on 1 to 4,096 threads. Results do not depend on the number, unless the time limit is reached.
     *
     * @throws InputException for any other number
     */
    public Solver withThreads(int threads) {
        return new Solver(Work.requireThreads(threads), timeLimit, progress, shared, proof, otherShapes);
    }

    /**
     * This solver with another bound on the time for near ties. Those that are still open then are undecided. The
     * search for other shapes may take as long again, and then reports what it has found. It does not bound the rest of the work.
     *
     * @throws InputException if it is negative
     */
    public Solver withTimeLimit(Duration timeLimit) {
        if (timeLimit.isNegative()) {
            throw new InputException("timeLimit", timeLimit, "it cannot be negative. Give zero or more.");
        }
        return new Solver(threads, timeLimit, progress, shared, proof, otherShapes);
    }

    /** This solver with a listener for its progress. */
    public Solver withProgress(Progress progress) {
        return new Solver(threads, timeLimit, Objects.requireNonNull(progress), shared, proof, otherShapes);
    }

    /**
     * This solver with a game's delay curve, which it computes now. It then solves much faster any game that differs
     * only in money and whose customers accept no longer a stay. Other games are solved as before, and so are all with
     * several servers, falling rates or less information.
     *
     * @throws LimitException as {@link #solve} does
     */
    public Solver withCurveOf(Game game) {
        SharedCurve curve = QueueModels.of(game) instanceof ThresholdModel model ? SharedCurve.of(model, work()) : null;
        return new Solver(threads, timeLimit, progress, curve, proof, otherShapes);
    }

    /**
     * This solver, which searches by proven bounds even where the delay curve would be faster. Its answers then do not rest on
     * the curve's margin, which is only tested. It takes up to 20,000 candidates. In a game that is not plain, it spends up to the time limit, and not just a moment, on the proof that no pure equilibrium is missing.
     */
    public Solver withProof() {
        return new Solver(threads, timeLimit, progress, shared, true, otherShapes);
    }

    /**
     * This solver, which also seeks equilibria that are not thresholds at these times. That search takes games in which
     * joining might pay on up to 2,000 counts or ranges.
     *
     * @see Solution#otherEquilibria
     */
    public Solver withOtherShapes(OtherShapes when) {
        return new Solver(threads, timeLimit, progress, shared, proof, Objects.requireNonNull(when));
    }

    /** When it seeks equilibria that are not thresholds. */
    public OtherShapes otherShapes() {
        return otherShapes;
    }

    /** The most threads that one computation uses. */
    public int threads() {
        return threads;
    }

    /** The most time that one computation spends on near ties, and again on other shapes. */
    public Duration timeLimit() {
        return timeLimit;
    }

    /** The listener, or {@link Progress#NONE}. */
    public Progress progress() {
        return progress;
    }

    /**
     * The range outside which the game has no threshold equilibrium. It takes no time to find.
     *
     * @throws LimitException as {@link #solve} does
     */
    public ThresholdRange candidates(Game game) {
        return new ThresholdRange(QueueModels.of(game).candidates());
    }

    /**
     * Every threshold equilibrium. A comparison that is too close for doubles is made with more digits, and in the end
     * exactly, or else is {@linkplain Solution#undecided undecided}. With hundreds of candidates, what is too close rests
     * on an error bound that is tested and not proven. {@link Solution#complete} says whether one could be missing.
     *
     * <p>A game that is not {@linkplain Game#isPlain plain} is always searched for equilibria of every shape, within the time
     * limit. It is refused if a mode cannot be reached, or the server can stop for good however many join.
     *
     * @throws LimitException past 1,000,000 candidates, or past 20,000 with standby servers or falling rates. The last
     *     boundary of a range or level has limits too, which the message gives. So has {@link OtherShapes#ALWAYS}.
     */
    public Solution solve(Game game) {
        QueueModel any = QueueModels.of(game);
        if (!(any instanceof ThresholdModel model)) {
            return AnyShape.solve(any, proof, timeLimit, work());
        }
        if (otherShapes == OtherShapes.ALWAYS) {
            ShapeSearch.requireInReach(model);
        }
        Work work = work();
        return new Solution(
                model, thresholds(model, work), found -> Others.of(model, found, otherShapes, timeLimit, work));
    }

    /**
     * The exact verdict on a strategy.
     *
     * @throws InputException as {@link #check(Game, Strategy, Number)} does
     */
    public Verdict check(Game game, Strategy strategy) {
        return check(game, strategy, 0);
    }

    /**
     * The verdict on a strategy when a customer deviates only to gain more than the tolerance, which is in money.
     *
     * @throws LimitException past 100,000 counts, unless the strategy is a threshold for one server who never slows
     *     down
     * @throws InputException if the tolerance is negative, or with less than full information the strategy has not one
     *     probability for each range
     */
    public Verdict check(Game game, Strategy strategy, Number tolerance) {
        BigFraction allowed = Rationals.of(tolerance);
        if (allowed.signum() < 0) {
            throw new InputException("tolerance", Rationals.format(allowed), "it cannot be negative. Give 0 or more.");
        }
        return StrategyCheck.check(QueueModels.of(game), strategy, allowed, work());
    }

    /**
     * The expected stays under a strategy. Nothing is computed until one is asked for.
     *
     * @throws InputException if, with less than full information, the strategy has not one probability for each range
     */
    public Delays delays(Game game, Strategy strategy) {
        return new Delays(QueueModels.of(game), strategy, this::work);
    }

    /**
     * What joining brings on each signal, in the order of the count. The list has every signal that can exist, as far as the
     * strategy reaches. In a game that is not plain it goes on to the count from which joining never pays.
     *
     * @throws InputException if the strategy does not fit the game
     */
    public List<Prospect> prospects(Game game, Strategy strategy) {
        Evaluation evaluation = QueueModels.of(game).under(strategy, work());
        return IntStream.range(0, evaluation.signals())
                .mapToObj(signal -> new Prospect(evaluation, signal))
                .toList();
    }

    /**
     * The stay of the last customer to join, at thresholds {@code from}, {@code from + step}, … up to {@code to}, each
     * to a relative 1e-8 or better. It depends on neither the reward, the price nor the waiting cost. With less than full information, thresholds count ranges, as in {@link Equilibrium}.
     *
     * @throws InputException unless 0 ≤ from ≤ to, the step is positive, and the game is plain
     * @throws LimitException past the {@link #curveLimit}, or 1,000,000 steps
     */
    public List<CurvePoint> curve(Game game, Number from, Number to, Number step) {
        return CurveSampler.sample(
                QueueModels.withThresholds(game),
                Rationals.of(from),
                Rationals.of(to),
                Rationals.of(step),
                CurvePoint::new,
                work());
    }

    /** The highest threshold that {@link #curve} takes for a game. With less than full information it counts ranges. */
    public int curveLimit(Game game) {
        return QueueModels.withThresholds(game).highestThreshold();
    }

    private Findings thresholds(ThresholdModel model, Work work) {
        return proof
                ? BoundsSearch.of(model, work)
                : MonotoneSearch.of(model, shared, work).orElseGet(() -> BoundsSearch.of(model, work));
    }

    private Work work() {
        return new Work(threads, timeLimit, progress);
    }
}
