package dev.balk.chain.kinds;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.chain.Averages;
import dev.balk.chain.BestAdmission;
import dev.balk.chain.Evaluation;
import dev.balk.chain.GainBounds;
import dev.balk.chain.QueueModel;
import dev.balk.chain.Reply;
import dev.balk.chain.Span;
import dev.balk.chain.Stays;
import dev.balk.chain.StrategyBox;
import dev.balk.chain.payoffs.RewardLaw;
import dev.balk.chain.phased.AdmissionControl;
import dev.balk.chain.phased.EndlessTail;
import dev.balk.chain.phased.PhasedChain;
import dev.balk.chain.phased.PhasedStays;
import dev.balk.chain.phased.StateSpace;
import dev.balk.chain.phased.StrategyLists;
import dev.balk.chain.rules.BalkingBound;
import dev.balk.chain.rules.Horizon;
import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Reward;
import dev.balk.model.Signal;
import dev.balk.model.Strategy;
import dev.balk.work.Work;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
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

    private final boolean endless;

    /** Whether it is a model for a search, in which classes that are alike share their signals. */
    private final boolean searched;

    /** The count at which a search's endless queue is cut, whatever the strategy. */
    private final OptionalInt endlessCut;

    /** The count from which those who see it are taken not to join, where a spread has no upper end. */
    private final OptionalInt spreadCut;

    private final OptionalInt balkingBound;
    private volatile @Nullable PhasedChain usual;

    private PhasedModel(Game game, boolean searched, OptionalInt endlessCut, OptionalInt spreadCut) {
        this.game = game;
        this.searched = searched;
        this.endlessCut = endlessCut;
        horizon = Horizon.of(game);
        endless = EndlessTail.exists(game);
        balkingBound = BalkingBound.of(game, PhasedModel::seesCount, RewardLaw.NEGLIGIBLE);
        this.spreadCut = spreadCut.stream()
                .filter(count -> count < balkingBound.orElse(0))
                .findAny();
    }

    static QueueModel of(Game game) {
        OptionalInt spreadCut = OptionalInt.empty();
        if (game.versions().stream()
                .flatMap(version -> version.customers().stream())
                .anyMatch(each -> !ends(each))) {
            Horizon horizon = Horizon.of(game);
            spreadCut = OptionalInt.of(SHORTEST_TAIL
                    + IntStream.of(
                                    horizon.past(horizon.servers()),
                                    BalkingBound.of(game, each -> seesCount(each) && ends(each), 0)
                                            .orElse(0),
                                    Math.min(
                                            BalkingBound.ofImpatience(game),
                                            BalkingBound.of(game, PhasedModel::seesCount, 0.5)
                                                    .orElse(0)))
                            .reduce(0, Math::max));
        }
        return new PhasedModel(game, false, OptionalInt.empty(), spreadCut);
    }

    private static boolean seesCount(Customers customers) {
        return customers.information().showsCount();
    }

    private static boolean ends(Customers customers) {
        return customers.reward().distribution().orElse(Reward.Distribution.UNIFORM) == Reward.Distribution.UNIFORM;
    }

    @Override
    public Game game() {
        return game;
    }

    /** The count from which those who see it do not join in any equilibrium. */
    private int lastChoice() {
        return spreadCut.orElse(balkingBound.orElseThrow(() -> new LimitException(
                "room",
                "missing",
                "where a batch takes everyone, or a subsidy pays even those who leave unserved, customers might join a queue"
                        + " of any length. Give the most that the system can hold, like room: 100.")));
    }

    private boolean allSeeCount() {
        return game.customers().stream().allMatch(PhasedModel::seesCount);
    }

    private PhasedChain usual() {
        PhasedChain chain = usual;
        if (chain == null) {
            chain = endless
                    ? cutAt(endlessCut.orElse(shortestCut()))
                    : new PhasedChain(StateSpace.upTo(
                            game, allSeeCount() ? horizon.past(lastChoice()) : StateSpace.room(game), searched));
            usual = chain;
        }
        return chain;
    }

    private PhasedChain cutAt(int count) {
        return new PhasedChain(StateSpace.cutAt(game, count, searched));
    }

    private int shortestCut() {
        return horizon.past(Math.max(lastChoice(), EndlessTail.start(game, horizon))) + SHORTEST_TAIL;
    }

    /** A chain that holds a strategy, and one who joins on seeing a count. */
    private PhasedChain holding(Strategy strategy, int seen) {
        PhasedChain chain = usual();
        int needed = Math.max(seen, StrategyLists.reach(game, strategy));
        if (!endless) {
            return Math.min(horizon.past(needed), StateSpace.room(game))
                            <= chain.space().top()
                    ? chain
                    : longer(needed);
        }
        if (endlessCut.isPresent()) {
            return chain;
        }
        if (chain.overload(strategy).isPresent()) {
            throw new InputException(
                    "the queue",
                    "endless",
                    game.everyoneJoins()
                            ? "customers join as fast as they are served, so it grows for ever and has no long run. Give more service, or give room or abandonAfter."
                            : "under this strategy customers join a long queue as fast as it is served, so it grows for ever and has no long run. Give lower"
                                    + " probabilities, or limit the queue with room.");
        }
        return lengthened(
                seen > 0 || needed > lastChoice() ? cutAt(chain.space().top() + needed) : chain,
                strategy,
                Integer.MAX_VALUE);
    }

    /** One whose cut leaves out little enough, unless that takes one past a count. */
    private PhasedChain lengthened(PhasedChain start, Strategy strategy, int most) {
        PhasedChain chain = start;
        for (Optional<Integer> longer = chain.longerCut(strategy);
                longer.isPresent() && chain.space().top() < most;
                longer = chain.longerCut(strategy)) {
            chain = cutAt(Math.min(most, longer.get()));
        }
        return chain;
    }

    private PhasedChain longer(int count) {
        try {
            return new PhasedChain(StateSpace.upTo(game, horizon.past(count), searched));
        } catch (LimitException tooLarge) {
            throw new LimitException(
                    "the strategy",
                    "too long",
                    String.format(
                            Locale.ROOT,
                            "it runs to a count of %,d, which is past the limits for such a game. Joining cannot pay from %,d on, so give a shorter one.",
                            count,
                            lastChoice()));
        }
    }

    @Override
    public boolean growsForEver() {
        return endless && overload(unavoidable()).isPresent();
    }

    private Strategy unavoidable() {
        return strategy(usual().space().signals().unavoidable());
    }

    /**
     * Customers who fill a queue of twice the length that pays would rather balk, so the cut makes no equilibrium of its own. Where
     * they give up, the cut that suffices if everyone joins may be shorter.
     */
    @Override
    public QueueModel forSearch() {
        OptionalInt cut = OptionalInt.empty();
        if (endless) {
            int length = Math.max(
                    holding(unavoidable(), 0).space().top(),
                    shortestCut()
                            + 2
                                    * BalkingBound.of(game, each -> !seesCount(each), 0.01)
                                            .orElse(0));
            if (game.versions().stream()
                    .allMatch(version -> version.abandonAfter().isPresent())) {
                double[] everyone = new double[choices()];
                Arrays.fill(everyone, 1);
                length = lengthened(usual(), strategy(everyone), length).space().top();
            }
            cut = OptionalInt.of(length);
        }
        return new PhasedModel(game, true, cut, spreadCut);
    }

    @Override
    public OptionalInt cut() {
        return endlessCut.isPresent() ? endlessCut : spreadCut;
    }

    @Override
    public boolean provesUncut() {
        return cut().isEmpty()
                || game.everyoneJoins()
                || (!endless && usual().space().aheadAloneMatters());
    }

    @Override
    public Optional<QueueModel> cutFor(List<Strategy> strategies) {
        if (spreadCut.isPresent() && !strategies.stream().allMatch(each -> usual().hardlyReaches(each, lastChoice()))) {
            return Optional.of(new PhasedModel(game, false, OptionalInt.empty(), OptionalInt.of(lastChoice() * 3 / 2))
                    .forSearch());
        }
        if (endlessCut.isEmpty()) {
            return Optional.empty();
        }
        PhasedModel whole = new PhasedModel(game, false, OptionalInt.empty(), spreadCut);
        return strategies.stream()
                .filter(strategy -> usual().longerCut(strategy).isPresent())
                .map(strategy -> whole.steady(strategy)
                        ? whole.holding(strategy, 0).space().top()
                        : 0)
                .max(Integer::compare)
                .map(needed -> new PhasedModel(
                        game, true, OptionalInt.of(Math.max(needed, endlessCut.getAsInt() * 3 / 2)), spreadCut));
    }

    @Override
    public double scale() {
        return deciding()
                .map(each -> each.reward()
                        .shift()
                        .subtract(each.price())
                        .abs()
                        .add(each.reward().scale()))
                .mapToDouble(BigFraction::doubleValue)
                .reduce(Double.MIN_NORMAL, Math::max);
    }

    @Override
    public double highestPrice() {
        return deciding()
                .mapToDouble(each -> RewardLaw.lowestOf(each.reward(), 1e-6))
                .reduce(0, Math::max);
    }

    private Stream<Customers> deciding() {
        return game.versions().stream()
                .flatMap(version -> version.customers().stream())
                .filter(each -> !each.reward().isNone());
    }

    @Override
    public List<Signal> standsFor(int signal) {
        return usual().space().signals().standsFor(signal);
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
        if (endless && endlessCut.isEmpty()) {
            return usual().overload(strategy);
        }
        usual().space().signals().requireFits(strategy);
        return Optional.empty();
    }

    @Override
    public Evaluation under(Strategy strategy, Work work) {
        PhasedChain chain = holding(strategy, 0);
        int last = Math.max(lastChoice(), StrategyLists.reach(game, strategy));
        // A few would join at a spread's cut, and that counts only if the queue gets there.
        boolean cutOff = spreadCut.isPresent() && chain.hardlyReaches(strategy, last);
        return chain.under(
                strategy, Math.max(choices(), chain.space().signals().below(cutOff ? last : last + 1)), work);
    }

    @Override
    public GainBounds over(StrategyBox box, Work work) {
        return usual().over(box, work);
    }

    @Override
    public double[] gains(double[] probabilities, Work work) {
        return replies(probabilities, work).stream().mapToDouble(Reply::gain).toArray();
    }

    @Override
    public List<Reply> replies(double[] probabilities, Work work) {
        return usual().replies(probabilities, work);
    }

    @Override
    public int choices() {
        return Math.max(1, usual().space().signals().below(lastChoice()));
    }

    @Override
    public long affordableTables() {
        long tables = AFFORDABLE_CELLS / usual().cells();
        long ifPooled = Math.min(TABLES_FOR_A_FEW_SIGNALS, 5 * tables);
        return FEWEST_TABLES + (allSeeCount() ? tables : Math.max(tables, ifPooled));
    }

    @Override
    public boolean continuous() {
        return false;
    }

    @Override
    public Span candidates() {
        int top = usual().space().top();
        return new Span(0, allSeeCount() ? lastChoice() : top);
    }

    @Override
    public Optional<BestAdmission> bestAdmission(Work work) {
        boolean alike = game.customers().size() == 1 && game.beliefs().isEmpty() && !game.hasSpread();
        return alike && allSeeCount() ? AdmissionControl.of(game, work) : Optional.empty();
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

    /** As in a plain game: by the capacity that is ever reached if customers see the count, and else by the mean capacity. A spread reaches every count. */
    @Override
    public Predicate<Strategy> slowerThan(Strategy highest, Strategy highestLasting) {
        boolean peak = allSeeCount() && !game.hasSpread();
        Strategy best = peak ? highest : highestLasting;
        double capacity = holding(best, 0).capacity(best, peak);
        return strategy -> holding(strategy, 0).capacity(strategy, peak) < capacity * (1 - DISTINCT);
    }
}
