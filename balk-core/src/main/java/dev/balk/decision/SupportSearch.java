package dev.balk.decision;

import dev.balk.chain.BestAdmission;
import dev.balk.chain.Evaluation;
import dev.balk.chain.PriceWindow;
import dev.balk.chain.QueueModel;
import dev.balk.chain.ReservationPrice;
import dev.balk.chain.kinds.QueueModels;
import dev.balk.decision.PriceSurvey.Goal;
import dev.balk.decision.SocialOptimum.Prices;
import dev.balk.decision.windows.Breakpoints;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Solver;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Signal;
import dev.balk.model.Strategy;
import dev.balk.search.WelfareSearch;
import dev.balk.work.Work;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Finds the strategy with the most welfare in a game without thresholds, and then the prices that support it. */
final class SupportSearch {
    private static final double PROVEN_WITHIN = 1e-10;
    // The top of a smooth hill is located to about ten digits of its height.
    private static final double SAME_SUMMIT = 1e-9;
    private static final int MOST_WINDOWS = 40;

    private final PriceSamples samples;
    private final Game given;
    private final Game game;
    private final Solver solver;

    SupportSearch(Game given, PriceSamples samples, Solver solver) {
        this.given = given;
        this.samples = samples;
        this.solver = solver;
        game = samples.game();
    }

    SocialOptimum optimum() {
        Work work = new Work(solver.threads(), solver.timeLimit(), solver.progress());
        QueueModel model = QueueModels.of(game.withPrice(0));
        Optional<BestAdmission> planned = model.bestAdmission(work);
        List<Outcome> selfish = planned.isPresent() || game.hasPlainCustomers() ? List.of() : bestByPrice();
        // A planner may let in those who would join only for a subsidy.
        Strategy best = planned.map(BestAdmission::strategy)
                .orElseGet(() -> WelfareSearch.best(
                        samples.widened(0, samples.span()), starts(selfish), solver.timeLimit(), work));
        Optional<Prices> prices = (game.hasSpread() ? Optional.<Prices>empty() : prices(model.under(best, work)))
                .or(() -> asGood(selfish, Measures.of(game, best)));
        // A mixed optimum gives way to the equilibrium that its rounded price brings about.
        Strategy strategy =
                prices.map(Prices::equilibrium).map(Equilibrium::strategy).orElse(best);
        Measures measures = Measures.of(given, strategy);
        double scale = Math.max(
                Objective.WELFARE.scale(measures),
                Math.abs(SocialPrices.topReward(game) * game.arrivalRate().doubleValue()) / 100);
        return new SocialOptimum(
                OptionalDouble.empty(),
                strategy,
                measures,
                planned.filter(plan -> plan.ceiling() - measures.welfare() <= PROVEN_WITHIN * scale)
                        .isPresent(),
                prices.orElse(null));
    }

    /** The outcome with the most welfare at any price, if one is found. */
    private List<Outcome> bestByPrice() {
        Goal goal = new Goal(
                Objective.WELFARE,
                price -> Double.POSITIVE_INFINITY,
                (assumed, best) -> assumed.measures().welfare() >= best);
        return new PriceSurvey(samples, solver, goal, Assumption.BEST)
                .glance().pick(Assumption.BEST, Objective.WELFARE).map(Settlement::outcome).stream()
                        .toList();
    }

    /** The climb starts from these too, so that it ends no lower than customers get by themselves. */
    private List<Strategy> starts(List<Outcome> selfish) {
        List<Outcome> asGiven =
                selfish.isEmpty() ? List.of() : Outcome.of(samples.quietSolver().solve(given));
        return Stream.concat(selfish.stream(), asGiven.stream())
                .map(outcome -> outcome.equilibrium().strategy())
                .toList();
    }

    private static Optional<Prices> asGood(List<Outcome> selfish, Measures wanted) {
        double enough = wanted.welfare() - SAME_SUMMIT * Objective.WELFARE.scale(wanted);
        return selfish.stream()
                .filter(outcome -> outcome.measures().welfare() >= enough)
                .findFirst()
                .map(outcome -> {
                    BigFraction price = outcome.game().price();
                    return new Prices(
                            price.doubleValue(), price.doubleValue(), price, outcome.solution(), outcome.equilibrium());
                });
    }

    private Optional<Prices> prices(Evaluation gains) {
        PriceWindow met =
                Settlement.window(gains, Settlement.chosen(game, gains).and(gains::meets));
        if (met.to().price() == Double.NEGATIVE_INFINITY) {
            return Optional.empty();
        }
        if (!Settlement.signals(gains, signal -> Settlement.mixes(gains, signal))
                .isEmpty()) {
            return met.empty() ? Optional.empty() : confirming(met).ofMixed();
        }
        Set<Signal> joined =
                Settlement.signals(gains, signal -> !gains.probability(signal).isZero());
        // What the first to balk would gain depends on what others do past the cap, so an empty window rules nothing
        // out.
        Optional<PriceWindow> window = trials(met)
                .flatMap(price -> find(price, joined).stream())
                .findFirst()
                .map(found -> new PriceWindow(gains.strategy(), end(found, -1), end(found, 1)))
                .or(() -> Optional.of(met).filter(only -> !only.empty() && !Breakpoints.apart(only.from(), only.to())));
        List<PriceWindow> rivals = samples.all().stream()
                .flatMap(sample -> sample.settlements().stream())
                .filter(each -> each.fixed() && !each.joined().equals(joined))
                .map(Settlement::met)
                .toList();
        return window.flatMap(found -> confirming(found).ofWhole(rivals));
    }

    private SocialPrices confirming(PriceWindow window) {
        return new SocialPrices(game, samples.quietSolver(), window, OptionalDouble.empty());
    }

    private Stream<BigFraction> trials(PriceWindow met) {
        if (Double.isInfinite(met.to().price())) {
            return Stream.of(samples.tooHigh());
        }
        double top = met.to().beside(-1);
        double bottom = Math.max(met.from().beside(1), top - samples.span());
        return bottom < top
                ? Stream.of(samples.beside(top, -1), samples.near((bottom + top) / 2), samples.beside(bottom, 1))
                : Stream.of(samples.beside(top, -1));
    }

    private Optional<Settlement> find(BigFraction price, Set<Signal> joined) {
        return samples.at(price).settlements().stream()
                .filter(each -> each.fixed() && each.joined().equals(joined))
                .findFirst();
    }

    /** How far an equilibrium lasts to one side, from window to window of what is done on the signals that are never met. */
    private ReservationPrice end(Settlement start, int side) {
        Settlement last = start;
        for (int windows = 0; windows < MOST_WINDOWS; windows++) {
            ReservationPrice edge = PriceGap.end(last.sure(), side);
            if (Double.isInfinite(edge.price())) {
                break;
            }
            Optional<Settlement> next = find(samples.beside(edge.beside(side), side), start.joined());
            if (next.isEmpty()) {
                break;
            }
            last = next.get();
        }
        return PriceGap.end(last.sure(), side);
    }
}
