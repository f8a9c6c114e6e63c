package dev.balk.app.cli;

import dev.balk.InputException;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Game;

/**
 * Loads the Vector API while running. Naming it at start-up would print a warning on every run, and slow down the small
 * ones. This uses an internal method that the jar's manifest exports; where that fails, the scalar kernel serves.
 */
final class VectorModule {
    // Below this, the scalar kernel is done before the vector one has been compiled.
    private static final int WORTH_LOADING = 2_000;

    private VectorModule() {}

    /** Loads it if so many games like this one will gain from it. Many repay it at a smaller size than one does. */
    static void loadFor(Game typical, long games) {
        if (!typical.hasPlainCustomers()) {
            return;
        }
        loadFor(reach(typical) * Math.min(10, Math.sqrt((double) games)));
    }

    private static double reach(Game game) {
        try {
            return game.hasFormula() && game.isPlain()
                    ? Solver.standard().candidates(game).to()
                    : game.hasFormula()
                            ? 0
                            : game.acceptedStay()
                                    .multiply(game.service().finalCapacity())
                                    .doubleValue();
        } catch (InputException refusedLater) {
            return 0;
        }
    }

    /** Loads it if a curve up to this threshold will gain from it. */
    static void loadFor(double lastThreshold) {
        if (lastThreshold < WORTH_LOADING) {
            return;
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
        } catch (ReflectiveOperationException | RuntimeException unavailable) {
            // The result is the same without it.
        }
    }
}
