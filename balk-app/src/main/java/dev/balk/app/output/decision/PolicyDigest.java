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
import dev.balk.app.output.format.Words;
import dev.balk.decision.Policy;
import dev.balk.model.Rationals;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** The best policy beside the present one, for the page. */
public final class PolicyDigest {
    private static final int MOST_FIGURES = 5;
    private static final Map<String, String> UNWRITTEN = Map.of("price", "0", "service.1.servers", "1");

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
        return of(report, file, true);
    }

    /** The same where Balk chose the range, so that it is not the reader's to widen. */
    public static Digest ofOwnRange(OptimizeReport report, ModelFile file) {
        return of(report, file, false);
    }

    private static Digest of(OptimizeReport report, ModelFile file, boolean readersRange) {
        OptimizeText text = new OptimizeText(report, Voice.PAGE);
        PolicyTable table = new PolicyTable(report, Voice.PAGE);
        Optional<Policy> best = report.ranking().best();
        List<String> story = new ArrayList<>(List.of(best.isPresent() ? text.remarks() : "", free(report)));
        story.addAll(text.findings());
        table.legend().ifPresent(story::add);
        return new Digest(
                best.isPresent() || readersRange
                        ? text.answer()
                        : "No number of servers that was tried meets the target.",
                best.map(new PolicyDigest(report, file)::figures).orElse(List.of()),
                List.of(
                        best.isPresent() ? "" : readersRange ? text.remarks() : text.nearestMiss(),
                        text.undecided(),
                        readersRange ? text.edges() : "",
                        report.switchWarning(Voice.PAGE).orElse("")),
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
                        .map(given -> !given.violations().isEmpty()
                                || (report.gain().orElseThrow() > 0 && report.differs(best.outcome(), given.outcome())))
                        .orElse(true))
                .isPresent();
    }

    // Whoever opens the page has not chosen the goal, and may not know what it leaves out.
    private static String free(OptimizeReport report) {
        boolean capacity =
                new VariedKeys(report.grid()).any("servers", "above", "until", "cooldown", "rate", "serviceTime");
        return capacity
                        && report.optimizer().expense().isEmpty()
                        && !report.forced()
                        && !Servers.cost(report.about().game())
                ? "Service costs nothing in this model, so more of it is never held against a policy. Give it a cost to weigh the two."
                : "";
    }

    private List<Figure> figures(Policy best) {
        List<Figure> figures = new ArrayList<>();
        for (int key = 0; key < best.values().size(); key++) {
            Field field = report.grid().field(key);
            figures.add(new Figure(
                    Words.capitalized(KeyWords.inSentence(field.path(), about.game())),
                    (Rationals.format(best.values().get(key)) + " " + field.unit()).strip(),
                    present(field.path()).map(own -> "now " + own).orElse("")));
        }
        if (!report.choosesItsGoal(best)) {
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

    private Optional<String> present(String path) {
        return file.field(path).map(Field::text).or(() -> Optional.ofNullable(UNWRITTEN.get(path)));
    }

    private Figure figure(Measure measure, Policy best) {
        return figure(
                measure.label(about),
                measure.unit(),
                best,
                policy -> measure.shown(policy.outcome().measures(), about));
    }

    // The present policy may fail at another equilibrium than the one that is assumed.
    private Figure figure(Bound bound, Policy best) {
        Figure assumed = figure(
                bound.label(), bound.unit(), best, policy -> bound.value().applyAsDouble(policy.outcome()));
        return report.asGiven().stream()
                .flatMap(given -> given.violations().stream())
                .filter(each -> Bound.of(each, report.bounds()).equals(bound))
                .map(each -> "now " + words(bound.unit(), each.value()))
                .filter(note -> !note.equals(assumed.note()))
                .map(note -> new Figure(assumed.label(), assumed.value(), note + " at worst"))
                .findFirst()
                .orElse(assumed);
    }

    private Figure figure(String label, Measure.Unit unit, Policy best, ToDoubleFunction<Policy> value) {
        return new Figure(
                label,
                words(unit, value.applyAsDouble(best)),
                report.asGiven()
                        .map(given -> "now " + words(unit, value.applyAsDouble(given)))
                        .orElse(""));
    }

    private String words(Measure.Unit unit, double value) {
        return Double.isNaN(value)
                ? "none"
                : unit.words(value, about, unit == Measure.Unit.SHARE || unit == Measure.Unit.TIME ? 3 : 4);
    }
}
