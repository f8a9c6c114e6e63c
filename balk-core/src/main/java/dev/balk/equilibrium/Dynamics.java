package dev.balk.equilibrium;

import dev.balk.chain.Rates;
import dev.balk.chain.Sign;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;

/** Where customers drift between the equilibria. The direction can change only at an equilibrium. */
final class Dynamics {
    private final Map<Equilibrium, Basin> basins = new HashMap<>();
    private final Set<Equilibrium> traps = new HashSet<>();

    /** Takes, for each whole threshold, the side of the accepted stay that its last joiner and first balker are on. */
    Dynamics(
            List<Equilibrium> found,
            List<ThresholdRange> undecided,
            Rates rates,
            IntFunction<Sign> lastJoiner,
            IntFunction<Sign> firstBalker) {
        for (int i = 0; i < found.size(); i++) {
            Equilibrium here = found.get(i);
            if (here.stability() != Stability.UNSTABLE
                    && !rates.exactService(reach(here))
                            .equals(rates.exactService(reach(found.get(found.size() - 1))))) {
                traps.add(here);
            }
            if (here.kind() == Equilibrium.Kind.PURE) {
                int n = here.count();
                double below = i == 0 ? 0 : found.get(i - 1).threshold();
                double above = i + 1 == found.size()
                        ? Double.POSITIVE_INFINITY
                        : found.get(i + 1).threshold();
                Basin basin = new Basin(
                        lastJoiner.apply(n) == Sign.BELOW ? below : n, firstBalker.apply(n) == Sign.ABOVE ? above : n);
                if (undecided.stream().noneMatch(range -> range.to() >= basin.from() && range.from() <= basin.to())) {
                    basins.put(here, basin);
                }
            }
        }
    }

    // The longest queue under an equilibrium. Threshold 0 counts as 1, since an idle server has no rate.
    private static int reach(Equilibrium equilibrium) {
        return Math.max(1, (int) Math.ceil(equilibrium.threshold()));
    }

    Optional<Basin> basin(Equilibrium equilibrium) {
        return Optional.ofNullable(basins.get(equilibrium));
    }

    boolean isTrap(Equilibrium equilibrium) {
        return traps.contains(equilibrium);
    }
}
