package dev.balk.app.output.equilibrium;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Column;
import dev.balk.app.output.Measure;
import dev.balk.app.output.format.TextTable;
import dev.balk.app.output.strategy.StrategyView;
import dev.balk.decision.Assumption;
import dev.balk.decision.Objective;
import dev.balk.decision.Outcome;
import dev.balk.equilibrium.Coverage;
import dev.balk.equilibrium.OtherSearch;
import dev.balk.equilibrium.Solution;
import dev.balk.equilibrium.Stability;
import dev.balk.measures.Measures;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The rows of a comparison: for each game, its worst and its best outcome. */
final class OutcomeRows {
    private static final int DIGITS = 4;

    private final AboutModel about;
    private final Map<Case, List<Outcome>> lasting = new LinkedHashMap<>();
    private final Map<Measure, Column> columns = new LinkedHashMap<>();

    OutcomeRows(AboutModel about, List<Case> cases) {
        this.about = about;
        cases.stream().filter(each -> each.solved() != null).forEach(each -> lasting.put(each, each.outcomes()));
        List<Measures> all = solved().flatMap(each -> each.measures().stream()).toList();
        Measure.main(about, all).forEach(measure -> columns.put(measure, measure.column(about, all)));
    }

    private Stream<SolveReport> solved() {
        return lasting.keySet().stream().flatMap(each -> Stream.ofNullable(each.solved()));
    }

    /** The outcomes of each game that was solved. */
    Map<Case, List<Outcome>> lasting() {
        return lasting;
    }

    Set<Measure> shown() {
        return columns.keySet();
    }

    /** An empty table, whose first columns say which game a row is of. */
    TextTable table(List<String> first) {
        List<String> headings = new ArrayList<>(first);
        headings.addAll(List.of("Outcome", "Threshold or join"));
        columns.values().forEach(column -> headings.add(">" + column.heading()));
        return new TextTable(headings);
    }

    void add(TextTable table, List<String> first, Case game) {
        SolveReport each = game.solved();
        if (each == null) {
            table.row(with(first, "not solved:"));
            table.note(game.refusal());
            return;
        }
        List<Outcome> outcomes = lasting.getOrDefault(game, List.of());
        Optional<Outcome> worst = Assumption.WORST.pick(outcomes, Objective.WELFARE);
        Optional<Outcome> best = Assumption.BEST.pick(outcomes, Objective.WELFARE);
        long count = each.listed().stream()
                .filter(found -> found.stability() != Stability.UNSTABLE)
                .count();
        BiConsumer<String, Outcome> row = (rank, outcome) -> table.row(cells(
                first,
                rank,
                StrategyView.beside(about.game(), each.about().game()).point(outcome.equilibrium()),
                measure -> measure.shown(outcome.measures(), about)));
        if (worst.isEmpty() || best.isEmpty()) {
            table.row(with(
                    first,
                    each.solution().growsForEver() ? "grows for ever" : each.undecided() ? "undecided" : "none found"));
        } else if (worst.equals(best) && !about.game().isPlain() && differInThroughput(outcomes)) {
            for (Assumption end : Assumption.values()) {
                row.accept(
                        (end == Assumption.BEST ? "most of " : "least of ") + count + " tied",
                        end.pick(outcomes, Objective.THROUGHPUT).orElseThrow());
            }
        } else if (worst.equals(best)) {
            row.accept(count > 1 ? "first of " + count + " tied" : alone(each.solution()), worst.get());
        } else {
            row.accept("worst of " + count, worst.get());
            row.accept("best of " + count, best.get());
        }
    }

    List<String> cells(List<String> first, String rank, String label, ToDoubleFunction<Measure> value) {
        List<String> cells = with(first, rank);
        cells.add(label);
        columns.forEach((measure, column) -> cells.add(column.text(value.applyAsDouble(measure), DIGITS)));
        return cells;
    }

    private static List<String> with(List<String> first, String next) {
        List<String> cells = new ArrayList<>(first);
        cells.add(next);
        return cells;
    }

    private static boolean differInThroughput(List<Outcome> outcomes) {
        return !Assumption.WORST
                .pick(outcomes, Objective.THROUGHPUT)
                .equals(Assumption.BEST.pick(outcomes, Objective.THROUGHPUT));
    }

    boolean thresholdsAlone() {
        return solved().allMatch(each -> each.solution().otherSearch() == OtherSearch.NOT_RUN);
    }

    /** What is proven of a single outcome. */
    private String alone(Solution solution) {
        if (solution.game().isPlain() && solution.otherSearch() == OtherSearch.NOT_RUN && solution.complete()) {
            return thresholdsAlone() || solution.coverage() == Coverage.ALL || StrategyView.hasOneShape(solution.game())
                    ? "the only one"
                    : "the only threshold";
        }
        return solution.coverage() == Coverage.ALL ? "the only one" : "the one found";
    }

    /** The sentences that explain the labels. */
    Stream<String> legends() {
        List<String> all = lasting.entrySet().stream()
                .flatMap(each -> {
                    StrategyView view = StrategyView.beside(
                            about.game(), each.getKey().about().game());
                    return Stream.of(Assumption.values())
                            .flatMap(assumption -> assumption.pick(each.getValue(), Objective.WELFARE).stream())
                            .flatMap(outcome -> view.legend(outcome.equilibrium()).stream());
                })
                .distinct()
                .toList();
        // One case may say what another does, and more.
        return all.stream()
                .filter(part -> all.stream()
                        .noneMatch(whole -> !whole.equals(part) && whole.contains(part.replaceFirst("\\.$", ""))));
    }
}
