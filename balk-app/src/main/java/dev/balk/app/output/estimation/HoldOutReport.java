package dev.balk.app.output.estimation;

import dev.balk.app.input.log.ReadLog.Account;
import dev.balk.app.input.time.ClockAxis;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.TextTable;
import dev.balk.app.output.format.Times;
import dev.balk.app.output.format.Words;
import dev.balk.estimation.days.HoldOut;
import dev.balk.estimation.days.HoldOut.Finding;
import dev.balk.estimation.days.HoldOut.Half;
import dev.balk.estimation.days.HoldOut.Omission;
import dev.balk.estimation.days.HoldOut.Prediction;
import dev.balk.estimation.days.HoldOut.Subject;
import java.io.PrintWriter;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The test of a fit on the later part of its log. */
final class HoldOutReport {
    // The test fits no more than some such number, however long the log is.
    private static final int PLENTY = 50_000;

    private final HoldOut test;
    private final Account log;
    private final FitWords words;

    HoldOutReport(HoldOut test, Account log) {
        this.test = test;
        this.log = log;
        words = new FitWords(log.unit());
    }

    void text(PrintWriter out) {
        List<String> sentences = sentences();
        Words.paragraph(out, sentences.get(0));
        table().ifPresent(table -> table.write(out));
        sentences.stream().skip(1).forEach(text -> Words.paragraph(out, text));
    }

    /** What was tested, if anything was, and the verdict. */
    List<String> sentences() {
        if (test.omission().isPresent()) {
            return List.of(verdict());
        }
        Half earlier = test.earlier().orElseThrow();
        Half later = test.later().orElseThrow();
        return List.of(
                "The test on unseen data fits a model to " + size(earlier) + ", and predicts the " + size(later)
                        + " that follow" + start(later) + ".",
                verdict());
    }

    FitSummary.Headline headline() {
        String value = test.finding()
                .map(finding -> switch (finding) {
                    case AGREES -> "Passes";
                    case UNCLEAR -> "Cannot tell";
                    case MISSES -> "Misses";
                })
                .orElse("Not tested");
        List<String> subjects = test.predictions().stream()
                .filter(each -> test.finding().equals(Optional.of(each.finding())) && isShown(each))
                .map(each -> noun(each.subject()))
                .toList();
        return new FitSummary.Headline(
                "Test on unseen data", value, subjects.isEmpty() ? "" : "for the " + Words.list(subjects));
    }

    private static boolean isShown(Prediction each) {
        return each.subject() != Subject.LOST_FRACTION || each.predicted() + each.observed() > 0;
    }

    Optional<TextTable> table() {
        if (test.omission().isPresent()) {
            return Optional.empty();
        }
        TextTable table = new TextTable(List.of("", ">Predicted", ">Observed", ">Noise", ""));
        for (Prediction each : test.predictions()) {
            if (isShown(each)) {
                table.row(row(each));
            }
        }
        return Optional.of(table);
    }

    private static String size(Half half) {
        String customers = Words.count(half.customers(), "customer", "customers");
        return half.days() == 0 ? customers : customers + " on " + Words.count(half.days(), "day", "days");
    }

    private String start(Half later) {
        if (log.axis() == null) {
            return ", from time " + Words.number(later.from());
        }
        String when = when(later.from()).toString();
        if (later.days() == 0) {
            return ", from " + when.replace('T', ' ');
        }
        return log.dated() ? ", from " + when.substring(0, when.indexOf('T')) : "";
    }

    /** A number for a log of plain numbers, and otherwise the local time, with its date if it has one. */
    private Object when(double time) {
        ClockAxis axis = log.axis();
        if (axis == null) {
            return time;
        }
        return LocalDateTime.ofEpochSecond((long) Math.floor(axis.wallClock().applyAsDouble(time)), 0, ZoneOffset.UTC)
                .format(DateTimeFormatter.ofPattern(log.dated() ? "uuuu-MM-dd'T'HH:mm:ss" : "HH:mm:ss", Locale.ROOT));
    }

    private List<String> row(Prediction each) {
        boolean isTime = each.subject() == Subject.MEAN_WAIT || each.subject() == Subject.MEAN_TIME;
        double largest = Math.max(each.predicted(), each.observed());
        Times.Scale scale = words.times().scale(largest);
        List<String> numbers = Stream.of(each.predicted(), each.observed(), each.noise())
                .map(value -> isTime
                        ? Words.decimals(value * scale.factor(), largest * scale.factor(), 3)
                        : each.subject() == Subject.ARRIVAL_RATE ? words.bare(value) : Words.percent(value))
                .toList();
        String name = Words.capitalized(noun(each.subject()));
        return List.of(
                isTime ? scale.heading(name) : each.subject() == Subject.ARRIVAL_RATE ? "Arrivals" + words.per() : name,
                numbers.get(0),
                numbers.get(1),
                numbers.get(2),
                switch (each.finding()) {
                    case AGREES ->
                        Math.abs(each.predicted() - each.observed()) <= each.noise() ? "within the noise" : "close";
                    case UNCLEAR -> "too noisy to tell";
                    case MISSES -> direction(each);
                });
    }

    private static String direction(Prediction each) {
        return each.predicted() > each.observed() ? "too high" : "too low";
    }

    private String noun(Subject subject) {
        return switch (subject) {
            case ARRIVAL_RATE -> "demand";
            case MEAN_WAIT -> test.answeredOnly() ? "mean wait of the answered" : "mean wait";
            case MEAN_TIME -> test.answeredOnly() ? "mean stay of the answered" : "mean stay";
            case LOST_FRACTION -> "share lost";
        };
    }

    private String verdict() {
        if (test.omission().isPresent()) {
            return "The test on unseen data is left out, since "
                    + reason(test.omission().orElseThrow());
        }
        Finding finding = test.finding().orElseThrow();
        List<Prediction> worst = test.predictions().stream()
                .filter(each -> each.finding() == finding)
                .toList();
        String subjects = Words.list(
                worst.stream().map(each -> "the " + noun(each.subject())).toList());
        return switch (finding) {
            case AGREES ->
                "The model passes: each prediction is close to what happened, or off by no more than chance explains."
                        + (worst.size() == 1 && worst.get(0).subject() == Subject.ARRIVAL_RATE
                                ? " Only the demand could be tested."
                                : "")
                        + (worst.get(0).subject() == Subject.ARRIVAL_RATE
                                ? ""
                                : " The demand itself is not tested"
                                        + (log.axis() == null ? "." : ", as it is with --by hour."));
            case UNCLEAR ->
                "The test cannot tell. Nothing is off by more than chance explains, but chance could hide a large"
                        + " error in " + subjects + "."
                        + (test.earlier().orElseThrow().customers() < PLENTY
                                ? " A longer log would narrow the noise."
                                : "");
            case MISSES ->
                "The model misses " + subjects + " by more than chance explains. "
                        + (worst.get(0).subject() == Subject.ARRIVAL_RATE
                                ? "If the demand has changed for good, fit the latest days with --from, or give the model your"
                                        + " own forecast."
                                : "Either the queue has changed, or the model does not suit it. Allow for an error of"
                                        + " this size in its forecasts.");
        };
    }

    private static String reason(Omission omission) {
        return switch (omission) {
            case TOO_SHORT -> "the log is too short. Each half needs 100 customers, and totals need eight rows.";
            case ONE_DAY -> "periods take two days for it: one to fit and one to predict.";
            case NO_MODEL -> "the earlier half of the log gives no model that can be solved.";
            case OVERLOAD -> "in the model of the earlier half of the log, the queue grows without end.";
            case TOO_LARGE -> "a queue of this size would take far longer to predict than to fit.";
            case TIME_LIMIT -> "it took longer than --time-limit allows.";
        };
    }

    /** The verdict, if it is a warning. */
    Optional<String> ifMissed() {
        return test.finding().filter(Finding.MISSES::equals).map(missed -> "On unseen data: " + verdict());
    }

    void json(Json json) {
        json.object("holdOut", test, each -> {
            json.put("verdict", test.finding().map(HoldOutReport::key).orElse("leftOut"))
                    .put("reason", test.omission().map(HoldOutReport::key))
                    .put("message", verdict())
                    .object("earlier", test.earlier().orElse(null), half -> half(json, half))
                    .object("later", test.later().orElse(null), half -> half(json, half))
                    .put("answeredOnly", test.answeredOnly());
            for (Subject subject : Subject.values()) {
                json.object(
                        key(subject),
                        test.predictions().stream()
                                .filter(one -> one.subject() == subject)
                                .findFirst()
                                .orElse(null),
                        one -> json.put("predicted", one.predicted())
                                .put("observed", one.observed())
                                .put("noise", one.noise())
                                .put("verdict", key(one.finding())));
            }
        });
    }

    private void half(Json json, Half half) {
        json.put("from", when(half.from()))
                .put("to", when(half.to()))
                .put("customers", half.customers())
                .put("days", half.days() == 0 ? null : half.days());
    }

    static String key(Enum<?> constant) {
        return FitReport.key(constant);
    }
}
