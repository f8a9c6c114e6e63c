package dev.balk.decision;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.chain.Deciders;
import dev.balk.chain.PriceWindow;
import dev.balk.chain.ReservationPrice;
import dev.balk.decision.SocialOptimum.Prices;
import dev.balk.equilibrium.Answer;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Solution;
import dev.balk.equilibrium.Solver;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Rationals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Finds the prices at which customers choose a strategy, and has the solver confirm each as it will be printed. */
final class SocialPrices {
    // A mixed optimum is known to about eight digits, and its welfare to twice as many.
    private static final double SAME_THRESHOLD = 1e-4;
    private static final double SAME_WELFARE = 1e-12;

    private final Game game;
    private final Solver solver;
    private final PriceWindow window;
    private final OptionalDouble threshold;

    /** Takes the strategy's threshold, if the game has thresholds. */
    SocialPrices(Game game, Solver solver, PriceWindow window, OptionalDouble threshold) {
        this.game = game;
        this.solver = solver;
        this.window = window;
        this.threshold = threshold;
    }

    /** The prices of a pure strategy, given the windows of its rivals. */
    Optional<Prices> ofWhole(List<PriceWindow> whole) {
        double from = window.from().beside(1);
        double to = window.to().beside(-1);
        if (from >= to) {
            // Only an exact fraction can hit a window that is one price wide.
            return Stream.of(window.to(), window.from())
                    .flatMap(edge -> Stream.concat(edge.exact().get().stream(), Stream.of(Rationals.of(edge.price()))))
                    .filter(this::holds)
                    .findFirst()
                    .map(price -> prices(price.doubleValue(), price.doubleValue(), price));
        }
        double span = ProfitSearch.oneService(game) + Math.abs(topReward(game));
        double low = Double.isFinite(from) ? from : Math.min(0, to) - span;
        double high = Double.isFinite(to) ? to : Math.max(0, from) + span;
        List<PriceWindow> others = whole.stream()
                .filter(other -> !other.equals(window) && !other.empty())
                .toList();
        return Stream.of(leastShared(low, high, others), round(low, high))
                .filter(this::holds)
                .findFirst()
                .map(price -> prices(end(window.from(), 1, price), end(window.to(), -1, price), price));
    }

    /** The highest reward of any class under any belief, where a spread counts as its mean. */
    static double topReward(Game game) {
        return Deciders.of(game)
                .mapToDouble(each -> each.reward().mean().doubleValue())
                .max()
                .orElseThrow();
    }

    private Prices prices(double from, double to, BigFraction suggested) {
        Optional<Solution> solution = solve(suggested);
        return new Prices(
                from,
                to,
                suggested,
                solution.orElse(null),
                solution.flatMap(this::find).orElse(null));
    }

    /** The shortest price at which the game has a mixed equilibrium, or a point of an interval, that is as good. */
    Optional<Prices> ofMixed() {
        ReservationPrice edge = window.to();
        double size = Math.max(Math.abs(edge.price()), topReward(game) - edge.price());
        Stream<BigFraction> decimals = Stream.of(6, 9, 12, 15)
                .map(places -> places - (int) Math.floor(Math.log10(size)))
                .map(places -> Rationals.of(new BigDecimal(edge.price()).setScale(places, RoundingMode.HALF_EVEN)));
        return Stream.concat(decimals, Stream.of(edge).flatMap(only -> only.exact().get().stream()))
                .distinct()
                .map(price -> prices(price.doubleValue(), price.doubleValue(), price))
                .filter(prices -> prices.equilibrium() != null)
                .findFirst();
    }

    /** An edge, moved inward until the threshold holds there. It then holds between the two, since a window has no gaps. */
    private double end(ReservationPrice edge, int inward, BigFraction inside) {
        if (!Double.isFinite(edge.price())) {
            return edge.price();
        }
        return DoubleStream.of(1, 1e2, 1e4)
                .map(times -> edge.price() + inward * times * edge.clearance())
                .filter(price -> holds(Rationals.of(price)))
                .findFirst()
                .orElse(inside.doubleValue());
    }

    /** A round price in the widest part of a range that no other window covers, or else in the range. */
    private static BigFraction leastShared(double low, double high, List<PriceWindow> others) {
        double[] widest = {low, low};
        double free = low;
        for (PriceWindow other : others.stream()
                .sorted(Comparator.comparingDouble(each -> each.from().price()))
                .toList()) {
            double until = Math.min(high, other.from().price() - other.from().error());
            widest = until - free > widest[1] - widest[0] ? new double[] {free, until} : widest;
            free = Math.max(free, other.to().price() + other.to().error());
        }
        widest = high - free > widest[1] - widest[0] ? new double[] {free, high} : widest;
        return widest[1] > widest[0] ? round(widest[0], widest[1]) : round(low, high);
    }

    /** No price at all if that is inside, or else the shortest decimal in the middle half. */
    static BigFraction round(double low, double high) {
        if (low < 0 && high > 0) {
            return BigFraction.ZERO;
        }
        BigDecimal middle = new BigDecimal((low + high) / 2);
        for (int digits = 1; ; digits++) {
            BigDecimal rounded = middle.round(new MathContext(digits));
            if (Math.abs(rounded.subtract(middle).doubleValue()) <= (high - low) / 4) {
                return Rationals.of(rounded);
            }
        }
    }

    private boolean holds(BigFraction price) {
        // Without thresholds, what is done on signals that are never met changes with the price.
        if (threshold.isEmpty()) {
            return solve(price).flatMap(this::find).isPresent();
        }
        try {
            return solver.check(game.withPrice(price), window.strategy()).equilibrium() == Answer.YES;
        } catch (LimitException tooLong) {
            return solve(price).flatMap(this::find).isPresent();
        }
    }

    // A subsidy can bring more candidates than the solver takes.
    private Optional<Solution> solve(BigFraction price) {
        try {
            return Optional.of(solver.solve(game.withPrice(price)));
        } catch (InputException tooLarge) {
            return Optional.empty();
        }
    }

    private Optional<Equilibrium> find(Solution solution) {
        return threshold.isPresent() ? find(solution, threshold.getAsDouble()) : asGood(solution);
    }

    private Optional<Equilibrium> asGood(Solution solution) {
        Measures wanted = Measures.of(game, window.strategy());
        return solution.equilibria().stream()
                .map(found -> found.indifferent().stream()
                        .map(signal -> window.strategy().probability(signal).doubleValue())
                        .filter(probability -> probability > 0 && probability < 1)
                        .findFirst()
                        .map(found::withProbability)
                        .orElse(found))
                .filter(found -> Measures.of(game, found.strategy()).welfare() >= enough(wanted))
                .findFirst();
    }

    /** The least welfare that counts as much as this. */
    static double enough(Measures wanted) {
        return wanted.welfare() - SAME_WELFARE * Objective.WELFARE.scale(wanted);
    }

    private Optional<Equilibrium> find(Solution solution, double threshold) {
        int count = (int) threshold;
        if (count == threshold) {
            return solution.equilibria().stream()
                    .filter(found -> found.threshold() == threshold)
                    .findFirst();
        }
        double enough = enough(Measures.of(game, window.strategy()));
        return solution.equilibria().stream()
                .map(found -> found.kind() == Equilibrium.Kind.INTERVAL && found.count() == count
                        ? found.withProbability(threshold - count)
                        : found)
                .filter(found -> found.kind() != Equilibrium.Kind.PURE
                        && Math.abs(found.threshold() - threshold) <= SAME_THRESHOLD
                        && Measures.of(game, found.strategy()).welfare() >= enough)
                .findFirst();
    }
}
