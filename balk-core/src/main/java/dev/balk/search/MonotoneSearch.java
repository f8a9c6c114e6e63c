package dev.balk.search;

import dev.balk.chain.Span;
import dev.balk.chain.Threshold;
import dev.balk.chain.ThresholdModel;
import dev.balk.chain.birthdeath.Rates;
import dev.balk.chain.contour.DelayCurve;
import dev.balk.chain.kinds.RisingServer;
import dev.balk.model.Game;
import dev.balk.numeric.Approximation;
import dev.balk.numeric.Comparison;
import dev.balk.numeric.Ladder;
import dev.balk.numeric.Sign;
import dev.balk.work.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Finds every threshold equilibrium where more joining never lengthens a stay. Under threshold N, let f(N) be the stay
 * of the last to join and g(N) that of the first to balk. Between N and N + 1 the marginal stay falls from g(N) to
 * f(N+1), so the sides of the accepted stay r that f and g lie on tell everything.
 */
public final class MonotoneSearch {
    private final RisingServer model;
    private final Span candidates;
    private final int first;
    private final int last;
    private final Rates rates;
    private final BigFraction accepted;
    private final double roughlyAccepted;
    private final DelayCurve curve;
    private final Work work;
    private final Ladder ladder;

    /** The sides of f(first), g(first), f(first + 1) and so on. */
    private final Sign[] sides;

    /** f(first), f(first + 1) and so on. */
    private final double[] stays;

    /** The near ties, by their place in {@link #sides}. */
    private final Map<Integer, Comparison> ties = new LinkedHashMap<>();

    private MonotoneSearch(RisingServer model, @Nullable SharedCurve offered, Work work) {
        this.model = model;
        Game game = model.game();
        this.work = work;
        candidates = model.candidates();
        SharedCurve shared = offered != null && offered.serves(model, candidates) ? offered : null;
        rates = shared != null ? shared.rates() : Rates.of(game, candidates.to() + 1);
        accepted = game.acceptedStay();
        roughlyAccepted = accepted.doubleValue();
        first = candidates.from();
        last = lastPossible();
        curve = shared != null ? shared.curve() : DelayCurve.of(rates, first, last, last - first + 1, work);
        ladder = new Ladder(work);
        stays = new double[last - first + 1];
        sides = new Sign[2 * stays.length];
    }

    /** The last candidate worth computing. The stay under threshold N is at least N/μ(N), which rules out the rest. */
    private int lastPossible() {
        int n = candidates.to();
        while (n > first && n > roughlyAccepted * rates.service(n) * (1 + 1e-12)) {
            n--;
        }
        return n;
    }

    /** It takes only games with one rising server. */
    public static Optional<Findings> of(ThresholdModel model, @Nullable SharedCurve shared, Work work) {
        if (!(model instanceof RisingServer rising)) {
            return Optional.empty();
        }
        MonotoneSearch search = new MonotoneSearch(rising, shared, work);
        search.screen();
        search.ladder.climb(new ArrayList<>(search.ties.values()), Comparison::decided);
        search.ties.forEach((place, tie) -> search.sides[place] = tie.sign());
        return Optional.of(search.classify(search.roots()));
    }

    private void screen() {
        for (int n = first; n <= last; n++) {
            Approximation stay = curve.at(n);
            stays[n - first] = stay.value();
            // Under threshold 0 nobody joins, so no joiner can be disappointed.
            sides[place(n)] = n == 0 ? Sign.BELOW : side(stay, n, n - 1);
            sides[place(n) + 1] = side(stay.plus(1 / rates.service(n + 1)), n, n);
        }
    }

    private Sign side(Approximation stay, int threshold, int seen) {
        Sign sign = stay.plus(-roughlyAccepted).sign();
        if (sign != Sign.UNKNOWN) {
            return sign;
        }
        if (rates.flatUpTo(seen + 1)) {
            return Sign.of(BigFraction.of(seen + 1).compareTo(accepted.multiply(rates.exactService(1))));
        }
        ties.put(
                place(threshold) + seen + 1 - threshold,
                model.stay(rates, threshold, seen).against(accepted));
        return sign;
    }

    private int place(int n) {
        return 2 * (n - first);
    }

    private Sign f(int n) {
        return sides[place(n)];
    }

    private Sign g(int n) {
        return sides[place(n) + 1];
    }

    private boolean hasRoot(int n) {
        return g(n) == Sign.ABOVE && f(n + 1) == Sign.BELOW;
    }

    /** The root of each step that has one, in order. It is empty if the time ran out. */
    private Iterator<OptionalDouble> roots() {
        int[] starts = new int[last - first];
        int count = 0;
        for (int n = first; n < last; n++) {
            starts[count] = n;
            count += hasRoot(n) ? 1 : 0;
        }
        starts = Arrays.copyOf(starts, count);
        work.expect(curve.nanos(starts));
        List<DoubleFunction<Approximation>> steps = curve.steps(starts, work);
        MixedRoots locator = new MixedRoots(model, rates, ladder);
        List<OptionalDouble> roots = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            work.checkpoint();
            work.report("Locating mixed equilibria", (double) i / count);
            int n = starts[i];
            MixedRoots.Step step = new MixedRoots.Step(
                    n, steps.get(i), stays[n - first] + 1 / rates.service(n + 1), stays[n + 1 - first]);
            roots.add(locator.locate(step, ties.get(place(n) + 1)));
        }
        return roots.iterator();
    }

    private Findings classify(Iterator<OptionalDouble> roots) {
        List<Findings.Rest> rests = new ArrayList<>();
        List<Span> undecided = new ArrayList<>();
        for (int n = first; n <= last; n++) {
            if (f(n) != Sign.ABOVE && g(n) != Sign.BELOW) {
                if (f(n) == Sign.UNKNOWN || g(n) == Sign.UNKNOWN) {
                    Span.extend(undecided, n, n);
                } else {
                    rests.add(rest(n, 0, Findings.Place.WHOLE_THRESHOLD, f(n), g(n)));
                }
            }
            if (n == last) {
                break;
            }
            OptionalDouble root = hasRoot(n) ? roots.next() : OptionalDouble.empty();
            if (root.isPresent()) {
                rests.add(rest(n, root.getAsDouble(), Findings.Place.INSIDE_STEP, g(n), f(n + 1)));
            } else if (g(n) == Sign.EQUAL && f(n + 1) == Sign.EQUAL) {
                rests.add(rest(n, 0.5, Findings.Place.ALL_OF_STEP, g(n), f(n + 1)));
            } else if (mayBe(g(n), Sign.ABOVE) && mayBe(f(n + 1), Sign.BELOW)) {
                Span.extend(undecided, n, n + 1);
            }
        }
        return new Findings(candidates, rests, undecided, OptionalDouble.empty());
    }

    // Stays grow with the count, so all but the marginal customers are content. A longer stay is a smaller gain.
    private static Findings.Rest rest(
            int n, double probability, Findings.Place place, Sign stayBefore, Sign stayAfter) {
        return new Findings.Rest(
                new Threshold(n, probability),
                place,
                stayBefore.opposite(),
                stayAfter.opposite(),
                Incentive.CONTENT,
                Incentive.CONTENT);
    }

    private static boolean mayBe(Sign sign, Sign wanted) {
        return sign == wanted || sign == Sign.UNKNOWN;
    }
}
