package dev.balk.equilibrium;

import dev.balk.chain.Comparison;
import dev.balk.chain.DelayCurve;
import dev.balk.chain.Estimate;
import dev.balk.chain.Ladder;
import dev.balk.chain.Rates;
import dev.balk.chain.RisingStay;
import dev.balk.chain.Sign;
import dev.balk.model.Game;
import dev.balk.model.Strategy;
import dev.balk.work.Work;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Finds every threshold equilibrium where more joining never lengthens a stay. Under threshold N, let f(N) be the stay
 * of the last to join and g(N) that of the first to balk. Between N and N + 1 the marginal stay falls from g(N) to
 * f(N+1), so the sides of the accepted stay r that f and g lie on tell everything.
 */
final class ThresholdSearch {
    private final ThresholdRange candidates;
    private final int first;
    private final int last;
    private final Rates rates;
    private final BigFraction accepted;
    private final double roughlyAccepted;
    private final DelayCurve curve;
    private final Ladder ladder;
    private final MixedRoots roots;

    private final List<Side> lastJoiner = new ArrayList<>();
    private final List<Side> firstBalker = new ArrayList<>();
    private final List<Comparison> ties = new ArrayList<>();
    private final Map<Integer, Double> located = new HashMap<>();

    /** The side of r that a stay lies on: from the curve, or from the ladder for a near tie. */
    private record Side(Sign screened, @Nullable Comparison tie) {
        Sign sign() {
            return tie == null ? screened : tie.sign();
        }
    }

    private ThresholdSearch(Game game, @Nullable SharedCurve offered, Work work) {
        candidates = Candidates.of(game);
        SharedCurve shared = offered != null && offered.serves(game, candidates) ? offered : null;
        rates = shared != null ? shared.rates() : Rates.of(game, candidates.to() + 1);
        accepted = game.acceptedStay();
        roughlyAccepted = accepted.doubleValue();
        first = candidates.from();
        last = Candidates.lastPossible(candidates, rates, roughlyAccepted);
        curve = shared != null ? shared.curve() : DelayCurve.of(rates, first, last, last - first + 1, work);
        ladder = new Ladder(work);
        roots = new MixedRoots(rates, accepted, curve, ladder);
    }

    static Solution solve(Game game, @Nullable SharedCurve shared, Work work) {
        ThresholdSearch search = new ThresholdSearch(game, shared, work);
        search.screen();
        search.ladder.climb(search.ties, Comparison::decided);
        return search.classify(work);
    }

    private void screen() {
        for (int n = first; n <= last; n++) {
            Estimate stay = curve.at(n);
            // Under threshold 0 nobody joins, so no joiner can be disappointed.
            lastJoiner.add(n == 0 ? new Side(Sign.BELOW, null) : side(stay, n, n - 1));
            firstBalker.add(side(stay.plus(1 / rates.service(n + 1)), n, n));
            if (n > first && hasRoot(n - 1)) {
                // Located now, while the curve is at hand.
                int step = n - 1;
                roots.fromCurve(step).ifPresent(q -> located.put(step, q));
            }
        }
    }

    private Side side(Estimate stay, int threshold, int seen) {
        Sign sign = stay.plus(-roughlyAccepted).sign();
        if (sign != Sign.UNKNOWN) {
            return new Side(sign, null);
        }
        Comparison tie =
                RisingStay.of(rates, Strategy.threshold(threshold), seen).against(accepted);
        ties.add(tie);
        return new Side(sign, tie);
    }

    private Sign f(int n) {
        return lastJoiner.get(n - first).sign();
    }

    private Sign g(int n) {
        return firstBalker.get(n - first).sign();
    }

    private boolean hasRoot(int n) {
        return g(n) == Sign.ABOVE && f(n + 1) == Sign.BELOW;
    }

    private Solution classify(Work work) {
        List<Equilibrium> found = new ArrayList<>();
        List<ThresholdRange> undecided = new ArrayList<>();
        for (int n = first; n <= last; n++) {
            if (f(n) != Sign.ABOVE && g(n) != Sign.BELOW) {
                if (f(n) == Sign.UNKNOWN || g(n) == Sign.UNKNOWN) {
                    ThresholdRange.extend(undecided, n, n);
                } else {
                    boolean strict = f(n) == Sign.BELOW && g(n) == Sign.ABOVE;
                    found.add(Equilibrium.pure(n, strict ? Stability.STABLE : Stability.BORDERLINE));
                }
            }
            if (n == last) {
                break;
            }
            if (hasRoot(n)) {
                work.report("Locating mixed equilibria", (double) (n - first) / (last - first));
                OptionalDouble root = locate(n);
                if (root.isPresent()) {
                    found.add(Equilibrium.mixed(n, root.getAsDouble(), Stability.UNSTABLE));
                } else {
                    ThresholdRange.extend(undecided, n, n + 1);
                }
            } else if (g(n) == Sign.EQUAL && f(n + 1) == Sign.EQUAL) {
                found.add(Equilibrium.interval(n));
            } else if (mayBe(g(n), Sign.ABOVE) && mayBe(f(n + 1), Sign.BELOW)) {
                ThresholdRange.extend(undecided, n, n + 1);
            }
        }
        List<Dynamics.Rest> rests = found.stream()
                .map(here -> here.kind() == Equilibrium.Kind.PURE
                        ? new Dynamics.Rest(here.threshold(), f(here.count()), g(here.count()), here)
                        : new Dynamics.Rest(here.threshold(), Sign.ABOVE, Sign.BELOW, here))
                .toList();
        return new Solution(
                found,
                candidates,
                undecided,
                OptionalDouble.empty(),
                Dynamics.basins(rests, undecided, Double.POSITIVE_INFINITY),
                Traps.neverReaching(found, rates));
    }

    private OptionalDouble locate(int n) {
        Double known = located.get(n);
        Comparison start = firstBalker.get(n - first).tie();
        if (known != null && start == null) {
            return OptionalDouble.of(known);
        }
        return roots.locate(n, start);
    }

    private static boolean mayBe(Sign sign, Sign wanted) {
        return sign == wanted || sign == Sign.UNKNOWN;
    }
}
