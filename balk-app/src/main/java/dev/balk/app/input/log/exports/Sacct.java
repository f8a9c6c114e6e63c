package dev.balk.app.input.log.exports;

import dev.balk.app.input.Counted;
import dev.balk.app.input.log.columns.Column;
import dev.balk.app.input.log.columns.Layout;
import dev.balk.app.input.log.columns.LogColumns;
import dev.balk.app.input.log.columns.LogOptions;
import dev.balk.app.input.log.columns.Role;
import dev.balk.app.input.log.columns.TableHeading;
import dev.balk.app.input.log.exports.CustomerTable.Row;
import dev.balk.app.input.log.exports.ShapeOptions.Shape;
import dev.balk.app.input.table.TableLine;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The output of Slurm's sacct. Each run of a job is a customer; its steps and further components are not. */
final class Sacct implements ExportReader {
    private static final int MOST_TASKS = 20_000;
    private static final Pattern TASKS = Pattern.compile("\\d++_\\[([\\d,:-]++)(?:%\\d++)?]");
    private static final Pattern RANGE = Pattern.compile("(\\d{1,8})(?:-(\\d{1,8})(?::([1-9]\\d{0,7}))?)?");

    private final Export export;
    private final SacctFields fields;
    private final Column arrival;
    private final CustomerTable table;
    private final boolean everyRowIsJob;
    private final JobMix mix = new JobMix();

    // Exports that overlap hold a job twice, and the earlier may show it unfinished.
    private final IdIndex runs = new IdIndex();
    private final IdIndex over = new IdIndex();
    private final Map<String, Integer> unfinished = new HashMap<>();
    private final BitSet repeated = new BitSet();

    private int jobs;
    private int held;
    private int likeSteps;
    private String lastStart = "";

    Sacct(Export export, LogOptions options, ShapeOptions shape) {
        this.export = export;
        if (!SacctFields.suit(options)) {
            throw export.refusals()
                    .of("it is sacct's output, whose columns only --arrival, --start, --departure, --service and"
                            + " --outcome can name. Leave out the others.");
        }
        fields = new SacctFields(export, options, shape);
        Column submit = fields.times.get(Role.ARRIVAL);
        boolean ends = fields.times.containsKey(Role.DEPARTURE) || fields.times.size() > 2;
        if (submit == null || !(ends || options.rules().assured().arrivalsAlone())) {
            throw export.refusals()
                    .of("as sacct's output it lacks the field " + (submit == null ? "Submit" : "End") + ". "
                            + export.heading().described() + " If the times are among them, name them with --arrival,"
                            + " --start and --departure. Otherwise export it again, as in: "
                            + SacctFields.COMMAND);
        }
        arrival = submit;
        everyRowIsJob = LogOptions.NONE.equalsIgnoreCase(shape.id());
        table = new CustomerTable(export, options, fields.labels(), fields.partition);
    }

    @Override
    public Shape shape() {
        return Shape.SACCT;
    }

    @Override
    public TableHeading heading() {
        return export.heading();
    }

    @Override
    public List<LogColumns.Choice> columns() {
        List<LogColumns.Choice> found = new ArrayList<>(LogColumns.guess("--id", fields.id));
        found.addAll(LogColumns.guess(Role.OUTCOME.option, fields.state));
        fields.times.forEach((role, column) -> found.addAll(LogColumns.guess(role.option, column)));
        return found;
    }

    @Override
    public Layout read(Set<String> notes, DoubleConsumer progress) throws IOException {
        int last = export.survey(this::survey, progress);
        if (10L * likeSteps > jobs && !everyRowIsJob) {
            throw export.refusals()
                    .of(Counted.of(likeSteps, "row looks", "rows look") + " like a step of the job above, and no"
                            + " whole JobID tells steps from jobs. If every row is a job, give --id none. Otherwise"
                            + " export it again, as in: " + SacctFields.COMMAND);
        }
        notes.add("Read as the output of Slurm's sacct, with a customer for each run of a job, who arrives at "
                + arrival.label() + ". A job that ends before it has run counts as a hang-up.");
        if (held > 0 && fields.eligible != null && !fields.eligible.equals(arrival)) {
            notes.add(Counted.of(held, "job was", "jobs were") + " not eligible when submitted, as when one waits"
                    + " for another. That time counts as a wait for a server; --arrival " + fields.eligible.name()
                    + " leaves it out.");
        }
        String size = fields.size == null ? "" : Export.key(fields.size.name());
        mix.describe(
                size.endsWith("nodes") ? "nodes" : "processors",
                fields.size == null || size.endsWith("tres") ? "" : fields.size.name(),
                fields.partition == null ? "" : fields.partition.name(),
                notes);
        return table.layout(last, Pass::new);
    }

    private @Nullable String whyNoJob(TableLine line) {
        String misplaced = export.misplaced(line, arrival);
        if (misplaced != null) {
            return misplaced;
        }
        if (export.table().sheet() == null
                && !line.firstFilled(export.heading().columns().size()).isEmpty()) {
            return "it has more cells than the header, so they may have shifted";
        }
        if (fields.isStep(line)) {
            return "it is a step of a job";
        }
        if (fields.isLaterComponent(line)) {
            return "it is a further component of a heterogeneous job";
        }
        return fields.isRevoked(line) ? "another cluster took its job" : null;
    }

    private void survey(TableLine line) {
        if (whyNoJob(line) != null) {
            return;
        }
        jobs++;
        String submit = fields.time(line, Role.ARRIVAL);
        String start = fields.time(line, Role.START);
        likeSteps +=
                !fields.showsKind(line) && !start.isEmpty() && submit.equals(start) && start.equals(lastStart) ? 1 : 0;
        lastStart = start;
        if (!fields.wholeId(line).isEmpty()) {
            findRepeats(line, fields.wholeId(line) + "|" + submit, start);
        }
        if (!repeated.get(line.number()) && table.row(line).kept()) {
            held += fields.eligible != null && isHeld(submit, Export.cell(line, fields.eligible)) ? 1 : 0;
            if (!fields.isPending(line) && !fields.neverRan(line)) {
                mix.ran(fields.processors(line), Export.cell(line, fields.partition));
            }
        }
    }

    // An array's tasks become eligible a second or so after it is submitted.
    private static boolean isHeld(String submit, String eligible) {
        double delay = TimeOrder.instant(eligible) - TimeOrder.instant(submit);
        return eligible.isEmpty() || delay > 5;
    }

    private void findRepeats(TableLine line, String job, String start) {
        boolean open = fields.isUnfinished(line);
        if (open ? over.contains(job) : !runs.add(job + "|" + start)) {
            repeated.set(line.number());
            return;
        }
        Integer earlier = open ? unfinished.put(job, line.number()) : unfinished.remove(job);
        if (earlier != null) {
            repeated.set(earlier);
        }
        if (!open && !fields.mayRunAgain(line)) {
            over.add(job);
        }
    }

    /** One pass over the records, in which the runs of a job follow each other. */
    private final class Pass implements Function<TableLine, List<Row>> {
        private @Nullable TableLine before;

        @Override
        public List<Row> apply(TableLine line) {
            Row row = table.row(line);
            String reason = repeated.get(line.number()) ? "another line has the same job" : whyNoJob(line);
            if (reason != null) {
                return List.of(row.skipped(reason));
            }
            fill(row, line);
            String id = fields.wholeId(line);
            if (before != null && !id.isEmpty() && id.equals(fields.wholeId(before))) {
                requeued(row, line, before);
            }
            before = line;
            return Export.cell(line, fields.id).contains("[") ? tasks(row, Export.cell(line, fields.id)) : List.of(row);
        }
    }

    private void fill(Row row, TableLine line) {
        row.with(Role.ARRIVAL, fields.time(line, Role.ARRIVAL));
        String start = fields.time(line, Role.START);
        String end = fields.time(line, Role.DEPARTURE);
        if (fields.isUnfinished(line)) {
            row.with(Role.START, fields.isPending(line) ? "" : start).with(Role.OUTCOME, CustomerTable.UNFINISHED);
        } else if (fields.neverRan(line)) {
            row.with(Role.START, end.isEmpty() ? start : "")
                    .with(Role.DEPARTURE, end)
                    .with(Role.OUTCOME, CustomerTable.HUNG_UP);
        } else {
            row.with(Role.START, start)
                    .with(Role.DEPARTURE, end)
                    .with(Role.SERVICE, fields.time(line, Role.SERVICE))
                    .with(Role.OUTCOME, CustomerTable.SERVED);
        }
    }

    // Slurm mostly gives a requeued job a new Submit. Otherwise the job is back in the queue when its last run ends.
    private void requeued(Row row, TableLine line, TableLine before) {
        String ended = fields.time(before, Role.DEPARTURE);
        if (!ended.isEmpty() && fields.time(line, Role.ARRIVAL).equals(fields.time(before, Role.ARRIVAL))) {
            row.with(Role.ARRIVAL, ended);
        }
        row.assuming("its job was requeued, and counts as a new customer");
    }

    /** The tasks of an array that have not started share one record, as in 123_[4-9,12%2]. */
    private static List<Row> tasks(Row row, String id) {
        Matcher array = TASKS.matcher(id);
        long tasks = 0;
        for (String part : array.matches() ? array.group(1).split(",", -1) : new String[0]) {
            Matcher range = RANGE.matcher(part);
            if (range.matches()) {
                long span =
                        range.group(2) == null ? 0 : Long.parseLong(range.group(2)) - Long.parseLong(range.group(1));
                tasks += 1 + Math.max(0, span) / (range.group(3) == null ? 1 : Long.parseLong(range.group(3)));
            }
        }
        if (tasks == 0) {
            return List.of(row.assuming("its array's list of tasks is cut short, so they count as one customer"));
        }
        return tasks > MOST_TASKS
                ? List.of(row.skipped(
                        "its array has over 20,000 tasks that never ran, which is more than can be there at once"))
                : Collections.nCopies(
                        (int) tasks, row.assuming("it stands for several tasks of an array, each a customer"));
    }
}
