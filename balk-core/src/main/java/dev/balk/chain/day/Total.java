package dev.balk.chain.day;

import dev.balk.chain.rules.Move.Kind;
import dev.balk.chain.transients.StateGraph;
import dev.balk.chain.transients.StateGraph.Edge;
import dev.balk.chain.transients.StateGraph.Node;
import dev.balk.chain.transients.Tracking;
import dev.balk.model.Customers;
import java.util.List;

/** What adds up over the time of a period, at a rate that depends on the state. */
public enum Total {
    TIME,
    ARRIVALS,
    BALKERS,
    JOINERS,
    DELAYED,
    SERVED,
    PRESENT,
    NOT_EMPTY,
    STOCK,
    ON_DUTY,
    AT_WORK,
    CALLS,
    LEVEL_COST,
    REVENUE;

    double rate(StateGraph graph, Node node) {
        return switch (this) {
            case TIME -> 1;
            case ARRIVALS -> node.arrivalRate();
            case BALKERS -> node.arrivalRate() * node.balking();
            case JOINERS -> Tracking.joiners(node, true) + Tracking.joiners(node, false);
            case DELAYED -> Tracking.joiners(node, true);
            case SERVED -> node.count < 0 ? JOINERS.rate(graph, node) : completions(node);
            case PRESENT -> Math.max(0, node.count);
            case NOT_EMPTY -> node.count > 0 ? 1 : 0;
            case STOCK -> Math.max(0, -node.count);
            case ON_DUTY -> node.servers;
            case AT_WORK -> node.busy;
            case CALLS -> calls(node);
            case LEVEL_COST -> graph.rules().cost(node.state).doubleValue();
            case REVENUE -> node.entry() == null ? 0 : node.arrivalRate() * paid(graph, node);
        };
    }

    /** An item for the stock serves nobody yet. */
    private static double completions(Node node) {
        double served = 0;
        for (Edge edge : node.edges()) {
            served +=
                    edge.kind() == Kind.COMPLETION ? node.rate(edge) * (node.count - Math.max(0, edge.to().count)) : 0;
        }
        return served;
    }

    private static double calls(Node node) {
        double calls = 0;
        for (Edge edge : node.edges()) {
            calls += node.rate(edge) * edge.calls();
        }
        return calls;
    }

    private static double paid(StateGraph graph, Node node) {
        List<Customers> customers = graph.rules().game().customers();
        double paid = 0;
        for (int i = 0; i < customers.size(); i++) {
            double price = graph.round(customers.get(i).price());
            paid += price == 0 ? 0 : price * node.joining(i);
        }
        return paid;
    }
}
