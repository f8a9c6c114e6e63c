package dev.balk.app.output;

import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Equilibrium.Kind;
import dev.balk.equilibrium.Solution;
import dev.balk.equilibrium.ThresholdRange;
import dev.balk.measures.Measures;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The equilibria of a game.
 *
 * @param measures those of each equilibrium's strategy, in the same order
 * @param unfolded whether the text lists every equilibrium of a long run
 */
public record SolveReport(Heading heading, Solution solution, List<Measures> measures, boolean unfolded)
        implements Report {
    private static final List<String> COLUMNS = List.of(
            "kind",
            "threshold",
            "from",
            "to",
            "count",
            "probability",
            "stability",
            "subgamePerfect",
            "trap",
            "basinFrom",
            "basinTo");

    @Override
    public boolean undecided() {
        return !solution.complete();
    }

    @Override
    public void text(PrintWriter out) {
        heading.text(out);
        if (!solution.equilibria().isEmpty()) {
            new EquilibriumTable(this).write(out);
        }
        new SolutionStory(this).write(out);
    }

    @Override
    public void json(Json json) {
        heading.json(json);
        json.objects("equilibria", IntStream.range(0, measures.size()).boxed().toList(), i -> equilibrium(json, i))
                .object("candidates", solution.candidates(), range -> range(json, range))
                .put("complete", solution.complete())
                .objects("undecided", solution.undecided(), range -> range(json, range));
    }

    private void equilibrium(Json json, int index) {
        Equilibrium found = solution.equilibria().get(index);
        json.put("kind", found.kind());
        if (found.kind() == Kind.INTERVAL) {
            json.put("from", found.count()).put("to", found.count() + 1).put("stability", found.stability());
            json.put("trap", solution.isTrap(found));
            return;
        }
        json.put("threshold", found.threshold());
        if (found.kind() == Kind.MIXED) {
            json.put("count", found.count()).put("probability", found.probability());
        }
        json.put("stability", found.stability())
                .put("subgamePerfect", found.subgamePerfect())
                .put("trap", solution.isTrap(found))
                .object(
                        "basin",
                        solution.basin(found).orElse(null),
                        basin -> json.put("from", basin.from()).put("to", basin.to()))
                .object("measures", measures.get(index), each -> Measure.json(json, each));
    }

    private static void range(Json json, ThresholdRange range) {
        json.put("from", range.from()).put("to", range.to());
    }

    @Override
    public void csv(Csv csv) {
        int levels = heading.levels();
        List<String> columns = new ArrayList<>(COLUMNS);
        columns.addAll(Measure.columns(levels));
        csv.row(columns);
        for (int i = 0; i < measures.size(); i++) {
            Equilibrium found = solution.equilibria().get(i);
            boolean interval = found.kind() == Kind.INTERVAL;
            boolean mixed = found.kind() == Kind.MIXED;
            List<@Nullable Object> cells = Csv.cells(
                    found.kind(),
                    interval ? "" : found.threshold(),
                    interval ? found.count() : "",
                    interval ? found.count() + 1 : "",
                    mixed ? found.count() : "",
                    mixed ? found.probability() : "",
                    found.stability(),
                    found.subgamePerfect(),
                    solution.isTrap(found),
                    solution.basin(found).map(basin -> basin.from()),
                    solution.basin(found).map(basin -> basin.to()));
            cells.addAll(Measure.cells(interval ? null : measures.get(i), levels));
            csv.row(cells);
        }
        for (ThresholdRange range : solution.undecided()) {
            List<@Nullable Object> cells = Csv.cells("undecided", "", range.from(), range.to());
            while (cells.size() < columns.size()) {
                cells.add("");
            }
            csv.row(cells);
        }
    }
}
