package dev.balk.app.output.estimation;

import dev.balk.Estimate;
import dev.balk.app.input.Echo;
import dev.balk.app.input.log.ReadLog;
import dev.balk.app.output.estimation.FitReport.Caution;
import dev.balk.app.output.format.TextTable;
import dev.balk.app.output.format.Times;
import dev.balk.app.output.format.Words;
import dev.balk.estimation.Fit;
import dev.balk.estimation.days.DayFit;
import dev.balk.estimation.days.FittedPeriod;
import dev.balk.estimation.days.ServerEvidence;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A day's fit for people: its periods, where their numbers come from, and how far to trust them. */
final class DayFitText {
    private record Column(String heading, Function<FittedPeriod, String> cell) {}

    private final DayFitReport report;
    private final DayFit day;
    private final DayModel model;
    private final FitWords words;

    DayFitText(DayFitReport report) {
        this.report = report;
        day = report.day;
        model = report.model;
        words = new FitWords(report.account.unit());
    }

    void write(PrintWriter out) {
        List<String> story = story();
        Words.wrapped(out, story.get(0));
        table().write(out);
        story.stream().skip(1).forEach(text -> Words.paragraph(out, text));
        if (!report.cautions.isEmpty()) {
            Words.bullets(
                    out,
                    "Where the model fits badly, or is in doubt:",
                    report.cautions.stream().map(Caution::message).toList());
        }
        report.test.text(out);
        Words.bullets(out, "How the log was read:", report.reading(report.wishes.unfolded()));
        Words.paragraph(out, next());
    }

    /** What the log holds, and then where the model's values come from. */
    List<String> story() {
        return Stream.of(summary(), model.exists() ? servers() + " " + service() : "", givingUp() + " " + balking())
                .map(String::strip)
                .filter(text -> !text.isEmpty())
                .toList();
    }

    private String summary() {
        FittedPeriod whole = day.whole();
        int skipped = report.account.skipped().size();
        return report.account.name() + ": " + Words.count(day.customers(), "customer", "customers")
                + (day.hungUp() > 0 ? ", of whom " + Words.count(day.hungUp(), "hung up", "hung up") + "," : "")
                + (day.isSteady()
                        ? " over " + words.time(whole.time()) + " of open time."
                        : " on " + Words.count(day.days(), "day", "days") + ". "
                                + (whole.closes()
                                        ? "The day runs from " + DayModel.start(whole.from()) + " to "
                                                + DayModel.end(whole.to()) + "."
                                        : "The queue runs round the clock."))
                + (skipped == 0 ? "" : " " + Words.count(skipped, "row is", "rows are") + " skipped; see below.");
    }

    TextTable table() {
        List<Column> columns = new ArrayList<>();
        if (!day.isSteady()) {
            columns.add(new Column("From", period -> DayModel.start(period.from())));
        }
        columns.add(new Column(
                ">Arrivals" + words.per(),
                period -> words.bare(period.arrivalRate().mean())));
        columns.add(new Column("95% interval", period -> words.interval(period.arrivalRate())));
        if (model.exists()) {
            columns.add(new Column(
                    ">Servers",
                    period -> (period.serverEvidence() == ServerEvidence.LOWER_BOUND && !model.setsServers
                                    ? "at least "
                                    : "")
                            + model.servers(period)));
            columns.add(times(">Each takes", model::serviceTime));
        }
        if (day.whole().meanWait().isPresent()) {
            columns.add(times(">Observed wait", period -> period.meanWait().orElse(Double.NaN)));
        }
        if (day.whole().lostFraction().orElse(0) > 0) {
            columns.add(new Column(">Lost", period -> {
                OptionalDouble lost = period.lostFraction();
                return lost.isPresent() ? Words.percent(lost.getAsDouble()) : "";
            }));
        }
        TextTable table = new TextTable(columns.stream().map(Column::heading).toList());
        for (FittedPeriod period : day.periods()) {
            table.row(columns.stream().map(each -> each.cell().apply(period)).toList());
            if (period.closes() && !period.to().equals(day.whole().to())) {
                table.remark("closes at " + DayModel.end(period.to()));
            }
        }
        return table;
    }

    private Column times(String heading, ToDoubleFunction<FittedPeriod> time) {
        double largest = day.periods().stream()
                .mapToDouble(time)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        Times.Scale scale = words.times().scale(largest);
        return new Column(scale.heading(heading), period -> {
            double value = time.applyAsDouble(period);
            return Double.isFinite(value) ? Words.decimals(value * scale.factor(), largest * scale.factor(), 3) : "";
        });
    }

    private String servers() {
        if (model.setsServers) {
            return "The servers are as given.";
        }
        List<String> sentences = new ArrayList<>();
        for (ServerEvidence evidence : ServerEvidence.values()) {
            List<String> times = DayCautions.times(day, period -> period.serverEvidence() == evidence);
            if (!times.isEmpty()) {
                sentences.add(
                        servers(evidence, times.size() == day.periods().size() ? "" : " at " + Words.some(times)));
            }
        }
        return String.join(" ", sentences);
    }

    private String servers(ServerEvidence evidence, String when) {
        return switch (evidence) {
            case GIVEN -> "The servers are as given.";
            case REPORTED -> "The servers are the mean of the reported agents.";
            case WHILE_WAITING -> "The servers are the mean number in service while somebody waits.";
            case LOWER_BOUND ->
                "Nobody was seen to wait" + when
                        + ", so the log gives only a lower bound on the servers, and the model may"
                        + " show waits where you have none.";
            case FROM_WAITS ->
                "The log has no agents, so the servers are inferred from the waits: they are the number that would"
                        + " give such waits in a steady queue. A queue that carries over can put them out by one or more."
                        + " --servers N states them.";
            case FROM_DEPARTURES ->
                "The log has no starts of service, so the servers are inferred: departures grow with the count"
                        + " until all are busy. That is less sure where service is far from exponential.";
            case STEADY_FIT ->
                "The log has no starts of service, and its departures show no change of servers over the day. They"
                        + " are those of a steady fit, and --servers N states them.";
            case NEIGHBOUR -> "Nothing shows the servers" + when + ", so they are those of a period nearby.";
            case UNKNOWN ->
                "The log does not show the servers, so the model has the fewest that keep up. State them with"
                        + " --servers N, or let 'balk plan' choose them.";
        };
    }

    private String service() {
        if (model.setsService) {
            return "The service time is as given.";
        }
        List<String> own = DayCautions.times(day, FittedPeriod::hasOwnServiceTime);
        return "A service takes " + time(day.whole().serviceTime().orElseThrow())
                + (own.isEmpty() ? "." : ", except at " + Words.some(own) + ", where it differs by more than chance.")
                + (day.serviceStretch() > 1
                        ? " That is " + Words.percent(day.serviceStretch() - 1) + " more than the log records, since"
                                + " customers wait while a server seems free. Such a pause counts as service."
                        : "");
    }

    private String time(Estimate time) {
        Times.Scale scale = words.times().scale(time.mean());
        return scale.text(time.mean(), 3) + " (" + Words.number(time.low() * scale.factor(), 3) + " to "
                + Words.number(time.high() * scale.factor(), 3) + ")";
    }

    private String givingUp() {
        return day.abandonAfter()
                .map(time -> "Customers who wait give up after a mean of " + time(time) + "."
                        + (day.answeredOnly()
                                ? " The log lacks the waits of those who hung up, so they are worked out from"
                                        + " the model."
                                : ""))
                .orElse("");
    }

    private String balking() {
        if (!(report.log instanceof ReadLog.OfVisits read)) {
            return "";
        }
        Fit steady = read.fit();
        if (steady.model().everyoneJoins()) {
            return "";
        }
        return steady.spread().isEmpty() && steady.patience().to().isEmpty()
                ? "Customers in the model balk, at a patience that is only a lower bound, so yours may balk later."
                        + " Try larger values with --set patience=TIME."
                : "Customers balk at a long queue. Their patience is that of the steady fit, which you see without"
                        + " --by.";
    }

    private String next() {
        if (!model.exists()) {
            return report.noService();
        }
        String command = day.isSteady() ? "'balk solve'" : "'balk plan'";
        String written = report.wishes.written();
        return written == null
                ? "Add --out " + (day.isSteady() ? "model" : "day") + ".yaml to write the model for " + command + "."
                : "The model is in " + Echo.prose(written) + ", ready for " + command + ".";
    }
}
