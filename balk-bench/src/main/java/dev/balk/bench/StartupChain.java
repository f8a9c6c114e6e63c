package dev.balk.bench;

import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Service;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;

/**
 * The tagged customer's chain of the paper's example with a start-up time and hysteresis, as a user would write it for a general
 * solver. All join below the count from which it cannot pay. The states are numbered so that the matrix is triangular.
 */
final class StartupChain {
    private static final int SLOW = 0;
    private static final int STARTING = 1;
    private static final int FAST = 2;

    private final int above;
    private final int until;
    private final int cap;
    private final int[][][] numbers;
    private int states;

    /** Takes what multiplies the switch points and the reward. */
    StartupChain(int times) {
        above = 23 * times;
        until = 21 * times;
        cap = 5 * 851 * times / 100;
        numbers = new int[cap + 1][cap + 1][3];
        for (int position = 1; position <= cap; position++) {
            for (int count = cap; count >= position; count--) {
                for (int phase = FAST; phase >= SLOW; phase--) {
                    numbers[position][count][phase] = settled(count, phase) == phase ? states++ : -1;
                }
            }
        }
    }

    static Game game(int times) {
        Level fast = Level.of(5).withAbove(23 * times).withUntil(21 * times).withStartup(0.2);
        return Game.of(3, Service.ofLevels(List.of(Level.of(2), fast)), BigFraction.of(851 * times, 100));
    }

    private int settled(int count, int phase) {
        return count <= until ? SLOW : count > above && phase == SLOW ? STARTING : phase;
    }

    /** The state of one who has just joined, given the level in force from 1, and whether the next was starting. */
    int afterJoining(int seen, int level, boolean starting) {
        return number(seen + 1, seen + 1, level == 2 ? FAST : starting ? STARTING : SLOW);
    }

    private int number(int position, int count, int phase) {
        return numbers[position][count][settled(count, phase)];
    }

    DMatrixSparseCSC matrix() {
        DMatrixSparseTriplet entries = new DMatrixSparseTriplet(states, states, 4 * states);
        for (int position = 1; position <= cap; position++) {
            for (int count = cap; count >= position; count--) {
                for (int phase = FAST; phase >= SLOW; phase--) {
                    if (settled(count, phase) == phase) {
                        addRow(entries, position, count, phase);
                    }
                }
            }
        }
        return DConvertMatrixStruct.convert(entries, new DMatrixSparseCSC(states, states));
    }

    private void addRow(DMatrixSparseTriplet entries, int position, int count, int phase) {
        int row = number(position, count, phase);
        double joining = count < cap ? 3 : 0;
        double service = phase == FAST ? 5 : 2;
        double start = phase == STARTING ? 5 : 0;
        entries.addItem(row, row, joining + service + start);
        if (joining > 0) {
            entries.addItem(row, number(position, count + 1, phase), -joining);
        }
        if (position > 1) {
            entries.addItem(row, number(position - 1, count - 1, phase), -service);
        }
        if (start > 0) {
            entries.addItem(row, number(position, count, FAST), -start);
        }
    }
}
