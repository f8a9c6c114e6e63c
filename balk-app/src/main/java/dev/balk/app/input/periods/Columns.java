package dev.balk.app.input.periods;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Origin;
import dev.balk.app.input.Refusals;
import dev.balk.app.input.Spelling;
import dev.balk.app.input.TimeBase;
import dev.balk.app.input.Unit;
import dev.balk.app.input.periods.Heading.Holds;
import dev.balk.app.input.table.Cells;
import dev.balk.app.input.table.TableLine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The header of a table of periods, and which column holds what. */
final class Columns {
    private static final int DEEPEST = 100;
    private static final int SAMPLE = 50;

    final TableLine header;
    /** The rows above the header, and those below it. */
    final List<TableLine> above;

    final List<TableLine> below;
    final Heading start;
    final @Nullable Heading end;
    final List<Heading> days;
    /** One, or one for each day, or none if the model's rate holds. */
    final List<Heading> demand;

    final @Nullable Heading handling;
    final @Nullable Heading servers;
    final List<Heading> keys;

    private final Origin origin;
    private final List<Heading> all;

    Columns(List<TableLine> lines, Origin table, Forecast.Named named) {
        int at = headerIn(lines, table, named);
        header = lines.get(at);
        origin = table.at(header.number());
        boolean units = at + 1 < lines.size() && isUnits(lines.get(at + 1));
        above = lines.subList(0, at);
        below = lines.subList(at + (units ? 2 : 1), lines.size());
        if (below.isEmpty()) {
            throw origin.refuse("the table has no rows below its header. Give it a row for each period.");
        }
        int results = Collections.indexOfSubList(header.cells(), Timetable.START_OF_RESULTS);
        all = IntStream.range(0, results < 0 ? header.width() : results)
                .mapToObj(i -> heading(i, units ? lines.get(at + 1).cell(i) : ""))
                .map(column -> corrected(column, named.columns()))
                .map(column -> inUnit(column, named.unit()))
                .toList();
        for (Heading column : all) {
            if (column.holds() != Holds.NOTHING
                    && below.stream().anyMatch(line -> line.cell(column.index()).equals(Cells.UNCALCULATED))) {
                throw origin.refuse(column + Cells.HOLDS_FORMULAS);
            }
        }
        start = start();
        end = one(holding(Holds.END), "the end of a period");
        days = holding(Holds.DAY).stream()
                .filter(day -> day.index() != start.index())
                .toList();
        demand = demand();
        handling = one(holding(Holds.HANDLING), "the handling time");
        servers = one(holding(Holds.SERVERS), "the number of servers");
        keys = holding(Holds.KEY);
        Map<String, Heading> paths = new HashMap<>();
        if (handling != null) {
            paths.put("service.1.rate", handling);
        }
        for (Heading key : keys) {
            // Of a key and its alternatives, the model holds only one.
            String path = Spelling.fold(key.path())
                    .replaceFirst("patience|acceptedwait", "reward")
                    .replace("servicetime", "rate")
                    .replaceFirst("^service(?:\\.rate)?$", "service.1.rate");
            Heading other = paths.put(path, key);
            if (other != null) {
                throw several(List.of(other, key), "the same key");
            }
        }
    }

    /** How many kinds of column a row names. A header has at least two. */
    static long named(TableLine line) {
        List<String> cells = line.cells();
        // The first row of data may start with a weekday, or have a word in a column of remarks.
        if (cells.stream()
                .anyMatch(cell -> !cell.isEmpty()
                        && Character.isDigit(cell.charAt(0))
                        && cell.matches("[\\d:.,]++")
                        && !Days.isOne(cell))) {
            return 0;
        }
        List<Holds> kinds = cells.stream()
                .map(cell -> Heading.of(0, cell).holds())
                .filter(holds -> holds != Holds.NOTHING)
                .toList();
        boolean week = kinds.stream().filter(holds -> holds == Holds.ONE_DAY).count() > 1;
        return kinds.stream().filter(holds -> holds != Holds.ONE_DAY).distinct().count() + (week ? 2 : 0);
    }

    private static int headerIn(List<TableLine> lines, Origin table, Forecast.Named stated) {
        if (lines.isEmpty()) {
            throw table.refuse("it is empty. Give a table with a row for each period.");
        }
        int best = -1;
        long most = 0;
        for (int i = 0; i < Math.min(DEEPEST, lines.size()); i++) {
            long named = named(lines.get(i));
            // Of two that are as good, the lower is nearer the data, unless data lie between them.
            if (named > most || (named == most && best >= 0 && best == i - 1)) {
                best = i;
                most = named;
            }
        }
        if (most < 2 && stated.header() > 0) {
            best = lines.stream().map(TableLine::number).toList().indexOf(stated.header());
        }
        if (best < 0) {
            throw table.refuse("it has no header that names its columns, and starts with "
                    + Refusals.listed(lines.get(0).cells()) + ". Put a row like time,calls,AHT (s) above the periods.");
        }
        return best;
    }

    private static boolean isUnits(TableLine line) {
        List<String> cells = line.cells();
        return cells.stream().noneMatch(Cells::temporal)
                && cells.stream()
                        .map(cell -> cell.replaceAll("[()\\[\\]]|^per |/", ""))
                        .anyMatch(cell -> Unit.named(cell) != null || cell.matches("(?i)[hm]{1,2}:[ms]{2}.*"));
    }

    private Heading heading(int index, String unit) {
        String name = header.cell(index).replaceFirst("^#\\s*(?=\\p{L})", "");
        Heading with = unit.isEmpty() ? null : Heading.of(index, name + " (" + unit.replaceAll("[()\\[\\]]", "") + ")");
        return with != null && with.unit() != null ? with : Heading.of(index, name);
    }

    private static Heading corrected(Heading column, Map<Holds, Integer> named) {
        for (Map.Entry<Holds, Integer> each : named.entrySet()) {
            if (each.getValue() == column.index()) {
                TimeBase unit = column.holds() == each.getKey()
                        ? column.unit()
                        : ColumnName.of(column.name()).unit();
                return new Heading(column.index(), column.name(), each.getKey(), true, unit);
            }
        }
        return named.containsKey(column.holds() == Holds.ONE_DAY ? Holds.DEMAND : column.holds())
                ? column.as(Holds.NOTHING)
                : column;
    }

    private static Heading inUnit(Heading column, @Nullable Unit unit) {
        return unit == null || column.holds() != Holds.HANDLING || column.unit() != null
                ? column
                : new Heading(column.index(), column.name(), Holds.HANDLING, column.sure(), new TimeBase(unit));
    }

    private List<Heading> holding(Holds holds) {
        return all.stream()
                .filter(column -> column.holds() == holds && (holds == Holds.ONE_DAY || isFilled(column)))
                .toList();
    }

    private boolean isFilled(Heading column) {
        return cells(column).findAny().isPresent();
    }

    private Stream<String> cells(Heading column) {
        return below.stream().map(line -> line.cell(column.index())).filter(cell -> !Cells.missing(cell));
    }

    private boolean mostly(Heading column, Predicate<String> test) {
        List<String> sample = cells(column).limit(SAMPLE).toList();
        return 2 * sample.stream().filter(test).count() > sample.size();
    }

    private Heading start() {
        Predicate<Heading> clock = column -> mostly(column, TimeCells::isClock);
        List<Heading> named = holding(Holds.START);
        List<Heading> clocks = named.stream().filter(clock).toList();
        if (clocks.isEmpty()) {
            clocks = holding(Holds.DAY).stream().filter(clock).toList();
        }
        if (clocks.isEmpty()) {
            // Periods and intervals are often numbered, and 8 is then not eight o'clock.
            clocks = named.stream()
                    .filter(column -> column.sure()
                            || column.name().matches("(?i).*(?:hour|time|zeit|heure|hora).*")
                            || !mostly(column, cell -> cell.matches("\\d{1,2}")))
                    .toList();
        }
        // A first column of clock times needs no name.
        Heading first = all.stream().filter(this::isFilled).findFirst().orElse(all.get(0));
        if (clocks.isEmpty() && first.holds() == Holds.NOTHING && clock.test(first)) {
            clocks = List.of(first);
        }
        Heading found = one(clocks, "the start of a period");
        if (found == null) {
            throw lacking(
                    "the time of day at which each period starts", "Give it one named start, with times like 08:00.");
        }
        return found.as(Holds.START);
    }

    private List<Heading> demand() {
        Heading only = one(holding(Holds.DEMAND), "the demand");
        List<Heading> week = holding(Holds.ONE_DAY);
        if (week.size() > 1 || (only == null && !week.isEmpty())) {
            if (!days.isEmpty()) {
                throw several(List.of(days.get(0), week.get(0)), "the day");
            }
            return week;
        }
        return only == null ? List.of() : List.of(only);
    }

    private @Nullable Heading one(List<Heading> found, String what) {
        List<Heading> sure = found.stream().filter(Heading::sure).toList();
        // A path leaves no doubt, as in a plan's own CSV, which also has servers.
        List<Heading> paths = sure.stream()
                .filter(column -> column.name().matches("(?i)service\\..*"))
                .toList();
        List<Heading> best = !paths.isEmpty() ? paths : sure.isEmpty() ? found : sure;
        if (best.size() > 1) {
            throw several(best, what);
        }
        return best.isEmpty() ? null : best.get(0);
    }

    private BadInput several(List<Heading> columns, String what) {
        return origin.refuse("the columns " + listed(columns) + " could each hold " + what
                + ". Keep one, and remove the rest or rename them to something like other.");
    }

    /** A refusal for want of a column, with those that there are. */
    BadInput lacking(String what, String remedy) {
        return origin.refuse("no column holds " + what + ". The columns are "
                + listed(all.stream().filter(column -> !column.name().isEmpty()).toList()) + ". " + remedy);
    }

    /** Those with values that nothing is read from. */
    List<Heading> ignored() {
        List<Heading> used = new ArrayList<>(demand);
        used.addAll(days);
        used.addAll(keys);
        Stream.of(start, end, handling, servers).filter(Objects::nonNull).forEach(used::add);
        return all.stream()
                .filter(column -> used.stream().noneMatch(other -> other.index() == column.index()))
                .filter(this::isFilled)
                .toList();
    }

    static String listed(List<Heading> columns) {
        return columns.stream()
                        .limit(Refusals.MOST_LISTED)
                        .map(Heading::toString)
                        .collect(Collectors.joining(", "))
                + (columns.size() > Refusals.MOST_LISTED ? ", ..." : "");
    }
}
