package dev.balk.app.output.planning;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Digest;
import dev.balk.app.output.Digest.Figure;
import dev.balk.app.output.Digest.Titled;
import dev.balk.app.output.Measure;
import dev.balk.app.output.format.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** A plan for a day or a week, for the page. */
public final class PlanDigest {
    private static final int MOST_FIGURES = 5;
    private static final double LEAST_HOURS = 0.005;

    private PlanDigest() {}

    /** Sets the plan beside the same periods with the present agents, if those are given. */
    public static Digest of(PlanReport report, Optional<PlanReport> present) {
        PlanTables tables = new PlanTables(report);
        List<Titled> titled = new ArrayList<>();
        tables.byDay().ifPresent(days -> titled.add(new Titled("Each day", days.text())));
        tables.week().ifPresent(week -> titled.add(new Titled("The roster", week.text())));
        titled.add(new Titled(
                tables.week().isPresent() ? "Each period" : "The roster",
                tables.byPeriod(present.map(PlanReport::whole)).text()));
        PlanText text = new PlanText(report);
        List<String> story = new ArrayList<>(text.remarks());
        tables.week().ifPresent(week -> story.add(tables.legend()));
        return new Digest(
                text.sentence()
                        + present.map(now -> against(report.whole(), now.whole()))
                                .orElse(""),
                figures(report, present),
                text.faults(),
                story,
                titled);
    }

    private static String against(Stretch plan, Stretch now) {
        if (plan.unmet() > 0) {
            return "";
        }
        if (PlanTables.sameAgents(plan, now)) {
            return " The model has these agents already.";
        }
        double more = Stretch.tidy(plan.serverHours() - now.serverHours());
        String amount = Math.abs(more) < LEAST_HOURS
                ? "as many as"
                : PlanText.hours(Math.abs(more)) + (more > 0 ? " more than" : " fewer than");
        return " That is " + amount + " the model's present schedule, which "
                + (now.unmet() == 0
                        ? "meets the target too."
                        : "fails in " + now.unmet() + " of "
                                + Words.count(now.periods().size(), "period", "periods") + ".");
    }

    private static List<Figure> figures(PlanReport report, Optional<PlanReport> present) {
        Stretch whole = report.whole();
        AboutModel about = report.about();
        Optional<PlanReport> other = present.filter(now -> !PlanTables.sameAgents(whole, now.whole()));
        BiFunction<String, Function<PlanReport, String>, Figure> figure = (label, value) -> new Figure(
                label,
                value.apply(report),
                other.map(now -> "now " + value.apply(now)).orElse(""));
        List<Figure> figures = new ArrayList<>();
        figures.add(
                figure.apply("Agent-hours", each -> PlanText.hours(each.whole().serverHours())));
        report.request()
                .shrinkage()
                .ifPresent(given -> figures.add(
                        new Figure("Hours to roster", PlanText.hours(whole.rosterHours(given)), "with " + given)));
        PeriodResult peak = Collections.max(whole.periods(), Comparator.comparingInt(PeriodResult::servers));
        figures.add(new Figure("Most agents at once", Words.count(peak.servers()), "at " + peak.name()));
        if (whole.cost() != 0) {
            figures.add(
                    figure.apply("Cost", each -> PlanText.amount(each.whole().cost())));
        }
        Stream.of(report.headline(), Measure.BALK_FRACTION, Measure.ABANDON_FRACTION, Measure.MEAN_WAIT)
                .distinct()
                .filter(measure -> measure == report.headline()
                        ? !Double.isNaN(report.value(measure, whole))
                        : report.value(measure, whole) > 0)
                .forEach(measure -> figures.add(figure.apply(
                        measure.label(about),
                        each -> measure.unit().words(each.value(measure, each.whole()), about, 3))));
        return figures.stream().limit(MOST_FIGURES).toList();
    }
}
