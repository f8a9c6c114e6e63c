package dev.balk.decision;

import dev.balk.chain.Deciders;
import dev.balk.chain.RateBounds;
import dev.balk.chain.ReservationPrice;
import dev.balk.chain.kinds.QueueModels;
import dev.balk.decision.ProfitEnvelope.Peak;
import dev.balk.equilibrium.OtherShapes;
import dev.balk.model.Game;
import dev.balk.model.Rationals;
import dev.balk.numeric.GoldenSection;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Turns the highest peak of the profit into prices that can be printed, and solves the game at each. A peak that the solver
 * does not bear out is dropped for the next, or for the best price that was tried.
 */
final class ProfitSearch {
    private static final int SAFE_DIGITS = 6;
    private static final int MOST_PEAKS = 6;
    private static final int GRID = 48;
    private static final int REFINEMENTS = 24;

    // Mixed equilibria are located to about this, relative to the revenue and the cost.
    private static final double AGREEMENT = 1e-9;

    private final Game game;
    private final Function<BigFraction, List<Outcome>> outcomes;
    private final Assumption assumption;
    private Outcome bestTried;

    /** The first outcome that would have confirmed the present peak, had its solution left nothing in doubt. */
    private @Nullable Outcome doubtful;

    /** Takes what solving the game at a price gives, and a price that is too high to join at. */
    ProfitSearch(Game game, Function<BigFraction, List<Outcome>> outcomes, Assumption assumption, BigFraction tooHigh) {
        this.game = game;
        this.outcomes = outcomes;
        this.assumption = assumption;
        bestTried = outcome(tooHigh).orElseThrow();
    }

    /** The maximum, which is exact at best if it is proven that no mixed threshold changes it. */
    ProfitMaximum maximum(ProfitEnvelope envelope, OtherShapes shapes, boolean wholeOnly) {
        // Other shapes have no branches, so the prices at which they are weighed are sampled.
        List<ProfitEnvelope.Gap> sampled = switch (shapes) {
            case NEVER -> List.of();
            case IF_NO_THRESHOLD -> envelope.gaps();
            case ALWAYS -> List.of(envelope.upTo(game.reward().doubleValue()));
        };
        ProfitMaximum found = ofPeaks(
                rejected -> envelope.peak(assumption, rejected),
                profit -> wholeOnly && (assumption == Assumption.BEST || !envelope.mayHideMore(profit)));
        List<ProfitEnvelope.Gap> promising = sampled.stream()
                .filter(gap -> Math.max(0, gap.high()) * game.arrivalRate().doubleValue() > found.profit()
                        && gap.low() < gap.high())
                .toList();
        promising.stream().limit(MOST_PEAKS).forEach(gap -> sample(gap, GRID / Math.min(MOST_PEAKS, promising.size())));
        return profit(bestTried) > found.profit() + noise(bestTried)
                ? bestTried(false)
                : promising.isEmpty() ? found : found.inexact();
    }

    private void sample(ProfitEnvelope.Gap gap, int parts) {
        double spacing = (gap.high() - gap.low()) / parts;
        int places = SAFE_DIGITS - 2 - (int) Math.floor(Math.log10(spacing));
        Map<BigFraction, Double> known = new HashMap<>();
        DoubleUnaryOperator profit = price -> known.computeIfAbsent(
                rounded(price, places, RoundingMode.HALF_EVEN),
                at -> outcome(at)
                        .filter(this::remember)
                        .map(ProfitSearch::profit)
                        .orElse(Double.NEGATIVE_INFINITY));
        double start = IntStream.range(0, parts)
                .mapToObj(i -> gap.low() + (i + 0.5) * spacing)
                .max(Comparator.comparingDouble(profit::applyAsDouble))
                .orElseThrow();
        GoldenSection.maximize(
                profit,
                Math.max(gap.low(), start - spacing),
                start,
                Math.min(gap.high(), start + spacing),
                REFINEMENTS);
    }

    private ProfitMaximum bestTried(boolean exact) {
        return new ProfitMaximum(
                bestTried.game().price().doubleValue(), profit(bestTried) + 0.0, true, exact, bestTried, null);
    }

    /**
     * The highest peak that the solver bears out.
     *
     * @param peaks gives the highest but for those at some prices
     * @param proven says whether it is proven that no price earns more than so much
     */
    ProfitMaximum ofPeaks(Function<List<ReservationPrice>, Optional<Peak>> peaks, DoublePredicate proven) {
        List<ReservationPrice> rejected = new ArrayList<>();
        DoublePredicate exact = profit -> rejected.isEmpty() && proven.test(profit);
        while (rejected.size() < MOST_PEAKS) {
            Peak peak = peaks.apply(rejected).orElse(null);
            if (peak == null || !ProfitEnvelope.exceeds(peak.profit(), profit(bestTried))) {
                break;
            }
            Optional<ProfitMaximum> confirmed = confirmed(peak, exact.test(peak.profit()));
            if (confirmed.isPresent()) {
                return confirmed.get();
            }
            rejected.add(peak.edge());
        }
        return bestTried(exact.test(profit(bestTried)));
    }

    private Optional<ProfitMaximum> confirmed(Peak peak, boolean exact) {
        double price = peak.edge().beside(peak.side());
        int places = places(game, Math.abs(price) <= 1e3 * peak.edge().clearance() ? oneService(game) : price);
        double unit = Math.pow(10, -places);
        IntFunction<BigFraction> inside = more -> past(price, peak.side(), places + more, !peak.attained());

        List<Supplier<Optional<BigFraction>>> trials = new ArrayList<>();
        if (peak.attained() && peak.curved()) {
            trials.add(() -> Optional.of(rounded(price, places, RoundingMode.HALF_EVEN)));
        }
        trials.add(() -> Optional.of(inside.apply(0)));
        // An equilibrium that rests on an exact tie may hold at one price only.
        trials.add(peak.attained() ? peak.edge().exact() : Optional::empty);
        trials.add(() -> Optional.of(past(price, peak.side(), places, true)));
        doubtful = null;
        double discount = 2 * unit + peak.edge().clearance();
        DoubleFunction<Optional<Outcome>> backBy = units -> first(
                Stream.of(past(price + peak.side() * units * unit, peak.side(), places, false)),
                peak,
                units * unit + discount);
        // A steep peak needs more digits. Next to a double root, fewer let the solver decide.
        Outcome safe = first(trials.stream().flatMap(trial -> trial.get().stream()), peak, discount)
                .or(() -> doubtful == null
                        ? first(Stream.of(inside.apply(3), inside.apply(6)), peak, discount)
                        : backBy.apply(1).or(() -> backBy.apply(8)))
                .orElse(doubtful);
        if (safe == null) {
            // A price further inside may still beat every other peak.
            for (double units = 10; units < 1e5 && backBy.apply(units).isEmpty(); ) {
                units *= 10;
            }
            return Optional.empty();
        }

        double safePrice = safe.game().price().doubleValue();
        double edge = peak.edge().beside(-peak.side());
        double furthest = peak.side() < 0 ? Math.max(edge, safePrice) : Math.min(edge, safePrice);
        Outcome beyond = outcome(past(furthest, -peak.side(), places, true)).orElse(null);
        Optional.ofNullable(beyond).ifPresent(this::remember);
        if (profit(bestTried) > peak.profit() + noise(bestTried)) {
            return Optional.empty();
        }
        boolean sure = exact && !safe.solution().inDoubt();
        if (!peak.attained()) {
            return Optional.of(new ProfitMaximum(price, peak.profit(), false, sure, safe, beyond));
        }
        doubtful = null;
        // The figure with all its digits is a price that users will try too.
        Optional<Outcome> finest = Math.abs(safePrice - peak.edge().price())
                        <= peak.edge().clearance()
                ? Optional.of(safe)
                : first(Stream.of(Rationals.of(price)), peak, peak.edge().clearance());
        // Next to an edge, the search for any shape can lose the tipping point, which takes nothing from the best case.
        Optional<Outcome> verified =
                Optional.ofNullable(doubtful).filter(outcome -> assumption == Assumption.BEST && !game.isPlain());
        Outcome nearest = finest.or(() -> verified)
                .or(() -> first(Stream.of(inside.apply(6), inside.apply(3)), peak, 2 * unit))
                .orElse(safe);
        return Optional.of(new ProfitMaximum(
                nearest.game().price().doubleValue(), profit(nearest), true, sure && finest.isPresent(), safe, beyond));
    }

    /** What one more ahead in a long queue costs a customer, at the least. Where only modes serve, the time between arrivals stands in. */
    static double oneService(Game game) {
        double least = Double.POSITIVE_INFINITY;
        for (Game version : game.versions()) {
            // A formula may grow without bound, so its rate is taken where customers might stop joining.
            BigFraction capacity = version.service().hasFormula()
                    ? RateBounds.fastestCapacity(
                            version.service(), QueueModels.of(game).candidates().to())
                    : version.service().finalCapacity();
            BigFraction rate = capacity.isZero() ? version.arrivalRate() : capacity;
            least = Deciders.of(version)
                    .mapToDouble(each -> each.waitingCost().divide(rate).doubleValue())
                    .reduce(least, Math::min);
        }
        return least;
    }

    /** The decimals of a safe price near this one. A step must also be small beside the prices of neighbouring thresholds. */
    static int places(Game game, double price) {
        return SAFE_DIGITS - 1 - (int) Math.floor(Math.log10(Math.min(Math.abs(price), 1000 * oneService(game))));
    }

    /** The first of these prices that earns the peak's profit, less what a price that is lower by so much forgoes. */
    private Optional<Outcome> first(Stream<BigFraction> prices, Peak peak, double discount) {
        return prices.distinct()
                .flatMap(price -> outcome(price).stream())
                .filter(outcome -> {
                    boolean decided = remember(outcome);
                    boolean enough = profit(outcome)
                            >= peak.profit() - discount * outcome.measures().joinRate() - noise(outcome);
                    doubtful = enough && !decided && doubtful == null ? outcome : doubtful;
                    return enough && decided;
                })
                .findFirst();
    }

    /** Keeps the best outcome whose solution leaves nothing in doubt, and says whether this one's does. */
    private boolean remember(Outcome outcome) {
        boolean decided = !outcome.solution().inDoubt();
        bestTried = decided && outcome.beats(bestTried, Objective.PROFIT) ? outcome : bestTried;
        return decided;
    }

    /** The nearest number with so many decimals on one side of a price, and if {@code strictly}, clear of it. */
    static BigFraction past(double price, int side, int places, boolean strictly) {
        double clearance = strictly ? side * Math.pow(10, -places - 3) : 0;
        return rounded(price + clearance, places, side < 0 ? RoundingMode.FLOOR : RoundingMode.CEILING);
    }

    static BigFraction rounded(double price, int places, RoundingMode mode) {
        return Rationals.of(Rationals.of(price).bigDecimalValue(places, mode));
    }

    private static double profit(Outcome outcome) {
        return outcome.measures().profit();
    }

    private static double noise(Outcome outcome) {
        return AGREEMENT * Objective.PROFIT.scale(outcome.measures());
    }

    private Optional<Outcome> outcome(BigFraction price) {
        return assumption.pick(outcomes.apply(price), Objective.PROFIT);
    }
}
