package dev.balk.app.chart.game;

import dev.balk.app.chart.Chart;
import dev.balk.app.chart.Scale;
import dev.balk.app.chart.Series;
import dev.balk.app.input.model.Model;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.BreakdownText;
import dev.balk.app.output.ModelWriter;
import dev.balk.app.output.ShortPatience;
import dev.balk.app.output.equilibrium.SolveReport;
import dev.balk.app.output.format.Times;
import dev.balk.app.output.strategy.StrategyAxis;
import dev.balk.app.output.strategy.StrategyView;
import dev.balk.equilibrium.Solution;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Game;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A model whose charts are wanted. It is solved once, when the first of them needs it. */
public final class ChartedModel {
    private final ModelFile file;
    private final Model model;
    private final Solver solver;
    private volatile @Nullable SolveReport report;

    /** Takes a file with its model; or, where the file lacks a key that is varied, with a model of the grid. */
    public ChartedModel(ModelFile file, Model model, Solver solver) {
        this.file = file;
        this.model = model;
        this.solver = solver;
    }

    ModelFile file() {
        return file;
    }

    public Model model() {
        return model;
    }

    Solver solver() {
        return solver;
    }

    public AboutModel about() {
        return new AboutModel(model);
    }

    // No lock: a thread that waited for another could not be cancelled, and both would get the same answer.
    public SolveReport report() {
        SolveReport known = report;
        if (known == null) {
            known = SolveReport.of(about(), solver.solve(game()), false);
            report = known;
        }
        return known;
    }

    /** The measures of each class and under each belief, at the equilibrium that has this place in the list. */
    public List<BreakdownText.Table> breakdown(int position) {
        return new BreakdownText(about(), true)
                .tables(
                        report().listed().get(position).strategy(),
                        report().measures().get(position));
    }

    /** The model as a YAML file that reads back as the same game. */
    public String yaml() {
        return ModelWriter.of(model).yaml();
    }

    Game game() {
        return model.game();
    }

    Solution solution() {
        return report().solution();
    }

    public StrategyView view() {
        return about().view();
    }

    public String name() {
        return model.name().orElse("");
    }

    /** A chart of this model's solution, which is as undecided as that is. */
    Chart chart(String title, Scale x, Scale y, List<Series> series, List<String> notes) {
        List<String> all = Stream.concat(notes.stream(), Stream.of(ShortPatience.of(about())))
                .toList();
        return Chart.of(title, name(), x, y, series, all).withUndecided(report().undecided());
    }

    /** An axis of times, whose label has no unit yet. It is drawn in the unit in which it reads well. */
    Scale times(Scale bare) {
        Times.Scale natural = about().times().scale(bare.to());
        return new Scale(
                bare.label() + " (" + model.timeUnit().orElse("time units") + ")",
                bare.from(),
                bare.to(),
                false,
                natural.factor() == 1 ? null : new Scale.Shown(natural.heading(bare.label()), natural.factor()));
    }

    /** A time in the unit in which an axis of times is drawn. */
    String time(double time, Scale axis) {
        return about().times().scale(axis.to()).text(time, 6);
    }

    /** The label of an axis of amounts for each unit of time. */
    String perTime(String what) {
        return Scale.per(what, model.timeUnit().orElse(null));
    }

    /** The switch points, if a threshold is a count. A threshold above one lets the queue pass it. */
    List<SwitchPoints.Change> switchPointsOnThresholds() {
        return view().whyNot(StrategyView.Shape.THRESHOLD_ON_COUNT).isEmpty() ? SwitchPoints.of(game()) : List.of();
    }

    /** The part of the axis of strategies between two thresholds. */
    Scale thresholds(double from, double to) {
        StrategyAxis axis = view().thresholds().axis();
        return Scale.of(axis.label(), from, to, axis.wholeTicks() && to - from >= 2);
    }
}
