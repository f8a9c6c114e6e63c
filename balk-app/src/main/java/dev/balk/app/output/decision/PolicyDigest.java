package dev.balk.app.output.decision;

import dev.balk.app.input.model.Field;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Bound;
import dev.balk.app.output.Digest;
import dev.balk.app.output.Digest.Figure;
import dev.balk.app.output.Digest.Titled;
import dev.balk.app.output.KeyWords;
import dev.balk.app.output.Measure;
import dev.balk.app.output.Servers;
import dev.balk.app.output.Voice;
import dev.balk.decision.Policy;
import dev.balk.decision.Violation;
import dev.balk.model.Rationals;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The best policy beside the present one, for the page. */
public final class PolicyDigest {
    private static final int MOST_FIGURES = 5;

    private final OptimizeReport report;
    private final AboutModel about;
    private final ModelFile file;

    private PolicyDigest(OptimizeReport report, ModelFile file) {
        this.report = report;
        this.file = file;
        about = report.about();
    }

    /** The file has the present values of the varied keys. */
    public static Digest of(OptimizeReport report, ModelFile file) {
        OptimizeText text = new OptimizeText(report, Voice.PAGE);
        PolicyTable table = new PolicyTable(report, Voice.PAGE);
        Optional<Policy> best = report.ranking().best();
        List<String> story = new ArrayList<>(List.of(best.isPresent() ? text.remarks() : "", free(report)));
        story.addAll(text.findings());
        table.legend().ifPresent(story::add);
        return new Digest(
                text.answer(),
                best.map(new PolicyDigest(report, file)::figures).orElse(List.of()),
                Stream.concat(Stream.of(best.isPresent() ? "" : text.remarks()), text.cautions().stream()).toList(),
                story,
                table.table().stream()
                        .map(found -> new Titled(best.isPresent() ? "The leading policies" : "The nearest miss", found))
                        .toList());
    }

    /** Whether the best policy does better than the present one, or meets a requirement which that fails. */
    public static boolean improves(OptimizeReport report) {
        return report.ranking()
                .best()
                .filter(best -> report.asGiven()
                        .map(given -> !given.violations().isEmpty() || report.gain().orElseThrow() > 1e-9 * Math.abs(best.objective()))
                        .orElse(true))
                .isPresent();
    }

    // Whoever opens the page has not chosen the goal, and may not know what it leaves out.
    private static String free(OptimizeReport report) {
        boolean capacity = new VariedKeys(report.grid()).any("servers", "above", "until", "cooldown", "rate", "serviceTime");
        return capacity && report.optimizer().expense().isEmpty() && !report.forced() && !Servers.cost(report.about().game())
                ? "Service costs nothing in this model, so more of it is never held against a policy. Give it a cost to weigh the two."
                : "";
    }

    private List<Figure> figures(Policy best) {
        List<Figure> figures = new ArrayList<>();
        for (int key = 0; key < best.values().size(); key++) {
            Field field = report.grid().field(key);
            figures.add(new Figure(
                    KeyWords.of(field.path()),
                    (Rationals.format(best.values().get(key)) + " " + field.unit()).strip(),
                    file.field(field.path()).map(own -> "now " + own.text()).orElse("")));
        }
        // With one team and nothing else to vary, the goal is the very value that was chosen.
        if (report.goal() != Measure.MEAN_SERVERS || Servers.vary(best.outcome().game()) || !new VariedKeys(report.grid()).servers()) {
            figures.add(figure(report.goal(), best));
        }
        report.bounds().forEach(bound -> figures.add(figure(bound, best)));
        if (!report.forced()) {
            figures.add(figure(Measure.BALK_FRACTION, best));
        }
        figures.add(figure(Measure.MEAN_TIME, best));
        Set<String> labels = new HashSet<>();
        return figures.stream()
                .filter(figure -> labels.add(figure.label()))
                .limit(Math.max(MOST_FIGURES, best.values().size() + 1))
                .toList();
    }

    private Figure figure(Measure measure, Policy best) {
        return figure(measure.label(about), measure.unit(), best, policy -> measure.shown(policy.outcome().measures(), about));
    }

    // A policy may fail at another equilibrium than the one that is assumed.
    private Figure figure(Bound bound, Policy best) {
        return figure(bound.label(), bound.unit(), best, policy -> policy.violations().stream()
                .filter(each -> Bound.of(each, report.bounds()).equals(bound))
                .mapToDouble(Violation::value)
                .findFirst()
                .orElseGet(() -> bound.value().applyAsDouble(policy.outcome())));
    }

    private Figure figure(String label, Measure.Unit unit, Policy best, ToDoubleFunction<Policy> value) {
        Function<Policy, String> words = policy -> {
            double found = value.applyAsDouble(policy);
            return Double.isNaN(found) ? "none" : unit.words(found, about, unit == Measure.Unit.SHARE || unit == Measure.Unit.TIME ? 3 : 4);
        };
        return new Figure(label, words.apply(best), report.asGiven().map(given -> "now " + words.apply(given)).orElse(""));
    }
}
