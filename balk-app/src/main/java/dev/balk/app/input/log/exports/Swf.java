package dev.balk.app.input.log.exports;

import dev.balk.app.input.Counted;
import dev.balk.app.input.Refusals;
import dev.balk.app.input.Unit;
import dev.balk.app.input.log.columns.Layout;
import dev.balk.app.input.log.columns.LogColumns;
import dev.balk.app.input.log.columns.LogOptions;
import dev.balk.app.input.log.columns.Role;
import dev.balk.app.input.log.columns.TableHeading;
import dev.balk.app.input.log.exports.CustomerTable.Label;
import dev.balk.app.input.log.exports.CustomerTable.Row;
import dev.balk.app.input.log.exports.ShapeOptions.Shape;
import dev.balk.app.input.table.TableLine;
import dev.balk.app.input.time.Decimals;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** The Standard Workload Format 2.2 of the Parallel Workloads Archive: a line of 18 numbers for each job. */
final class Swf implements ExportReader {
    private static final List<String> FIELDS = List.of(
            "job submit wait run processors cpu memory requested-processors requested-time requested-memory status user group application queue partition preceding think"
                    .split(" ", -1));
    private static final int SUBMIT = 1;
    private static final int WAIT = 2;
    private static final int RUN = 3;
    private static final int PROCESSORS = 4;
    private static final int REQUESTED = 7;
    private static final int STATUS = 10;
    private static final int QUEUE = 14;
    private static final int PARTITION = 15;

    private static final int TO_BE_CONTINUED = 2;
    private static final int LAST_PART_FAILED = 4;
    private static final int CANCELLED = 5;
    private static final double LAST_SECOND = 7e9;
    private static final Map<Role, String> AS_COLUMNS = Map.of(Role.ARRIVAL, "2", Role.WAIT, "3", Role.SERVICE, "4");

    private final Export export;
    private final CustomerTable table;
    private final IdIndex wholeJobs = new IdIndex();
    private final Map<String, Parts> parts = new HashMap<>();
    private final JobMix mix = new JobMix();
    private final boolean partitioned;
    private final boolean arrivalsOnly;
    private double origin = Double.NaN;
    private @Nullable ZoneId zone;
    private int jobs;
    private int untimed;

    /** The partial executions of one job. Its service lasts from the first start to the last end. */
    private static final class Parts {
        int firstLine;
        double start;
        double end;
        boolean finished;
    }

    Swf(TextLines text, LogOptions options) throws IOException {
        TextLines lines = text.splitBy(TextLines::atSpaces);
        List<TableLine> head =
                lines.head().stream().filter(line -> !isComment(line)).toList();
        export = Export.named(lines, head, FIELDS, text.refusals());
        partitioned = head.stream().map(line -> line.cell(PARTITION)).distinct().count() > 1;
        arrivalsOnly = options.rules().assured().arrivalsAlone();
        EnumMap<Role, Label> labels = new EnumMap<>(Role.class);
        labels.put(Role.ARRIVAL, new Label("submit", Unit.SECOND));
        labels.put(Role.WAIT, new Label("wait", Unit.SECOND));
        labels.put(Role.SERVICE, new Label("run", Unit.SECOND));
        labels.put(Role.OUTCOME, new Label("outcome", null));
        table = new CustomerTable(export, options, labels, null);
    }

    /** Whether a text starts like one, and the options do not read its columns in another way. */
    static boolean recognises(List<String> start, LogOptions options) {
        List<TableLine> lines = start.stream()
                .limit(200)
                .map(text -> new TableLine(0, TextLines.atSpaces(text)))
                .toList();
        List<TableLine> data = lines.stream().filter(line -> !isComment(line)).toList();
        boolean commented = data.size() < lines.size();
        boolean shaped = data.isEmpty()
                ? start.stream().anyMatch(text -> text.matches(";\\s*(?:Version|MaxProcs|MaxJobs):.*"))
                : 2 * data.stream().filter(Swf::isJob).count() > data.size()
                        && (commented
                                || (data.get(0).width() == FIELDS.size()
                                        && data.get(0).raw().contains("-1")));
        return shaped && AS_COLUMNS.entrySet().containsAll(options.columns().entrySet());
    }

    @Override
    public Shape shape() {
        return Shape.SWF;
    }

    @Override
    public TableHeading heading() {
        return export.heading();
    }

    @Override
    public List<LogColumns.Choice> columns() {
        return List.of();
    }

    @Override
    public Layout read(Set<String> notes, DoubleConsumer progress) throws IOException {
        int last = export.survey(this::survey, progress);
        Refusals refusals = export.refusals();
        if (jobs == 0) {
            throw refusals.of("it has no line of 18 numbers, as each job has in the Standard Workload Format."
                    + " For a log with a row for each customer, give --shape customers.");
        }
        if (2 * untimed > jobs && !arrivalsOnly) {
            throw refusals.of("the wait or the run time is -1, for unknown, in " + Counted.of(untimed, "job", "jobs")
                    + " of " + jobs + ", so it does not show the queue. Give --arrivals-only to fit the demand.");
        }
        notes.add("Read as the Standard Workload Format, with a customer for each job. " + clock());
        mix.describe("processors", "processors", FIELDS.get(partitioned ? PARTITION : QUEUE), notes);
        return table.layout(last, () -> line -> isComment(line) ? List.of() : List.of(row(line)));
    }

    private String clock() {
        if (Double.isNaN(origin)) {
            return "It has no UnixStartTime, so times are seconds from its start.";
        }
        return "Times count from its UnixStartTime, and are in "
                + (zone == null ? "UTC, since it names no known time zone." : "the zone " + zone.getId() + ".");
    }

    private void survey(TableLine line) {
        if (isComment(line)) {
            header(String.join("", line.cells()).substring(1));
        } else if (isJob(line)) {
            boolean first = !isPart(line) || addPart(line);
            if (!isPart(line)) {
                wholeJobs.add(line.cell(0));
            }
            if (first && !(isPart(line) && wholeJobs.contains(line.cell(0)))) {
                jobs++;
                untimed += !neverRan(line) && (number(line, WAIT) < 0 || number(line, RUN) < 0) ? 1 : 0;
            }
            if (!neverRan(line) && table.row(line).kept()) {
                String queue = line.cell(partitioned ? PARTITION : QUEUE);
                mix.ran(
                        line.cell(number(line, PROCESSORS) > 0 ? PROCESSORS : REQUESTED),
                        queue.startsWith("-") ? "" : queue);
            }
        }
    }

    private void header(String comment) {
        String value = comment.substring(comment.indexOf(':') + 1);
        double number = Decimals.parse(value, Decimals.Mark.POINT);
        try {
            if (comment.startsWith("UnixStartTime:") && Double.isNaN(origin) && number > 0 && number < LAST_SECOND) {
                origin = number;
            } else if (comment.startsWith("TimeZoneString:")) {
                zone = ZoneId.of(value);
            } else if (comment.startsWith("TimeZone:") && zone == null && number % 60 == 0) {
                zone = ZoneOffset.ofTotalSeconds((int) number);
            }
        } catch (DateTimeException unknownZone) {
            // The note on the clock says which zone is used.
        }
    }

    /** Takes in a partial execution, and tells whether it is its job's first. */
    private boolean addPart(TableLine line) {
        Parts job = parts.computeIfAbsent(line.cell(0), id -> new Parts());
        boolean first = job.firstLine == 0;
        // A later part's wait counts from the part before, unless it has a submit time since then.
        double start = Math.max(job.end, number(line, SUBMIT)) + Math.max(0, number(line, WAIT));
        if (first) {
            job.firstLine = line.number();
            job.start = start;
        }
        job.end = start + Math.max(0, number(line, RUN));
        job.finished = number(line, STATUS) != TO_BE_CONTINUED;
        return first;
    }

    private Row row(TableLine line) {
        Row row = table.row(line);
        if (!isJob(line)) {
            return row.skipped("it is not the 18 numbers of a job");
        }
        Parts job = isPart(line) ? parts.get(line.cell(0)) : null;
        if (job != null && (job.firstLine != line.number() || wholeJobs.contains(line.cell(0)))) {
            return row.skipped("it is a partial execution of a job that another line stands for");
        }
        row.with(Role.ARRIVAL, arrival(number(line, SUBMIT))).with(Role.WAIT, seconds(number(line, WAIT)));
        if (job != null) {
            return job.finished
                    ? row.with(Role.SERVICE, seconds(job.end - job.start))
                            .with(Role.OUTCOME, CustomerTable.SERVED)
                            .assuming("it ran in parts, and counts as in service from the first to the last")
                    : row.with(Role.OUTCOME, CustomerTable.UNFINISHED);
        }
        if (neverRan(line)) {
            return row.with(Role.OUTCOME, CustomerTable.HUNG_UP);
        }
        return number(line, RUN) < 0 && !arrivalsOnly
                ? row.skipped("its run time is unknown")
                : row.with(Role.SERVICE, seconds(number(line, RUN))).with(Role.OUTCOME, CustomerTable.SERVED);
    }

    private String arrival(double submit) {
        if (Double.isNaN(origin) || submit < 0 || submit > LAST_SECOND) {
            return seconds(submit);
        }
        // Some converters leave the submit times as seconds since 1970.
        double since1970 = submit >= origin ? submit : origin + submit;
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(Instant.EPOCH
                .plus(Math.round(since1970 * 1e3), ChronoUnit.MILLIS)
                .atZone(zone == null ? ZoneOffset.UTC : zone));
    }

    /** Blank for unknown, and never with the three decimals that could be thousands. */
    private static String seconds(double value) {
        if (value < 0) {
            return "";
        }
        String text = value == (long) value
                ? Long.toString((long) value)
                : BigDecimal.valueOf(value).toPlainString();
        return Decimals.eitherWay(text) ? text + "0" : text;
    }

    private static boolean neverRan(TableLine line) {
        return number(line, STATUS) == CANCELLED && number(line, RUN) <= 0;
    }

    private static boolean isPart(TableLine line) {
        return number(line, STATUS) >= TO_BE_CONTINUED && number(line, STATUS) <= LAST_PART_FAILED;
    }

    private static boolean isComment(TableLine line) {
        return line.cell(0).startsWith(";");
    }

    // Some logs add fields of their own, or give users by name.
    private static boolean isJob(TableLine line) {
        for (int field = 0; field <= STATUS; field++) {
            if (Double.isNaN(number(line, field))) {
                return false;
            }
        }
        return line.width() >= FIELDS.size();
    }

    private static double number(TableLine line, int field) {
        return Decimals.parse(line.cell(field), Decimals.Mark.POINT);
    }
}
