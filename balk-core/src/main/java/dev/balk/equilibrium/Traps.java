package dev.balk.equilibrium;

import dev.balk.chain.Averages;
import dev.balk.chain.QueueModel;
import dev.balk.model.Strategy;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The equilibria that can last, and bring less capacity than the highest. */
final class Traps {
    private static final double LEAST_LOSS = 0.01;

    private Traps() {}

    /** Takes both lists in ascending order. */
    static Set<Equilibrium> of(QueueModel model, List<Equilibrium> thresholds, List<Equilibrium> others) {
        List<Equilibrium> lasting = lasting(thresholds);
        List<Equilibrium> lastingOthers = lasting(others);
        if ((lasting.isEmpty() && lastingOthers.isEmpty()) || thresholds.size() + others.size() == 1) {
            return Set.of();
        }
        Strategy highest = highest(model, thresholds, others);
        Predicate<Strategy> slower = model.slowerThan(highest, highest(model, lasting, lastingOthers));
        List<Equilibrium> traps = Stream.concat(lasting.stream(), lastingOthers.stream())
                .filter(found -> slower.test(found.strategy()))
                .toList();
        return Set.copyOf(model.game().hasFormula() && !traps.isEmpty() ? servingFewer(model, traps, highest) : traps);
    }

    /** A rate that rises with every count is never reached in full under a lower threshold, so that alone makes no trap. */
    private static List<Equilibrium> servingFewer(QueueModel model, List<Equilibrium> slower, Strategy highest) {
        List<Averages> averages =
                model.averages(Stream.concat(slower.stream().map(Equilibrium::strategy), Stream.of(highest))
                        .toList());
        double most = (1 - LEAST_LOSS) * averages.get(slower.size()).throughput();
        return IntStream.range(0, slower.size())
                .filter(i -> averages.get(i).throughput() <= most)
                .mapToObj(slower::get)
                .toList();
    }

    private static List<Equilibrium> lasting(List<Equilibrium> all) {
        return all.stream()
                .filter(found -> found.stability() != Stability.UNSTABLE)
                .toList();
    }

    /** Of the last in each list, the one with more throughput. */
    private static Strategy highest(QueueModel model, List<Equilibrium> thresholds, List<Equilibrium> others) {
        List<Strategy> last = Stream.of(thresholds, others)
                .filter(list -> !list.isEmpty())
                .map(list -> list.get(list.size() - 1).strategy())
                .toList();
        if (last.size() == 1) {
            return last.get(0);
        }
        List<Averages> averages = model.averages(last);
        return last.get(averages.get(1).throughput() > averages.get(0).throughput() ? 1 : 0);
    }
}
