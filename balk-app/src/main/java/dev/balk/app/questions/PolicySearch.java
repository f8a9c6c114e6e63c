package dev.balk.app.questions;

import dev.balk.LimitException;
import dev.balk.Progress;
import dev.balk.app.input.model.ModelGrid;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Bound;
import dev.balk.app.output.Servers;
import dev.balk.app.output.decision.OptimizeReport;
import dev.balk.app.output.decision.VariedKeys;
import dev.balk.decision.Optimizer;
import dev.balk.decision.Policy;
import dev.balk.equilibrium.OtherShapes;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Game;
import java.util.List;
import java.util.Optional;

/** Which policy is best? It searches a grid, and judges the model as given in the same way. */
public final class PolicySearch {
    private PolicySearch() {}

    /** Whether the operator pays for anything, in these games or at some point of the grid. */
    public static boolean costsSomething(List<Game> games, ModelGrid grid) {
        return games.stream().anyMatch(Servers::cost) || new VariedKeys(grid).costs();
    }

    /** Searches the grid for the goal, which is an optimiser that has no requirements yet. */
    public static OptimizeReport of(
            AboutModel about, ModelGrid grid, Optimizer goal, List<Bound> bounds, Solver solver, OtherShapes shapes) {
        Optimizer optimizer = goal;
        for (Bound bound : bounds) {
            optimizer = optimizer.withRequirement(bound.requirement());
        }
        return new OptimizeReport(
                about,
                grid,
                optimizer,
                optimizer.optimize(grid.sweep(), solver),
                asGiven(about, grid, optimizer, solver),
                bounds,
                solver.withProgress(Progress.NONE),
                shapes);
    }

    private static Optional<Policy> asGiven(AboutModel about, ModelGrid grid, Optimizer optimizer, Solver solver) {
        try {
            // A file that leaves the reward to --vary is no policy to compare with.
            return grid.asGiven()
                    .filter(model ->
                            model.game().everyoneJoins() == about.game().everyoneJoins())
                    .flatMap(model -> optimizer.judge(model.game(), solver));
        } catch (LimitException e) {
            about.messages().accept("leaving out the model as given, since " + e.getMessage());
            return Optional.empty();
        }
    }
}
