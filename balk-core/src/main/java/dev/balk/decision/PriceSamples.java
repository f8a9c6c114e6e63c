package dev.balk.decision;

import dev.balk.InputException;
import dev.balk.Progress;
import dev.balk.chain.Deciders;
import dev.balk.chain.QueueModel;
import dev.balk.chain.kinds.QueueModels;
import dev.balk.equilibrium.Solution;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Reward;
import dev.balk.numeric.Fractions;
import dev.balk.work.Work;
import java.math.RoundingMode;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.numbers.fraction.BigFraction;

/** One game, solved at prices that can be printed. Every search of its prices draws on these, and adds to them. */
final class PriceSamples {
    // A little over a sixteenth, so that round figures in the model do not put the prices on ties.
    private static final double STRIDE = 0.062831;

    private final Game game;
    private final Solver solver;
    private final NavigableMap<BigFraction, Sample> samples = new TreeMap<>();
    private final double oneService;
    private final double span;
    private final double grain;
    private final BigFraction tooHigh;

    /**
     * The game at one price.
     *
     * @param settlements none if it is refused, as past a limit
     * @param decided whether the search for equilibria did not fall short
     * @param effort roughly the work of one evaluation, in states of a joiner's chain
     */
    record Sample(BigFraction exactly, List<Settlement> settlements, boolean decided, double effort) {
        double price() {
            return exactly.doubleValue();
        }

        List<Outcome> outcomes() {
            return settlements.stream().map(Settlement::outcome).toList();
        }

        Optional<Settlement> pick(Assumption assumption, Objective objective) {
            List<Outcome> outcomes = outcomes();
            return assumption.pick(outcomes, objective).map(picked -> settlements.get(outcomes.indexOf(picked)));
        }

        boolean has(Settlement other) {
            return settlements.stream().anyMatch(other::continues);
        }
    }

    PriceSamples(Game game, Solver solver) {
        this.game = game;
        this.solver = solver.withProgress(Progress.NONE);
        QueueModel free = QueueModels.of(game.withPrice(0));
        List<Reward> rewards = Deciders.of(game).map(Customers::reward).toList();
        BigFraction reward = rewards.stream().map(Reward::mean).reduce(BigFraction.ZERO, Fractions::larger);
        double first = game.hasPlainCustomers() ? firstPrice(free) : Double.NaN;
        oneService = ProfitSearch.oneService(game);
        span = Math.max(Math.max(free.scale(), oneService), Double.isFinite(first) ? reward.doubleValue() - first : 0);
        grain = rewards.stream()
                .filter(Reward::isSpread)
                .mapToDouble(each -> each.scale().doubleValue()
                        * (each.cv().isZero() ? 1 : each.cv().doubleValue()))
                .min()
                .orElse(0);
        // One who finds stock does not wait, and would still join at a price equal to the reward.
        double highest = Math.max(0, free.highestPrice());
        tooHigh = game.lowestCount() == 0 && !hasSpread()
                ? reward
                : SocialPrices.round(highest + stride(highest) / 4, highest + stride(highest));
    }

    /** The price at which the first would join a queue that nobody else does. */
    private double firstPrice(QueueModel free) {
        return Settlement.window(free.under(free.strategy(new double[0]), work()), signal -> true)
                .from()
                .price();
    }

    boolean hasSpread() {
        return grain > 0;
    }

    /** The width of the narrowest spread. Over a wider range of prices, demand can fall in steps. */
    double grain() {
        return grain;
    }

    Game game() {
        return game;
    }

    /** The size of the prices that matter: the reward, or the cost of the shortest stay in a queue that nobody joins. */
    double span() {
        return span;
    }

    /** The widest distance between the prices of a search that leaves nothing out. It grows in the tail of a spread. */
    double stride(double price) {
        return Math.max(STRIDE * span, (price - span) / 4);
    }

    /** A price at which nobody who decides joins, or next to nobody of a spread without an end. */
    BigFraction tooHigh() {
        return tooHigh;
    }

    /** In descending order of price. */
    List<Sample> all() {
        return List.copyOf(samples.descendingMap().values());
    }

    boolean has(BigFraction price) {
        return samples.containsKey(price);
    }

    Sample at(BigFraction price) {
        return samples.computeIfAbsent(price, this::solve);
    }

    private Sample solve(BigFraction price) {
        try {
            Solution solution = solver.solve(game.withPrice(price));
            QueueModel model = widened(price.doubleValue(), hasSpread() ? 0 : stride(0));
            double lowest = model.game().price().doubleValue();
            List<Settlement> settlements = Outcome.of(solution).stream()
                    .map(outcome -> Settlement.of(
                            outcome, model.under(outcome.equilibrium().strategy(), work()), lowest))
                    .toList();
            double counts = 1.0 - game.lowestCount() + solution.candidates().to();
            return new Sample(
                    price,
                    settlements,
                    !solution.inDoubt() && !settlements.isEmpty(),
                    game.versions().size() * counts * Math.max(counts, model.choices()));
        } catch (InputException tooLong) {
            return new Sample(price, List.of(), false, Double.POSITIVE_INFINITY);
        }
    }

    /** The model at a price that is lower by so much, with its further choices; or at the price itself if that one is refused. */
    QueueModel widened(double price, double by) {
        try {
            QueueModel lower = QueueModels.of(game.withPrice(price - by));
            lower.candidates();
            return lower;
        } catch (InputException tooLong) {
            return QueueModels.of(game.withPrice(price));
        }
    }

    /** The solver, without reports of its progress. */
    Solver quietSolver() {
        return solver;
    }

    private Work work() {
        return new Work(solver.threads(), solver.timeLimit(), Progress.NONE);
    }

    private int places(double price) {
        return ProfitSearch.places(game, Math.max(Math.abs(price), oneService / 100));
    }

    /** The distance between printed prices near this one. */
    double unit(double price) {
        return Math.pow(10, -places(price));
    }

    BigFraction near(double price) {
        return ProfitSearch.rounded(price, places(price), RoundingMode.HALF_EVEN);
    }

    /** The nearest printed price that is clear of this one, below for −1 and above for 1. */
    BigFraction beside(double price, int side) {
        return ProfitSearch.past(price, side, places(price), true);
    }
}
