package dev.balk.bench;

import dev.balk.decision.Axis;
import dev.balk.decision.Sweep;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Game;
import dev.balk.model.Service;
import java.util.Arrays;
import java.util.List;

/**
 * A sweep of policies on one thread and on two, in turns within this JVM. In separate JVMs the compiled code differs by
 * more than the threads do.
 */
final class ThreadScaling {
    private static final int ROUNDS = 41;

    private final double[][] milliseconds = new double[2][ROUNDS];
    private boolean measured;

    /** The median time on one or two threads. */
    double median(int threads) {
        if (!measured) {
            measure();
            measured = true;
        }
        return Arrays.stream(milliseconds[threads - 1]).sorted().toArray()[ROUNDS / 2];
    }

    private void measure() {
        Game game = Scenario.PAPER.game();
        Sweep sweep = Sweep.of(
                List.of(Axis.range("above", 1, 40, 1), Axis.range("rate", 3, 8, 0.05)),
                values -> game.withService(Service.of(2).above(values.get(0).intValue(), values.get(1))));
        // The first half of the rounds only warms up, and is overwritten.
        for (int round = 0; round < 2 * ROUNDS; round++) {
            for (int threads = 1; threads <= 2; threads++) {
                long start = System.nanoTime();
                sweep.run(Solver.standard().withThreads(threads), row -> {});
                milliseconds[threads - 1][round % ROUNDS] = (System.nanoTime() - start) / 1e6;
            }
        }
    }
}
