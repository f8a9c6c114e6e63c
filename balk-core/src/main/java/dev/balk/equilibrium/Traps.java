package dev.balk.equilibrium;

import dev.balk.chain.Rates;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Level;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The equilibria that hold customers at less capacity than another would bring. */
final class Traps {
    // Mean capacities that are closer than this may differ by rounding alone.
    private static final double DISTINCT = 1e-12;

    private Traps() {}

    /** Those under which the queue never reaches the capacity that it does under the last. */
    static Set<Equilibrium> neverReaching(List<Equilibrium> found, Rates rates) {
        Set<Equilibrium> traps = new HashSet<>();
        int peak = 1;
        int last = found.isEmpty() ? 1 : reach(found.get(found.size() - 1));
        for (int count = 2; count <= last; count++) {
            Level level = rates.level(count);
            if (level.firstCount() == count
                    && level.capacity().compareTo(rates.level(peak).capacity()) > 0) {
                peak = count;
            }
        }
        for (Equilibrium here : found) {
            if (here.stability() != Stability.UNSTABLE && reach(here) < peak) {
                traps.add(here);
            }
        }
        return traps;
    }

    /** Those whose mean capacity is below that of the last one that is not unstable. */
    static Set<Equilibrium> slowerOnAverage(List<Equilibrium> found, Game game) {
        List<Equilibrium> lasting = found.stream()
                .filter(here -> here.stability() != Stability.UNSTABLE)
                .toList();
        if (lasting.size() < 2) {
            return Set.of();
        }
        List<Level> levels = game.service().levels().orElseThrow();
        double[] means = Measures.ofEach(
                        game, lasting.stream().map(Equilibrium::strategy).toList())
                .stream()
                .map(Measures::levelShare)
                .mapToDouble(shares -> IntStream.range(0, levels.size())
                        .mapToDouble(
                                i -> shares.get(i) * levels.get(i).capacity().doubleValue())
                        .sum())
                .toArray();
        return IntStream.range(0, means.length)
                .filter(i -> means[i] < means[means.length - 1] * (1 - DISTINCT))
                .mapToObj(lasting::get)
                .collect(Collectors.toSet());
    }

    // The longest queue under an equilibrium. Threshold 0 counts as 1, since an idle server has no rate.
    private static int reach(Equilibrium equilibrium) {
        return Math.max(1, (int) Math.ceil(equilibrium.threshold()));
    }
}
