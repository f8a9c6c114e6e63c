package dev.balk.app.input.log.exports;

import dev.balk.app.input.Unit;
import dev.balk.app.input.log.columns.Column;
import dev.balk.app.input.log.columns.LogOptions;
import dev.balk.app.input.log.columns.Role;
import dev.balk.app.input.log.exports.CustomerTable.Label;
import dev.balk.app.input.table.TableLine;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The fields that sacct was asked for, and what they say of one record. */
final class SacctFields {
    static final String COMMAND = "sacct -a -X -P -S DATE -o JobID,Partition,AllocCPUS,Submit,Start,End,State";

    private static final Set<Role> ROLES = Set.of(Role.ARRIVAL, Role.START, Role.DEPARTURE, Role.SERVICE, Role.OUTCOME);
    private static final Pattern JOB = Pattern.compile("\\d++(?:_\\d*+|_\\[.*|\\+\\d++)?\\+?");
    private static final Pattern STEP = Pattern.compile("\\d++(?:[_+]\\d++)?\\..*");
    private static final Pattern NAMED_STEP =
            Pattern.compile("\\d++(?:[_+]\\d++)?\\.(?:batch|extern|(?:ba|ex)[a-z]*+\\+)");
    private static final Pattern LATER_COMPONENT = Pattern.compile("\\d++\\+[1-9]\\d*+");
    private static final Pattern ELAPSED =
            Pattern.compile("(?:(\\d{1,5})-)?(?:(\\d{1,5}):)?(\\d\\d?):(\\d\\d)(?:\\.\\d++)?");
    // A narrow column cuts a state short, so six letters stand for it.
    private static final int STATE_LETTERS = 6;
    private static final Set<String> UNFINISHED = Set.of("PENDIN", "RUNNIN", "SUSPEN");
    private static final Set<String> RUN_AGAIN = Set.of("REQUEU", "RESIZI", "PREEMP", "NODE_F");
    private static final Set<String> OVER =
            Set.of("COMPLE", "FAILED", "CANCEL", "TIMEOU", "OUT_OF", "DEADLI", "BOOT_F");

    final Map<Role, Column> times = new EnumMap<>(Role.class);
    final @Nullable Column id;
    final @Nullable Column eligible;
    final @Nullable Column partition;
    final @Nullable Column size;
    final @Nullable Column state;
    private final @Nullable Column name;
    private final @Nullable Column nodes;
    private final @Nullable Column cluster;
    private final @Nullable Column ofJobsAlone;

    SacctFields(Export export, LogOptions options, ShapeOptions shape) {
        Map<Role, String> given = options.columns();
        eligible = export.column("eligible");
        put(Role.ARRIVAL, export.column("--arrival", given.get(Role.ARRIVAL), export.column("submit", "eligible")));
        put(Role.START, export.column("--start", given.get(Role.START), export.column("start")));
        put(Role.DEPARTURE, export.column("--departure", given.get(Role.DEPARTURE), export.column("end")));
        if (!times.containsKey(Role.START) || !times.containsKey(Role.DEPARTURE)) {
            put(
                    Role.SERVICE,
                    export.column("--service", given.get(Role.SERVICE), export.column("elapsed", "elapsedraw")));
        }
        id = export.column("--id", shape.id(), id(export));
        state = export.column("--outcome", given.get(Role.OUTCOME), state(export));
        partition = export.column("partition");
        size = export.column("alloccpus", "ncpus", "reqcpus", "alloctres", "reqtres", "nnodes", "allocnodes");
        name = export.column("jobname");
        nodes = export.column("nodelist");
        cluster = export.column("cluster");
        ofJobsAlone = export.column("user", "partition", "timelimit", "qos");
    }

    /** Whether the options name only columns of the kinds that sacct has. */
    static boolean suit(LogOptions options) {
        return options.columns().entrySet().stream()
                .allMatch(
                        each -> ROLES.contains(each.getKey()) || each.getValue().equalsIgnoreCase(LogOptions.NONE));
    }

    /** Whether the first rows have a step that only Slurm would name so. */
    static boolean hasSteps(Export export) {
        return withSteps(export) != null;
    }

    private static @Nullable Column withSteps(Export export) {
        return export.heading().columns().stream()
                .filter(column -> column.sample().stream()
                        .anyMatch(cell -> cell.indexOf('.') > 0
                                && NAMED_STEP.matcher(cell).matches()))
                .findFirst()
                .orElse(null);
    }

    // With sacct -n there is no header to name them.
    private static @Nullable Column id(Export export) {
        Column named = export.column("jobid", "jobidraw");
        return named == null ? withSteps(export) : named;
    }

    private static @Nullable Column state(Export export) {
        Column named = export.column("state");
        return named != null
                ? named
                : export.heading().columns().stream()
                        .filter(SacctFields::holdsStates)
                        .findFirst()
                        .orElse(null);
    }

    private static boolean holdsStates(Column column) {
        return 4 * column.sample().stream().filter(cell -> isKnown(state(cell))).count()
                > 3L * column.sample().size();
    }

    /** Whether a table has the names and the values that sacct writes. */
    static boolean recognises(Export export, boolean laidOutBySacct) {
        Column id = export.column("jobid", "jobidraw");
        Column state = export.column("state");
        if (hasSteps(export)) {
            return true;
        }
        if (export.column("submit", "eligible") == null && (id == null || export.column("exitcode") == null)) {
            return false;
        }
        List<String> ids = id == null ? List.of() : id.sample();
        long jobs = ids.stream().filter(each -> JOB.matcher(each).matches()).count();
        long steps = ids.stream().filter(each -> STEP.matcher(each).matches()).count();
        if (id != null && (jobs == 0 || 2 * (jobs + steps) <= ids.size())) {
            return false;
        }
        if (state != null && !state.sample().isEmpty()) {
            return holdsStates(state) && export.column("start", "end", "elapsed", "elapsedraw", "exitcode") != null;
        }
        return (laidOutBySacct || steps > 0) && export.column("start", "end") != null;
    }

    EnumMap<Role, Label> labels() {
        EnumMap<Role, Label> labels = new EnumMap<>(Role.class);
        times.forEach((role, column) ->
                labels.put(role, role == Role.SERVICE ? new Label(column.name(), Unit.SECOND) : Label.of(column)));
        labels.put(Role.OUTCOME, new Label("outcome", null));
        return labels;
    }

    String time(TableLine line, Role role) {
        String cell = Export.cell(line, times.get(role));
        Matcher elapsed = role == Role.SERVICE ? ELAPSED.matcher(cell) : null;
        if (elapsed == null || !elapsed.matches()) {
            return cell;
        }
        return Long.toString(((24 * part(elapsed, 1) + part(elapsed, 2)) * 60 + part(elapsed, 3)) * 60
                + part(elapsed, 4));
    }

    /** The id within all clusters, or empty if there is none or a narrow column has cut it short. */
    String wholeId(TableLine line) {
        String cell = Export.cell(line, id);
        return cell.isEmpty() || cell.endsWith("+") ? "" : cell + "|" + Export.cell(line, cluster);
    }

    /** Whether anything in the record tells a step from a job. */
    boolean showsKind(TableLine line) {
        return !wholeId(line).isEmpty() || Export.cell(line, id).contains(".") || tellsByBlank();
    }

    boolean isStep(TableLine line) {
        if (!wholeId(line).isEmpty() || Export.cell(line, id).contains(".")) {
            return Export.cell(line, id).contains(".");
        }
        return tellsByBlank()
                ? Export.cell(line, ofJobsAlone).isEmpty()
                : Set.of("batch", "extern").contains(Export.cell(line, name));
    }

    boolean isLaterComponent(TableLine line) {
        String cell = Export.cell(line, id);
        return cell.indexOf('+') > 0 && LATER_COMPONENT.matcher(cell).matches();
    }

    /** Whether it is the copy of a job that another cluster of a federation took. */
    boolean isRevoked(TableLine line) {
        return state(line).equals("REVOKE");
    }

    boolean isPending(TableLine line) {
        return state(line).equals("PENDIN");
    }

    boolean isUnfinished(TableLine line) {
        return UNFINISHED.contains(state(line))
                || (times.containsKey(Role.DEPARTURE)
                        && time(line, Role.DEPARTURE).isEmpty());
    }

    boolean mayRunAgain(TableLine line) {
        return RUN_AGAIN.contains(state(line));
    }

    /** Whether a job that is over never ran. Older versions give such a job its end for a start. */
    boolean neverRan(TableLine line) {
        String start = time(line, Role.START);
        if ((start.isEmpty() && times.containsKey(Role.START))
                || Export.cell(line, nodes).startsWith("None assi")) {
            return true;
        }
        boolean atOnce = times.containsKey(Role.SERVICE)
                ? time(line, Role.SERVICE).equals("0")
                : start.equals(time(line, Role.DEPARTURE));
        return atOnce && (state(line).equals("CANCEL") || state(line).equals("DEADLI"));
    }

    String processors(TableLine line) {
        String cell = Export.cell(line, size);
        return cell.contains("=") ? cell.replaceFirst("(?:.*,)?cpu=(\\d++).*", "$1") : cell;
    }

    private boolean tellsByBlank() {
        return ofJobsAlone != null && !ofJobsAlone.sample().isEmpty();
    }

    private String state(TableLine line) {
        return state(Export.cell(line, state));
    }

    private static String state(String cell) {
        return cell.substring(0, Math.min(STATE_LETTERS, cell.length())).toUpperCase(Locale.ROOT);
    }

    private static boolean isKnown(String state) {
        return OVER.contains(state) || UNFINISHED.contains(state) || RUN_AGAIN.contains(state);
    }

    private static long part(Matcher elapsed, int group) {
        return elapsed.group(group) == null ? 0 : Long.parseLong(elapsed.group(group));
    }

    private void put(Role role, @Nullable Column column) {
        if (column != null) {
            times.put(role, column);
        }
    }
}
