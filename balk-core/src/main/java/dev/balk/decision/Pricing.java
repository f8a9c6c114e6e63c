package dev.balk.decision;

import dev.balk.InputException;
import dev.balk.chain.ThresholdModel;
import dev.balk.chain.kinds.QueueModels;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Game;
import java.util.Optional;

/**
 * The prices that serve society and the operator best. A {@linkplain Game#isPlain plain} game is judged by its threshold
 * equilibria and those of any other shape that the solver {@linkplain Solver#withOtherShapes seeks}, and any other game by
 * equilibria of every shape. The game's own price plays no part.
 *
 * <p>There is one price for all who decide, in place of any that a class or a belief has of its own. A class without a reward would
 * pay anything, so it keeps its price. An {@link Optimizer} can search the price of one class.
 *
 * <pre>{@code
 * Pricing pricing = Pricing.of(game, Solver.standard());
 * System.out.println(pricing.profitMaximum(Assumption.WORST));
 * }</pre>
 */
public final class Pricing {
    private final Game game;
    private final Method method;

    /** How one kind of game is priced. */
    interface Method {
        SocialOptimum socialOptimum();

        ProfitMaximum profitMaximum(Assumption assumption);

        default Optional<Outcome> secondBest(Assumption assumption) {
            return Optional.empty();
        }

        default boolean inDoubt() {
            return false;
        }
    }

    private Pricing(Game game, Method method) {
        this.game = game;
        this.method = method;
    }

    /**
     * Finds the prices of every threshold, which takes about as long as solving the game at price 0. A game that is not plain
     * is instead solved at up to some hundreds of prices as answers are asked for, within the solver's time limit for each.
     *
     * @throws InputException if everyone joins, or those who always join overload the server
     * @throws dev.balk.LimitException if that game is past a limit of the solver
     */
    public static Pricing of(Game game, Solver solver) {
        if (game.requireConsistent().everyoneJoins()) {
            throw new InputException(
                    "reward",
                    "missing",
                    "everyone then joins whatever the price, so no price is the best. Give customers a reward, a patience or an"
                            + " acceptedWait, or optimise the service instead.");
        }
        return new Pricing(
                Tariff.single(game),
                QueueModels.of(game) instanceof ThresholdModel
                        ? new ThresholdPricing(game, solver)
                        : new SurveyedPricing(game, solver));
    }

    /** The game as it is priced here, with this price for all who decide. */
    public Game gameAt(Number price) {
        return game.withPrice(price);
    }

    /** The strategy with the most welfare, and the prices that bring it about. */
    public SocialOptimum socialOptimum() {
        return method.socialOptimum();
    }

    /**
     * The most profitable price. If none does better than to serve nobody, it is one at which nobody joins. The result
     * says whether it is {@linkplain ProfitMaximum#exact exact}. Each call solves a few games more.
     */
    public ProfitMaximum profitMaximum(Assumption assumption) {
        return method.profitMaximum(assumption);
    }

    /**
     * The outcome at the price whose assumed equilibrium has the most welfare, as far as a numerical search finds. It is empty
     * for a plain game, and where the {@link #socialOptimum} is the assumed equilibrium at its suggested price.
     */
    public Optional<Outcome> secondBest(Assumption assumption) {
        return method.secondBest(assumption);
    }

    /**
     * Whether a search of the prices so far ran out of time, or could not settle the game at a price that might be better.
     * That can happen only in a game that is not plain.
     */
    public boolean inDoubt() {
        return method.inDoubt();
    }
}
