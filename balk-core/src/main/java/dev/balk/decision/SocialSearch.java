package dev.balk.decision;

import dev.balk.chain.PriceWindow;
import dev.balk.chain.ThresholdModel;
import dev.balk.decision.windows.PriceWindows;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Solver;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Rationals;
import dev.balk.model.Strategy;
import dev.balk.numeric.GoldenSection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Finds the threshold with the most welfare, and then the prices that support it. */
final class SocialSearch {
    private static final int REFINEMENTS = 60;
    private static final int MOST_PEAKS = 8;
    private static final double ROUNDING = 1e-14;

    private final Game game;
    private final Solver solver;
    private final PriceWindows windows;

    SocialSearch(Game game, Solver solver, PriceWindows windows) {
        this.game = game;
        this.solver = solver;
        this.windows = windows;
    }

    SocialOptimum optimum(Optional<ThresholdModel.WholeOptimum> known) {
        BigFraction threshold =
                known.map(peak -> BigFraction.of(peak.threshold())).orElseGet(this::numerically);
        List<PriceWindow> whole = windows.whole();
        int step = threshold.intValue();
        BigFraction probability = threshold.subtract(step);
        PriceWindow window = probability.isZero() ? whole.get(step) : windows.at(step, probability);
        SocialPrices search = new SocialPrices(game, solver, window, OptionalDouble.of(threshold.doubleValue()));
        Optional<SocialOptimum.Prices> prices =
                window.empty() ? Optional.empty() : probability.isZero() ? search.ofWhole(whole) : search.ofMixed();
        // A mixed optimum gives way to the equilibrium that its rounded price brings about.
        Optional<Equilibrium> chosen = prices.map(SocialOptimum.Prices::equilibrium);
        Strategy strategy = chosen.map(Equilibrium::strategy).orElse(window.strategy());
        return new SocialOptimum(
                OptionalDouble.of(chosen.map(Equilibrium::threshold).orElse(threshold.doubleValue())),
                strategy,
                Measures.of(game, strategy),
                known.filter(ThresholdModel.WholeOptimum::decided).isPresent()
                        && (window.empty() || prices.isPresent()),
                prices.orElse(null));
    }

    private BigFraction numerically() {
        List<BigFraction> grid = IntStream.range(0, windows.whole().size() - 1)
                .boxed()
                .flatMap(step -> windows.grid(step).stream().map(probability -> probability.add(step)))
                .distinct()
                .toList();
        double[] welfare = grid.stream().mapToDouble(this::welfare).toArray();
        int last = welfare.length - 1;
        // The highest peak need not have the highest sample.
        Stream<BigFraction> peaks = IntStream.rangeClosed(0, last)
                .filter(i -> (i == 0 || welfare[i] >= welfare[i - 1]) && (i == last || welfare[i] > welfare[i + 1]))
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(i -> welfare[i])
                        .thenComparing(i -> i)
                        .reversed())
                .limit(MOST_PEAKS)
                .map(i -> {
                    GoldenSection.Point top = GoldenSection.maximize(
                            threshold -> welfare(Rationals.of(threshold)),
                            grid.get(Math.max(0, i - 1)).doubleValue(),
                            grid.get(i).doubleValue(),
                            grid.get(Math.min(last, i + 1)).doubleValue(),
                            REFINEMENTS);
                    return better(Rationals.of(top.at()), grid.get(i)) ? Rationals.of(top.at()) : grid.get(i);
                });
        // On a tie within rounding a whole threshold wins, since a range of prices can hold it.
        BigFraction whole = IntStream.rangeClosed(0, last)
                .filter(i -> grid.get(i).equals(BigFraction.of(grid.get(i).intValue())))
                .reduce((kept, next) -> welfare[next] >= welfare[kept] ? next : kept)
                .stream()
                .mapToObj(grid::get)
                .findFirst()
                .orElseThrow();
        return peaks.reduce(whole, (kept, next) -> better(next, kept) ? next : kept);
    }

    private boolean better(BigFraction one, BigFraction other) {
        return welfare(one) - welfare(other) > ROUNDING * Objective.WELFARE.scale(Measures.of(game, strategy(one)));
    }

    private Strategy strategy(BigFraction threshold) {
        return windows.model().signals().threshold(threshold.intValue(), threshold.subtract(threshold.intValue()));
    }

    private double welfare(BigFraction threshold) {
        Strategy strategy = strategy(threshold);
        return Measures.exist(game, strategy) ? Measures.of(game, strategy).welfare() : Double.NEGATIVE_INFINITY;
    }
}
