package dev.balk.chain.day;

import dev.balk.chain.rules.Horizon;
import dev.balk.chain.transients.StateGraph;
import dev.balk.chain.transients.Tracking;
import dev.balk.chain.transients.Uniformization;
import dev.balk.model.Game;
import java.util.LinkedHashSet;
import java.util.Set;

/** What the shifts of one day share. */
public final class Day {
    private static final int GRAPHS_KEPT = 64;

    final Uniformization uniformization;
    final int mostBehind;

    /** The last time within which a service level was asked for. Later periods will be asked the same, and prepare for it. */
    volatile double answeredWithin;

    private final Set<StateGraph> recent = new LinkedHashSet<>();

    /** Takes whether {@link #aheadAloneMatters} holds in every period. */
    public Day(boolean aheadAlone, Runnable checkpoint) {
        uniformization = new Uniformization(checkpoint);
        mostBehind = aheadAlone ? 0 : Tracking.ALL;
    }

    /** Whether those behind a customer never matter to them. */
    public static boolean aheadAloneMatters(Game game) {
        return Horizon.of(game).aheadAloneMatters(game);
    }

    /** A measure of the work done so far, which is the same on every machine. */
    public long effort() {
        return uniformization.effort();
    }

    /** A search makes thousands of graphs, and needs a few at a time. */
    void using(StateGraph graph) {
        recent.remove(graph);
        recent.add(graph);
        if (recent.size() > GRAPHS_KEPT) {
            StateGraph oldest = recent.iterator().next();
            oldest.forget();
            recent.remove(oldest);
        }
    }
}
