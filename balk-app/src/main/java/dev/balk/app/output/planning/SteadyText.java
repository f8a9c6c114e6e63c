package dev.balk.app.output.planning;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Bound;
import dev.balk.app.output.Measure;
import dev.balk.app.output.Voice;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.planning.PeriodResult.Verdict;
import dev.balk.decision.Violation;
import dev.balk.measures.QueueMeasures;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where taking each period as if it lasted for ever would have misled. */
final class SteadyText {
    private static final String WHAT =
            "The steady state takes each period as if it lasted for ever, as an Erlang calculator does.";

    private final PlanReport report;
    private final AboutModel about;
    private final List<Bound> bounds;
    private final Voice voice;
    private final String onGrid;

    private SteadyText(PlanReport report) {
        this.report = report;
        about = report.about();
        bounds = report.request().bounds();
        voice = report.request().voice();
        onGrid = voice.say(" on this grid", "");
    }

    static String of(PlanReport report) {
        SteadyText text = new SteadyText(report);
        boolean chosen = report.request().goal().isPresent();
        String findings = (chosen ? text.ofChoices() : text.ofGiven())
                .filter(sentence -> !sentence.isEmpty())
                .collect(Collectors.joining(" "));
        if (findings.isEmpty()) {
            boolean quiet =
                    report.periods().stream().anyMatch(period -> !period.slot().hasDemand());
            return chosen && report.plan().met() && report.whole().hasDemand()
                    ? WHAT + " Here it would have chosen the same" + (quiet ? " wherever there is demand." : ".")
                    : "";
        }
        return WHAT + " " + findings;
    }

    private Stream<String> ofChoices() {
        return Stream.of(
                sentence(Verdict.FALLS_SHORT, this::fallsShort),
                sentence(
                        Verdict.CHEAPER,
                        found -> "It would have spent less on " + named(found)
                                + ", which would do for those who arrive then. The plan spends more for the periods"
                                + " around."),
                sentence(
                        Verdict.DEARER,
                        found -> "It would have overstaffed " + named(found)
                                + ", where the queue does not have the time to reach its long-run length."),
                sentence(
                        period -> period.verdict() == Verdict.TOO_GLOOMY && period.servers() > 0,
                        found -> "It would have called " + named(found) + " impossible" + onGrid
                                + ", but the rush ends before the queue has built up."),
                sentence(
                        period -> period.verdict() == Verdict.TOO_GLOOMY && period.servers() == 0,
                        found -> "It would have called " + named(found) + " impossible" + onGrid
                                + ". In the plan nobody serves then, and the queue is left to later periods."),
                sentence(Verdict.OTHER, found -> "It would have chosen otherwise at " + named(found) + "."));
    }

    private String fallsShort(List<PeriodResult> found) {
        PeriodResult worst = found.stream()
                .max(Comparator.comparingDouble(period -> underSteadyChoice(period).stream()
                        .mapToDouble(Violation::distance)
                        .sum()))
                .orElseThrow();
        return "It would have understaffed " + named(found) + ", since it does not see the queue carried over. "
                + (found.size() == 1 ? "Its" : "At worst, at " + worst.name() + ", its") + " choice of "
                + new PlanTables(report).policy(worst, worst.steadyValues().orElseThrow())
                + " fails " + Bound.failures(underSteadyChoice(worst), bounds, about) + ".";
    }

    private List<Violation> underSteadyChoice(PeriodResult period) {
        Optional<QueueMeasures> other = period.underSteadyValues();
        return other.isPresent() ? Violations.of(other, bounds) : period.violations();
    }

    private Stream<String> ofGiven() {
        return Stream.of(
                sentence(Verdict.FALLS_SHORT, found -> "It would have missed the failure at " + named(found) + "."),
                sentence(Verdict.TOO_GLOOMY, found -> "It would have raised a false alarm at " + named(found) + "."),
                sentence(
                        PeriodResult::isOverloaded,
                        found -> "It has no answer for " + named(found) + ", where more join than can be served."),
                sentence(
                        PeriodResult::isUnattended,
                        found -> "It has no answer for " + named(found) + ", where nobody serves."),
                widestGap());
    }

    private String widestGap() {
        Measure measure = report.headline();
        String said = "";
        double widest = 0;
        for (PeriodResult period : report.periods()) {
            double actual = report.value(measure, period.planned().measures(), period);
            double steady = period.steady()
                    .map(measures -> report.value(measure, measures, period))
                    .orElse(Double.NaN);
            if (Double.isFinite(actual)
                    && Math.abs(actual - steady) > widest
                    && !words(measure, actual).equals(words(measure, steady))) {
                widest = Math.abs(actual - steady);
                said = "Its " + voice.say(measure.key(), "figure for “" + measure.label(about) + "”")
                        + " is furthest off at " + period.name() + ", with " + words(measure, steady) + " in place of "
                        + words(measure, actual) + ".";
            }
        }
        return said;
    }

    private String words(Measure measure, double value) {
        return Double.isNaN(value) ? "" : measure.unit().words(value, about, 3);
    }

    private String sentence(Verdict verdict, Function<List<PeriodResult>, String> words) {
        return sentence(period -> period.verdict() == verdict, words);
    }

    private String sentence(Predicate<PeriodResult> which, Function<List<PeriodResult>, String> words) {
        List<PeriodResult> found = report.periods().stream().filter(which).toList();
        return found.isEmpty() ? "" : words.apply(found);
    }

    static String named(List<PeriodResult> periods) {
        return Words.some(periods.stream().map(PeriodResult::name).toList());
    }
}
