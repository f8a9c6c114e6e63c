package dev.balk.app.output.strategy;

import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Information;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What the customers of a game see, and so what a place in a strategy's list stands for.
 *
 * @param count whether they see the count
 * @param server whether they see the mode and the level in force
 * @param ranges the first count of each range that they are told of; empty if they see the count or the level
 * @param stock the negative of the lowest count
 */
record Sight(boolean count, boolean server, List<Integer> ranges, int stock) {
    private static final int MOST_TOLD = 5;

    static Sight of(Game game) {
        boolean count = game.information().showsCount();
        return new Sight(count, game.information().showsServer(), game.ranges(), game.stock());
    }

    /** What one class of a game that is not plain sees. */
    static Sight of(Game game, Customers customers) {
        Information told = customers.information();
        return new Sight(told.showsCount(), told.showsServer(), customers.ranges(), -game.lowestCount());
    }

    /** The length of a list, where customers do not see the count. */
    int places() {
        return Math.max(1, ranges.size());
    }

    /** A range of the count, such as "10 to 23". */
    String range(int range) {
        int first = range == 0 ? -stock : ranges.get(range);
        if (range + 1 == ranges.size()) {
            return range == 0 ? "any" : first + " or more";
        }
        int last = ranges.get(range + 1) - 1;
        return first == last ? Integer.toString(first) : first < 0 ? "up to " + last : first + " to " + last;
    }

    /** What customers who are told a range or nothing know, as a sentence. */
    String told() {
        return ranges.size() == 1
                ? "Customers do not see the queue, and each joins with the same probability."
                : "Customers are told " + toldRanges() + ", and have a probability of joining for each.";
    }

    /** Such as "whether the count is 0 to 9, or 10 or more". */
    String toldRanges() {
        int last = ranges.size() - 1;
        return ranges.size() > MOST_TOLD
                ? "one of " + ranges.size() + " ranges of the count"
                : "whether the count is "
                        + IntStream.range(0, last).mapToObj(this::range).collect(Collectors.joining(", ")) + ", or "
                        + range(last);
    }

    /** What those on a run of places have in common, as in "see 2 to 5" or "find 2 in stock". */
    String who(int first, int last) {
        if (!count) {
            return "are told " + range(first)
                    + (first == last ? "" : (last == first + 1 ? " or " : " through ") + range(last));
        }
        int from = first - stock;
        int to = last - stock;
        if (to < 0) {
            return "find " + span(-to, -from) + " in stock";
        }
        return from >= 0 ? "see " + span(from, to) : "find up to " + -from + " in stock or see " + span(0, to);
    }

    static String span(int from, int to) {
        return from + (from == to ? "" : " to " + to);
    }
}
