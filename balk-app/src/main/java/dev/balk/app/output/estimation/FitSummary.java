package dev.balk.app.output.estimation;

import dev.balk.Estimate;
import dev.balk.app.output.estimation.FitReport.Caution;
import dev.balk.app.output.format.TextTable;
import dev.balk.app.output.format.Words;
import dev.balk.estimation.Fit;
import dev.balk.estimation.FittedLevel;
import dev.balk.estimation.days.DayFit;
import dev.balk.estimation.days.FittedPeriod;
import dev.balk.estimation.days.ServerEvidence;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A fit in the parts that a page lays out. All but the first two are also in the text.
 *
 * @param warnings the gravest first
 * @param grave how many of those say that the file may be misread, or that the model does not match it
 * @param story what the log holds, and where the model's values come from
 * @param test the sentences of the test on unseen data, which has a table unless it was left out
 * @param reading how the log was read
 * @param hasModel false if neither the log nor the user has given a service
 */
public record FitSummary(
        String sentence,
        List<Headline> numbers,
        List<String> warnings,
        int grave,
        List<String> story,
        TextTable table,
        List<String> test,
        Optional<TextTable> testTable,
        List<String> reading,
        boolean hasModel) {
    private static final String SERVICE = "A service takes";
    private static final Set<String> GRAVE =
            Set.of("doubtfulReading", "poorPrediction", "overload", "noSteadyState", "waitingUnseen");

    /** One of the few numbers that matter. */
    public record Headline(String label, String value, String note) {}

    static FitSummary of(FitReport report, HoldOutReport test) {
        Fit fit = report.log().fit();
        FitWords words = new FitWords(report.log().account().unit());
        FitText text = new FitText(report);
        FittedLevel first = fit.levels().get(0);
        int levels = fit.levels().size();
        double lost = fit.observed().balkFraction() + fit.observed().abandonFraction();
        List<Headline> numbers = new ArrayList<>(List.of(
                arrivals("Arrivals", fit.arrivalRate(), words),
                new Headline(
                        SERVICE,
                        words.brief(1 / first.rate().mean()),
                        levels > 1 ? "at the first of " + levels + " levels" : "on average"),
                new Headline(
                        "Servers",
                        range(fit.levels().stream()
                                .mapToInt(FittedLevel::servers)
                                .summaryStatistics()),
                        levels > 1 ? "as the queue grows" : "")));
        numbers.add(test.headline());
        String stay = fit.meanWait().isPresent()
                ? "wait " + words.brief(fit.meanWait().getAsDouble())
                : "stay " + words.brief(fit.meanTime());
        return new FitSummary(
                "Customers come at " + words.spoken(fit.arrivalRate().mean()) + ". " + outcome(stay, lost),
                numbers,
                gravestFirst(report.cautions(), test),
                (int) grave(report.cautions(), test).count(),
                text.story(),
                text.rates(),
                test.sentences(),
                test.table(),
                report.reading(false),
                true);
    }

    static FitSummary of(DayFitReport report) {
        DayFit day = report.day;
        DayModel model = report.model;
        FittedPeriod whole = day.whole();
        FitWords words = new FitWords(report.account.unit());
        DayFitText text = new DayFitText(report);
        FittedPeriod peak = day.periods().stream()
                .max(Comparator.comparingDouble(period -> period.arrivalRate().mean()))
                .orElseThrow();
        List<Headline> numbers = new ArrayList<>();
        numbers.add(arrivals(day.isSteady() ? "Arrivals" : "Arrivals at the peak", peak.arrivalRate(), words));
        if (model.exists()) {
            numbers.add(new Headline(
                    SERVICE, words.brief(model.serviceTime(whole)), model.setsService ? "as given" : "on average"));
            numbers.add(new Headline(
                    "Servers",
                    range(day.periods().stream().mapToInt(model::servers).summaryStatistics()),
                    model.setsServers ? "as given" : servers(day)));
        }
        numbers.add(report.test.headline());
        OptionalDouble wait = whole.meanWait();
        String rate = words.spoken(peak.arrivalRate().mean());
        String demand = day.isSteady()
                ? "Customers come at " + rate + ". "
                : "Demand peaks from " + DayModel.start(peak.from()) + ", at " + rate + ". ";
        String stay = wait.isPresent() ? "wait " + words.brief(wait.getAsDouble()) : "";
        return new FitSummary(
                (demand + outcome(stay, whole.lostFraction().orElse(0))).strip(),
                numbers,
                gravestFirst(report.cautions, report.test),
                (int) grave(report.cautions, report.test).count(),
                text.story(),
                text.table(),
                report.test.sentences(),
                report.test.table(),
                report.reading(false),
                model.exists());
    }

    private static Stream<String> grave(List<Caution> cautions, HoldOutReport test) {
        return Stream.concat(
                cautions.stream().filter(each -> GRAVE.contains(each.kind())).map(Caution::message),
                test.ifMissed().stream());
    }

    private static List<String> gravestFirst(List<Caution> cautions, HoldOutReport test) {
        return Stream.concat(
                        grave(cautions, test),
                        cautions.stream()
                                .filter(each -> !GRAVE.contains(each.kind()))
                                .map(Caution::message))
                .toList();
    }

    private static Headline arrivals(String label, Estimate rate, FitWords words) {
        return new Headline(label, words.rate(rate.mean()), words.interval(rate) + ", with 95% confidence");
    }

    private static String outcome(String stay, double lost) {
        String loss = Words.percent(lost) + " of all who come are lost.";
        if (stay.isEmpty()) {
            return lost > 0 ? loss : "";
        }
        return "Those who are served " + stay + " on average" + (lost > 0 ? ", and " + loss : ".");
    }

    private static String range(IntSummaryStatistics counts) {
        return Words.count(counts.getMin())
                + (counts.getMax() > counts.getMin() ? " to " + Words.count(counts.getMax()) : "");
    }

    private static String servers(DayFit day) {
        List<ServerEvidence> sources =
                day.periods().stream().map(FittedPeriod::serverEvidence).toList();
        if (sources.contains(ServerEvidence.UNKNOWN)) {
            return "not in the log: the fewest that keep up";
        }
        if (sources.contains(ServerEvidence.LOWER_BOUND)) {
            return "or more, where nobody waited";
        }
        return sources.contains(ServerEvidence.GIVEN)
                ? "as given"
                : sources.contains(ServerEvidence.REPORTED) ? "as reported" : "inferred from the log";
    }
}
