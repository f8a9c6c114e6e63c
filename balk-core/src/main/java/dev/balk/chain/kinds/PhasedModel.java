package dev.balk.chain.kinds;

import dev.balk.chain.Averages;
import dev.balk.chain.BestAdmission;
import dev.balk.chain.Evaluation;
import dev.balk.chain.GainBounds;
import dev.balk.chain.QueueModel;
import dev.balk.chain.Reply;
import dev.balk.chain.Span;
import dev.balk.chain.Stays;
import dev.balk.chain.StrategyBox;
import dev.balk.chain.birthdeath.ErlangQueue;
import dev.balk.chain.payoffs.RewardLaw;
import dev.balk.chain.phased.AdmissionControl;
import dev.balk.chain.phased.PhasedChain;
import dev.balk.chain.phased.PhasedStays;
import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Signal;
import dev.balk.model.Strategy;
import dev.balk.work.Work;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** A game whose state is a count and a phase. */
sealed class PhasedModel implements QueueModel permits ErlangModel {
    // Mean capacities that are closer than this may differ by rounding alone.
    private static final double DISTINCT = 1e-12;

    // About a quarter of a second, counted in cells so that a search ends at the same point on every machine.
    private static final long AFFORDABLE_CELLS = 40_000_000;
    private static final long FEWEST_TABLES = 8;

    // A signal that pools many counts can have several equilibria of its own, which only the path finds.
    private static final long TABLES_FOR_A_FEW_SIGNALS = 200;

    private final Game game;
    private final Chains chains;

    PhasedModel(Game game, Chains chains) {
        this.game = game;
        this.chains = chains;
    }

    static QueueModel of(Game game) {
        return ErlangQueue.takes(game) ? new ErlangModel(game) : new PhasedModel(game, Chains.of(game));
    }

    @Override
    public Game game() {
        return game;
    }

    @Override
    public boolean growsForEver() {
        return chains.growsForEver();
    }

    @Override
    public QueueModel forSearch() {
        return new PhasedModel(game, chains.forSearch());
    }

    @Override
    public OptionalInt cut() {
        return chains.cut();
    }

    @Override
    public boolean provesUncut() {
        return chains.provesUncut();
    }

    @Override
    public Optional<QueueModel> cutFor(List<Strategy> strategies) {
        return chains.cutFor(strategies).map(longer -> new PhasedModel(game, longer));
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
        return chains.usual().space().signals().standsFor(signal);
    }

    @Override
    public Signal signal(int signal) {
        return chains.usual().space().signals().get(signal);
    }

    @Override
    public int firstTwin(int signal) {
        return chains.usual().firstTwin(signal);
    }

    @Override
    public Strategy strategy(double[] probabilities) {
        return chains.strategy(probabilities);
    }

    @Override
    public Optional<Signal> overload(Strategy strategy) {
        return chains.overload(strategy);
    }

    @Override
    public Evaluation under(Strategy strategy, Work work) {
        PhasedChain chain = chains.holding(strategy, 0);
        return chain.under(
                strategy, Math.max(choices(), chain.space().signals().below(chains.unchecked(chain, strategy))), work);
    }

    @Override
    public GainBounds over(StrategyBox box, Work work) {
        return chains.usual().over(box, work);
    }

    @Override
    public double[] gains(double[] probabilities, Work work) {
        return replies(probabilities, work).stream().mapToDouble(Reply::gain).toArray();
    }

    @Override
    public List<Reply> replies(double[] probabilities, Work work) {
        return chains.usual().replies(probabilities, work);
    }

    @Override
    public int choices() {
        return chains.choices();
    }

    @Override
    public long affordableTables() {
        long tables = AFFORDABLE_CELLS / chains.usual().cells();
        long ifPooled = Math.min(TABLES_FOR_A_FEW_SIGNALS, 5 * tables);
        return FEWEST_TABLES + (chains.allSeeCount() ? tables : Math.max(tables, ifPooled));
    }

    @Override
    public boolean continuous() {
        return false;
    }

    @Override
    public Span candidates() {
        int top = chains.usual().space().top();
        return new Span(0, chains.allSeeCount() ? chains.lastChoice() : top);
    }

    @Override
    public Optional<BestAdmission> bestAdmission(Work work) {
        boolean alike = game.customers().size() == 1 && game.beliefs().isEmpty() && !game.hasSpread();
        return alike && chains.allSeeCount() ? AdmissionControl.of(game, work) : Optional.empty();
    }

    @Override
    public Stays stays(Strategy strategy, Supplier<Work> works) {
        PhasedChain chain = chains.holding(strategy, 0);
        return new PhasedStays(seen -> seen <= 0 ? chain : chains.holding(strategy, seen), strategy, works);
    }

    @Override
    public List<Averages> averages(List<Strategy> strategies) {
        return strategies.stream()
                .map(strategy -> chains.holding(strategy, 0).averages(strategy))
                .toList();
    }

    /**
     * As in a plain game: by the capacity that is ever reached if customers see the count, and else by the mean capacity. A spread reaches every
     * count now and then, so there it takes less than half of what the best adds to the capacity of a queue that nobody chooses to join.
     */
    @Override
    public Predicate<Strategy> slowerThan(Strategy highest, Strategy highestLasting) {
        boolean peak = chains.allSeeCount() && !game.hasSpread();
        double best = capacity(peak ? highest : highestLasting, peak);
        double enough = chains.allSeeCount() && !peak
                ? Math.min(best, (best + capacity(chains.unavoidable(), false)) / 2)
                : best;
        return strategy -> capacity(strategy, peak) < enough * (1 - DISTINCT);
    }

    private double capacity(Strategy strategy, boolean peak) {
        return chains.holding(strategy, 0).capacity(strategy, peak);
    }
}
