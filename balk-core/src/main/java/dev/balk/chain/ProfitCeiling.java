package dev.balk.chain;

import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Mode;
import dev.balk.model.Service;
import dev.balk.model.Switch;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A bound on the profit at a price in a game that is not plain, whatever customers do. It lets the operator share the time among the levels and modes at
 * will, and keep each as busy as the arrivals allow.
 */
public final class ProfitCeiling {
    private final double arrivals;
    /** The most that those pay who have no choice, and keep a price of their own. */
    private final double otherRevenue;

    private final List<Effort> efforts = new ArrayList<>();

    /** The most customers that some state of the server gets rid of in a unit of time, and what it costs. */
    private record Effort(double rate, double cost) {}

    /** The bound at each price and at every lower one. With beliefs it is the expectation of the bound under each. */
    public static DoubleUnaryOperator of(Game game) {
        List<ProfitCeiling> each =
                game.versions().stream().map(ProfitCeiling::new).toList();
        double[] chances =
                game.chances().stream().mapToDouble(BigFraction::doubleValue).toArray();
        return price -> IntStream.range(0, chances.length)
                .mapToDouble(i -> chances[i] * each.get(i).upTo(price))
                .sum();
    }

    private ProfitCeiling(Game game) {
        List<Mode> modes = game.modes().isEmpty() ? List.of(Mode.named("only")) : game.modes();
        double all = modes.stream()
                .mapToDouble(
                        mode -> mode.arrivalRate().orElse(game.arrivalRate()).doubleValue())
                .max()
                .orElseThrow();
        arrivals = all
                * Deciders.of(game)
                        .mapToDouble(each -> each.share().doubleValue())
                        .sum();
        otherRevenue = all
                * game.customers().stream()
                        .filter(each -> each.reward().isNone() && each.price().signum() > 0)
                        .mapToDouble(each -> each.share().multiply(each.price()).doubleValue())
                        .sum();
        boolean leaks =
                game.abandonAfter().isPresent() || game.switches().stream().anyMatch(Switch::evicts);
        for (Mode mode : modes) {
            Service service = mode.service().orElse(game.service());
            double own = mode.cost().doubleValue();
            double before = 0;
            // A formula may serve at its fastest for what its slowest costs.
            List<Level> fastest = RateBounds.constant(
                            service,
                            (formula, from, to) -> formula.between(from, to).high())
                    .levels()
                    .orElseThrow();
            List<Level> slowest = RateBounds.constant(
                            service,
                            (formula, from, to) -> formula.between(from, to).low())
                    .levels()
                    .orElseThrow();
            for (int i = 0; i < fastest.size(); i++) {
                Level level = fastest.get(i);
                double rate = leaks || level.takesAll()
                        ? Double.POSITIVE_INFINITY
                        : level.capacity().doubleValue() * level.batch();
                double cost = level.cost()
                        .add(game.capacityCost().multiply(slowest.get(i).capacity()))
                        .doubleValue();
                // While it starts, it is paid for and the level before it serves.
                efforts.add(new Effort(level.startup().isPresent() ? Math.max(rate, before) : rate, own + cost));
                before = rate;
            }
        }
    }

    private double upTo(double price) {
        double fee = Math.max(0, price);
        double most = Double.NEGATIVE_INFINITY;
        for (Effort slow : efforts) {
            most = Math.max(most, fee * Math.min(arrivals, slow.rate()) - slow.cost());
            for (Effort fast : efforts) {
                if (slow.rate() < arrivals && arrivals < fast.rate()) {
                    double share = (arrivals - slow.rate()) / (fast.rate() - slow.rate());
                    most = Math.max(most, fee * arrivals - slow.cost() - share * (fast.cost() - slow.cost()));
                }
            }
        }
        return most + otherRevenue;
    }
}
