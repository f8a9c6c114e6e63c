package dev.balk.app.web.upload;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.balk.app.chart.traffic.DemandChart;
import dev.balk.app.chart.traffic.FitChart;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Unit;
import dev.balk.app.input.log.DayFitter;
import dev.balk.app.input.log.LogFitter;
import dev.balk.app.input.log.ReadLog;
import dev.balk.app.input.log.WindowOptions;
import dev.balk.app.input.log.columns.LogColumns;
import dev.balk.app.input.log.options.FitArguments;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.output.estimation.FitOutput;
import dev.balk.app.output.estimation.FitReport;
import dev.balk.app.output.estimation.FitSummary;
import dev.balk.app.output.format.Csv;
import dev.balk.app.output.format.TextTable;
import dev.balk.app.web.exchange.Answer;
import dev.balk.app.web.exchange.Form;
import dev.balk.estimation.Fit;
import dev.balk.estimation.Warning;
import dev.balk.estimation.days.DayFit;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code fit} finds in a log, as the page shows it. Making one throws {@link BadInput}. */
final class FitAnswer {
    private static final Duration MOST_TESTING = Duration.ofSeconds(60);
    private static final String COLUMNS = "Columns: ";
    // With fewer, most hours would have a handful of customers.
    private static final int FEWEST_FOR_A_DAY = 200;
    private static final Set<Warning> UNSTEADY = Set.of(Warning.ARRIVALS_VARY, Warning.SERVERS_VARY);

    private final LogChoices choices;
    private final FitArguments arguments;
    private final ReadLog log;

    FitAnswer(byte[] bytes, LogChoices choices) {
        this.choices = choices;
        arguments = choices.arguments();
        log = LogFitter.fit(LogWords.NAME, bytes, arguments.request(), arguments.window(), arguments.estimator());
    }

    /** Empty for a system's export, whose reader makes columns of its own. */
    Optional<List<LogColumns.Choice>> columns() {
        return Optional.ofNullable(log.account().columns())
                .map(LogColumns::chosen)
                .filter(chosen -> !chosen.isEmpty());
    }

    byte[] skippedRows() {
        StringWriter text = new StringWriter();
        Csv.write(
                new PrintWriter(text),
                csv -> FitReport.skippedRows(csv, log.account().skipped()));
        return text.toString().getBytes(UTF_8);
    }

    LogReading.Result result() {
        if (log.account().unit() != null) {
            choices.requireUnits();
        }
        WindowOptions window = window();
        FitOutput report = FitOutput.of(
                log,
                window,
                new FitOutput.Wishes(arguments.assignments(), arguments.servers(), null, false, MOST_TESTING));
        FitSummary summary = report.summary();
        Answer answer = new Answer(summary.sentence());
        summary.numbers().forEach(each -> answer.number(each.label(), each.value(), each.note()));
        summary.warnings().forEach(answer::caution);
        DayFit day = report.periods().orElse(null);
        if (day == null) {
            answer.chart(FitChart.of((ReadLog.OfVisits) log));
        } else if (!day.isSteady() || !day.hours().isEmpty()) {
            answer.chart(DemandChart.of(day, ""));
        }
        table(answer, "The fitted values", summary.table());
        summary.testTable().ifPresent(table -> table(answer, "Predicted and observed", table));
        answer.story(summary.story())
                .extra(json -> json.put("grave", summary.grave())
                        .put(
                                "test",
                                summary.test().stream()
                                        .map(new LogWords("", null))
                                        .toList()));
        if (!log.account().skipped().isEmpty()) {
            answer.download("skipped.csv", "the rows that were left out");
        }
        Map<String, String> model = summary.hasModel()
                ? fields(ModelFile.parse("the fitted model", report.model(false).getBytes(UTF_8)))
                : null;
        List<String> notes = new ArrayList<>(summary.reading());
        if (notes.stream().filter(note -> note.startsWith(COLUMNS)).count() == 1) {
            // The lists say the same, unless sheets differ.
            notes.removeIf(note -> note.startsWith(COLUMNS));
        }
        if (log.account().unit() == null) {
            notes.add("The log does not say what unit its times are in. If you know, give --unit.");
        }
        String by = window.by();
        return new LogReading.Result(answer, notes, model, wanted(model), by == null ? "" : by);
    }

    /**
     * Nobody can read a rate for each second, so the form gets those for an hour and the time of a service. That rounds
     * to six digits once more, which is left undone where it could move an equilibrium.
     */
    private static Map<String, String> fields(ModelFile file) {
        Map<String, String> written = Form.of(file);
        if (!file.timeUnit().equals(Optional.of(Unit.SECOND))) {
            return written;
        }
        MathContext digits = file.model().game().everyoneJoins() ? new MathContext(6) : MathContext.UNLIMITED;
        Map<String, String> fields = new LinkedHashMap<>();
        written.forEach((path, text) -> {
            BigDecimal rate = path.matches(".*[rR]ate") && text.matches("[\\d.]+(?:[eE]-?\\d+)?")
                    ? new BigDecimal(text)
                    : BigDecimal.ZERO;
            if (rate.signum() == 0) {
                fields.put(path, text);
            } else if (path.endsWith(".rate") && digits.getPrecision() > 0) {
                fields.put(path.replace(".rate", ".serviceTime"), plain(BigDecimal.ONE.divide(rate, digits)) + " s");
            } else {
                fields.put(path, plain(rate.multiply(BigDecimal.valueOf(3_600), digits)) + "/h");
            }
        });
        return fields;
    }

    private static String plain(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }

    /** Left to itself, it fits a day if the log has one, unless a steady queue suits the visits. */
    private WindowOptions window() {
        WindowOptions steady = arguments.window();
        if (!choices.is("by", LogChoices.AUTO)
                || !log.account().clock()
                || (log instanceof ReadLog.OfVisits read && suitsSteadyQueue(read.fit()))) {
            return steady;
        }
        WindowOptions hourly = steady.withPeriods("hour");
        try {
            return new DayFitter(log, hourly, arguments.servers())
                                    .fit()
                                    .periods()
                                    .size()
                            > 1
                    ? hourly
                    : steady;
        } catch (BadInput longerPeriods) {
            return steady;
        }
    }

    /** A day has one level of service, and only a steady queue has equilibria to look at. */
    private static boolean suitsSteadyQueue(Fit fit) {
        return fit.customers() < FEWEST_FOR_A_DAY
                || (fit.warnings().stream().noneMatch(UNSTEADY::contains)
                        && (fit.sittings() < 2
                                || fit.levels().size() > 1
                                || !fit.model().everyoneJoins()));
    }

    private Set<String> wanted(@Nullable Map<String, String> model) {
        Set<String> keys = new HashSet<>(List.of("servers"));
        if (log.account().clock()) {
            keys.addAll(List.of("by", "hours"));
        }
        if (log.account().dated() || !log.account().clock()) {
            keys.addAll(List.of("from", "to"));
        }
        if (log.account().dated() && log.account().clock()) {
            keys.add("weekdays");
        }
        if (model == null) {
            keys.add("serviceTime");
        }
        if (model == null || !model.containsKey("abandonAfter")) {
            keys.add("abandonAfter");
        }
        if (model != null && model.keySet().stream().noneMatch(key -> key.startsWith("patience"))) {
            keys.add("patience");
        }
        return keys;
    }

    private static void table(Answer answer, String title, TextTable table) {
        List<String> headings = new ArrayList<>(table.headings());
        if (headings.get(0).isEmpty()) {
            headings.set(0, "Of");
        }
        answer.table(
                title,
                headings,
                table.cells().stream()
                        .map(row -> Stream.concat(row.stream(), Stream.generate(() -> ""))
                                .limit(headings.size())
                                .toList())
                        .toList());
    }
}
