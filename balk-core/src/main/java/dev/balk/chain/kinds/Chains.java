package dev.balk.chain.kinds;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.chain.RateBounds;
import dev.balk.chain.payoffs.RewardLaw;
import dev.balk.chain.phased.EndlessTail;
import dev.balk.chain.phased.PhasedChain;
import dev.balk.chain.phased.StateSpace;
import dev.balk.chain.phased.StrategyLists;
import dev.balk.chain.rules.BalkingBound;
import dev.balk.chain.rules.Horizon;
import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Reward;
import dev.balk.model.Signal;
import dev.balk.model.Strategy;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The finite chains that stand for a game with phases. Each lists as many counts as a question needs. */
final class Chains {
    // The counts of an endless queue's tail that are listed at first.
    private static final int SHORTEST_TAIL = 64;

    // A short cut makes a long queue look better than it is, so what is found on it can ask for far too long a one.
    private static final int MOST_GROWTH = 4;

    private final Game game;
    private final Horizon horizon;

    private final boolean endless;

    /** Whether it is a model for a search, in which classes that are alike share their signals. */
    private final boolean searched;

    /** The count at which a search's endless queue is cut, whatever the strategy. */
    private final OptionalInt endlessCut;

    /** The count from which those who see it are taken not to join, where some would join at any count. */
    private final OptionalInt seenCut;

    private final OptionalInt balkingBound;
    private volatile @Nullable PhasedChain usual;

    private Chains(Game game, boolean searched, OptionalInt endlessCut, OptionalInt seenCut) {
        this.game = game;
        this.searched = searched;
        this.endlessCut = endlessCut;
        horizon = Horizon.of(game);
        endless = EndlessTail.exists(game);
        balkingBound = BalkingBound.of(game, Chains::seesCount, RewardLaw.NEGLIGIBLE);
        this.seenCut = seenCut.stream()
                .filter(count -> count < balkingBound.orElse(allGiveUp(game) ? Integer.MAX_VALUE : 0))
                .findAny();
    }

    static Chains of(Game game) {
        if (game.hasFormula() && EndlessTail.exists(game)) {
            RateBounds.requirePositive(game);
        }
        OptionalInt seenCut = OptionalInt.empty();
        if (game.versions().stream()
                        .flatMap(version -> version.customers().stream())
                        .anyMatch(each -> !ends(each))
                || (allGiveUp(game)
                        && BalkingBound.of(game, Chains::seesCount, 0).isEmpty())) {
            Horizon horizon = Horizon.of(game);
            seenCut = OptionalInt.of(SHORTEST_TAIL
                    + IntStream.of(
                                    horizon.past(horizon.servers()),
                                    BalkingBound.of(game, each -> seesCount(each) && ends(each), 0)
                                            .orElse(0),
                                    Math.min(
                                            BalkingBound.ofImpatience(game),
                                            BalkingBound.of(game, Chains::seesCount, 0.5)
                                                    .orElse(allGiveUp(game) ? Integer.MAX_VALUE : 0)))
                            .reduce(0, Math::max));
        }
        return new Chains(game, false, OptionalInt.empty(), seenCut);
    }

    private static boolean allGiveUp(Game game) {
        return game.versions().stream()
                .allMatch(version -> version.abandonAfter().isPresent());
    }

    private static boolean seesCount(Customers customers) {
        return customers.information().showsCount();
    }

    private static boolean ends(Customers customers) {
        return customers.reward().distribution().orElse(Reward.Distribution.UNIFORM) == Reward.Distribution.UNIFORM;
    }

    /** The count from which those who see it do not join in any equilibrium. */
    int lastChoice() {
        if (seenCut.isEmpty() && balkingBound.isEmpty() && outgrowsTheQueue()) {
            throw RateBounds.noBound(game, BalkingBound.longestStay(game));
        }
        return seenCut.orElseGet(
                () -> balkingBound.orElseThrow(
                        () -> new LimitException(
                                "room",
                                "missing",
                                (Horizon.hasBatches(game)
                                                ? "where a batch takes everyone"
                                                : "where a subsidy pays even those who are evicted")
                                        + ", customers might join a queue of any length. Give the most that the system can hold, like room: 100.")));
    }

    /** Whether it is for a formula that there is no bound, since constant rates would have one. */
    private boolean outgrowsTheQueue() {
        return !RateBounds.lasting(game).isEmpty()
                && game.versions().stream()
                        .allMatch(version -> BalkingBound.of(
                                        RateBounds.constant(version, (formula, from, to) -> 1e50),
                                        Chains::seesCount,
                                        0.5)
                                .isPresent());
    }

    boolean allSeeCount() {
        return game.customers().stream().allMatch(Chains::seesCount);
    }

    PhasedChain usual() {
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
    PhasedChain holding(Strategy strategy, int seen) {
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

    Strategy unavoidable() {
        return strategy(usual().space().signals().unavoidable());
    }

    /**
     * Customers who fill a queue of twice the length that pays would rather balk, so the cut makes no equilibrium of its own. Where
     * they give up, the cut that suffices if everyone joins may be shorter.
     */
    Chains forSearch() {
        OptionalInt cut = OptionalInt.empty();
        if (endless) {
            int length = Math.max(
                    holding(unavoidable(), 0).space().top(),
                    shortestCut()
                            + 2
                                    * BalkingBound.of(game, each -> !seesCount(each), 0.01)
                                            .orElse(0));
            if (allGiveUp(game)) {
                double[] everyone = new double[choices()];
                Arrays.fill(everyone, 1);
                length = lengthened(usual(), strategy(everyone), length).space().top();
            }
            cut = OptionalInt.of(length);
        }
        return new Chains(game, true, cut, seenCut);
    }

    OptionalInt cut() {
        return endlessCut.isPresent() ? endlessCut : seenCut;
    }

    boolean provesUncut() {
        return cut().isEmpty()
                || game.everyoneJoins()
                || (!endless && usual().space().aheadAloneMatters());
    }

    Optional<Chains> cutFor(List<Strategy> strategies) {
        if (seenCut.isPresent() && !strategies.stream().allMatch(each -> usual().hardlyReaches(each, lastChoice()))) {
            return Optional.of(
                    new Chains(game, false, OptionalInt.empty(), OptionalInt.of(lastChoice() * 3 / 2)).forSearch());
        }
        if (endlessCut.isEmpty()) {
            return Optional.empty();
        }
        Chains whole = new Chains(game, false, OptionalInt.empty(), seenCut);
        return strategies.stream()
                .filter(strategy -> usual().longerCut(strategy).isPresent())
                .map(strategy -> whole.overload(strategy).isEmpty()
                        ? whole.lengthened(usual(), strategy, MOST_GROWTH * endlessCut.getAsInt())
                                .space()
                                .top()
                        : 0)
                .max(Integer::compare)
                .map(needed -> new Chains(
                        game, true, OptionalInt.of(Math.max(needed, endlessCut.getAsInt() * 3 / 2)), seenCut));
    }

    int choices() {
        return Math.max(1, usual().space().signals().below(lastChoice()));
    }

    Strategy strategy(double[] probabilities) {
        return usual().space().signals().strategy(probabilities);
    }

    Optional<Signal> overload(Strategy strategy) {
        if (endless && endlessCut.isEmpty()) {
            return usual().overload(strategy);
        }
        usual().space().signals().requireFits(strategy);
        return Optional.empty();
    }

    boolean growsForEver() {
        return endless && overload(unavoidable()).isPresent();
    }

    /** The first count on which nobody's choice is checked. Some would join at a cut, and that counts only if the queue gets there. */
    int unchecked(PhasedChain chain, Strategy strategy) {
        int last = Math.max(lastChoice(), StrategyLists.reach(game, strategy));
        return seenCut.isPresent() && chain.hardlyReaches(strategy, last) ? last : last + 1;
    }
}
