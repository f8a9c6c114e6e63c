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
import java.util.stream.Stream;

/** A plan for a day or a week, for the page. */
public final class PlanDigest {
    private static final int MOST_FIGURES = 5;

    private PlanDigest() {}

    public static Digest of(PlanReport report) {
        PlanTables tables = new PlanTables(report);
        List<Titled> titled = new ArrayList<>();
        tables.byDay().ifPresent(days -> titled.add(new Titled("Each day", days.text())));
        tables.week().ifPresent(week -> titled.add(new Titled("The roster", week.text())));
        titled.add(new Titled(
                tables.week().isPresent() ? "Each period" : "The roster",
                tables.byPeriod().text()));
        PlanText text = new PlanText(report);
        List<String> story = new ArrayList<>(text.remarks());
        tables.week().ifPresent(week -> story.add(tables.legend()));
        return new Digest(text.sentence(), figures(report), text.faults(), story, titled);
    }

    private static List<Figure> figures(PlanReport report) {
        Stretch whole = report.whole();
        AboutModel about = report.about();
        List<Figure> figures = new ArrayList<>();
        figures.add(new Figure("Agent-hours", PlanText.hours(whole.serverHours()), ""));
        report.request()
                .shrinkage()
                .ifPresent(given -> figures.add(
                        new Figure("Hours to roster", PlanText.hours(whole.rosterHours(given)), "with " + given)));
        PeriodResult peak = Collections.max(whole.periods(), Comparator.comparingInt(PeriodResult::servers));
        figures.add(new Figure("Most agents at once", Words.count(peak.servers()), "at " + peak.name()));
        if (whole.cost() != 0) {
            figures.add(new Figure("Cost", PlanText.amount(whole.cost()), ""));
        }
        Stream.of(report.headline(), Measure.BALK_FRACTION, Measure.ABANDON_FRACTION, Measure.MEAN_WAIT)
                .distinct()
                .filter(measure -> measure == report.headline()
                        ? !Double.isNaN(report.value(measure, whole))
                        : report.value(measure, whole) > 0)
                .forEach(measure -> figures.add(new Figure(
                        measure.label(about),
                        measure.unit().words(report.value(measure, whole), about, 3),
                        measure == Measure.SERVICE_LEVEL
                                ? "of " + PlanText.amount(whole.arrivals()) + " arrivals"
                                : "")));
        return figures.stream().limit(MOST_FIGURES).toList();
    }
}
