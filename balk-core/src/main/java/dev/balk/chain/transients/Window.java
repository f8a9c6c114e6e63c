package dev.balk.chain.transients;

import dev.balk.LimitException;
import dev.balk.chain.transients.StateGraph.Edge;
import dev.balk.chain.transients.StateGraph.Node;
import java.util.ArrayList;
import java.util.Arrays;

/**
 * The cells around a law's mass, numbered, with one step of their uniformised chain. What leaves by a side of the window is kept in a cell
 * of its own, so that it can be seen whether the window is wide enough.
 */
final class Window implements Tracking.Moves {
    /** The lowest and the highest of the system's counts, of the positions, and of the numbers behind. */
    static final int SIDES = 6;

    private static final int COUNTS = 0;
    private static final int POSITIONS = 2;
    private static final int BEHIND = 4;
    private static final int MOST_CELLS = 2_000_000;
    private static final int MOST_LINKS = 8_000_000;

    // Listing a cell costs about as much as so many steps.
    private static final int STEPS_TO_LIST = 100;

    private final Tracking tracking;
    private final int[] ends = new int[SIDES];
    private final ArrayList<Node> nodes = new ArrayList<>();

    /** By row, which is the system and then each number behind, and by count from its lowest: the first cell. */
    private final int[][] firsts;

    final int cells;
    final double rate;

    // Moves to a neighbouring cell are kept as diagonals, whose loop the compiler turns into vector code.
    private final double[] staying;
    private final double[] fromBelow;
    private final double[] fromAbove;
    private final double[] below;
    private final double[] above;
    private int[] sources = new int[16];
    private int[] targets = new int[16];
    private double[] chances = new double[16];
    private int links;
    private int source;
    private long steps;

    /** Takes how far to reach past the mass on each side. */
    Window(Tracking tracking, Law law, int[] margins) {
        this.tracking = tracking;
        span(law, margins);
        firsts = new int[1 + Math.max(0, ends[BEHIND + 1] - ends[BEHIND] + 1)][];
        for (int row = 0; row < firsts.length; row++) {
            list(row);
        }
        cells = nodes.size();
        staying = new double[cells + SIDES];
        fromBelow = new double[staying.length];
        fromAbove = new double[staying.length];
        below = new double[staying.length];
        above = new double[staying.length];
        for (int row = 0; row < firsts.length; row++) {
            for (source = firsts[row][0]; source < firsts[row][firsts[row].length - 1]; source++) {
                addMoves(behind(row), nodes.get(source));
            }
        }
        double fastest = 0;
        for (double leaving : staying) {
            fastest = Math.max(fastest, leaving);
        }
        rate = fastest;
        for (int cell = 0; cell < staying.length && rate > 0; cell++) {
            staying[cell] = 1 - staying[cell] / rate;
            fromBelow[cell] /= rate;
            fromAbove[cell] /= rate;
        }
        for (int link = 0; link < links; link++) {
            chances[link] /= rate;
        }
    }

    private void span(Law law, int[] margins) {
        Arrays.setAll(ends, side -> side % 2 == 0 ? Integer.MAX_VALUE / 2 : Integer.MIN_VALUE / 2);
        int floor = -tracking.graph().rules().game().stock();
        for (int cell = 0; cell < law.size(); cell++) {
            boolean system = law.behind[cell] == Law.SYSTEM;
            if (system) {
                include(COUNTS, law.count[cell]);
                floor = Math.min(floor, law.count[cell]);
            }
            if (!system || tracking.feed() > 0) {
                include(POSITIONS, law.count[cell] - law.behind[cell]);
                include(BEHIND, Math.max(0, law.behind[cell]));
            }
        }
        for (int side = 0; side < SIDES; side += 2) {
            int width = ends[side + 1] - ends[side];
            if (ends[side] <= ends[side + 1]) {
                ends[side] -= margins[side] + width / 16;
                ends[side + 1] += side == POSITIONS && tracking.feed() == 0 ? 0 : margins[side + 1] + width / 16;
            }
        }
        ends[COUNTS] = Math.max(ends[COUNTS], floor);
        ends[POSITIONS] = Math.max(
                ends[POSITIONS],
                1 + (tracking.tagged() ? tracking.graph().rules().fewestServers() : 0));
        ends[BEHIND] = Math.max(ends[BEHIND], 0);
        ends[BEHIND + 1] = Math.min(ends[BEHIND + 1], tracking.mostBehind());
    }

    private void include(int side, int value) {
        ends[side] = Math.min(ends[side], value);
        ends[side + 1] = Math.max(ends[side + 1], value);
    }

    private int behind(int row) {
        return row == 0 ? Law.SYSTEM : ends[BEHIND] + row - 1;
    }

    private void list(int row) {
        int side = row == 0 ? COUNTS : POSITIONS;
        int counts = Math.max(0, ends[side + 1] - ends[side] + 1);
        if (counts > MOST_CELLS || (long) counts * (row == 0 ? 1 : firsts.length - 1) > MOST_CELLS) {
            throw tooLarge();
        }
        firsts[row] = new int[counts + 1];
        nodes.ensureCapacity(nodes.size() + counts);
        for (int i = 0; i < counts; i++) {
            firsts[row][i] = nodes.size();
            for (Node node : tracking.graph().at(ends[side] + i + Math.max(0, behind(row)))) {
                nodes.add(node);
            }
            if (nodes.size() > MOST_CELLS) {
                throw tooLarge();
            }
        }
        firsts[row][counts] = nodes.size();
    }

    private static LimitException tooLarge() {
        return new LimitException(
                "the queue",
                "too long",
                "following it through time is limited to 2,000,000 pairs of a position and a state, with 8,000,000"
                        + " moves between them. Give more service, or limit the queue with room.");
    }

    private void addMoves(int behind, Node node) {
        if (tracking.ended(behind, node)) {
            return;
        }
        tracking.from(behind, node, this);
        Edge entry = behind == Law.SYSTEM && tracking.feed() > 0 ? node.entry() : null;
        if (entry != null && !tracking.ended(0, entry.to())) {
            link(cell(0, entry.to()), entry.rate() * tracking.feed());
        }
    }

    /** The number of a cell, or of the side by which it lies outside. */
    private int cell(int behind, Node node) {
        boolean system = behind == Law.SYSTEM;
        int side = system ? COUNTS : POSITIONS;
        int along = system ? node.count : node.count - behind;
        if (along < ends[side] || along > ends[side + 1]) {
            return cells + side + (along < ends[side] ? 0 : 1);
        }
        if (!system && (behind < ends[BEHIND] || behind > ends[BEHIND + 1])) {
            return cells + BEHIND + (behind < ends[BEHIND] ? 0 : 1);
        }
        return firsts[system ? 0 : behind - ends[BEHIND] + 1][along - ends[side]] + node.place;
    }

    @Override
    public void to(double rate, int behind, Node node) {
        staying[source] += rate;
        link(cell(behind, node), rate);
    }

    @Override
    public void out(double rate, boolean started) {
        staying[source] += rate;
    }

    private void link(int target, double moving) {
        if (Math.abs(target - source) == 1) {
            (target > source ? fromBelow : fromAbove)[target] += moving;
            return;
        }
        if (links == MOST_LINKS) {
            throw tooLarge();
        }
        if (links == sources.length) {
            sources = Arrays.copyOf(sources, 2 * links);
            targets = Arrays.copyOf(targets, 2 * links);
            chances = Arrays.copyOf(chances, 2 * links);
        }
        sources[links] = source;
        targets[links] = target;
        chances[links++] = moving;
    }

    double[] vector(Law law) {
        double[] vector = new double[staying.length];
        for (int cell = 0; cell < law.size(); cell++) {
            vector[cell(law.behind[cell], law.node(cell, tracking.graph()))] = law.mass[cell];
        }
        return vector;
    }

    /** Leaves out the cells with less than this. */
    Law law(double[] vector, double least) {
        int kept = 0;
        for (int cell = 0; cell < cells; cell++) {
            kept += vector[cell] >= least ? 1 : 0;
        }
        Law.Builder law = new Law.Builder(kept);
        for (int row = 0; row < firsts.length; row++) {
            for (int cell = firsts[row][0]; cell < firsts[row][firsts[row].length - 1]; cell++) {
                if (vector[cell] >= least) {
                    law.add(behind(row), nodes.get(cell).count, nodes.get(cell).phase, vector[cell]);
                }
            }
        }
        return law.build();
    }

    void step(double[] from, double[] to) {
        System.arraycopy(from, 0, below, 1, from.length - 1);
        System.arraycopy(from, 1, above, 0, from.length - 1);
        steps++;
        diagonals(from, to);
        for (int link = 0; link < links; link++) {
            to[targets[link]] += chances[link] * from[sources[link]];
        }
    }

    /** Anything more in this loop keeps it from being vectorised. */
    private void diagonals(double[] from, double[] to) {
        for (int cell = 0; cell < to.length; cell++) {
            to[cell] = staying[cell] * from[cell] + fromBelow[cell] * below[cell] + fromAbove[cell] * above[cell];
        }
    }

    /** What it has cost so far, in steps of a cell. */
    long effort() {
        return (long) STEPS_TO_LIST * cells + steps * (staying.length + 3L * links);
    }
}
