package dev.balk.app.questions;

import dev.balk.app.input.model.ModelFile;
import dev.balk.app.input.model.ModelGrid;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Bound;
import dev.balk.app.output.decision.OptimizeReport;
import dev.balk.decision.Optimizer;
import dev.balk.equilibrium.OtherShapes;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Level;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How many servers must always be on duty in a steady model? It searches those of the first level, over a range of its own choosing. */
public final class TeamSize {
    public static final String KEY = "service.1.servers";

    private final AboutModel about;
    private final Optimizer goal;
    private final List<Bound> bounds;
    private final Solver solver;
    private final OtherShapes shapes;

    /**
     * The last search that was made.
     *
     * @param file the model that it varied
     * @param merged whether the team outgrew a later level, which then has as many servers as the one before it
     */
    public record Found(OptimizeReport report, ModelFile file, boolean merged) {}

    public TeamSize(AboutModel about, Optimizer goal, List<Bound> bounds, Solver solver, OtherShapes shapes) {
        this.about = about;
        this.goal = goal;
        this.bounds = bounds;
        this.solver = solver;
        this.shapes = shapes;
    }

    /** The file is that of the model, whose first level must have servers. */
    public Found search(ModelFile file) {
        List<Level> levels = about.game().service().levels().orElseThrow();
        Range usual = new Levers(file).range(KEY).orElseThrow();
        ModelFile staged = file;
        Optional<OptimizeReport> first = Optional.empty();
        long least = 1;
        boolean merged = false;
        // A team that is larger than a later level would lose servers whenever the queue is long.
        for (int level = 1; level < levels.size(); level++) {
            String key = "service." + (level + 1) + ".servers";
            int own = levels.get(level).servers();
            if (file.field(key).isEmpty() || own < levels.get(0).servers()) {
                continue;
            }
            if (least <= own) {
                OptimizeReport report = between(staged, usual, least, own);
                first = first.or(() -> Optional.of(report));
                if (report.ranking().best().isPresent()) {
                    return new Found(report.against(first.orElseThrow()), staged, merged);
                }
                least = own + 1L;
            }
            Map<String, String> fields = new LinkedHashMap<>(staged.form());
            fields.remove(key);
            staged = ModelFile.ofFields(fields);
            merged = true;
        }
        OptimizeReport report =
                between(staged, usual, least, 2 * Math.max(least, usual.to().longValue()) + 10);
        return new Found(report.against(first.orElse(report)), staged, merged);
    }

    /** Tries the usual part of a range first, and all of it unless the answer lies inside that part. */
    private OptimizeReport between(ModelFile file, Range usual, long least, long most) {
        long low = Math.max(least, usual.from().longValue());
        long high = Math.min(most, usual.to().longValue());
        if (low <= high && (low > least || high < most)) {
            OptimizeReport report = over(file, low, high);
            if (report.ranking()
                    .best()
                    .map(best -> best.values().get(0).longValue())
                    .filter(best -> (best > low || low == least) && (best < high || high == most))
                    .isPresent()) {
                return report;
            }
        }
        return over(file, least, most);
    }

    private OptimizeReport over(ModelFile file, long low, long high) {
        ModelGrid grid = ModelGrid.of(file, List.of(Range.every(KEY, low, high).variation()));
        return PolicySearch.of(about.of(grid.typical()), grid, goal, bounds, solver, shapes);
    }
}
