package dev.balk.app.output.decision;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Column;
import dev.balk.app.output.Measure;
import dev.balk.app.output.Servers;
import dev.balk.app.output.Voice;
import dev.balk.app.output.format.Plain;
import dev.balk.app.output.format.TextTable;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.Phrase;
import dev.balk.app.output.strategy.StrategyView;
import dev.balk.decision.Outcome;
import dev.balk.decision.Policy;
import dev.balk.measures.Measures;
import dev.balk.model.Rationals;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The leading policies side by side: the goal, what is required, and the measures that tell them apart. */
final class PolicyTable {
    private final OptimizeReport report;
    private final Voice voice;
    private final AboutModel about;
    private final Map<String, Policy> rows = new LinkedHashMap<>();
    private final List<String> headings = new ArrayList<>();
    private final List<Function<Policy, String>> columns = new ArrayList<>();

    PolicyTable(OptimizeReport report, Voice voice) {
        this.voice = voice;
        this.report = report;
        about = report.about();
        headings.add(voice.say("", "Rank"));
        report.leaders().forEach(policy -> rows.put(Integer.toString(rows.size() + 1), policy));
        report.miss().ifPresent(policy -> rows.put("Nearest", policy));
        report.asGiven().ifPresent(policy -> rows.put(voice.say("As given", "Now"), policy));
    }

    void write(PrintWriter out) {
        table().ifPresent(table -> table.write(out));
        legend().ifPresent(sentences -> Words.paragraph(out, sentences));
    }

    Optional<String> legend() {
        return Legend.of(outcomes().filter(outcome -> !report.forced()));
    }

    /** Empty if there is no policy to show. */
    Optional<TextTable> table() {
        if (rows.isEmpty()) {
            return Optional.empty();
        }
        for (int i = 0; i < report.axes().size(); i++) {
            int key = i;
            add(
                    voice.heading(report.grid(), key),
                    policy -> policy.values().isEmpty()
                            ? ""
                            : Rationals.format(policy.values().get(key)));
        }
        goal();
        Set<Measure> shown = others();
        shown.forEach(measure ->
                add(largest -> measure.column(about, largest), outcome -> measure.shown(outcome.measures(), about)));
        report.bounds().stream()
                .filter(bound -> bound.measure() == null)
                .forEach(
                        bound -> add(largest -> Column.of(bound.label(), bound.unit(), about, largest), bound.value()));
        TextTable table = new TextTable(headings);
        rows.forEach((name, policy) ->
                table.row(Stream.concat(Stream.of(name), columns.stream().map(cell -> cell.apply(policy)))
                        .toList()));
        return Optional.of(table);
    }

    private Stream<Outcome> outcomes() {
        return rows.values().stream().map(Policy::outcome);
    }

    private void goal() {
        Measure goal = report.goal();
        Column column = goal.column(
                about,
                rows.values().stream()
                        .flatMap(policy -> Stream.of(policy.outcome(), policy.outcomeOtherwise()))
                        .map(Outcome::measures)
                        .toList());
        int digits = goal == Measure.MEAN_SERVERS ? 4 : 5;
        add(column.heading(), policy -> column.text(goal.shown(policy.outcome().measures(), about), digits));
        if (!report.forced()) {
            add(
                    "At " + Plain.word(report.optimizer().assumption().opposite()),
                    policy -> column.text(goal.shown(policy.outcomeOtherwise().measures(), about), digits));
            add(
                    heading(),
                    policy -> StrategyView.of(policy.outcome().game())
                            .point(policy.outcome().equilibrium()));
        }
    }

    private Set<Measure> others() {
        Set<Measure> others = new LinkedHashSet<>();
        if (!report.forced() || any(Measures::balkFraction)) {
            others.add(Measure.BALK_FRACTION);
        }
        if (about.answeredWithin() != null) {
            others.add(Measure.SERVICE_LEVEL);
        }
        boolean staffing =
                about.answeredWithin() != null || report.optimizer().expense().isPresent();
        others.add(staffing && !Servers.takeBatches(about.game()) ? Measure.MEAN_WAIT : Measure.MEAN_TIME);
        if (any(Measures::abandonFraction)) {
            others.add(Measure.ABANDON_FRACTION);
        }
        if (about.levels() > 1 || any(Measures::switchRate)) {
            others.add(Measure.SWITCH_RATE);
        }
        if (report.optimizer().expense().isPresent() || outcomes().anyMatch(each -> Servers.vary(each.game()))) {
            others.add(Measure.MEAN_SERVERS);
        }
        if (staffing) {
            others.add(Measure.OCCUPANCY);
        }
        report.bounds().stream()
                .flatMap(bound -> Stream.ofNullable(bound.measure()))
                .forEach(others::add);
        others.remove(report.goal());
        return others;
    }

    private boolean any(ToDoubleFunction<Measures> value) {
        return outcomes().map(Outcome::measures).mapToDouble(value).anyMatch(found -> found > 0);
    }

    private void add(DoubleFunction<Column> ofLargest, ToDoubleFunction<Outcome> value) {
        Map<Policy, Double> values = new LinkedHashMap<>();
        rows.values().forEach(policy -> values.put(policy, value.applyAsDouble(policy.outcome())));
        Column column = ofLargest.apply(Measure.largest(values.values().stream().mapToDouble(each -> each)));
        add(column.heading(), policy -> column.text(values.getOrDefault(policy, Double.NaN), 4));
    }

    // Two bounds on one measure share a column.
    private void add(String heading, Function<Policy, String> cell) {
        if (!headings.contains(">" + heading)) {
            headings.add(">" + heading);
            columns.add(cell);
        }
    }

    // The points of a grid can be of different kinds, and only its own view can read a strategy.
    private String heading() {
        List<String> all = outcomes()
                .map(outcome -> StrategyView.of(outcome.game()).heading(Stream.of(outcome.equilibrium())))
                .distinct()
                .toList();
        return all.size() == 1 ? all.get(0) : about.view().text(Phrase.ANY_SHAPE_HEADING);
    }
}
