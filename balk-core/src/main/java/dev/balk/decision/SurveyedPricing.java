package dev.balk.decision;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.chain.PriceWindow;
import dev.balk.chain.ProfitCeiling;
import dev.balk.chain.ReservationPrice;
import dev.balk.chain.kinds.QueueModels;
import dev.balk.decision.PriceSamples.Sample;
import dev.balk.decision.PriceSurvey.Goal;
import dev.balk.decision.ProfitEnvelope.Peak;
import dev.balk.decision.windows.Breakpoints;
import dev.balk.equilibrium.Solver;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Rationals;
import java.time.Duration;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The pricing of a game without thresholds, whose windows of prices are known only once it is solved in them. */
final class SurveyedPricing implements Pricing.Method {
    private static final double SAME_PROFIT = 1e-12;

    private final Game given;
    private final Game game;
    private final Solver solver;
    private final PriceSamples samples;
    private final DoubleUnaryOperator ceiling;
    private final Map<Assumption, ProfitMaximum> maxima = new EnumMap<>(Assumption.class);
    private final Map<Assumption, Outcome> secondBest = new EnumMap<>(Assumption.class);
    private @Nullable SocialOptimum social;
    private boolean inDoubt;

    SurveyedPricing(Game given, Solver solver) {
        this.given = given;
        game = Tariff.single(given);
        this.solver = solver;
        requireLongRun(game);
        solver.candidates(game.withPrice(0));
        samples = new PriceSamples(game, solver);
        ceiling = ProfitCeiling.of(game);
        if (samples.at(samples.tooHigh()).settlements().isEmpty()) {
            throw new LimitException(
                    "timeLimit",
                    solver.timeLimit().toMillis() + " ms",
                    "the game was not solved even at the price " + Rationals.format(samples.tooHigh())
                            + ", at which nobody joins. Give more time.");
        }
    }

    private static void requireLongRun(Game game) {
        if (QueueModels.of(game).growsForEver()) {
            throw new InputException(
                    "the queue",
                    "endless",
                    "those who always join are more than the server can take, so it grows for ever at any price. Give them a"
                            + " reward, or give more service, a room or abandonAfter.");
        }
    }

    @Override
    public synchronized boolean inDoubt() {
        return inDoubt;
    }

    @Override
    public synchronized SocialOptimum socialOptimum() {
        if (social == null) {
            long start = System.nanoTime();
            social = new SupportSearch(given, samples, solver).optimum();
            inDoubt |= !social.exact()
                    && Duration.ofNanos(System.nanoTime() - start).compareTo(solver.timeLimit()) >= 0;
        }
        return social;
    }

    @Override
    public synchronized ProfitMaximum profitMaximum(Assumption assumption) {
        return maxima.computeIfAbsent(assumption, this::maximum);
    }

    private ProfitMaximum maximum(Assumption assumption) {
        // A larger subsidy is taken to bring no fewer customers.
        Goal goal = new Goal(
                Objective.PROFIT,
                ceiling,
                (assumed, best) ->
                        assumed.game().price().doubleValue() * Tariff.payers(assumed) + ceiling.applyAsDouble(0)
                                > best);
        PriceSurvey survey = new PriceSurvey(samples, solver, goal, assumption);
        ProfitMaximum found = new ProfitSearch(
                        game, price -> samples.at(price).outcomes(), assumption, samples.tooHigh())
                .ofPeaks(
                        rejected -> {
                            Peak peak = survey.peak();
                            return Optional.of(rejected.contains(peak.edge()) ? survey.bestSample() : peak);
                        },
                        profit -> true);
        boolean proven = found.exact()
                && found.safe().orElseThrow().solution().complete()
                && nothingEarnsMore(found, survey, assumption);
        inDoubt |= !proven && survey.inDoubt();
        return proven ? found : found.inexact();
    }

    /**
     * Walks down the prices from window to window, to where the ceiling takes over. In the worst case no price earns more
     * than any one equilibrium there does. The best case has only the ceiling, since others could lie between the samples.
     */
    private boolean nothingEarnsMore(ProfitMaximum found, PriceSurvey survey, Assumption assumption) {
        Measures measures = found.safe().orElseThrow().measures();
        double most = found.profit() + SAME_PROFIT * Objective.PROFIT.scale(measures);
        ReservationPrice reached = ReservationPrice.at(samples.tooHigh().doubleValue());
        while (Double.isFinite(reached.price()) && ceiling.applyAsDouble(reached.beside(1)) > most) {
            if (assumption == Assumption.BEST) {
                return false;
            }
            ReservationPrice from = reached;
            Optional<ReservationPrice> next = samples.all().stream()
                    .flatMap(sample -> sample.settlements().stream())
                    .filter(each -> each.certain() && each.value(Objective.PROFIT, from.price()) <= most)
                    .map(Settlement::sure)
                    .filter(window -> carriesOn(window, from))
                    .map(PriceWindow::from)
                    .min(Comparator.comparingDouble(ReservationPrice::price));
            if (next.isPresent()) {
                reached = next.get();
            } else if (!survey.spareSolve(samples.beside(from.beside(-1), -1))) {
                return false;
            }
        }
        return true;
    }

    /** Whether a window reaches below a price, and leaves no gap up to it. */
    private static boolean carriesOn(PriceWindow window, ReservationPrice price) {
        if (!Breakpoints.apart(window.from(), price) || Breakpoints.apart(window.to(), price)) {
            return false;
        }
        return Breakpoints.apart(price, window.to())
                || window.to()
                        .exact()
                        .get()
                        .flatMap(end -> price.exact()
                                .get()
                                .map(start -> end.subtract(start).signum() >= 0))
                        .orElse(false);
    }

    @Override
    public synchronized Optional<Outcome> secondBest(Assumption assumption) {
        double enough = SocialPrices.enough(socialOptimum().measures());
        boolean setsIn = socialOptimum()
                .solutionAtSuggestedPrice()
                .filter(solution -> !solution.inDoubt())
                .flatMap(solution -> assumption.pick(Outcome.of(solution), Objective.WELFARE))
                .filter(assumed -> assumed.measures().welfare() >= enough)
                .isPresent();
        return setsIn ? Optional.empty() : Optional.of(secondBest.computeIfAbsent(assumption, this::mostWelfare));
    }

    private Outcome mostWelfare(Assumption assumption) {
        Measures optimum = socialOptimum().measures();
        Goal goal = new Goal(
                Objective.WELFARE,
                price -> optimum.welfare(),
                (assumed, best) -> assumed.measures().joinRate() <= optimum.joinRate()
                        || assumed.measures().welfare() >= best);
        PriceSurvey survey = new PriceSurvey(samples, solver, goal, assumption);
        Sample best = survey.explore();
        inDoubt |= survey.inDoubt();
        Settlement picked = best.pick(assumption, Objective.WELFARE).orElseThrow();
        return roundPrices(picked, best).stream()
                .map(samples::at)
                .filter(Sample::decided)
                .flatMap(sample -> assumption.pick(sample.outcomes(), Objective.WELFARE).stream())
                .filter(outcome -> !picked.outcome().beats(outcome, Objective.WELFARE))
                .findFirst()
                .orElse(picked.outcome());
    }

    /** Welfare is level over the window of a pure equilibrium, so a round price well inside it may do as well. */
    private List<BigFraction> roundPrices(Settlement picked, Sample at) {
        double low = Math.max(picked.met().from().price(), at.price() - samples.span());
        double high = Math.min(picked.met().to().price(), at.price() + samples.span());
        double near = (high - low) / 8;
        return picked.fixed() && high - low > samples.unit(at.price())
                ? List.of(
                        SocialPrices.round(low, high),
                        SocialPrices.round(at.price() - near, at.price()),
                        SocialPrices.round(at.price(), at.price() + near))
                : List.of();
    }
}
