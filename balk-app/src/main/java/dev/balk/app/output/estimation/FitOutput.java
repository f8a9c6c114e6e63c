package dev.balk.app.output.estimation;

import dev.balk.app.input.log.DayFitter;
import dev.balk.app.input.log.ReadLog;
import dev.balk.app.input.log.WindowOptions;
import dev.balk.app.output.format.Csv;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Report;
import dev.balk.estimation.days.DayFit;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that {@code fit} writes, for any kind of log. */
public interface FitOutput extends Report {
    /**
     * What the command line asks of the output.
     *
     * @param written the file that the model goes to, if any
     * @param unfolded whether the text lists every count and every skipped row
     * @param timeLimit after which a prediction for a day is given up
     */
    record Wishes(
            List<String> assignments,
            @Nullable Integer servers,
            @Nullable String written,
            boolean unfolded,
            Duration timeLimit) {}

    /** The model file. It throws {@link dev.balk.app.input.BadInput} if the log shows too little for one. */
    String model(boolean asJson);

    FitSummary summary();

    /** What the one table of the CSV has no place for, as messages. */
    List<String> besideCsv();

    /** The table of {@code --skipped}. */
    void skippedRows(Csv csv);

    /** The periods, unless this is a steady fit of visits. */
    default Optional<DayFit> periods() {
        return Optional.empty();
    }

    /** Fits what the reading of the log has left to fit, and tests it. */
    static FitOutput of(ReadLog log, WindowOptions window, Wishes wishes) {
        DayFitter days = new DayFitter(log, window, wishes.servers());
        if (log instanceof ReadLog.OfVisits read && window.by() == null) {
            FittedModel model = new FittedModel(read, wishes.assignments());
            HoldOutReport test = new HoldOutReport(days.holdOut(read), log.account());
            return new Steady(new FitReport(read, model, wishes.written(), wishes.unfolded(), test::text), test);
        }
        DayFit day = days.fit();
        return new DayFitReport(log, day, days.notes(day), wishes);
    }

    /** A steady fit of visits, with its test. */
    final class Steady implements FitOutput {
        private final FitReport report;
        private final HoldOutReport test;

        private Steady(FitReport report, HoldOutReport test) {
            this.report = report;
            this.test = test;
        }

        @Override
        public void text(PrintWriter out) {
            report.text(out);
        }

        @Override
        public void json(Json json) {
            report.json(json);
            json.put("day", null);
            test.json(json);
        }

        @Override
        public void csv(Csv csv) {
            report.csv(csv);
        }

        @Override
        public String model(boolean asJson) {
            return asJson ? report.model().json() : report.model().yaml();
        }

        @Override
        public FitSummary summary() {
            return FitSummary.of(report, test);
        }

        @Override
        public List<String> besideCsv() {
            return Stream.concat(report.besideCsv().stream(), test.ifMissed().stream())
                    .toList();
        }

        @Override
        public void skippedRows(Csv csv) {
            report.skippedRows(csv);
        }
    }
}
