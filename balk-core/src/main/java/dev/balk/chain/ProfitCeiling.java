package dev.balk.chain;

import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Mode;
import dev.balk.model.Service;
import dev.balk.model.Switch;
import java.util.ArrayList;
import java.util.List;

/**
 * A bound on the profit at a price in a game that is not plain, whatever customers do. It lets the operator share the time among the levels and modes at
 * will, and keep each as busy as the arrivals allow.
 */
public final class ProfitCeiling {
    private final double arrivals;
    private final List<Effort> efforts = new ArrayList<>();

    /** The most customers that some state of the server gets rid of in a unit of time, and what it costs. */
    private record Effort(double rate, double cost) {}

    public ProfitCeiling(Game game) {
        List<Mode> modes = game.modes().isEmpty() ? List.of(Mode.named("only")) : game.modes();
        arrivals = modes.stream()
                .mapToDouble(
                        mode -> mode.arrivalRate().orElse(game.arrivalRate()).doubleValue())
                .max()
                .orElseThrow();
        boolean evicts = game.switches().stream().anyMatch(Switch::evicts);
        for (Mode mode : modes) {
            Service service = mode.service().orElse(game.service());
            double own = mode.cost().doubleValue();
            double before = 0;
            for (Level level : service.levels().orElseThrow()) {
                double rate = evicts || level.takesAll()
                        ? Double.POSITIVE_INFINITY
                        : level.capacity().doubleValue() * level.batch();
                double cost = level.cost()
                        .add(game.capacityCost().multiply(level.capacity()))
                        .doubleValue();
                // While it starts, it is paid for and the level before it serves.
                efforts.add(new Effort(level.startup().isPresent() ? Math.max(rate, before) : rate, own + cost));
                before = rate;
            }
        }
    }

    /** The bound at this price and at every lower one. */
    public double upTo(double price) {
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
        return most;
    }
}
