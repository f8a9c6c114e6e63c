package dev.balk.app.output.strategy;

import dev.balk.app.output.format.Words;
import dev.balk.model.Strategy;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** A strategy of any shape, for people. Neighbouring signals on which customers act alike are told as one. */
final class JoinWords {
    private static final int MOST_DECIMALS = 6;
    private static final int MOST_REPEATED = 4;
    private static final int MOST_PARTS = 12;
    private static final int MOST_CLAUSES = 8;

    /** Where {@code free}, any probability will do. */
    private record Run(int first, int last, double probability, boolean free) {}

    private final List<Run> runs = new ArrayList<>();

    JoinWords(Strategy strategy, List<Integer> free) {
        for (int first = 0, end = 1; first < strategy.size(); first = end++) {
            boolean any = free.contains(first);
            while (end < strategy.size()
                    && strategy.probability(end).equals(strategy.probability(first))
                    && free.contains(end) == any) {
                end++;
            }
            runs.add(new Run(first, end - 1, strategy.probability(first).doubleValue(), any));
        }
    }

    /** The probabilities in the order of {@code --join}, rounded and shortened. */
    String label() {
        List<String> parts = new ArrayList<>();
        runs.forEach(run -> parts.addAll(
                repeated(run.free() ? "any" : probability(run.probability()), run.last() - run.first() + 1)));
        return listed(
                parts.size() > MOST_PARTS
                        ? Stream.concat(parts.stream().limit(MOST_PARTS), Stream.of("..."))
                                .toList()
                        : parts);
    }

    /** Several probabilities as one label. Without the brackets and the spaces, 1,0 would pass for a decimal. */
    static String listed(List<String> parts) {
        return parts.size() == 1 ? parts.get(0) : "[" + String.join(", ", parts) + "]";
    }

    /** Two decimals, or what it takes for a mixed threshold not to pass for a whole number. */
    static String threshold(double threshold) {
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

    /** Four digits, or what it takes not to pass for 1. */
    static String probability(double value) {
        return value == 1 ? "1" : Words.number(value, 4 + (int) Math.max(0, -Math.log10(1 - value) - 2));
    }

    static List<String> repeated(String part, int times) {
        return times > MOST_REPEATED ? List.of(part + " (" + times + " times)") : Collections.nCopies(times, part);
    }

    /** Who joins, given the words for those on a run of signals, such as "see 2 to 5". */
    String behaviour(BiFunction<Integer, Integer, String> who) {
        List<Run> joining = runs.stream().filter(run -> run.probability() > 0).toList();
        if (joining.isEmpty()) {
            return "nobody joins";
        }
        List<String> parts = new ArrayList<>();
        for (Run run : joining.subList(0, Math.min(MOST_CLAUSES, joining.size()))) {
            String share = run.free()
                    ? "any share of those"
                    : run.probability() == 1 ? "all" : Words.percent(run.probability()) + " of those";
            parts.add(share + " who " + who.apply(run.first(), run.last()) + " join");
        }
        parts.add(joining.size() > MOST_CLAUSES ? "so on, as --format json lists" : "any others leave (balk)");
        return Words.list(parts);
    }
}
