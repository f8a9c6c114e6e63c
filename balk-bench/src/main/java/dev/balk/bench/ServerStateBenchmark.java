package dev.balk.bench;

import dev.balk.Progress;
import dev.balk.chain.QueueModel;
import dev.balk.chain.kinds.QueueModels;
import dev.balk.equilibrium.Solution;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Game;
import dev.balk.work.Work;
import java.time.Duration;
import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.openjdk.jmh.annotations.Benchmark;

/** The paper's example with a start-up time and hysteresis. One evaluation is every stay while all join who might gain. */
public class ServerStateBenchmark extends Timed {
    private final Game small = StartupChain.game(1);
    private final Game large = StartupChain.game(10);
    private final QueueModel model = QueueModels.of(large);
    private final double[] everyone = new double[model.choices()];
    private final DMatrixSparseCSC matrix = new StartupChain(10).matrix();

    public ServerStateBenchmark() {
        Arrays.fill(everyone, 1);
    }

    @Benchmark
    public double[] evaluate() {
        return model.gains(everyone, new Work(1, Duration.ZERO, Progress.NONE));
    }

    @Benchmark
    public double[] sparseLu() {
        return SparseLu.stays(matrix);
    }

    @Benchmark
    public Solution solveLarge() {
        return Solver.standard().solve(large);
    }

    @Benchmark
    public Solution solveSmall() {
        return Solver.standard().solve(small);
    }
}
