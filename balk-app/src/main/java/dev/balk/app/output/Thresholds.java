package dev.balk.app.output;

import dev.balk.equilibrium.Equilibrium;
import dev.balk.model.Rationals;
import dev.balk.model.Strategy;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Thresholds as people read them. With less than full information a threshold is written as {@code --join} takes it.
 *
 * @param ranges the first count of each range that customers tell apart; none with full information
 */
public record Thresholds(List<Integer> ranges) {
    private static final int MOST_DECIMALS = 6;
    private static final int MOST_LISTED = 4;

    public static Thresholds of(AboutModel about) {
        return new Thresholds(about.model().game().ranges());
    }

    public boolean informed() {
        return ranges.isEmpty();
    }

    public String title() {
        return informed() ? "Threshold" : "Join";
    }

    public String name(Equilibrium equilibrium) {
        return equilibrium.kind() == Equilibrium.Kind.INTERVAL
                ? name(equilibrium.count()) + " to " + name(equilibrium.count() + 1)
                : point(equilibrium);
    }

    /** The same, but for an interval the point that stands for it. */
    String point(Equilibrium equilibrium) {
        return informed() ? name(equilibrium.threshold()) : join(equilibrium.count(), equilibrium.probability());
    }

    /** A strategy that the user gave, within a sentence. */
    String name(Strategy strategy) {
        return strategy.asThreshold()
                .filter(x -> informed())
                .map(x -> "threshold " + Rationals.format(x))
                .orElse("this strategy");
    }

    String name(double threshold) {
        return informed() ? count(threshold) : join((int) threshold, threshold - (int) threshold);
    }

    /** The probability of joining in each range. */
    List<Double> join(BigFraction threshold) {
        return IntStream.range(0, ranges.size())
                .mapToObj(range ->
                        Math.max(0, Math.min(1, threshold.subtract(range).doubleValue())))
                .toList();
    }

    /** The counts of a range, such as "10 to 23". */
    public String range(int index) {
        int first = ranges.get(index);
        if (index + 1 == ranges.size()) {
            return first == 0 ? "any" : first + " or more";
        }
        int last = ranges.get(index + 1) - 1;
        return first == last ? Integer.toString(first) : first + " to " + last;
    }

    /** Those who get a signal, as in "a customer who sees 3". */
    String who(int signal) {
        return informed() ? " who sees " + signal : ranges.size() == 1 ? "" : " who is told " + range(signal);
    }

    /** Two decimals, or what it takes for a mixed threshold not to pass for a whole number. */
    private static String count(double threshold) {
        long nearest = Math.round(threshold);
        if (threshold == nearest) {
            return Long.toString(nearest);
        }
        for (int decimals = 2; decimals <= MOST_DECIMALS; decimals++) {
            BigDecimal rounded = BigDecimal.valueOf(threshold).setScale(decimals, RoundingMode.HALF_EVEN);
            if (rounded.compareTo(BigDecimal.valueOf(nearest)) != 0) {
                return rounded.toPlainString();
            }
        }
        return (threshold > nearest ? "just over " : "just under ") + nearest;
    }

    private String join(int ones, double probability) {
        List<String> parts = new ArrayList<>(repeated("1", ones));
        if (probability > 0) {
            int digits = 4 + (int) Math.max(0, -Math.log10(1 - probability) - 2);
            parts.add(Words.number(probability, digits));
        }
        parts.addAll(repeated("0", ranges.size() - ones - (probability > 0 ? 1 : 0)));
        return String.join(",", parts);
    }

    private static List<String> repeated(String part, int times) {
        return times > MOST_LISTED ? List.of(part + " (" + times + " times)") : Collections.nCopies(times, part);
    }
}
