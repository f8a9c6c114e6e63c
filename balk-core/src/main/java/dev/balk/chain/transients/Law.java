package dev.balk.chain.transients;

import dev.balk.chain.rules.State;
import dev.balk.chain.transients.StateGraph.Node;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * A mass, or a time spent, on some cells. A <em>cell</em> is a state with the number behind those who are followed, or a state of the
 * system itself. A law belongs to no one game, so a period can hand it to the next.
 */
public final class Law {
    /** In place of the number behind, for the system itself. */
    static final int SYSTEM = -1;

    private static final int MODES = 256;

    public static final Law NONE = new Builder().build();

    // Cells ascend by these three.
    final int[] behind;
    final int[] count;
    final int[] phase;
    final double[] mass;

    private Law(int[] behind, int[] count, int[] phase, double[] mass) {
        this.behind = behind;
        this.count = count;
        this.phase = phase;
        this.mass = mass;
    }

    /** Takes cells in any order, and adds up those that come twice. */
    public static final class Builder {
        private Law cells;
        private int size;
        private boolean ascending = true;

        public Builder() {
            this(16);
        }

        Builder(int expected) {
            cells = new Law(new int[expected], new int[expected], new int[expected], new double[expected]);
        }

        public Builder add(State state, double mass) {
            return add(SYSTEM, state.count(), phaseOf(state), mass);
        }

        Builder add(int behind, int count, int phase, double mass) {
            if (mass > 0) {
                cells = size < cells.size() ? cells : cells.resized(2 * size + 1);
                cells.behind[size] = behind;
                cells.count[size] = count;
                cells.phase[size] = phase;
                cells.mass[size] = mass;
                ascending &= size == 0 || cells.compare(size - 1, cells, size) < 0;
                size++;
            }
            return this;
        }

        public Law build() {
            if (ascending) {
                return size == cells.size() ? cells : cells.resized(size);
            }
            Integer[] order = new Integer[size];
            Arrays.setAll(order, i -> i);
            Arrays.sort(order, (one, other) -> cells.compare(one, cells, other));
            Builder sorted = new Builder();
            for (int cell : order) {
                if (sorted.size > 0 && sorted.cells.compare(sorted.size - 1, cells, cell) == 0) {
                    sorted.cells.mass[sorted.size - 1] += cells.mass[cell];
                } else {
                    sorted.add(cells, cell, cells.mass[cell]);
                }
            }
            return sorted.build();
        }

        private void add(Law law, int cell, double mass) {
            add(law.behind[cell], law.count[cell], law.phase[cell], mass);
        }
    }

    private Law resized(int size) {
        return new Law(
                Arrays.copyOf(behind, size),
                Arrays.copyOf(count, size),
                Arrays.copyOf(phase, size),
                Arrays.copyOf(mass, size));
    }

    static int phaseOf(State state) {
        return (state.level() * MODES + state.mode()) * 2 + (state.starting() ? 1 : 0);
    }

    State state(int cell, int belief) {
        return new State(count[cell], belief, phase[cell] / 2 % MODES, phase[cell] / 2 / MODES, phase[cell] % 2 == 1);
    }

    public int size() {
        return mass.length;
    }

    public double mass(int cell) {
        return mass[cell];
    }

    public Node node(int cell, StateGraph graph) {
        return graph.node(count[cell], phase[cell]);
    }

    public double total() {
        double total = 0;
        for (double each : mass) {
            total += each;
        }
        return total;
    }

    /** The sum of the mass times the number in the system. */
    public double present() {
        double sum = 0;
        for (int cell = 0; cell < size(); cell++) {
            sum += mass[cell] * Math.max(0, count[cell]);
        }
        return sum;
    }

    public double sum(StateGraph graph, ToDoubleFunction<Node> value) {
        double sum = 0;
        for (int cell = 0; cell < size(); cell++) {
            sum += mass[cell] * value.applyAsDouble(node(cell, graph));
        }
        return sum;
    }

    public Law times(double factor) {
        double[] scaled = new double[size()];
        Arrays.setAll(scaled, cell -> factor * mass[cell]);
        return new Law(behind, count, phase, scaled);
    }

    /** Its cells of those who are followed. */
    public Law followed() {
        Builder builder = new Builder();
        for (int cell = 0; cell < size(); cell++) {
            builder.add(this, cell, behind[cell] == SYSTEM ? 0 : mass[cell]);
        }
        return builder.build();
    }

    public Law plus(Law other) {
        if (size() == 0) {
            return other;
        }
        Builder sum = new Builder(Math.max(size(), other.size()));
        for (int i = 0, j = 0; i < size() || j < other.size(); ) {
            int order = compare(i, other, j);
            sum.add(
                    order <= 0 ? this : other,
                    order <= 0 ? i : j,
                    (order <= 0 ? mass[i] : 0) + (order >= 0 ? other.mass[j] : 0));
            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
        }
        return sum.build();
    }

    /** The sum of the differences over all cells. */
    public double distance(Law other) {
        double distance = 0;
        for (int i = 0, j = 0; i < size() || j < other.size(); ) {
            int order = compare(i, other, j);
            distance += Math.abs((order <= 0 ? mass[i++] : 0) - (order >= 0 ? other.mass[j++] : 0));
        }
        return distance;
    }

    /** A place past the end comes last. */
    private int compare(int cell, Law other, int otherCell) {
        if (cell == size() || otherCell == other.size()) {
            return cell == size() ? 1 : -1;
        }
        int order = Integer.compare(behind[cell], other.behind[otherCell]);
        order = order != 0 ? order : Integer.compare(count[cell], other.count[otherCell]);
        return order != 0 ? order : Integer.compare(phase[cell], other.phase[otherCell]);
    }
}
