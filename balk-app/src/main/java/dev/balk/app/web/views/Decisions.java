package dev.balk.app.web.views;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Unit;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.output.Digest;
import dev.balk.app.output.decision.OptimizeReport;
import dev.balk.app.output.decision.PolicyDigest;
import dev.balk.app.web.exchange.Answer;
import dev.balk.app.web.exchange.Form;
import dev.balk.app.web.exchange.Query;
import dev.balk.app.web.exchange.Scenario;
import dev.balk.decision.Assumption;
import dev.balk.equilibrium.Solver;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Stream;

/** What the views that make a decision share. */
final class Decisions {
    static final String ONLY_PERIODS = "This needs demand and service that hold all the time, and the model has them"
            + " only in its periods. Give it an arrival rate and a service of its own.";

    // An empty option stands for the usual one, so an empty list needs a word.
    private static final String NONE = "none";

    private Decisions() {}

    /** The items of an option that holds a list. */
    static List<String> list(Query query, String key, String usual) {
        return Stream.of(query.get(key).orElse(usual).split(";", -1))
                .map(String::strip)
                .filter(item -> !item.isEmpty() && !item.equals(NONE))
                .toList();
    }

    /** The option's value, which must be one of these. */
    static String oneOf(Query query, String key, Collection<String> offered, String usual, String what) {
        String value = query.get(key).orElse(usual);
        if (!offered.contains(value)) {
            throw new BadInput("This model has no such choice for " + what + ". Pick one from the list.");
        }
        return value;
    }

    static Assumption assumption(Query query) {
        return oneOf(query, "assume", List.of("worst", "best"), "worst", "the outcome")
                        .equals("best")
                ? Assumption.BEST
                : Assumption.WORST;
    }

    /** For a view that answers for the steady part of a model. */
    static String periodsNote(Scenario scenario) {
        return scenario.file().hasPeriods()
                ? "The periods are left out here, and the model's own values hold all the time."
                : "";
    }

    /** For a view that names a price, a profit or welfare. With a patience alone, they only look like money. */
    static String moneyNote(ModelFile file) {
        if (file.form().keySet().stream().anyMatch(path -> path.matches("(.*\\.)?(waitingCost|reward)(\\..*)?"))) {
            return "";
        }
        return "This model has no money in it: a price, a profit or welfare of 1 is worth 1 "
                + file.timeUnit().map(Unit::symbol).orElse("unit")
                + " of a customer's time. Give a waiting cost to count in money.";
    }

    static Solver solver(Scenario scenario) {
        return scenario.solver().withOtherShapes(scenario.query().otherShapes());
    }

    /** A place for what is left out of a report, which several threads may fill. */
    static Set<String> messages() {
        // A search would say the same at each of its points.
        return new ConcurrentSkipListSet<>(Comparator.comparing(message -> message.replaceAll("[\\d,.]+", "")));
    }

    static Answer answer(Digest digest, Set<String> messages) {
        Answer answer = new Answer(digest.sentence()).story(digest.story());
        digest.figures().forEach(figure -> answer.number(inWords(figure.label()), figure.value(), figure.note()));
        digest.cautions().forEach(answer::caution);
        messages.forEach(message -> answer.caution("Balk is " + message));
        digest.tables().forEach(each -> {
            List<String> headings =
                    each.table().headings().stream().map(Decisions::inWords).toList();
            answer.table(
                    each.title(),
                    headings,
                    each.table().cells().stream()
                            .map(row -> Stream.concat(row.stream(), Stream.generate(() -> ""))
                                    .limit(headings.size())
                                    .toList())
                            .toList());
        });
        return answer;
    }

    private static String inWords(String label) {
        return label.replaceFirst("^(>?)Balk\\b", "$1Do not join")
                .replaceFirst("^(>?)Unserved\\b", "$1Leave unserved")
                .replaceFirst("^(>?)Stay p(\\d+)", "$1$2% of stays within")
                .replaceFirst("^(>?)Wait p(\\d+)", "$1$2% of waits within");
    }

    /** The model with the best policy's values, if that improves on the present one. */
    static Optional<Map<String, String>> improved(OptimizeReport report, ModelFile file) {
        return report.ranking()
                .best()
                .filter(best -> PolicyDigest.improves(report))
                .map(best -> Form.of(file.with(report.grid().assignments(best.values()))));
    }
}
