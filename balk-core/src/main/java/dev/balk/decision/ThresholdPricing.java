package dev.balk.decision;

import dev.balk.LimitException;
import dev.balk.chain.ThresholdModel;
import dev.balk.chain.kinds.QueueModels;
import dev.balk.decision.windows.Branch;
import dev.balk.decision.windows.MixedPriceBounds;
import dev.balk.decision.windows.PriceWindows;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Game;
import dev.balk.model.Rationals;
import dev.balk.numeric.Fractions;
import dev.balk.work.Work;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The pricing of a plain game, from the window of prices of each threshold. */
final class ThresholdPricing implements Pricing.Method {
    private final SocialOptimum socialOptimum;
    private final Game game;
    private final Solver solver;
    private final ProfitEnvelope envelope;

    /** The assumptions under which it is proven that no mixed threshold changes the maximum. */
    private final Set<Assumption> proven = EnumSet.noneOf(Assumption.class);

    ThresholdPricing(Game game, Solver solver) {
        this.game = game;
        this.solver = solver;
        Work work = new Work(solver.threads(), solver.timeLimit(), solver.progress());
        // Gains keep the most digits at price 0.
        ThresholdModel model = QueueModels.withThresholds(game.withPrice(0));
        double lowestPrice = -model.largestUsefulSubsidy();
        int candidate = lastCandidate(game, solver, lowestPrice);
        Optional<ThresholdModel.WholeOptimum> known = model.mostWelfare(work);
        PriceWindows windows = new PriceWindows(
                model,
                Math.max(
                        candidate,
                        known.map(ThresholdModel.WholeOptimum::threshold).orElse(0)),
                work);
        List<Branch> whole = windows.wholeBranches();
        ProfitEnvelope ofWhole = new ProfitEnvelope(whole, windows.adjoining(), lowestPrice);
        List<MixedPriceBounds> mixed = windows.mixedSteps(lowestPrice);
        Stream.of(Assumption.values())
                .filter(assumption -> mixed.isEmpty()
                        || ofWhole.peak(assumption, List.of())
                                .filter(peak -> mixed.stream().noneMatch(step -> peak.mayYieldTo(step, assumption)))
                                .isPresent())
                .forEach(proven::add);
        envelope = proven.size() == Assumption.values().length
                ? ofWhole
                : new ProfitEnvelope(
                        Stream.concat(whole.stream(), windows.mixedBranches(mixed).stream())
                                .toList(),
                        windows.adjoining(),
                        lowestPrice);
        socialOptimum = new SocialSearch(game, solver, windows).optimum(known);
    }

    private static int lastCandidate(Game game, Solver solver, double lowestPrice) {
        solver.candidates(game.withPrice(0));
        try {
            return solver.candidates(game.withPrice(lowestPrice)).to();
        } catch (LimitException e) {
            throw new LimitException(
                    "service",
                    "cheaper for a long queue",
                    "a subsidy of up to "
                            + Rationals.format(Rationals.of(new BigDecimal(-lowestPrice, new MathContext(3))))
                            + " might then pay, and the queues that it brings are past the solver's limit. Sweep or"
                            + " optimise over a range of prices instead.");
        }
    }

    @Override
    public SocialOptimum socialOptimum() {
        return socialOptimum;
    }

    @Override
    public ProfitMaximum profitMaximum(Assumption assumption) {
        return new ProfitSearch(
                        game,
                        price -> Outcome.of(solver.solve(game.withPrice(price))),
                        assumption,
                        Fractions.larger(game.reward(), BigFraction.ZERO))
                .maximum(envelope, solver.otherShapes(), proven.contains(assumption));
    }
}
