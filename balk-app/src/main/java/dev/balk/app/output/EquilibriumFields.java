package dev.balk.app.output;

import dev.balk.decision.Outcome;
import dev.balk.equilibrium.Basin;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Equilibrium.Kind;
import dev.balk.equilibrium.Solution;
import dev.balk.equilibrium.ThresholdRange;
import dev.balk.measures.Measures;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** How a solution appears to programs: as JSON members, and as CSV rows. */
final class EquilibriumFields {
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
            "basinTo",
            "complete");

    private final Solution solution;
    private final List<Measures> measures;
    private final int ranges;

    /** Takes the measures of each equilibrium's strategy, in the same order. */
    EquilibriumFields(Solution solution, List<Measures> measures) {
        this.solution = solution;
        this.measures = measures;
        ranges = solution.game().ranges().size();
    }

    static List<Measures> measures(Solution solution) {
        return Measures.ofEach(
                solution.game(),
                solution.equilibria().stream().map(Equilibrium::strategy).toList());
    }

    /** Writes one outcome as a member. An interval has the measures of the point that was picked. */
    static void member(Json json, String name, Outcome outcome) {
        EquilibriumFields fields = new EquilibriumFields(outcome.solution(), List.of());
        json.object(name, outcome, given -> fields.equilibrium(json, given.equilibrium(), given.measures()));
    }

    void json(Json json) {
        Iterator<Measures> each = measures.iterator();
        json.objects("equilibria", solution.equilibria(), found -> equilibrium(json, found, yields(found, each.next())))
                .object("candidates", solution.candidates(), range -> range(json, range))
                .put("complete", solution.complete())
                .put("resolution", solution.resolution())
                .objects("undecided", solution.undecided(), range -> range(json, range));
    }

    /** An interval has no one set of measures. */
    private static @Nullable Measures yields(Equilibrium found, Measures ofItsStrategy) {
        return found.kind() == Kind.INTERVAL ? null : ofItsStrategy;
    }

    private void equilibrium(Json json, Equilibrium found, @Nullable Measures yields) {
        json.put("kind", found.kind());
        if (found.kind() == Kind.INTERVAL) {
            json.put("from", found.count()).put("to", found.count() + 1);
        }
        if (ranges > 0) {
            json.put("join", join(found));
        } else if (found.kind() != Kind.INTERVAL) {
            json.put("threshold", found.threshold());
        }
        if (ranges == 0 && found.kind() == Kind.MIXED) {
            json.put("count", found.count()).put("probability", found.probability());
        }
        json.put("stability", found.stability())
                .put("subgamePerfect", found.subgamePerfect())
                .put("trap", solution.isTrap(found));
        if (yields != null) {
            json.object(
                            "basin",
                            solution.basin(found).orElse(null),
                            basin -> json.put("from", basin.from()).put("to", basin.to()))
                    .object("measures", yields, each -> Measure.json(json, each));
        }
    }

    private List<BigFraction> join(Equilibrium found) {
        return IntStream.range(0, ranges)
                .mapToObj(found.strategy()::probability)
                .toList();
    }

    private static void range(Json json, ThresholdRange range) {
        json.put("from", range.from()).put("to", range.to());
    }

    /** The CSV columns for models with up to this many ranges and levels. */
    static List<String> columns(int ranges, int levels) {
        List<String> columns = new ArrayList<>(COLUMNS);
        IntStream.rangeClosed(1, ranges).forEach(range -> columns.add("join." + range));
        columns.addAll(Measure.columns(levels));
        return columns;
    }

    /** A row for each equilibrium and each undecided range, or one that says that there is none. */
    void rows(int mostRanges, int levels, Consumer<List<@Nullable Object>> rows) {
        for (int i = 0; i < measures.size(); i++) {
            rows.accept(row(i, mostRanges, levels));
        }
        for (ThresholdRange range : solution.undecided()) {
            rows.accept(sparse(Csv.cells("undecided", "", range.from(), range.to()), mostRanges, levels));
        }
        if (measures.isEmpty() && solution.undecided().isEmpty()) {
            rows.accept(sparse(Csv.cells("none"), mostRanges, levels));
        }
    }

    private List<@Nullable Object> row(int index, int mostRanges, int levels) {
        Equilibrium found = solution.equilibria().get(index);
        boolean interval = found.kind() == Kind.INTERVAL;
        boolean mixed = found.kind() == Kind.MIXED && ranges == 0;
        List<@Nullable Object> cells = Csv.cells(
                found.kind(),
                interval || ranges > 0 ? "" : found.threshold(),
                interval ? found.count() : "",
                interval ? found.count() + 1 : "",
                mixed ? found.count() : "",
                mixed ? found.probability() : "",
                found.stability(),
                found.subgamePerfect(),
                solution.isTrap(found),
                solution.basin(found).map(Basin::from),
                solution.basin(found).map(Basin::to),
                solution.complete());
        cells.addAll(join(found));
        Csv.pad(cells, COLUMNS.size() + mostRanges);
        cells.addAll(Measure.cells(yields(found, measures.get(index)), levels));
        return cells;
    }

    private List<@Nullable Object> sparse(List<@Nullable Object> cells, int mostRanges, int levels) {
        Csv.pad(cells, COLUMNS.size() - 1).add(solution.complete());
        return Csv.pad(cells, columns(mostRanges, levels).size());
    }
}
