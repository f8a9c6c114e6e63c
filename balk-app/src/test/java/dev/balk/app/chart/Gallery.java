package dev.balk.app.chart;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.balk.app.chart.game.ChartKind;
import dev.balk.app.chart.game.ChartOptions;
import dev.balk.app.chart.game.ChartedModel;
import dev.balk.app.chart.game.Selection;
import dev.balk.app.input.model.ModelFile;
import dev.balk.decision.Assumption;
import dev.balk.decision.Objective;
import dev.balk.equilibrium.Solver;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;

/** Charts of each kind, for games of each kind. */
final class Gallery {
    static final String PAPER = "../examples/two-speed.yaml";
    static final Selection NONE = new Selection(List.of(), null, null);
    static final List<Chart> ALL = all();

    private Gallery() {}

    /** Takes a file's name, or a model in braces. */
    static Chart chart(String model, ChartKind kind, Selection selection, String... vary) {
        ModelFile file =
                ModelFile.read(model.startsWith("{") ? "-" : model, new ByteArrayInputStream(model.getBytes(UTF_8)));
        return kind.describe(
                new ChartedModel(file, file.model(), Solver.standard()),
                new ChartOptions(null, null, selection, List.of(vary), Objective.WELFARE, Assumption.WORST));
    }

    static List<Point> points(Chart chart, String name) {
        return chart.series().stream()
                .filter(series -> series.name().matches(name))
                .flatMap(series -> series.points().stream().filter(Point::exists))
                .toList();
    }

    private static List<Chart> all() {
        List<Chart> charts = new ArrayList<>();
        for (ChartKind kind : List.of(ChartKind.SAWTOOTH, ChartKind.DELAY, ChartKind.PRICE)) {
            charts.add(chart(PAPER, kind, new Selection(List.of(16.0), null, null)));
        }
        charts.add(chart(PAPER, ChartKind.DIAGRAM, NONE, "reward=7:10:0.25"));
        charts.add(chart("../examples/everyone-joins.yaml", ChartKind.DIAGRAM, NONE, "arrivalRate=100,200"));
        for (String example : List.of("two-speed", "autoscaler", "classes", "hang-ups", "quality", "call-centre")) {
            for (ChartKind kind : List.of(ChartKind.JOINING, ChartKind.STAYS, ChartKind.STATIONARY)) {
                charts.add(chart("../examples/" + example + ".yaml", kind, NONE));
            }
        }
        return charts;
    }
}
