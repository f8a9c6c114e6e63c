package dev.balk.app.output.equilibrium;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Measure;
import dev.balk.app.output.UnusedLevel;
import dev.balk.app.output.format.TextTable;
import dev.balk.app.output.format.Words;
import dev.balk.decision.Assumption;
import dev.balk.decision.Objective;
import dev.balk.decision.Outcome;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The table of the kinds of information, and which of them does best. */
final class CompareText {
    /** Values that are closer than this, relative to their size, count as the same. */
    static final double SAME = 1e-9;

    private final AboutModel about;
    private final List<Case> cases;
    private final Function<Case, String> seen;
    private final OutcomeRows rows;

    /** Takes the words for what customers see in each case. */
    CompareText(AboutModel about, List<Case> cases, Function<Case, String> seen) {
        this.about = about;
        this.cases = cases;
        this.seen = seen;
        rows = new OutcomeRows(about, cases);
    }

    void write(PrintWriter out) {
        table().write(out);
        List<String> paragraphs = new ArrayList<>(notes());
        paragraphs.add(1, String.join(" ", verdicts()));
        paragraphs.stream().filter(each -> !each.isEmpty()).forEach(each -> Words.paragraph(out, each));
    }

    TextTable table() {
        TextTable table = rows.table(List.of("Customers see"));
        cases.forEach(each -> rows.add(table, List.of(seen.apply(each)), each));
        return table;
    }

    /** For each goal, and first for welfare, a sentence on what serves it best. */
    List<String> verdicts() {
        return Stream.of(Measure.WELFARE, Measure.PROFIT, Measure.THROUGHPUT)
                .filter(rows.shown()::contains)
                .map(this::advice)
                .filter(sentence -> !sentence.isEmpty())
                .toList();
    }

    /** The paragraphs that explain the table. There is at least one. */
    List<String> notes() {
        if (cases.stream()
                .allMatch(each ->
                        each.solved() == null || each.solved().solution().growsForEver())) {
            return List.of(GrowthText.of(about));
        }
        return List.of(
                legend(),
                UnusedLevel.of(
                        about,
                        rows.lasting().values().stream()
                                .flatMap(List::stream)
                                .map(Outcome::measures)
                                .toList()));
    }

    private String legend() {
        if (!about.game().isPlain()) {
            return "The outcomes are the equilibria that customers can settle in, ranked by welfare. "
                    + (CompareReport.told(about.game()).isEmpty()
                            ? "In the first case each class sees what the model gives it, and in the others all see the same. "
                            : "")
                    + rows.legends().collect(Collectors.joining(" "));
        }
        return (rows.thresholdsAlone()
                        ? "The outcomes are the threshold equilibria that customers can settle in, ranked by welfare."
                        : "The outcomes are the equilibria that customers can settle in, ranked by welfare. Those that"
                                + " are not thresholds count where they were sought and found, and are shown as a"
                                + " probability of joining for each count.")
                + " Where customers do not see the count, the third column gives the probability of joining in each range.";
    }

    private String advice(Measure measure) {
        List<String> worst = leaders(measure, Assumption.WORST);
        List<String> best = leaders(measure, Assumption.BEST);
        if (worst.isEmpty()) {
            return "";
        }
        String start = measure.key()
                + (isAll(worst)
                        ? " is the same whatever customers see"
                        : " is highest when customers see " + String.join(" or ", worst));
        return worst.equals(best)
                ? Words.capitalized(start) + "."
                : "In the worst outcome " + start + "; in the best, "
                        + (isAll(best)
                                ? "it is the same whatever they see."
                                : (isAll(worst) ? "it is highest " : "") + "when they see " + String.join(" or ", best)
                                        + ".");
    }

    private boolean isAll(List<String> leaders) {
        return leaders.size() > 2 && leaders.size() == rows.lasting().size();
    }

    private List<String> leaders(Measure measure, Assumption assumption) {
        Map<String, Double> values = new LinkedHashMap<>();
        rows.lasting()
                .forEach((each, outcomes) -> assumption
                        .pick(outcomes, Objective.valueOf(measure.name()))
                        .ifPresent(outcome -> values.put(seen.apply(each), measure.shown(outcome.measures(), about))));
        double top = values.values().stream().max(Double::compare).orElse(0.0);
        return values.keySet().stream()
                .filter(name -> values.getOrDefault(name, top) >= top - SAME * Math.abs(top))
                .toList();
    }
}
