package dev.balk.chain.transients;

import dev.balk.chain.rules.Move;
import dev.balk.chain.transients.StateGraph.Edge;
import dev.balk.chain.transients.StateGraph.Node;
import java.util.function.ToDoubleFunction;

/**
 * The moves of the cells of a law. The <em>position</em> of a cell is its count less those behind, and never grows.
 *
 * @param tagged whether it follows one customer until their service starts. If not, it follows all up to the position until they have left.
 * @param mostBehind how many behind are told apart. Further arrivals are left out, so they must not matter.
 * @param open whether anybody arrives
 * @param feed the mass that is tagged for each customer who joins the system's own cells and has to wait
 */
public record Tracking(StateGraph graph, boolean tagged, int mostBehind, boolean open, double feed) {
    /** A number behind that tells all apart. */
    public static final int ALL = Integer.MAX_VALUE;

    /** What can happen to a cell. */
    interface Moves {
        void to(double rate, int behind, Node node);

        /** The following ends, with the start of service or otherwise. */
        void out(double rate, boolean started);
    }

    /** A law that has passed into this game, with the mass whose service started at that, and the levels that were called. */
    public record Entry(Law law, double started, double calls) {}

    /** For a law of the system alone. */
    public static Tracking system(StateGraph graph) {
        return new Tracking(graph, false, 0, true, 0);
    }

    public Tracking closed() {
        return new Tracking(graph, tagged, mostBehind, false, 0);
    }

    public Tracking fed(double mass) {
        return new Tracking(graph, tagged, mostBehind, open, mass);
    }

    void from(int behind, Node node, Moves moves) {
        for (Edge edge : node.edges()) {
            if (behind == Law.SYSTEM) {
                moves.to(node.rate(edge), behind, edge.to());
                continue;
            }
            switch (edge.kind()) {
                case COMPLETION -> {
                    int later = Math.max(0, node.busy - (node.count - behind));
                    move(edge.rate() * (node.busy - later), behind, edge.to(), moves);
                    move(edge.rate() * later, behind - 1, edge.to(), moves);
                }
                case CHANGE -> move(edge.rate(), behind, edge.to(), moves);
                case EVICTION -> moves.out(edge.rate(), false);
                case ABANDONMENT -> {
                    int later = Math.min(node.impatient, behind);
                    int own = tagged ? 1 : 0;
                    move(edge.rate() * (node.impatient - later - own), behind, edge.to(), moves);
                    move(edge.rate() * later, behind - 1, edge.to(), moves);
                    moves.out(edge.rate() * own, false);
                }
                case ARRIVAL -> move(open && behind < mostBehind ? edge.rate() : 0, behind + 1, edge.to(), moves);
            }
        }
    }

    private void move(double rate, int behind, Node node, Moves moves) {
        if (rate > 0 && ended(behind, node)) {
            moves.out(rate, tagged);
        } else if (rate > 0) {
            moves.to(rate, behind, node);
        }
    }

    boolean ended(int behind, Node node) {
        return behind != Law.SYSTEM && node.count - behind <= (tagged ? node.servers : 0);
    }

    /** The rate at which customers join in a state, if they then wait or if they do not. */
    public static double joiners(Node node, boolean waiting) {
        Edge entry = node.entry();
        return entry != null && entry.to().count > entry.to().servers == waiting ? entry.rate() : 0;
    }

    /** Those who join and have to wait while the system spends these times, or a share of them in each state. */
    public Law delayed(Law times, ToDoubleFunction<Node> share) {
        Law.Builder delayed = new Law.Builder(times.size());
        for (int cell = 0; cell < times.size(); cell++) {
            Node node = times.node(cell, graph);
            Edge entry = node.entry();
            if (entry != null && !ended(0, entry.to())) {
                delayed.add(
                        0,
                        entry.to().count,
                        entry.to().phase,
                        times.mass[cell] * entry.rate() * share.applyAsDouble(node));
            }
        }
        return delayed.build();
    }

    /** All who are in the system under a law, with nobody behind them. */
    public static Law everyone(Law system) {
        Law.Builder present = new Law.Builder();
        for (int cell = 0; cell < system.size(); cell++) {
            present.add(0, system.count[cell], system.phase[cell], system.count[cell] > 0 ? system.mass[cell] : 0);
        }
        return present.build();
    }

    /** A law of another game, as this one takes it over. */
    public Entry enter(Law law) {
        Law.Builder entered = new Law.Builder(law.size());
        double started = 0;
        double calls = 0;
        int belief = graph.rules().start().belief();
        for (int cell = 0; cell < law.size(); cell++) {
            Move move = graph.rules().takingOver(law.state(cell, belief));
            Node node = graph.node(move.to());
            boolean ended = ended(law.behind[cell], node);
            entered.add(law.behind[cell], node.count, node.phase, ended ? 0 : law.mass[cell]);
            started += ended ? law.mass[cell] : 0;
            calls += move.calls() * law.mass[cell];
        }
        return new Entry(entered.build(), started, calls);
    }

    /** How many tagged customers start their service while these times are spent. */
    public double started(Law times) {
        final class Starts implements Moves {
            double time;
            double sum;

            @Override
            public void to(double rate, int behind, Node node) {}

            @Override
            public void out(double rate, boolean started) {
                sum += started ? time * rate : 0;
            }
        }
        Starts starts = new Starts();
        for (int cell = 0; cell < times.size(); cell++) {
            starts.time = times.mass[cell];
            from(times.behind[cell], times.node(cell, graph), starts);
        }
        return starts.sum;
    }

    /** The time that all up to the position spend in the system together, or all in it. */
    public static double stayed(Law times) {
        double sum = 0;
        for (int cell = 0; cell < times.size(); cell++) {
            sum += times.mass[cell] * Math.max(0, times.count[cell] - Math.max(0, times.behind[cell]));
        }
        return sum;
    }

    /** The part of that time which is not in service, if nobody is behind. */
    public double inLine(Law times) {
        return times.sum(graph, node -> Math.max(0, node.count - node.servers));
    }

    /** Tags those in line who are behind some others, given the laws of the two counts. There must be one phase. */
    public Law inLineBehind(Law system, Law ahead) {
        int servers = graph.rules().fewestServers();
        double[] tagged = new double[Math.max(0, system.count[system.size() - 1] - servers)];
        double there = 0;
        for (int position = servers + tagged.length, all = system.size() - 1, old = ahead.size() - 1;
                position > servers;
                position--) {
            for (; all >= 0 && system.count[all] >= position; all--) {
                there += system.mass[all];
            }
            for (; old >= 0 && ahead.count[old] >= position; old--) {
                there -= ahead.mass[old];
            }
            tagged[position - servers - 1] = there;
        }
        Law.Builder law = new Law.Builder();
        for (int i = 0; i < tagged.length; i++) {
            law.add(0, servers + 1 + i, system.phase[0], tagged[i]);
        }
        return law.build();
    }

    /** How many of those leave unserved. */
    public double unserved(Law times) {
        double sum = 0;
        for (int cell = 0; cell < times.size(); cell++) {
            Node node = times.node(cell, graph);
            int behind = Math.max(0, times.behind[cell]);
            for (Edge edge : node.edges()) {
                int leaving = edge.kind() == Move.Kind.EVICTION
                        ? node.count - behind
                        : edge.kind() == Move.Kind.ABANDONMENT ? Math.max(0, node.impatient - behind) : 0;
                sum += times.mass[cell] * edge.rate() * leaving;
            }
        }
        return sum;
    }
}
