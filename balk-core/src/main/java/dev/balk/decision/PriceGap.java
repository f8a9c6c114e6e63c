package dev.balk.decision;

import dev.balk.chain.PriceWindow;
import dev.balk.chain.ReservationPrice;
import dev.balk.decision.PriceSamples.Sample;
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
    record Edge(Settlement of, ReservationPrice at) {}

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

    List<Edge> ends() {
        return ends;
    }

    List<Edge> starts() {
        return starts;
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
                && high.settlements().stream().allMatch(low::has);
    }

    /** Whether there is room for a printed price between two others. */
    boolean roomy(double from, double to) {
        return to - from > 1.5 * Math.max(samples.unit(from), samples.unit(to));
    }

    /** The price that would tell the most about which equilibria begin and end here; empty if nothing is left to explain. */
    Optional<BigFraction> probe() {
        if (width() > 1.01 * samples.stride()) {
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

    boolean holds(BigFraction price) {
        return low.exactly().compareTo(price) < 0 && price.compareTo(high.exactly()) < 0;
    }

    private static boolean mixes(Sample sample) {
        return sample.settlements().stream().anyMatch(Predicate.not(Settlement::fixed));
    }
}
