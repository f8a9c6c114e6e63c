package dev.balk.app.output.strategy;

import dev.balk.app.output.format.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What customers do at some places of a strategy's list. The other places do not matter.
 *
 * @param join the probability of joining at each of those places, or {@link #ANY}
 */
record Conduct(NavigableMap<Integer, Double> join) {
    /** Stands for a probability that an interval leaves free. */
    static final double ANY = 2;

    private static final int MOST_IN_LABEL = 3;
    private static final int MOST_CLAUSES = 8;

    private record Run(int first, int last, double probability) {}

    /** The first place at which not all join, or else the one after the last. */
    private int edge() {
        return join.keySet().stream()
                .filter(place -> at(place) != 1)
                .findFirst()
                .orElse(join.lastKey() + 1);
    }

    private double at(int place) {
        return join.getOrDefault(place, 0.0);
    }

    /** Whether all join before one place, and nobody after it. */
    boolean isThreshold() {
        return join.tailMap(edge(), false).values().stream().allMatch(probability -> probability == 0);
    }

    /** That place as a count, plus the probability there. A mixed one is never whole. */
    OptionalDouble threshold(int stock) {
        double count = edge() - stock;
        double share = at(edge());
        if (!isThreshold() || share == ANY) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(
                share == 0 ? count : Math.max(Math.nextUp(count), Math.min(count + share, Math.nextDown(count + 1))));
    }

    boolean always(double probability) {
        return join.values().stream().allMatch(each -> each == probability);
    }

    /** Both as one, if they agree wherever both matter and are no harder to tell together than apart. */
    Optional<Conduct> with(Conduct other) {
        NavigableMap<Integer, Double> both = new TreeMap<>(join);
        for (Map.Entry<Integer, Double> place : other.join.entrySet()) {
            if (!place.getValue().equals(both.computeIfAbsent(place.getKey(), absent -> place.getValue()))) {
                return Optional.empty();
            }
        }
        return Optional.of(new Conduct(both))
                .filter(merged -> merged.isThreshold() || both.size() == Math.max(join.size(), other.join.size()));
    }

    private List<Run> joining() {
        List<Run> runs = new ArrayList<>();
        join.forEach((place, probability) -> {
            int last = runs.size() - 1;
            if (last >= 0
                    && runs.get(last).last() == place - 1
                    && runs.get(last).probability() == probability) {
                runs.set(last, new Run(runs.get(last).first(), place, probability));
            } else if (probability > 0) {
                runs.add(new Run(place, place, probability));
            }
        });
        return runs;
    }

    /** A few characters for a table: a threshold, the counts at which customers join, or the share in each range. */
    String label(Sight sight) {
        if (!sight.count()) {
            return shortened(join.values().stream().map(Conduct::share).toList(), " / ", 2 * MOST_IN_LABEL);
        }
        if (isThreshold()) {
            int count = edge() - sight.stock();
            OptionalDouble threshold = threshold(sight.stock());
            return threshold.isPresent() ? JoinWords.threshold(threshold.getAsDouble()) : Sight.span(count, count + 1);
        }
        List<String> parts = joining().stream()
                .map(run -> (run.probability() == 1 ? "" : share(run.probability()) + " ") + "at "
                        + Sight.span(run.first() - sight.stock(), run.last() - sight.stock()))
                .toList();
        return shortened(parts, " + ", MOST_IN_LABEL);
    }

    static String shortened(List<String> parts, String between, int most) {
        return parts.stream().limit(most).collect(Collectors.joining(between))
                + (parts.size() > most ? between + "..." : "");
    }

    private static String share(double probability) {
        return probability == ANY ? "any" : Words.percent(probability);
    }

    /** A clause, such as "customers join below 12". */
    String words(Sight sight) {
        if (always(0) || always(1)) {
            return always(0) ? "nobody joins" : "everybody joins";
        }
        if (!sight.count() && sight.places() == 1) {
            return always(ANY) ? "any share of customers may join" : share(at(0)) + " of customers join";
        }
        List<Run> runs = joining();
        int edge = edge();
        if (sight.count() && isThreshold() && edge > join.firstKey()) {
            int count = edge - sight.stock();
            String sure = count > 0
                    ? "customers join below " + count
                    : count == 0
                            ? "customers join while there is stock"
                            : "customers join with more than " + -count + " in stock";
            return sure
                    + (at(edge) == 0
                            ? ""
                            : (at(edge) == ANY ? ", and so may " : ", and so do ")
                                    + who(runs.get(runs.size() - 1), sight));
        }
        if (sight.count() && hasHole(runs)) {
            return withHoles(runs, sight.stock());
        }
        List<String> parts = new ArrayList<>();
        runs.stream().limit(MOST_CLAUSES).forEach(run -> parts.add(who(run, sight) + " join"));
        if (runs.size() > MOST_CLAUSES) {
            parts.add("so on, as --format json lists");
        }
        return Words.list(parts);
    }

    /** The same where rewards have a spread, so that every count may have a share of its own. */
    String spreadWords(Sight sight) {
        return sight.count() && !isThreshold() ? SpreadWords.of(join, sight.stock()) : words(sight);
    }

    /** Whether nobody joins at a count below one at which some do. */
    private boolean hasHole(List<Run> runs) {
        return join.headMap(runs.get(runs.size() - 1).last()).containsValue(0.0);
    }

    /** Such as "customers join from 0 to 2, balk at 3, join from 4 to 6 and balk from 7 on". */
    private String withHoles(List<Run> runs, int stock) {
        List<String> parts = new ArrayList<>();
        int next = join.firstKey();
        for (Run run : runs) {
            NavigableMap<Integer, Double> hole = join.subMap(next, true, run.first(), false);
            if (!hole.isEmpty()) {
                parts.add("balk " + where(hole.firstKey() - stock, hole.lastKey() - stock));
            }
            double chance = run.probability();
            parts.add((chance == ANY ? "may join " : "join ")
                    + where(run.first() - stock, run.last() - stock)
                    + (chance < 1 ? " with a chance of " + share(chance) : ""));
            next = run.last() + 1;
        }
        if (next <= join.lastKey()) {
            parts.add("balk from " + (next - stock) + " on");
        }
        if (parts.size() > MOST_CLAUSES + 1) {
            parts.subList(MOST_CLAUSES, parts.size()).clear();
            parts.add("so on, as --format json lists");
        }
        return "customers " + Words.list(parts);
    }

    private static String where(int from, int to) {
        return from == to ? "at " + from : "from " + from + " to " + to;
    }

    private static String who(Run run, Sight sight) {
        double share = run.probability();
        return (share == 1 ? "all" : (share == ANY ? "any share" : share(share)) + " of those") + " who "
                + sight.who(run.first(), run.last());
    }
}
