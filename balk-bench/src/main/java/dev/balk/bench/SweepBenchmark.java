package dev.balk.bench;

import dev.balk.decision.Axis;
import dev.balk.decision.Sweep;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Game;
import dev.balk.model.Service;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** Sweeps over rewards, on one thread, and over policies, on one and two. */
@State(Scope.Benchmark)
@Fork(1)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
public class SweepBenchmark {
    private final Solver solver = Solver.standard().withThreads(1);
    private final Game larger = Workload.PAPER_TIMES_10.game();
    private final Axis rewards = Axis.range("reward", 50.005, 100, 0.005);

    @Benchmark
    @Warmup(iterations = 1)
    @Measurement(iterations = 2, time = 1)
    public void alone(Blackhole sink) {
        for (long i = 0; i < rewards.size(); i++) {
            sink.consume(solver.solve(larger.withReward(rewards.value(i))));
        }
    }

    @Benchmark
    public void together(Blackhole sink) {
        Sweep.of(List.of(rewards), values -> larger.withReward(values.get(0))).run(solver, sink::consume);
    }

    /** Warms both thread counts alike, since the compiled code otherwise differs by more than the threads do. */
    @State(Scope.Benchmark)
    public static class Policies {
        private final Game small = Workload.PAPER.game();
        private final Sweep sweep = Sweep.of(
                List.of(Axis.range("above", 1, 40, 1), Axis.range("rate", 3, 8, 0.05)),
                values -> small.withService(Service.of(2).above(values.get(0).intValue(), values.get(1))));

        @Setup
        public void warm(Blackhole sink) {
            for (int round = 0; round < 20; round++) {
                run(2 - round % 2, sink);
            }
        }

        void run(int threads, Blackhole sink) {
            sweep.run(Solver.standard().withThreads(threads), sink::consume);
        }
    }

    @Benchmark
    @Fork(3)
    @Warmup(iterations = 1, time = 1)
    public void oneThread(Policies policies, Blackhole sink) {
        policies.run(1, sink);
    }

    @Benchmark
    @Fork(3)
    @Warmup(iterations = 1, time = 1)
    public void twoThreads(Policies policies, Blackhole sink) {
        policies.run(2, sink);
    }
}
