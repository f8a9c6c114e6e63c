package dev.balk.chain.kinds;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.chain.Averages;
import dev.balk.chain.BestAdmission;
import dev.balk.chain.Evaluation;
import dev.balk.chain.GainBounds;
import dev.balk.chain.QueueModel;
import dev.balk.chain.Span;
import dev.balk.chain.Stays;
import dev.balk.chain.StrategyBox;
import dev.balk.chain.phased.AdmissionControl;
import dev.balk.chain.phased.EndlessTail;
import dev.balk.chain.phased.Horizon;
import dev.balk.chain.phased.PhasedChain;
import dev.balk.chain.phased.PhasedStays;
import dev.balk.chain.phased.SignalMap;
import dev.balk.chain.phased.StateSpace;
import dev.balk.model.Game;
import dev.balk.model.Signal;
import dev.balk.model.Strategy;
import dev.balk.work.Work;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A game whose state is a count and a phase. It lists as many counts as each question needs. */
final class PhasedModel implements QueueModel {
    // Mean capacities that are closer than this may differ by rounding alone.
    private static final double DISTINCT = 1e-12;

    // The counts of an endless queue's tail that are listed at first.
    private static final int SHORTEST_TAIL = 64;

    // About a quarter of a second, counted in cells so that a search ends at the same point on every machine.
    private static final long AFFORDABLE_CELLS = 40_000_000;
    private static final long FEWEST_TABLES = 8;

    // A signal that pools many counts can have several equilibria of its own, which only the path finds.
    private static final long TABLES_FOR_A_FEW_SIGNALS = 200;

    private final Game game;
    private final Horizon horizon;

    /** The count at which a search's endless queue is cut, whatever the strategy. */
    private final OptionalInt cut;

    private volatile @Nullable PhasedChain usual;

    private PhasedModel(Game game, OptionalInt cut) {
        this.game = game;
        this.cut = cut;
        horizon = Horizon.of(game);
    }

    static QueueModel of(Game game) {
        return new PhasedModel(game, OptionalInt.empty());
    }

    @Override
    public Game game() {
        return game;
    }

    private boolean endless() {
        return !game.information().showsCount() && game.room().isEmpty();
    }

    /** The count from which nobody joins in any equilibrium, if customers see it. */
    private int lastChoice() {
        if (horizon.patience().isEmpty() && game.room().isEmpty()) {
            throw new LimitException(
                    "room",
                    "missing",
                    "where a batch takes everyone, or a subsidy pays even those who are evicted, customers might join a queue"
                            + " of any length. Give the most that the system can hold, like room: 100.");
        }
        return Math.min(
                horizon.patience().orElse(Integer.MAX_VALUE), game.room().orElse(Integer.MAX_VALUE));
    }

    private PhasedChain usual() {
        PhasedChain chain = usual;
        if (chain == null) {
            chain = new PhasedChain(
                    endless()
                            ? StateSpace.cutAt(game, cut.orElse(shortestCut()))
                            : StateSpace.upTo(
                                    game,
                                    game.information().showsCount()
                                            ? horizon.past(lastChoice())
                                            : game.room().orElseThrow()));
            usual = chain;
        }
        return chain;
    }

    private int shortestCut() {
        return horizon.past(EndlessTail.start(game, horizon)) + SHORTEST_TAIL;
    }

    /** A chain that holds a strategy, and one who joins on seeing a count. */
    private PhasedChain holding(Strategy strategy, int seen) {
        PhasedChain chain = usual();
        if (!endless()) {
            int needed = Math.max(seen, game.information().showsCount() ? SignalMap.reach(game, strategy) : 0);
            return Math.min(horizon.past(needed), game.room().orElse(Integer.MAX_VALUE))
                            <= chain.space().top()
                    ? chain
                    : longer(needed);
        }
        if (cut.isPresent()) {
            return chain;
        }
        if (chain.overload(strategy).isPresent()) {
            throw new InputException(
                    "the queue",
                    "endless",
                    "under this strategy customers join a long queue as fast as it is served, so it grows for ever and has no long run. Give lower"
                            + " probabilities, or limit the queue with room.");
        }
        Optional<Integer> longer = seen <= 0
                ? chain.longerCut(strategy)
                : Optional.of(chain.space().top() + seen);
        while (longer.isPresent()) {
            chain = new PhasedChain(StateSpace.cutAt(game, longer.get()));
            longer = chain.longerCut(strategy);
        }
        return chain;
    }

    private PhasedChain longer(int count) {
        try {
            return new PhasedChain(StateSpace.upTo(game, horizon.past(count)));
        } catch (LimitException tooLarge) {
            throw new LimitException(
                    "the strategy",
                    "too long",
                    String.format(
                            Locale.ROOT,
                            "it runs to a count of %,d, which is past the limits for a server with a state. Joining cannot pay from %,d on, so give a shorter one.",
                            count,
                            lastChoice()));
        }
    }

    /** Customers who fill a queue of twice the length that pays would rather balk, so the cut makes no equilibrium of its own. */
    @Override
    public Optional<QueueModel> cutFor(List<Strategy> strategies) {
        if (!endless()) {
            return Optional.empty();
        }
        if (cut.isEmpty()) {
            return Optional.of(new PhasedModel(
                    game, OptionalInt.of(shortestCut() + 2 * horizon.patience().orElse(0))));
        }
        PhasedModel whole = new PhasedModel(game, OptionalInt.empty());
        return strategies.stream()
                .filter(strategy -> usual().longerCut(strategy).isPresent())
                .map(strategy -> whole.steady(strategy)
                        ? whole.holding(strategy, 0).space().top()
                        : 0)
                .max(Integer::compare)
                .map(needed -> new PhasedModel(game, OptionalInt.of(Math.max(needed, cut.getAsInt() * 3 / 2))));
    }

    @Override
    public Signal signal(int signal) {
        return usual().space().signals().get(signal);
    }

    @Override
    public int firstTwin(int signal) {
        return usual().firstTwin(signal);
    }

    @Override
    public Strategy strategy(double[] probabilities) {
        return usual().space().signals().strategy(probabilities);
    }

    @Override
    public Optional<Signal> overload(Strategy strategy) {
        if (endless() && cut.isEmpty()) {
            return usual().overload(strategy);
        }
        usual().space().signals().requireFits(strategy);
        return Optional.empty();
    }

    @Override
    public Evaluation under(Strategy strategy, Work work) {
        PhasedChain chain = holding(strategy, 0);
        SignalMap signals = chain.space().signals();
        return chain.under(
                strategy,
                game.information().showsCount()
                        ? Math.max(
                                choices(), signals.below(Math.max(lastChoice(), SignalMap.reach(game, strategy)) + 1))
                        : signals.size(),
                work);
    }

    @Override
    public GainBounds over(StrategyBox box, Work work) {
        return usual().over(box, work);
    }

    @Override
    public double[] gains(double[] probabilities, Work work) {
        return usual().gains(probabilities, work);
    }

    @Override
    public int choices() {
        SignalMap signals = usual().space().signals();
        return game.information().showsCount() ? Math.max(1, signals.below(lastChoice())) : signals.size();
    }

    @Override
    public long affordableTables() {
        long tables = AFFORDABLE_CELLS / usual().cells();
        long ifPooled = Math.min(TABLES_FOR_A_FEW_SIGNALS, 5 * tables);
        return FEWEST_TABLES + (game.information().showsCount() ? tables : Math.max(tables, ifPooled));
    }

    @Override
    public boolean continuous() {
        return false;
    }

    @Override
    public Span candidates() {
        int top = usual().space().top();
        return new Span(0, game.information().showsCount() ? lastChoice() : top);
    }

    @Override
    public Optional<BestAdmission> bestAdmission(Work work) {
        return game.information().showsCount() ? AdmissionControl.of(game, work) : Optional.empty();
    }

    @Override
    public Stays stays(Strategy strategy, Supplier<Work> works) {
        PhasedChain chain = holding(strategy, 0);
        return new PhasedStays(seen -> seen <= 0 ? chain : holding(strategy, seen), strategy, works);
    }

    @Override
    public List<Averages> averages(List<Strategy> strategies) {
        return strategies.stream()
                .map(strategy -> holding(strategy, 0).averages(strategy))
                .toList();
    }

    /** As in a plain game: by the capacity that is ever reached if customers see the count, and else by the mean capacity. */
    @Override
    public Predicate<Strategy> slowerThan(Strategy highest, Strategy highestLasting) {
        boolean peak = game.information().showsCount();
        Strategy best = peak ? highest : highestLasting;
        double capacity = holding(best, 0).capacity(best, peak);
        return strategy -> holding(strategy, 0).capacity(strategy, peak) < capacity * (1 - DISTINCT);
    }
}
