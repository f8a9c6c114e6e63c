package dev.balk.app.output.estimation;

import dev.balk.Estimate;
import dev.balk.app.input.Echo;
import dev.balk.app.input.log.ReadLog;
import dev.balk.app.output.Measure;
import dev.balk.app.output.format.TextTable;
import dev.balk.app.output.format.Times;
import dev.balk.app.output.format.Words;
import dev.balk.estimation.Fit;
import dev.balk.estimation.FittedLevel;
import dev.balk.estimation.State;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A fit for people: the model, how far to trust it, the evidence, and how the log was read. */
final class FitText {
    private static final int HALF_TABLE = 15;

    private final FitReport report;
    private final ReadLog.OfVisits log;
    private final Fit fit;
    private final FitWords words;

    FitText(FitReport report) {
        this.report = report;
        log = report.log();
        fit = log.fit();
        words = new FitWords(log.account().unit());
    }

    void write(PrintWriter out) {
        List<String> story = story();
        Words.wrapped(out, story.get(0));
        rates().write(out);
        story.stream().skip(1).forEach(text -> Words.paragraph(out, text));
        List<String> warnings = report.warnings();
        Words.bullets(
                out,
                warnings.isEmpty()
                        ? "No test finds that the model fits badly."
                        : "Where the model fits badly, or is in doubt:",
                warnings);
        report.test().accept(out);
        states(out);
        Words.bullets(out, "How the log was read:", report.reading(report.unfolded()));
        String written = report.written();
        Words.paragraph(
                out,
                written == null
                        ? "Add --out model.yaml to write the model for 'balk solve'."
                        : "The model is in " + Echo.prose(written) + ", ready for 'balk solve'.");
    }

    /** What the log holds, and then what the model says. */
    List<String> story() {
        ModelSentences sentences = new ModelSentences(log);
        List<String> story = new ArrayList<>(List.of(summary(), sentences.predictions()));
        sentences.hangUps().ifPresent(story::add);
        story.add(sentences.joining(report.model().samePatience()));
        return story;
    }

    private String summary() {
        List<String> kinds = new ArrayList<>(List.of(Words.count(fit.served()) + " served"));
        if (fit.balked() > 0) {
            kinds.add(Words.count(fit.balked()) + " balked");
        }
        if (fit.hungUp() > 0) {
            kinds.add(Words.count(fit.hungUp()) + " hung up");
        }
        if (fit.stillPresent() > 0) {
            kinds.add(Words.count(fit.stillPresent()) + " still there at the end");
        }
        double time = fit.states().stream().mapToDouble(State::time).sum() + fit.backlogTime();
        return log.account().name() + ": " + Words.count(fit.customers(), "customer", "customers")
                + (kinds.size() > 1 ? " (" + String.join(", ", kinds) + ")" : "")
                + " over " + words.time(time)
                + (fit.sittings() > 1
                        ? " in " + Words.count(fit.sittings())
                                + " sittings. The time between them counts as closed, not idle."
                        : ".")
                + (log.account().skipped().isEmpty()
                        ? " Every row is used."
                        : " " + Words.count(log.account().skipped().size(), "row is", "rows are")
                                + " skipped; see below.");
    }

    TextTable rates() {
        Times.Scale each = words.times()
                .scale(Measure.largest(fit.levels().stream()
                        .mapToDouble(level -> 1 / level.rate().mean())));
        TextTable table = new TextTable(
                List.of("", ">Servers", ">Rate" + words.per(), "95% interval", each.heading(">Each takes")));
        table.row(List.of("Arrivals", "", words.bare(fit.arrivalRate().mean()), words.interval(fit.arrivalRate())));
        for (FittedLevel level : fit.levels()) {
            table.row(List.of(
                    level.above().isEmpty()
                            ? "Service"
                            : "Service above " + level.above().getAsInt(),
                    Words.count(level.servers()),
                    words.bare(level.rate().mean()),
                    words.interval(level.rate()),
                    Words.number(each.factor() / level.rate().mean(), 4)));
        }
        return table;
    }

    private void states(PrintWriter out) {
        List<State> states = fit.states();
        double longest = states.stream().mapToDouble(State::time).max().orElseThrow();
        Times.Scale scale = words.times().scale(longest);
        TextTable table = new TextTable(List.of(
                ">Count",
                scale.heading(">Time"),
                ">Joins",
                ">Departures",
                "Service" + words.per() + " (95%)",
                ">Fitted",
                "Join probability (95%)"));

        int folded = report.unfolded() || states.size() < 3 * HALF_TABLE ? 0 : states.size() - 2 * HALF_TABLE;
        for (State state : states) {
            if (state.count() < HALF_TABLE || state.count() >= HALF_TABLE + folded) {
                table.row(List.of(
                        Words.count(state.count()),
                        Words.decimals(state.time() * scale.factor(), longest * scale.factor(), 4),
                        Words.count(state.joins()),
                        Words.count(state.departures()),
                        state.serviceRate()
                                .map(rate -> words.bare(rate.mean()) + " (" + words.interval(rate) + ")")
                                .orElse(""),
                        state.count() == 0 ? "" : words.bare(state.fittedServiceRate()),
                        share(state.joinProbability())));
            } else if (state.count() == HALF_TABLE) {
                table.remark("... " + Words.count(folded) + " more counts, which --all lists");
            }
        }
        table.write(out);
    }

    private static String share(Optional<Estimate> share) {
        return share.map(
                        each -> String.format(Locale.ROOT, "%.2f (%.2f to %.2f)", each.mean(), each.low(), each.high()))
                .orElse("");
    }
}
