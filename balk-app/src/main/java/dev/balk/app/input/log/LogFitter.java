package dev.balk.app.input.log;

import dev.balk.InputException;
import dev.balk.Progress;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import dev.balk.app.input.Refusals;
import dev.balk.app.input.Source;
import dev.balk.app.input.log.columns.Layout;
import dev.balk.app.input.log.columns.LogOptions;
import dev.balk.app.input.log.columns.LogProfile;
import dev.balk.app.input.log.shapes.Remark;
import dev.balk.app.input.log.shapes.RowAudit;
import dev.balk.app.input.log.shapes.VisitReader;
import dev.balk.app.input.log.shapes.VisitReader.Reading;
import dev.balk.app.input.Unit;
import dev.balk.app.input.log.exports.ShapeOptions;
import dev.balk.app.input.log.exports.ShapeOptions.Shape;
import dev.balk.app.input.log.totals.TotalsReader;
import dev.balk.app.input.log.totals.TotalsReading;
import dev.balk.app.input.table.TableFile;
import dev.balk.app.input.time.DateOrder;
import dev.balk.app.input.time.DateVotes;
import dev.balk.estimation.Estimator;
import dev.balk.estimation.Fit;
import dev.balk.estimation.State;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads a log and fits it. Everything that cannot be used ends in {@link BadInput}. */
public final class LogFitter {
    private final String path;
    private final WindowOptions window;
    private final Estimator estimator;
    private final Refusals refusals;
    private final Set<String> notes = new LinkedHashSet<>();

    private LogFitter(String path, WindowOptions window, Estimator estimator) {
        this.path = path;
        this.window = window;
        this.estimator = estimator;
        refusals = new Refusals(Echo.prose(Source.name(path)));
    }

    /** Fits a file, or standard input for the path {@code -}. */
    public static ReadLog fit(
            String path,
            InputStream stdin,
            LogRequest request,
            WindowOptions window,
            Estimator estimator,
            Progress progress) {
        if (path.isEmpty()) {
            throw new BadInput("the log's name is empty. Give a file, or - for standard input.");
        }
        LogFitter fitter = new LogFitter(path, window, estimator.withProgress(progress));
        try {
            return Source.reading(path, () -> fitter.run(stdin, request, progress));
        } catch (OutOfMemoryError e) {
            // Memory is the stated limit on rows, and all that was read is garbage by now.
            throw fitter.refusals.of("it is too large for the memory that Java has. Give it more, as in"
                    + " BALK_JAVA_OPTIONS=-Xmx4g, or fit a part of the log.");
        }
    }

    private ReadLog run(InputStream stdin, LogRequest request, Progress progress) throws IOException {
        try (LogFile file = new LogFile(refusals)) {
            Set<String> opening = new LinkedHashSet<>();
            LogOptions options = request.options();
            ShapeOptions shape = request.shape();
            TableFile tables = file.load(path, stdin, options);
            if (shape.shape() == Shape.TOTALS
                    || (shape.shape() == null
                            && !file.exported(options, shape)
                            && TotalsReader.holdsTotals(tables, options, request.totals()))) {
                return totals(TotalsReader.read(tables, options, request.totals(), refusals));
            }
            List<Layout> layouts = file.layouts(options, shape, opening);
            layouts.forEach(layout -> notes.add(columns(layout)));
            notes.addAll(opening);
            VisitReader reader = new VisitReader(layouts, options, refusals, notes, progress);
            DateVotes votes = reader.log.votes;
            List<DateOrder> orders =
                    options.dateOrder() == null ? votes.orders(refusals) : List.of(options.dateOrder());
            if (orders.size() > 1 && reader.resolver.clock()) {
                return underEach(orders, reader);
            }
            if (!votes.example().isEmpty() && reader.resolver.clock()) {
                notes.add(
                        "Dates such as " + Refusals.quoted(votes.example()) + " have the " + orders.get(0).words + ".");
            }
            return under(orders.get(0), reader);
        }
    }

    private ReadLog totals(TotalsReading read) {
        return new ReadLog.OfTotals(
                java.util.Objects.requireNonNull(null),
                new ReadLog.Account(
                        name(), Unit.SECOND, read.axis(), read.dated(), read.notes(), read.skipped(), read.amended()));
    }

    private String name() {
        return Echo.prose(Source.name(path).replaceFirst("(?s).*[/\\\\]", ""));
    }

    /** Fits under every order that the dates allow. If the results agree, the order does not matter. */
    private ReadLog underEach(List<DateOrder> orders, VisitReader reader) throws IOException {
        String doubt = "such as " + Refusals.quoted(reader.log.votes.example()) + " could have the "
                + orders.stream().map(order -> order.words).collect(Collectors.joining(" or the "));
        notes.add("Dates " + doubt + ". The result is the same either way.");
        List<FittedLog> fits = new ArrayList<>();
        ReadLog first = null;
        List<BadInput> failures = new ArrayList<>();
        for (DateOrder order : orders) {
            try {
                ReadLog.OfVisits read = under(order, reader);
                first = first == null ? read : first;
                fits.add(read.steady());
            } catch (BadInput e) {
                failures.add(e);
            }
        }
        if (first == null) {
            throw failures.get(0);
        }
        if (!failures.isEmpty() || !fits.stream().allMatch(each -> same(each, fits.get(0)))) {
            throw refusals.of("dates " + doubt + ", and that changes the result. Give "
                    + orders.stream()
                            .map(order -> "--date-order " + order.name().toLowerCase(Locale.ROOT))
                            .collect(Collectors.joining(" or "))
                    + ".");
        }
        return first;
    }

    private ReadLog.OfVisits under(DateOrder order, VisitReader reader) throws IOException {
        Reading reading = reader.read(order);
        RowAudit audit = reading.audit();
        requireMostRows(reading, reader.log);
        Estimator timed = reading.axis() == null ? estimator : estimator.withClockTimes();
        Estimator within = window.applyTo(timed, reading, reader.resolver.unit());
        Fit fit;
        try {
            fit = within.fit(reading.visits());
        } catch (InputException e) {
            throw refusals.of(String.valueOf(e.getMessage()));
        }
        audit.settle(fit);
        FittedLog steady = new FittedLog(
                fit,
                name(),
                reader.resolver.unit(),
                reader.resolver.clock(),
                List.copyOf(notes),
                audit.skipped(),
                audit.amended());
        return new ReadLog.OfVisits(steady, reading.visits(), within, reading.axis(), reading.dated());
    }

    // A fit of the few rows that happen to be readable would be a fit of some other queue.
    private void requireMostRows(Reading reading, LogProfile log) {
        int used = reading.visits().size();
        if (used > 0 && 2L * used >= log.selected()) {
            return;
        }
        List<Remark> skipped = reading.audit().skipped();
        Remark example = skipped.stream()
                .filter(each -> !each.reason().endsWith("--where"))
                .skip(Math.max(0, log.selected() - used) / 2)
                .findFirst()
                .orElse(skipped.get(0));
        throw refusals.in(example.sheet())
                .of(String.format(Locale.ROOT, "only %,d of %,d rows can be used. ", used, used + skipped.size())
                        + "On line " + example.line() + ", for one, " + example.reason() + ". "
                        + notes.iterator().next() + " Mend the rows, or name other columns with --arrival, --start and"
                        + " --departure.");
    }

    private static boolean same(FittedLog one, FittedLog other) {
        List<State> these = one.fit().states();
        List<State> those = other.fit().states();
        return one.skipped().equals(other.skipped())
                && these.size() == those.size()
                && IntStream.range(0, these.size())
                        .allMatch(i -> these.get(i).joins() == those.get(i).joins()
                                && Math.abs(these.get(i).time() - those.get(i).time())
                                        <= 1e-7 * these.get(i).time());
    }

    private static String columns(Layout layout) {
        return "Columns: "
                + layout.columns().entrySet().stream()
                        .map(each ->
                                each.getKey().noun + " in " + each.getValue().label())
                        .collect(Collectors.joining(", "))
                + ".";
    }
}
