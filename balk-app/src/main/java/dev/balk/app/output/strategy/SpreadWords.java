package dev.balk.app.output.strategy;

import dev.balk.app.output.format.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The shares who join by count, where rewards have a spread, told by where they turn. */
final class SpreadWords {
    private static final double FEW = 0.01;

    // A smaller dip or bump is not told.
    private static final double NOTICED = 0.05;
    private static final int MOST_TURNS = 5;

    private final List<Integer> counts;
    private final List<Double> shares;

    private SpreadWords(NavigableMap<Integer, Double> join, int stock) {
        counts = join.keySet().stream().map(place -> place - stock).toList();
        shares = List.copyOf(join.values());
    }

    /** A clause, such as "all join up to 12, and the share then falls below half at 17 and below 1% at 19". */
    static String of(NavigableMap<Integer, Double> join, int stock) {
        return new SpreadWords(join, stock).words();
    }

    private String words() {
        if (shares.stream().allMatch(share -> share < FEW)) {
            return "under 1% join at any count";
        }
        int start = 0;
        while (shares.get(start) > 1 - FEW && start + 1 < shares.size() && shares.get(start + 1) > 1 - FEW) {
            start++;
        }
        List<Integer> turns = turns(start);
        List<String> moves = new ArrayList<>();
        for (int i = 1; i < turns.size(); i++) {
            moves.add(move(turns.get(i - 1), turns.get(i)));
        }
        if (moves.size() > MOST_TURNS) {
            moves.subList(MOST_TURNS, moves.size()).clear();
            moves.add("so on, as --format json lists");
        }
        String opening = start == 0
                ? share(0) + " join at " + counts.get(0)
                : (shares.subList(0, start + 1).stream().allMatch(share -> share == 1) ? "all" : "over 99%")
                        + " join up to " + counts.get(start);
        if (moves.isEmpty()) {
            return opening + (start + 1 < shares.size() ? ", and about as many at any higher count" : "");
        }
        int last = moves.size() - 1;
        return opening + ", and the share then " + String.join(", ", moves.subList(0, last))
                + (last > 0 ? ", and " : "") + moves.get(last);
    }

    /** The start, and then each highest or lowest point. */
    private List<Integer> turns(int start) {
        List<Integer> turns = new ArrayList<>(List.of(start));
        double direction = 0;
        for (int at = start + 1; at < shares.size(); at++) {
            double change = shares.get(at) - shares.get(turns.get(turns.size() - 1));
            if (change * direction > 0) {
                turns.set(turns.size() - 1, at);
            } else if (Math.abs(change) >= NOTICED || (change < 0 && shares.get(at) < FEW && direction == 0)) {
                direction = Math.signum(change);
                turns.add(at);
            }
        }
        return turns;
    }

    private String move(int from, int to) {
        if (shares.get(to) > shares.get(from)) {
            return shares.get(to) > 1 - FEW
                    ? "rises above 99% at " + counts.get(first(from, to, share -> share > 1 - FEW))
                    : "rises to " + share(to) + " at " + counts.get(to);
        }
        int end = first(from, to, share -> share < FEW);
        int half = first(from, end, share -> share < 0.5);
        return "falls " + (half > from && half < end ? "below half at " + counts.get(half) + " and " : "")
                + (shares.get(end) > 0 && shares.get(end) < FEW ? "below 1%" : "to " + share(end)) + " at "
                + counts.get(end);
    }

    private int first(int from, int to, Predicate<Double> test) {
        return IntStream.range(from, to)
                .filter(at -> test.test(shares.get(at)))
                .findFirst()
                .orElse(to);
    }

    private String share(int at) {
        double share = shares.get(at);
        return share == 1 ? "all" : share == 0 ? "none" : Words.percent(share);
    }
}
