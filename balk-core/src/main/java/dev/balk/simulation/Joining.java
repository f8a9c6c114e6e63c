package dev.balk.simulation;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Strategy;
import dev.balk.simulation.states.StrategyFit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The probability of joining at each count, whatever customers are told of it. The last span has no end. */
record Joining(List<Span> spans) {
    /** The cap of a queue that has none. */
    static final int ENDLESS = Integer.MAX_VALUE;

    /** The counts from {@code from} up to the next span. With less than full information, each range is one span. */
    record Span(int from, BigFraction probability) {}

    static Joining of(Game game, Strategy strategy) {
        StrategyFit.requireOneList(strategy);
        return new Joining(game.information().equals(Information.FULL) ? byCount(strategy) : byRange(game, strategy));
    }

    private static List<Span> byCount(Strategy strategy) {
        List<Span> spans = new ArrayList<>();
        for (int count = 0; count <= strategy.size(); count++) {
            if (count == 0 || !strategy.probability(count).equals(strategy.probability(count - 1))) {
                spans.add(new Span(count, strategy.probability(count)));
            }
        }
        return spans;
    }

    private static List<Span> byRange(Game game, Strategy strategy) {
        List<Integer> starts = game.ranges();
        StrategyFit.requireRanges(strategy, starts.size());
        return IntStream.range(0, starts.size())
                .mapToObj(range -> new Span(starts.get(range), strategy.probability(range)))
                .toList();
    }

    /** The most that a system which starts empty can hold, or {@link #ENDLESS}. */
    int cap() {
        return firstBalkFrom(0);
    }

    /** The same once a customer has joined on seeing this many, against the strategy or not. */
    int capAfter(int seen) {
        if (seen < 0) {
            throw new InputException("seen", seen, "a count cannot be negative. Give 0 or more.");
        }
        if (seen >= Simulator.MAX_IN_SYSTEM) {
            throw new LimitException("seen", seen, "the system is limited to 1,000,000 customers. Give fewer.");
        }
        return firstBalkFrom(seen + 1);
    }

    private int firstBalkFrom(int start) {
        for (int i = 0; i < spans.size(); i++) {
            boolean reached = i + 1 == spans.size() || spans.get(i + 1).from() > start;
            if (reached && spans.get(i).probability().isZero()) {
                return withinLimit(Math.max(start, spans.get(i).from()));
            }
        }
        return ENDLESS;
    }

    /** Gives back a count that the queue can reach, or refuses it. */
    static int withinLimit(int count) {
        if (count > Simulator.MAX_IN_SYSTEM) {
            throw new LimitException(
                    "the number in the system",
                    "able to pass 1,000,000",
                    "that is the limit. Lower the model's boundaries and switch points, or let fewer join.");
        }
        return count;
    }

    Span last() {
        return spans.get(spans.size() - 1);
    }
}
