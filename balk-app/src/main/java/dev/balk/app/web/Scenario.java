package dev.balk.app.web;

import dev.balk.app.chart.game.ChartedModel;
import dev.balk.app.input.model.ModelFile;
import dev.balk.equilibrium.Solver;
import java.util.function.Supplier;

/**
 * A model and the way in which it is looked at.
 *
 * @param steady the model without its periods, whose solution is shared by the requests that are about it
 */
record Scenario(ModelFile file, Query query, Solver solver, Supplier<ChartedModel> steady) {
    ChartedModel charted() {
        return steady.get();
    }
}
