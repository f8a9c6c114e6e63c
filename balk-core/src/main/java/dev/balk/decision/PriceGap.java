package dev.balk.decision;

import dev.balk.chain.PriceWindow;
import dev.balk.chain.ReservationPrice;
import dev.balk.decision.PriceSamples.Sample;
import dev.balk.decision.ProfitEnvelope.Peak;
import dev.balk.decision.windows.Breakpoints;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The prices between two neighbouring samples, and where equilibria are known to end and to start among them. */
final class PriceGap {
    private final PriceSamples samples;
    private final Sample low;
    private final Sample high;
    private final List<Edge> ends;
    private final List<Edge> starts;

    /** Where the window of a pure equilibrium ends or starts. */
    private record Edge(Settlement of, ReservationPrice at) {}

    PriceGap(PriceSamples samples, Sample low, Sample high) {
        this.samples = samples;
        this.low = low;
        this.high = high;
        ends = edges(low, high, 1);
        starts = edges(high, low, -1);
    }

    /** One that is missing at the other end stops somewhere from the edge of its sure window to that of the wider one. */
    private static List<Edge> edges(Sample own, Sample other, int side) {
        return own.settlements().stream()
                .filter(each -> each.fixed() && !other.has(each))
                .flatMap(each -> Stream.of(each.met(), each.sure())
                        .map(window -> end(window, side))
                        .filter(edge -> side * (other.price() - edge.price()) > 0)
                        .map(edge -> new Edge(each, edge)))
                .toList();
    }

    static ReservationPrice end(PriceWindow window, int side) {
        return side < 0 ? window.from() : window.to();
    }

    Sample low() {
        return low;
    }

    Sample high() {
        return high;
    }

    double width() {
        return high.price() - low.price();
    }

    BigFraction middle() {
        return samples.near(low.price() + width() / 2);
    }

    /** Whether the same equilibria are at both ends, so that nothing seems to jump in between. */
    boolean smooth() {
        return low.settlements().stream().allMatch(high::has)
                && high.settlements().stream().allMatch(low::has)
                // The branches of a spread look alike, and a fold shows only in their number.
                && (!samples.hasSpread()
                        || low.settlements().size() == high.settlements().size());
    }

    /** Whether its ends are further apart than those of a search that leaves nothing out. */
    boolean wide() {
        return width() > 1.01 * samples.stride(high.price());
    }

    /** Whether there is room for a printed price between two others. */
    boolean roomy(double from, double to) {
        return to - from > 1.5 * Math.max(samples.unit(from), samples.unit(to));
    }

    /** The price that would tell the most about which equilibria begin and end here; empty if nothing is left to explain. */
    Optional<BigFraction> probe() {
        if (wide()) {
            return Optional.of(middle());
        }
        if (smooth() || !roomy(low.price(), high.price())) {
            return Optional.empty();
        }
        double[] edges = Stream.concat(ends.stream(), starts.stream())
                .mapToDouble(edge -> edge.at().price())
                .sorted()
                .toArray();
        if (edges.length == 0) {
            return Optional.of(middle());
        }
        double first = edges[0];
        double last = edges[edges.length - 1];
        // Where one window adjoins the next, both sides of the edge are known.
        return Stream.of(
                        Optional.of(samples.near((first + last) / 2)).filter(price -> roomy(first, last)),
                        Optional.of(samples.beside(last, 1)).filter(price -> starts.isEmpty() || mixes(high)),
                        Optional.of(samples.beside(first, -1)).filter(price -> ends.isEmpty() || mixes(low)))
                .flatMap(Optional::stream)
                .filter(this::holds)
                .findFirst();
    }

    /** The most here, if what is served and what it costs each lie between their values at its ends. */
    double likely(Assumption assumption, Objective objective) {
        double price = high.price();
        List<Outcome> picks = Stream.of(low, high)
                .flatMap(end -> end.pick(assumption, objective).stream())
                .map(Settlement::outcome)
                .toList();
        double most = Double.NEGATIVE_INFINITY;
        for (Outcome one : picks) {
            for (Outcome other : picks) {
                most = Math.max(
                        most,
                        objective == Objective.PROFIT
                                ? price * Tariff.payers(one) - Tariff.netCost(other)
                                : one.measures().welfare() + burden(one) - burden(other));
            }
        }
        return assumption == Assumption.WORST
                ? most
                : low.settlements().stream()
                        .mapToDouble(each -> each.value(objective, price))
                        .reduce(most, Math::max);
    }

    private static double burden(Outcome outcome) {
        return outcome.measures().totalWaitingCost() + outcome.measures().operatingCost();
    }

    /** A bound on the worst case here, from one pure equilibrium that lasts through it or two that do between them. */
    double spoiled(Assumption assumption, Objective objective) {
        double least = Double.POSITIVE_INFINITY;
        double price = high.price();
        for (Settlement one : assumption == Assumption.WORST ? low.settlements() : List.<Settlement>of()) {
            for (Settlement other : high.settlements()) {
                if (one.fixed()
                        && other.fixed()
                        && (one.continues(other)
                                || !Breakpoints.apart(
                                        one.sure().to(), other.sure().from()))) {
                    least = Math.min(least, Math.max(one.value(objective, price), other.value(objective, price)));
                }
            }
        }
        return least;
    }

    /** Where the equilibrium that is assumed at the lower end ends, or gives way to a worse one. */
    Optional<Peak> cliff(Assumption assumption, Objective objective) {
        return low.pick(assumption, objective).filter(Settlement::fixed).flatMap(picked -> {
            List<Edge> worse = starts.stream()
                    .filter(edge -> assumption == Assumption.WORST
                            && ProfitEnvelope.exceeds(
                                    picked.value(objective, edge.at().price()),
                                    edge.of().value(objective, edge.at().price())))
                    .toList();
            return Stream.concat(ends.stream().filter(edge -> edge.of().equals(picked)), worse.stream())
                    .map(Edge::at)
                    .min(Comparator.comparingDouble(ReservationPrice::price))
                    .map(edge -> new Peak(
                            edge,
                            picked.value(objective, edge.price()),
                            worse.stream().allMatch(other -> Breakpoints.apart(edge, other.at())),
                            -1,
                            false));
        });
    }

    boolean holds(BigFraction price) {
        return low.exactly().compareTo(price) < 0 && price.compareTo(high.exactly()) < 0;
    }

    private static boolean mixes(Sample sample) {
        return sample.settlements().stream().anyMatch(Predicate.not(Settlement::fixed));
    }
}
