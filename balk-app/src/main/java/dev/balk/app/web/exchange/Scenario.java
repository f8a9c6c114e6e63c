package dev.balk.app.web.exchange;

import dev.balk.app.chart.game.ChartedModel;
import dev.balk.app.input.model.ModelFile;
import dev.balk.equilibrium.Solver;
import java.util.function.Supplier;

/**
 * A model and the way in which it is looked at.
 *
 * @param steady the model without its periods, whose solution is shared by the requests that are about it
 */
public record Scenario(ModelFile file, Query query, Solver solver, Supplier<ChartedModel> steady) {
    public ChartedModel charted() {
        return steady.get();
    }
}
