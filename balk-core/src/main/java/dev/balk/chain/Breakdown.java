package dev.balk.chain;

import java.util.List;
import java.util.Optional;

/** The long run of a game whose customers are not plain, for each class and each belief. Each is worked out when asked for. */
public interface Breakdown {
    /** One class's averages, as {@code ClassMeasures} documents them. Rewards and costs are in a unit of time. */
    record Flow(
            double joinRate,
            double throughput,
            double balkFraction,
            double abandonFraction,
            double meanInSystem,
            double rewards,
            double revenue,
            double waitingCost,
            Optional<Waits> waits) {}

    /** One for each of the game's customers. */
    List<Flow> byCustomers();

    /** One for each belief; empty if there are none. */
    List<Averages> byBelief();
}
