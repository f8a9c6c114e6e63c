package dev.balk.app.input.log.columns;

import static dev.balk.app.input.log.columns.LogOptions.NONE;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Refusals;
import dev.balk.app.input.table.Cells;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives each role its column: the one that an option names, or the one whose name and values fit best. */
final class ColumnMatcher {
    private final TableHeading heading;
    private final Map<Role, String> given;
    private final Refusals refusals;
    private final Map<Role, Column> matched = new EnumMap<>(Role.class);

    private ColumnMatcher(TableHeading heading, Map<Role, String> given, Refusals refusals) {
        this.heading = heading;
        this.given = given;
        this.refusals = refusals;
    }

    static Map<Role, Column> of(TableHeading heading, LogOptions options, Refusals refusals) {
        Map<Role, String> given = new EnumMap<>(Role.class);
        given.putAll(options.columns());
        boolean alone = options.rules().assured().arrivalsAlone();
        if (alone) {
            Role.TIMED.stream().filter(role -> role != Role.ARRIVAL).forEach(role -> given.put(role, NONE));
        }
        ColumnMatcher matcher = new ColumnMatcher(heading, given, refusals);
        matcher.stated();
        matcher.outcomes();
        matcher.moments();
        matcher.unnamedOutcomes();
        matcher.spans();
        matcher.exits();
        matcher.dates();
        for (Map.Entry<Role, Column> each : matcher.matched.entrySet()) {
            Role role = each.getKey();
            if (heading.uncalculated(each.getValue())) {
                // Other times may serve in its place, but nothing else says how a visit ended.
                if (role == Role.ARRIVAL || !Role.TIMED.contains(role)) {
                    throw refusals.of(each.getValue().label() + Cells.HOLDS_FORMULAS);
                }
                return of(heading, options.withColumn(role, NONE), refusals);
            }
        }
        matcher.requireEnough(alone);
        return matcher.matched;
    }

    private void stated() {
        for (Role role : Role.values()) {
            String name = given.get(role);
            if (name != null && !name.equalsIgnoreCase(NONE)) {
                matched.put(role, heading.named(role.option, name, refusals));
            }
        }
    }

    private void outcomes() {
        for (Role role : Role.FLAGS) {
            boolean overruled = (role == Role.JOINED && given.containsKey(Role.BALKED))
                    || (role == Role.SERVED && given.containsKey(Role.HUNG_UP));
            if (!overruled) {
                pick(
                        role,
                        each -> holdsOutcomes(each) || heading.uncalculated(each)
                                ? each.header().rank(role)
                                : 0);
            }
        }
        pick(Role.OUTCOME, each -> each.holdsTimes() ? 0 : each.header().rank(Role.OUTCOME));
    }

    // Whatever its name, a column that says "answered" and "abandoned" holds outcomes.
    private void unnamedOutcomes() {
        if (Stream.concat(Role.FLAGS.stream(), Stream.of(Role.OUTCOME))
                .anyMatch(role -> matched.containsKey(role) || given.containsKey(role))) {
            return;
        }
        pick(Role.OUTCOME, each -> OutcomeColumns.holdsWords(each, heading, matched.get(Role.START)) ? 1 : 0);
        if (!matched.containsKey(Role.OUTCOME) && !matched.containsKey(Role.START)) {
            pick(Role.HUNG_UP, each -> OutcomeColumns.flagNamed(each, "missed|unanswered|unserved|lwbs|noshow"));
            pick(Role.SERVED, each -> OutcomeColumns.flagNamed(each, "handled|connected|attended"));
        }
    }

    private static boolean holdsOutcomes(Column column) {
        return column.holdsFlags() || (!column.sample().isEmpty() && !column.holdsTimes());
    }

    private void moments() {
        pick(Role.ARRIVAL, each -> moment(each, Role.ARRIVAL));
        // In "call started, answered, ended", the call's start is the arrival.
        if (heading.columns().stream()
                        .filter(each -> moment(each, Role.START) >= Header.WEAK)
                        .count()
                == 2) {
            pick(Role.ARRIVAL, each -> String.join("", each.header().words()).matches("start(?:ed)?") ? 1 : 0);
        }
        pick(Role.ARRIVAL, each -> each.header().bare() && each.holdsTimes() && !isDate(each) ? 1 : 0);
        if (!given.containsKey(Role.STAY)) {
            pick(Role.DEPARTURE, each -> moment(each, Role.DEPARTURE));
            // A switchboard's record has a time of hanging up for every call, answered or not.
            pick(Role.DEPARTURE, each -> isHangUpOfAll(each) ? 1 : 0);
        }
        if (!given.containsKey(Role.WAIT)) {
            pick(Role.START, each -> moment(each, Role.START));
        }
        if (heading.columns().stream().noneMatch(Column::holdsClockTimes)) {
            pick(Role.ARRIVAL, each -> each.header().gaps() && each.holdsTimes() ? 1 : 0);
        }
        // A stay of days may have dates alone.
        for (Role role : List.of(Role.ARRIVAL, Role.START, Role.DEPARTURE)) {
            if (!matched.containsKey(Role.ARRIVAL) || matched.get(Role.ARRIVAL).holdsOnlyDates()) {
                pick(role, each -> each.holdsOnlyDates() ? each.header().rank(role) : 0);
            }
        }
    }

    private boolean isHangUpOfAll(Column column) {
        return String.join("", column.header().words()).matches("h[au]ngup")
                && column.holdsClockTimes()
                && heading.rows().stream().noneMatch(row -> Cells.missing(row.cell(column.index())));
    }

    private void exits() {
        for (Role role : given.containsKey(Role.HUNG_UP_AT) ? List.<Role>of() : Role.EXITS) {
            // The first rows may have nobody who left.
            pick(
                    role,
                    each -> each.header().rank(role) == Header.EXACT
                                    && (each.couldBeTimes() || (each.sample().isEmpty() && !mayBeFlag(each)))
                            ? 1
                            : 0);
        }
        if (matched.containsKey(Role.START)) {
            pick(Role.HUNG_UP_AT, each -> each.header().queueExit() && each.couldBeTimes() ? 1 : 0);
        }
    }

    private static boolean mayBeFlag(Column column) {
        return !column.namesATime() && !column.name().matches("(?i).*(?:at|ion)");
    }

    private static int moment(Column column, Role role) {
        Header header = column.header();
        int rank = header.rank(role);
        if (isDate(column) || (rank == Header.PARTIAL && !partOnlyOf(header, role))) {
            return 0;
        }
        boolean clearlyTime = column.holdsClockTimes() || (header.timed() && column.holdsTimes());
        if (rank == Header.EXACT) {
            return column.holdsFlags() || !column.holdsTimes() ? Header.PARTIAL : rank;
        }
        boolean count = header.words().contains("seen") || rank == Header.PARTIAL || column.holdsFlags();
        return clearlyTime || (column.holdsTimes() && !count) ? rank : 0;
    }

    // "Queue start" is an arrival, though one of its words names a start.
    private static boolean partOnlyOf(Header header, Role role) {
        return Role.TIMED.stream().noneMatch(other -> other != role && header.rank(other) > Header.PARTIAL);
    }

    private static boolean isDate(Column column) {
        Header header = column.header();
        return column.holdsOnlyDates()
                || (header.dated() && !header.timed() && !column.holdsClockTimes() && !holdsInstants(column));
    }

    // A simulator's "arrival_date" is a number such as 12.37, and so is a spreadsheet's date with its time.
    private static boolean holdsInstants(Column column) {
        long fractions = column.sample().stream()
                .filter(cell -> cell.matches("\\d++[.,]\\d++"))
                .distinct()
                .count();
        return 4 * fractions > 3L * column.sample().size() && fractions > 31;
    }

    // Times are preferred to durations, which are often rounded or mislabelled.
    private void spans() {
        boolean ends = matched.containsKey(Role.DEPARTURE);
        // One who hangs up has a wait but no start.
        if (!matched.containsKey(Role.START)
                || matched.containsKey(Role.OUTCOME)
                || matched.containsKey(Role.HUNG_UP)) {
            pick(Role.WAIT, each -> span(each, Role.WAIT));
        }
        boolean starts = matched.containsKey(Role.START) || matched.containsKey(Role.WAIT);
        if (!ends && !(starts && matched.containsKey(Role.SERVICE))) {
            pick(Role.STAY, each -> span(each, Role.STAY));
        }
        if (!starts || !(ends || matched.containsKey(Role.STAY))) {
            pick(Role.SERVICE, each -> span(each, Role.SERVICE));
        }
        if (!ends && !matched.containsKey(Role.STAY)) {
            pick(starts ? Role.SERVICE : Role.STAY, each -> span(each, Role.DURATION));
        }
    }

    /** Whether a column looks like a duration, even if it is not needed. */
    static boolean isDuration(Column column) {
        return Role.DURATIONS.stream().anyMatch(role -> span(column, role) > 0);
    }

    private static int span(Column column, Role role) {
        Header header = column.header();
        int rank = header.rank(role);
        // A column called "queue" or "total" may hold a count or a price.
        boolean vague = rank < Header.EXACT || String.join("", header.words()).matches("q|queue|inqueue|(?:in)?system");
        boolean fits =
                column.holdsTimes() && !column.holdsDates() && (rank != Header.PARTIAL || partOnlyOf(header, role));
        return fits && (!vague || header.timed()) ? rank : 0;
    }

    private void dates() {
        Column arrival = matched.get(Role.ARRIVAL);
        if (arrival == null || arrival.holdsDates() || NONE.equalsIgnoreCase(given.get(Role.DATE))) {
            return;
        }
        pick(Role.DATE, each -> isDate(each) ? each.header().rank(Role.ARRIVAL) : 0);
        pick(Role.DEPARTURE_DATE, each -> isDate(each) ? each.header().rank(Role.DEPARTURE) : 0);
        pick(Role.DATE, each -> each.header().bare() && each.header().dated() ? 1 : 0);
        pick(Role.DATE, each -> each.header().rank(Role.DATE) > Header.PARTIAL && each.holdsDates() ? 1 : 0);
        // Customers share the date of a visit, but not a date of birth.
        pick(
                Role.DATE,
                each -> isDate(each)
                                && 2 * each.sample().stream().distinct().count()
                                        <= each.sample().size()
                                && !each.sample().isEmpty()
                        ? 1
                        : 0);
        pick(Role.DATE, each -> each.header().rank(Role.DATE) == Header.EXACT ? 1 : 0);
        pick(Role.START_DATE, each -> isDate(each) ? each.header().rank(Role.START) : 0);
    }

    /** Fills a role that is still open with the free column of the highest positive rank. */
    private void pick(Role role, ToIntFunction<Column> rank) {
        if (matched.containsKey(role) || given.containsKey(role)) {
            return;
        }
        Map<Integer, List<Column>> ranked = heading.columns().stream()
                .filter(each -> !matched.containsValue(each))
                .collect(Collectors.groupingBy(rank::applyAsInt));
        int best = ranked.keySet().stream().max(Integer::compare).orElse(0);
        List<Column> found = best == 0 ? List.of() : ranked.getOrDefault(best, List.of());
        if (Role.TIMED.contains(role) && found.size() > 1) {
            // Of two names that fit as well, one with times under it wins. Between two flags there is nothing to
            // choose.
            List<Column> timed = found.stream().filter(Column::couldBeTimes).toList();
            found = timed.isEmpty() ? found.subList(0, 1) : timed;
        }
        if (found.stream().map(Column::sample).distinct().count() > 1) {
            throw refusals.of("the " + role.noun + " could be in "
                    + found.stream().map(Column::label).collect(Collectors.joining(" or ")) + ". "
                    + heading.described() + " Choose with " + role.option + " COL"
                    + (role == Role.ARRIVAL ? "." : ", or give " + role.option + " none."));
        }
        found.stream().findFirst().ifPresent(column -> matched.put(role, column));
    }

    /** Whether these columns say when a customer left. */
    static boolean ends(Map<Role, Column> columns) {
        boolean starts = columns.containsKey(Role.START) || columns.containsKey(Role.WAIT);
        return columns.containsKey(Role.DEPARTURE)
                || columns.containsKey(Role.STAY)
                || (starts && columns.containsKey(Role.SERVICE));
    }

    private void requireEnough(boolean alone) {
        boolean ends = ends(matched);
        Column arrival = matched.get(Role.ARRIVAL);
        if (arrival == null && hasOnlyDates()) {
            throw refusals.of("it has dates but no times of day, so it does not show who was there together. "
                    + heading.described() + " If one of them says when each customer came, name it with --arrival COL."
                    + " Otherwise export the log again with the times.");
        }
        if (arrival == null) {
            throw missing(
                    "arrival", ends ? "--arrival COL." : "--arrival COL, and the others with --start and --departure.");
        }
        requireSummable(arrival);
        if (!ends && !alone && !heading.columns().stream().allMatch(each -> saysNoTime(each, arrival))) {
            throw missing(
                    "departure",
                    (matched.containsKey(Role.START)
                                    ? "--departure COL, or give the time from the start on with --service, or from the"
                                            + " arrival on with --stay."
                                    : "--departure COL, or give durations with --stay, or with --wait and --service.")
                            + (matched.containsKey(Role.SERVICE) ? " If nobody waits, the service is the --stay." : "")
                            + " To fit the demand alone, give --arrivals-only.");
        }
    }

    private boolean hasOnlyDates() {
        List<Column> all = heading.columns();
        return all.stream().anyMatch(Column::holdsOnlyDates)
                && all.stream()
                        .allMatch(each -> matched.containsValue(each) || each.holdsOnlyDates() || !each.holdsTimes());
    }

    // Whatever its name, a column of numbers may hold durations, and an empty one may have lost them.
    private boolean saysNoTime(Column column, Column arrival) {
        if (column.equals(arrival) || column.equals(matched.get(Role.DATE))) {
            return true;
        }
        if (column.sample().isEmpty()) {
            return column.name().isEmpty();
        }
        return column.holdsFlags()
                || column.namesAnId()
                || column.countsRows()
                || column.sample().stream().noneMatch(Cells::temporal);
    }

    // A sum of gaps has an origin of its own, which a start or a departure need not share.
    private void requireSummable(Column arrival) {
        boolean points = matched.containsKey(Role.START) || matched.containsKey(Role.DEPARTURE);
        if (arrival.header().mentionsGaps() && (points || !arrival.header().gaps())) {
            throw refusals.of(arrival.label() + " seems to hold the times between arrivals. Those are added up only"
                    + " under a name such as 'interarrival', and beside durations alone: give --start none and"
                    + " --departure none. Or name a column of arrivals with --arrival COL.");
        }
    }

    private BadInput missing(String noun, String remedy) {
        return refusals.of("no column is clearly the " + noun + ". " + heading.described() + " Name it with " + remedy);
    }
}
