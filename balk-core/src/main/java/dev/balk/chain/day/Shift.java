package dev.balk.chain.day;

import dev.balk.chain.rules.State;
import dev.balk.chain.transients.Law;
import dev.balk.chain.transients.StateGraph;
import dev.balk.chain.transients.Tracking;
import dev.balk.model.DayPart;
import dev.balk.model.Game;
import dev.balk.model.Strategy;
import java.util.IdentityHashMap;
import java.util.TreeMap;

/** A period under one strategy and one belief, with each queue that it has been handed so far. */
public final class Shift {
    /** An empty system, before any rule has been applied to it. */
    public static final Law EMPTY =
            new Law.Builder().add(new State(0, 0, 0, 0, false), 1).build();

    /** Laws that are closer than this count as one. So a change to one period is followed only as far as it is felt. */
    public static final double SAME = 1e-10;

    final Day day;
    final double length;
    final boolean closes;
    private final StateGraph graph;
    private final IdentityHashMap<Law, Passage> byLaw = new IdentityHashMap<>();
    private final TreeMap<Double, Passage> byMean = new TreeMap<>();

    public Shift(Day day, DayPart period, int belief, Strategy strategy) {
        this.day = day;
        length = period.length().doubleValue();
        closes = period.closes();
        graph = new StateGraph(period.game(), belief, strategy);
    }

    /** The period for a queue that it takes over. */
    public Passage from(Law law) {
        return byLaw.computeIfAbsent(law, fresh -> {
            double mean = law.present();
            double near = 10 * SAME * (1 + mean);
            for (Passage known : byMean.subMap(mean - near, mean + near).values()) {
                if (known.entering().distance(law) < SAME) {
                    return known;
                }
            }
            Passage passage = new Passage(this, law);
            byMean.put(mean, passage);
            return passage;
        });
    }

    public Game game() {
        return graph.rules().game();
    }

    /** Whether the count is the whole state, and nobody behind a customer matters all day. */
    boolean onePhase() {
        return day.mostBehind == 0
                && game().modes().isEmpty()
                && game().service().levels().orElseThrow().size() == 1;
    }

    StateGraph graph() {
        day.using(graph);
        return graph;
    }

    Tracking tracking(boolean tagged) {
        return new Tracking(graph(), tagged, day.mostBehind, true, 0);
    }
}
