package dev.balk.chain.transients;

import dev.balk.LimitException;
import dev.balk.chain.rules.Move.Kind;
import dev.balk.chain.transients.StateGraph.Edge;
import dev.balk.chain.transients.StateGraph.Node;
import dev.balk.numeric.markov.DoubleElimination;
import dev.balk.numeric.markov.FillPattern;
import dev.balk.numeric.markov.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The expected rest of a tagged customer's wait, solved a position at a time from the head of the line. */
final class RemainingWaits {
    private static final int MOST_LINKS = 20_000_000;
    private static final long MOST_CELLS = 2_000_000_000;

    private final Tracking tracking;
    private final int first;
    private final int top;
    private final List<Node> nodes = new ArrayList<>();
    private final int[] firsts;
    private final DoubleElimination elimination;
    private double[] row;
    private double[] before;

    private RemainingWaits(Tracking tracking, int first, int top) {
        this.tracking = tracking;
        this.first = first;
        this.top = top;
        firsts = new int[top - first + 2];
        for (int count = first; count <= top; count++) {
            nodes.addAll(Arrays.asList(tracking.graph().at(count)));
            firsts[count - first + 1] = nodes.size();
        }
        Graph links = Graph.of(
                nodes.size(),
                state -> Arrays.stream(nodes.get(state).edges())
                        .filter(edge -> edge.kind() != Kind.COMPLETION && edge.kind() != Kind.EVICTION)
                        .map(Edge::to)
                        .filter(node -> node.count >= first && node.count <= top)
                        .mapToInt(this::number)
                        .toArray());
        elimination = new DoubleElimination(FillPattern.of(links, MOST_LINKS).orElseThrow(RemainingWaits::tooLarge));
        row = new double[nodes.size()];
        before = new double[nodes.size()];
    }

    private static LimitException tooLarge() {
        return new LimitException(
                "the queue",
                "too long",
                "a steady mean wait is limited to 2,000,000,000 pairs of a position and a count, and to 20,000,000"
                        + " links. Limit the queue with room.");
    }

    /**
     * The sum over a law of tagged customers.
     *
     * @param reached the highest count of the system that matters. Nobody arrives there.
     */
    static double of(Tracking tracking, Law law, int reached) {
        List<List<Integer>> byPosition = new ArrayList<>();
        int first = tracking.graph().rules().fewestServers() + 1;
        for (int cell = 0; cell < law.size(); cell++) {
            int place = law.count[cell] - law.behind[cell] - first;
            while (byPosition.size() <= place) {
                byPosition.add(new ArrayList<>());
            }
            byPosition.get(place).add(cell);
        }
        if (byPosition.isEmpty()) {
            return 0;
        }
        int last = first + byPosition.size() - 1;
        int top = (int) Math.max(last, Math.min(reached, (long) last + tracking.mostBehind()));
        if (byPosition.size() * Math.min(top - first + 1L, tracking.mostBehind() + 1L) > MOST_CELLS) {
            throw tooLarge();
        }
        RemainingWaits table = new RemainingWaits(tracking, first, top);
        double sum = 0;
        for (int position = first; position <= last; position++) {
            table.solve(position);
            for (int cell : byPosition.get(position - first)) {
                sum += law.mass[cell] * table.row[table.number(law.node(cell, tracking.graph()))];
            }
        }
        return sum;
    }

    private int number(Node node) {
        return firsts[node.count - first] + node.place;
    }

    private void solve(int position) {
        double[] swapped = before;
        before = row;
        row = swapped;
        int from = firsts[position - first];
        int to = firsts[(int) Math.min(top, (long) position + tracking.mostBehind()) - first + 1];
        Equation equation = new Equation(position);
        elimination.factor(from, to, equation::of);
        elimination.accumulate(from, to, row);
    }

    private final class Equation implements Tracking.Moves {
        private final int position;
        private double earned;
        private double exit;

        Equation(int position) {
            this.position = position;
        }

        /** Links a state within its row, notes what it earns, and gives the rate at which it leaves the row. */
        double of(int state) {
            Node node = nodes.get(state);
            boolean ended = tracking.ended(node.count - position, node);
            earned = ended ? 0 : 1;
            exit = ended ? 1 : 0;
            if (!ended) {
                tracking.from(node.count - position, node, this);
            }
            row[state] = earned;
            return exit;
        }

        @Override
        public void to(double rate, int behind, Node node) {
            if (node.count - behind < position) {
                exit += rate;
                earned += rate * before[number(node)];
            } else if (node.count <= top) {
                elimination.link(number(node), rate);
            }
        }

        @Override
        public void out(double rate, boolean started) {
            exit += rate;
        }
    }
}
