package dev.balk.chain.transients;

import dev.balk.chain.Waits;
import dev.balk.chain.rules.Horizon;
import dev.balk.chain.transients.StateGraph.Node;
import dev.balk.model.Game;
import dev.balk.work.Work;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The waits in the long run under one belief, of all customers or of one class. Nothing is worked out until it is asked for. */
public final class SteadyWaits implements Waits {
    private static final int MOST_KEPT = 64;

    private final Supplier<StateGraph> graphs;
    private final Supplier<Law> laws;
    private final OptionalInt customers;
    private @Nullable Solved solved;

    /** Those who are still waiting after some time, and those who have started, of all who arrive in a unit of time. */
    private record Progress(Law waiting, double started) {}

    /** Takes the stationary law, and the place of the class. */
    public SteadyWaits(Supplier<StateGraph> graph, Supplier<Law> law, OptionalInt customers) {
        graphs = graph;
        laws = law;
        this.customers = customers;
    }

    private Solved solved() {
        solved = solved != null ? solved : new Solved(graphs.get(), laws.get());
        return solved;
    }

    /** Measures are kept by the thousand, so their states are not. */
    private synchronized double ask(ToDoubleFunction<Solved> question) {
        Solved known = solved();
        try {
            return question.applyAsDouble(known);
        } finally {
            known.graph.forget();
        }
    }

    @Override
    public double delayed() {
        return ask(known -> known.delayed.total());
    }

    @Override
    public double waiting() {
        return ask(Solved::waiting);
    }

    @Override
    public double answered(double time) {
        return ask(known -> Math.min(1, known.after(time).started() / known.arrivals()));
    }

    @Override
    public double waitingPast(double time) {
        return ask(known -> known.after(time).waiting().total());
    }

    private final class Solved {
        final StateGraph graph;
        final Law law;
        final Tracking tracking;
        final Law delayed;
        final TreeMap<Double, Progress> byTime = new TreeMap<>();
        double waiting = Double.NaN;

        Solved(StateGraph graph, Law law) {
            this.graph = graph;
            this.law = law;
            Game version = graph.rules().game();
            int lastRule = Horizon.of(version).lastChange();
            // With that many behind who cannot leave, the count stays above every rule.
            int mostBehind = lastRule == 0 || version.abandonAfter().isEmpty() ? lastRule : Tracking.ALL;
            tracking = new Tracking(graph, true, mostBehind, true, 0);
            delayed = tracking.delayed(law, this::share);
        }

        /** Of those who join in a state. */
        double share(Node node) {
            return customers.isEmpty() ? 1 : node.joining(customers.getAsInt()) / node.joining();
        }

        double arrivals() {
            return law.sum(graph, Node::arrivalRate)
                    * (customers.isEmpty()
                            ? 1
                            : graph.rules()
                                    .game()
                                    .customers()
                                    .get(customers.getAsInt())
                                    .share()
                                    .doubleValue());
        }

        Progress after(double time) {
            if (byTime.isEmpty() || byTime.size() > MOST_KEPT) {
                byTime.clear();
                double atOnce =
                        law.sum(graph, node -> node.entry() == null ? 0 : Tracking.joiners(node, false) * share(node));
                byTime.put(0.0, new Progress(delayed, atOnce));
            }
            Map.Entry<Double, Progress> known = Objects.requireNonNull(byTime.floorEntry(time));
            Uniformization.Run run = new Uniformization(Work::checkInterrupt)
                    .run(tracking, known.getValue().waiting(), time - known.getKey(), delayed.total());
            Progress progress = new Progress(run.end(), known.getValue().started() + tracking.started(run.times()));
            byTime.put(time, progress);
            return progress;
        }

        double waiting() {
            if (Double.isNaN(waiting)) {
                int reached = law.count[law.size() - 1];
                waiting = customers.isPresent() ? RemainingWaits.of(tracking, delayed, reached) : ofAll(reached);
            }
            return waiting;
        }

        /**
         * Nobody past the most servers has started, so Little's law gives the time spent there. Only the positions before need a table, for
         * those who join in them or move up into them.
         */
        private double ofAll(int reached) {
            int most = Horizon.of(graph.rules().game()).servers();
            Law.Builder entering = new Law.Builder();
            for (int cell = 0; cell < delayed.size() && delayed.count[cell] <= most; cell++) {
                entering.add(0, delayed.count[cell], delayed.phase[cell], delayed.mass[cell]);
            }
            double past = 0;
            for (int cell = 0; cell < law.size(); cell++) {
                double share = law.mass[cell];
                past += share * Math.max(0, law.count[cell] - most);
                if (law.count[cell] > most) {
                    int behind = Math.min(law.count[cell] - most - 1, tracking.mostBehind());
                    tracking.from(behind, graph.node(most + 1 + behind, law.phase[cell]), new Tracking.Moves() {
                        @Override
                        public void to(double rate, int later, Node node) {
                            entering.add(later, node.count, node.phase, node.count - later == most ? share * rate : 0);
                        }

                        @Override
                        public void out(double rate, boolean started) {}
                    });
                }
            }
            return past + RemainingWaits.of(tracking, entering.build(), reached);
        }
    }
}
