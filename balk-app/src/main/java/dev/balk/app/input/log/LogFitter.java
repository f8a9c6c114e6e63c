package dev.balk.app.input.log;

import dev.balk.InputException;
import dev.balk.Progress;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import dev.balk.app.input.Limits;
import dev.balk.app.input.Refusals;
import dev.balk.app.input.Source;
import dev.balk.app.input.Unit;
import dev.balk.app.input.log.check.ReadingCheck;
import dev.balk.app.input.log.check.Trial;
import dev.balk.app.input.log.columns.Layout;
import dev.balk.app.input.log.columns.LogOptions;
import dev.balk.app.input.log.columns.NotationResolver;
import dev.balk.app.input.log.shapes.VisitReader.Reading;
import dev.balk.app.input.log.totals.TotalsReader;
import dev.balk.app.input.log.totals.TotalsReading;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.input.table.TableFile;
import dev.balk.app.input.time.ClockAxis;
import dev.balk.app.input.time.DateOrder;
import dev.balk.estimation.Estimator;
import dev.balk.estimation.Fit;
import dev.balk.estimation.State;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads a log and fits it. Everything that cannot be used ends in {@link BadInput}. */
public final class LogFitter {
    private static final String MODEL = "it is a model file, and not a log. Give it to 'balk solve'.";

    private final String path;
    private final WindowOptions window;
    private final Estimator estimator;
    private final Refusals refusals;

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
        return new LogFitter(path, window, estimator.withProgress(progress))
                .fit(
                        file -> file.open(path, stdin, request.options().encoding(), "gunzip -c LOG | balk fit -"),
                        request,
                        progress,
                        "Give it more, as in BALK_JAVA_OPTIONS=-Xmx4g, or fit a part of the log.");
    }

    /** Fits what is in memory, and touches no file. The name is for messages and for the model. */
    public static ReadLog fit(
            String name, byte[] bytes, LogRequest request, WindowOptions window, Estimator estimator) {
        return new LogFitter(name, window, estimator)
                .fit(
                        file -> file.open(bytes, request.options().encoding()),
                        request,
                        Progress.NONE,
                        "Export fewer days or fewer columns.");
    }

    private interface Opening {
        void open(TableFile file) throws IOException;
    }

    private ReadLog fit(Opening opening, LogRequest request, Progress progress, String ifTooLarge) {
        try {
            return Source.reading(path, () -> {
                try (TableFile file = new TableFile(refusals)) {
                    opening.open(file);
                    try {
                        return run(file, request, progress);
                    } catch (BadInput e) {
                        throw isModel(file) ? refusals.of(MODEL) : e;
                    }
                }
            });
        } catch (OutOfMemoryError e) {
            // Memory is the stated limit on rows, and all that was read is garbage by now.
            throw refusals.of("it is too large for the memory that Java has. " + ifTooLarge);
        }
    }

    private static boolean isModel(TableFile file) throws IOException {
        try {
            return !ModelFile.parse("", file.content().read(0, Limits.BYTES + 1))
                    .fields()
                    .isEmpty();
        } catch (BadInput other) {
            return false;
        }
    }

    private ReadLog run(TableFile tables, LogRequest request, Progress progress) throws IOException {
        LogFile file = new LogFile(tables, refusals, progress);
        LogOptions options = request.options();
        if (file.holdsTotals(request)) {
            return totals(TotalsReader.read(tables, options, request.totals(), refusals));
        }
        Set<String> opening = new LinkedHashSet<>();
        List<Layout> layouts = file.layouts(options, request.shape(), opening);
        return underEachOrder(new ReadingCheck(layouts, options, opening, refusals, progress));
    }

    private ReadLog totals(TotalsReading read) {
        return new ReadLog.OfTotals(
                read.totals(),
                new ReadLog.Account(
                        name(),
                        Unit.SECOND,
                        read.axis(),
                        read.dated(),
                        read.notes(),
                        read.skipped(),
                        read.amended(),
                        read.columns(),
                        read.doubts()));
    }

    private String name() {
        return Echo.prose(Source.name(path).replaceFirst("(?s).*[/\\\\]", ""));
    }

    /** Fits under every order of day and month that the dates allow. If the results agree, it does not matter. */
    private ReadLog underEachOrder(ReadingCheck check) throws IOException {
        ReadLog first = null;
        BadInput failure = null;
        try {
            first = under(check, 0);
        } catch (BadInput e) {
            failure = e;
        }
        List<DateOrder> orders = check.trial().surveyed() ? check.trial().orders() : List.of();
        for (int order = 1; order < orders.size(); order++) {
            ReadLog other = null;
            try {
                other = under(check, order);
            } catch (BadInput e) {
                failure = failure == null ? e : failure;
            }
            if (first == null ? other != null : other == null || !same(first, other)) {
                throw refusals.of("dates " + doubt(check.trial()) + ", and that changes the result. Give "
                        + orders.stream()
                                .map(each -> "--date-order " + each.name().toLowerCase(Locale.ROOT))
                                .collect(Collectors.joining(" or "))
                        + ".");
            }
        }
        if (first == null) {
            throw Objects.requireNonNull(failure);
        }
        return first;
    }

    private static String doubt(Trial trial) throws IOException {
        return "such as " + Refusals.quoted(trial.reader().log.votes.example()) + " could have the "
                + trial.orders().stream().map(order -> order.words).collect(Collectors.joining(" or the "));
    }

    private ReadLog under(ReadingCheck check, int order) throws IOException {
        Trial trial = check.settle(order);
        Reading reading = trial.reading();
        NotationResolver resolver = trial.reader().resolver;
        List<String> notes = new ArrayList<>(check.notes());
        String date = trial.reader().log.votes.example();
        if (trial.orders().size() > 1) {
            notes.add("Dates " + doubt(trial) + ". The result is the same either way.");
        } else if (!date.isEmpty() && resolver.clock()) {
            notes.add("Dates such as " + Refusals.quoted(date) + " have the "
                    + trial.orders().get(0).words + ".");
        }
        if (trial.arrivalsAlone()) {
            return new ReadLog.OfArrivals(reading.visits(), account(check, reading, resolver, notes));
        }
        ClockAxis axis = reading.axis();
        Estimator timed = axis == null ? estimator : estimator.withClockTimes(axis.wallClock());
        Estimator within = window.applyTo(timed, reading, resolver.unit());
        Fit fit;
        try {
            fit = within.fit(reading.visits());
        } catch (InputException e) {
            throw refusals.of(String.valueOf(e.getMessage()));
        }
        reading.audit().settle(fit);
        return new ReadLog.OfVisits(fit, reading.visits(), within, account(check, reading, resolver, notes));
    }

    private ReadLog.Account account(
            ReadingCheck check, Reading reading, NotationResolver resolver, List<String> notes) {
        return new ReadLog.Account(
                name(),
                resolver.unit(),
                reading.axis(),
                reading.dated(),
                notes,
                reading.audit().skipped(),
                reading.audit().amended(),
                check.columns(),
                check.doubts());
    }

    private static boolean same(ReadLog one, ReadLog other) {
        if (!one.account().skipped().equals(other.account().skipped())) {
            return false;
        }
        if (one instanceof ReadLog.OfVisits first && other instanceof ReadLog.OfVisits second) {
            return same(first.fit().states(), second.fit().states());
        }
        // Each axis starts on its first row's day, so equal arrivals are equal gaps between them.
        return one instanceof ReadLog.OfArrivals first
                && other instanceof ReadLog.OfArrivals second
                && IntStream.range(0, first.arrivals().size())
                        .allMatch(i ->
                                first.arrivals().arrival(i) == second.arrivals().arrival(i));
    }

    private static boolean same(List<State> these, List<State> those) {
        return these.size() == those.size()
                && IntStream.range(0, these.size())
                        .allMatch(i -> these.get(i).joins() == those.get(i).joins()
                                && Math.abs(these.get(i).time() - those.get(i).time())
                                        <= 1e-7 * these.get(i).time());
    }
}
