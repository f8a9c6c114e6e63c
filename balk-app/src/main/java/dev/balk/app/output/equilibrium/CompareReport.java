package dev.balk.app.output.equilibrium;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Measure;
import dev.balk.app.output.format.Csv;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Report;
import dev.balk.app.output.format.TextTable;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.StrategyView;
import dev.balk.decision.Assumption;
import dev.balk.decision.Objective;
import dev.balk.decision.Outcome;
import dev.balk.equilibrium.Coverage;
import dev.balk.equilibrium.OtherSearch;
import dev.balk.equilibrium.Solution;
import dev.balk.equilibrium.Stability;
import dev.balk.measures.Measures;
import dev.balk.model.Information;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One model under several kinds of information, from the most to the least. */
public record CompareReport(AboutModel about, List<Case> cases) implements Report {
    // Values that are closer than this, relative to their size, count as the same.
    private static final double SAME = 1e-9;

    /** One kind of information: its solution, or else why it was refused. */
    public record Case(AboutModel about, @Nullable SolveReport solved, String refusal) {}

    private List<SolveReport> solved() {
        return cases.stream().flatMap(each -> Stream.ofNullable(each.solved())).toList();
    }

    @Override
    public boolean undecided() {
        return solved().stream().anyMatch(SolveReport::undecided);
    }

    @Override
    public void text(PrintWriter out) {
        about.title(out);
        List<Measure> shown = Measure.main(about.game(), measures());
        List<String> headings = new ArrayList<>(List.of("Customers see", "Outcome", "Threshold or join"));
        shown.forEach(measure -> headings.add(">" + measure.label(about)));
        TextTable table = new TextTable(headings);
        Map<SolveReport, List<Outcome>> lasting = new LinkedHashMap<>();
        solved().forEach(each -> lasting.put(each, Outcome.of(each.solution())));
        for (Case kind : cases) {
            SolveReport each = kind.solved();
            if (each == null) {
                table.row(List.of(seen(kind.about()), "not solved:"));
                table.note(kind.refusal());
                continue;
            }
            List<Outcome> outcomes = lasting.getOrDefault(each, List.of());
            Optional<Outcome> worst = Assumption.WORST.pick(outcomes, Objective.WELFARE);
            Optional<Outcome> best = Assumption.BEST.pick(outcomes, Objective.WELFARE);
            long count = each.listed().stream()
                    .filter(found -> found.stability() != Stability.UNSTABLE)
                    .count();
            if (worst.isEmpty() || best.isEmpty()) {
                table.row(List.of(seen(each.about()), each.undecided() ? "undecided" : "none found"));
            } else if (worst.equals(best) && !about.game().isPlain() && differInThroughput(outcomes)) {
                for (Assumption end : Assumption.values()) {
                    String rank = (end == Assumption.BEST ? "most of " : "least of ") + count + " tied";
                    table.row(row(
                            each, rank, end.pick(outcomes, Objective.THROUGHPUT).orElseThrow(), shown));
                }
            } else if (worst.equals(best)) {
                table.row(row(
                        each, count > 1 ? "first of " + count + " tied" : alone(each.solution()), worst.get(), shown));
            } else {
                table.row(row(each, "worst of " + count, worst.get(), shown));
                table.row(row(each, "best of " + count, best.get(), shown));
            }
        }
        table.write(out);
        Words.paragraph(out, legend(lasting));
        String advice = shown.stream()
                .filter(measure -> measure.unit() == Measure.Unit.RATE)
                .map(measure -> advice(measure, lasting))
                .filter(sentence -> !sentence.isEmpty())
                .collect(Collectors.joining(" "));
        if (!advice.isEmpty()) {
            Words.paragraph(out, advice);
        }
        if (undecided()) {
            Words.paragraph(out, CoverageText.DOUBT + " Give it the case with --set information=...");
        }
    }

    private static boolean differInThroughput(List<Outcome> outcomes) {
        return !Assumption.WORST
                .pick(outcomes, Objective.THROUGHPUT)
                .equals(Assumption.BEST.pick(outcomes, Objective.THROUGHPUT));
    }

    private String legend(Map<SolveReport, List<Outcome>> lasting) {
        if (!about.game().isPlain()) {
            return "The outcomes are the equilibria that customers can settle in, ranked by welfare. "
                    + lasting.entrySet().stream()
                            .flatMap(each -> legends(each.getKey(), each.getValue()))
                            .distinct()
                            .collect(Collectors.joining(" "));
        }
        return (thresholdsAlone()
                        ? "The outcomes are the threshold equilibria that customers can settle in, ranked by welfare."
                        : "The outcomes are the equilibria that customers can settle in, ranked by welfare. Those that"
                                + " are not thresholds count where they were sought and found, and are shown as a"
                                + " probability of joining for each count.")
                + " Where customers do not see the count, the third column gives the probability of joining in each range.";
    }

    private Stream<String> legends(SolveReport each, List<Outcome> outcomes) {
        StrategyView view = each.about().view();
        return Stream.of(Assumption.WORST, Assumption.BEST)
                .flatMap(assumption -> assumption.pick(outcomes, Objective.WELFARE).stream())
                .flatMap(outcome -> view.legend(outcome.equilibrium()).stream());
    }

    private boolean thresholdsAlone() {
        return solved().stream().allMatch(each -> each.solution().otherSearch() == OtherSearch.NOT_RUN);
    }

    /** What is proven of a single outcome. */
    private String alone(Solution solution) {
        if (solution.otherSearch() == OtherSearch.NOT_RUN && solution.complete()) {
            return thresholdsAlone() ? "the only one" : "the only threshold";
        }
        return solution.coverage() == Coverage.ALL ? "the only one" : "the one found";
    }

    private List<String> row(SolveReport each, String rank, Outcome outcome, List<Measure> shown) {
        List<String> cells = new ArrayList<>(
                List.of(seen(each.about()), rank, each.about().view().point(outcome.equilibrium())));
        for (Measure measure : shown) {
            cells.add(measure.text(measure.shown(outcome.measures()), measure.largest(measures()), 4));
        }
        return cells;
    }

    private List<Measures> measures() {
        return solved().stream().flatMap(each -> each.measures().stream()).toList();
    }

    private String advice(Measure measure, Map<SolveReport, List<Outcome>> lasting) {
        String worst = leaders(measure, false, lasting);
        String best = leaders(measure, true, lasting);
        if (worst.isEmpty()) {
            return "";
        }
        if (worst.equals(best)
                && lasting.size() > 2
                && lasting.keySet().stream().allMatch(each -> worst.contains(seen(each.about())))) {
            return Words.capitalized(measure.key()) + " is the same whatever customers see.";
        }
        String start = measure.key() + " is highest when customers see " + worst;
        return worst.equals(best)
                ? Words.capitalized(start) + "."
                : "In the worst outcome " + start + "; in the best, when they see " + best + ".";
    }

    private String leaders(Measure measure, boolean best, Map<SolveReport, List<Outcome>> lasting) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (SolveReport each : solved()) {
            (best ? Assumption.BEST : Assumption.WORST)
                    .pick(lasting.getOrDefault(each, List.of()), Objective.valueOf(measure.name()))
                    .ifPresent(outcome -> values.put(seen(each.about()), measure.shown(outcome.measures())));
        }
        double top = values.values().stream().max(Double::compare).orElse(0.0);
        return values.keySet().stream()
                .filter(name -> values.getOrDefault(name, top) >= top - SAME * Math.abs(top))
                .collect(Collectors.joining(" or "));
    }

    private String seen(AboutModel each) {
        Information information = each.game().information();
        if (!information.boundaries().isEmpty()) {
            List<String> counts =
                    information.boundaries().stream().map(Object::toString).toList();
            return counts.size() > 3 ? (counts.size() + 1) + " ranges" : "a range (" + String.join(",", counts) + ")";
        }
        if (information.showsCount()) {
            return information.showsServer() && !about.game().isPlain() ? "everything" : "the count";
        }
        return !information.showsServer() ? "nothing" : about.game().modes().isEmpty() ? "the level" : "the server";
    }

    private static List<Integer> boundaries(Case each) {
        return each.about().game().information().boundaries();
    }

    private static String kind(Case each) {
        return boundaries(each).isEmpty() ? each.about().game().information().toString() : "announceAbove";
    }

    @Override
    public void json(Json json) {
        about.json(json);
        json.objects("cases", cases, each -> {
            json.put("information", kind(each));
            if (!boundaries(each).isEmpty()) {
                json.put("announceAbove", boundaries(each));
            }
            SolveReport solved = each.solved();
            if (solved == null) {
                EquilibriumFields.refusal(json, each.refusal());
            } else {
                solved.fields().json(json);
            }
        });
    }

    @Override
    public void csv(Csv csv) {
        boolean servers = !about.game().isPlain();
        List<String> own =
                EquilibriumFields.columns(cases.stream().map(Case::about).toList(), servers);
        List<String> columns = new ArrayList<>(List.of("information", "announceAbove"));
        columns.addAll(own);
        columns.addAll(servers ? List.of("error") : List.of());
        csv.row(columns);
        for (Case each : cases) {
            String boundaries = boundaries(each).stream().map(Object::toString).collect(Collectors.joining(" "));
            Consumer<List<@Nullable Object>> line = row -> {
                row.addAll(0, List.of(kind(each), boundaries));
                if (servers) {
                    Csv.pad(row, columns.size() - 1).add(Csv.text(each.refusal()));
                }
                csv.row(row);
            };
            SolveReport solved = each.solved();
            if (solved == null) {
                line.accept(Csv.cells("invalid"));
            } else {
                solved.fields().rows(own, line);
            }
        }
    }
}
