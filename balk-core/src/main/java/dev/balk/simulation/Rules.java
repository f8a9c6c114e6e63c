package dev.balk.simulation;

import dev.balk.InputException;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Rationals;
import dev.balk.model.Strategy;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * What is in force at each count that a queue can reach, in doubles.
 *
 * @param cap the most that the system can hold, or {@link Joining#ENDLESS}
 * @param levels all the levels, reached or not; for a function, those that are reached
 * @param ranges the number of ranges that customers are told of; 0 with full information
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
record Rules(Rule[] table, int cap, List<Level> levels, int ranges, boolean oneServer) {
    /**
     * What is in force at one count. The reciprocals are kept because a division would dominate an event's cost.
     *
     * @param speed the work that each busy server does in a unit of time
     * @param range what an arrival is told, counted from 0; always 0 with full information
     * @param surcharge what the capacity of a formula costs more than at the level's first count
     */
    record Rule(
            double arrivalRate,
            double meanGap,
            double join,
            double speed,
            double meanService,
            int servers,
            int level,
            int range,
            double surcharge) {}

    /** The queue that starts empty. */
    static Rules of(Game game, Strategy strategy) {
        Joining joining = Joining.of(game, strategy);
        return tabulate(game, joining, joining.cap(), false);
    }

    /**
     * The queue once a customer has joined on seeing this many. Those who balk do not affect that customer, and could
     * outnumber the rest without bound, so only those who join arrive.
     */
    static Rules after(int seen, Game game, Strategy strategy) {
        Joining joining = Joining.of(game, strategy);
        return tabulate(game, joining, joining.capAfter(seen), true);
    }

    private static Rules tabulate(Game game, Joining joining, int cap, boolean joinersOnly) {
        boolean full = game.information().equals(Information.FULL);
        List<Joining.Span> spans = joining.spans();
        List<Level> levels =
                game.service().levels().orElseGet(() -> game.service().levelsUpTo(cap));
        Rule[] table = new Rule[1 + (cap == Joining.ENDLESS ? lastChange(game, joining, levels) : cap)];
        boolean oneServer = levels.stream().allMatch(each -> each.servers() == 1);
        double arrivals = game.arrivalRate().doubleValue();
        int level = 0;
        int span = 0;
        for (int from = 0; from < table.length; ) {
            int nextLevel = level + 1 < levels.size() ? levels.get(level + 1).firstCount() : table.length;
            int nextSpan = span + 1 < spans.size() ? spans.get(span + 1).from() : table.length;
            Level own = levels.get(level);
            int to = own.formula().isPresent() ? from + 1 : Math.min(table.length, Math.min(nextLevel, nextSpan));
            double join = spans.get(span).probability().doubleValue();
            double rate = joinersOnly ? arrivals * join : arrivals;
            double speed = own.at(from).rate().doubleValue();
            double surcharge = game.capacityCost().doubleValue()
                    * own.servers()
                    * (speed - own.rate().doubleValue());
            int servers = levels.get(level).servers();
            int range = full ? 0 : span;
            Rule rule = new Rule(
                    rate, 1 / rate, joinersOnly ? 1 : join, speed, 1 / speed, servers, level, range, surcharge);
            Arrays.fill(table, from, to, rule);
            level += to == nextLevel ? 1 : 0;
            span += to == nextSpan ? 1 : 0;
            from = to;
        }
        return new Rules(table, cap, levels, full ? 0 : spans.size(), oneServer);
    }

    /** The count from which nothing changes in an endless queue, which must be stable there. */
    private static int lastChange(Game game, Joining joining, List<Level> levels) {
        BigFraction probability = joining.last().probability();
        BigFraction joiners = game.arrivalRate().multiply(probability);
        BigFraction served = game.service().finalCapacity();
        if (joiners.compareTo(served) >= 0) {
            throw new InputException(
                    "join." + joining.spans().size(),
                    Rationals.format(probability),
                    "the last range has no end, and in it customers join at rate " + Rationals.format(joiners)
                            + " but are served at " + Rationals.format(served)
                            + ", so the queue never settles and has no long run. Give a probability below "
                            + Rationals.format(served.divide(game.arrivalRate())) + ".");
        }
        return Joining.withinLimit(
                Math.max(joining.last().from(), levels.get(levels.size() - 1).firstCount()));
    }

    Rule at(int count) {
        return table[Math.min(count, table.length - 1)];
    }

    /** The cap, or without one the count from which the rule stays the same. */
    int lastListed() {
        return table.length - 1;
    }

    boolean anyoneBalks() {
        return Arrays.stream(table).anyMatch(rule -> rule.join() < 1);
    }

    boolean anyoneWaits() {
        return cap == Joining.ENDLESS
                || IntStream.rangeClosed(1, cap)
                        .anyMatch(count -> count > at(count).servers());
    }
}
