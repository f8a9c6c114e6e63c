package dev.balk.bench;

import dev.balk.equilibrium.Solution;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Belief;
import dev.balk.model.CustomerClass;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Reward;
import dev.balk.model.Service;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;

/** The paper's example with customers who differ, or who are not told the switch point. */
public class CustomerBenchmark extends Timed {
    private static final Game PAPER = Game.of(3, switchingAbove(23), 8.5);

    private final Game twoClasses = withHalfAt(7.3);
    private final Game closeClasses = withHalfAt(9);
    private final Game spread = PAPER.withReward(Reward.lognormal(8.5, 0.02));
    private final Game speedSeen = withFiveSwitchPoints(PAPER);
    private final Game speedUnseen = withFiveSwitchPoints(PAPER.withInformation(Information.COUNT));

    private static Service switchingAbove(int count) {
        return Service.of(2).above(count, 5);
    }

    private static Game withHalfAt(double reward) {
        return PAPER.withClasses(List.of(
                CustomerClass.of("first", 0.5), CustomerClass.of("second", 0.5).withReward(reward)));
    }

    private static Game withFiveSwitchPoints(Game game) {
        return game.withBeliefs(IntStream.of(15, 19, 23, 27, 31)
                .mapToObj(count -> Belief.of(0.2, game.withService(switchingAbove(count))))
                .toList());
    }

    @Benchmark
    public Solution twoClasses() {
        return Solver.standard().solve(twoClasses);
    }

    @Benchmark
    public Solution closeClasses() {
        return Solver.standard().solve(closeClasses);
    }

    @Benchmark
    public Solution spread() {
        return Solver.standard().solve(spread);
    }

    @Benchmark
    public Solution speedSeen() {
        return Solver.standard().solve(speedSeen);
    }

    @Benchmark
    public Solution speedUnseen() {
        return Solver.standard().solve(speedUnseen);
    }
}
