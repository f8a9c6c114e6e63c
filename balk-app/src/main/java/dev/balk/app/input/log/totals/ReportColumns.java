package dev.balk.app.input.log.totals;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Refusals;
import dev.balk.app.input.log.columns.Column;
import dev.balk.app.input.log.columns.LogColumns;
import dev.balk.app.input.log.columns.LogOptions;
import dev.balk.app.input.log.columns.Role;
import dev.balk.app.input.log.columns.TableHeading;
import dev.balk.app.input.periods.ColumnName;
import dev.balk.app.input.periods.Days;
import dev.balk.app.input.periods.NumberCells;
import dev.balk.app.input.periods.TimeCells;
import dev.balk.app.input.table.Cells;
import dev.balk.app.input.table.TableLine;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The header of one table of totals, and the column for each measure. */
final class ReportColumns {
    private static final int DEEPEST = 100;
    private static final int SAMPLE = 50;
    private static final String NONE = "none";
    private static final List<Basis> CLEARER = List.of(Basis.UNSAID, Basis.TOTAL, Basis.MEAN);

    final TableHeading heading;
    final List<ReportColumn> all;
    /** Those that an option adds up to the service time. */
    final List<ReportColumn> serviceParts = new ArrayList<>();

    private final Map<String, String> given;
    private final Refusals refusals;
    private final Map<Measure, ReportColumn> chosen = new EnumMap<>(Measure.class);

    /** Finds the header, and says what each name may mean. */
    ReportColumns(List<TableLine> head, LogOptions options, TotalsOptions totals, Refusals refusals) {
        this.refusals = refusals;
        given = new HashMap<>(totals.columns());
        Map.of(Role.ARRIVAL, Measure.PERIOD, Role.DATE, Measure.DATE, Role.HUNG_UP, Measure.ABANDONED)
                .forEach((role, measure) -> given.computeIfAbsent(
                        measure.option, key -> options.columns().get(role)));
        given.computeIfAbsent(Measure.WAIT.option, key -> options.columns().get(Role.WAIT));
        given.computeIfAbsent(Measure.HANDLING.option, key -> options.columns().get(Role.SERVICE));
        List<String> wanted = new ArrayList<>(given.values());
        head.stream()
                .limit(DEEPEST)
                .takeWhile(line -> line.cells().stream().filter(Cells::temporal).count() < 3)
                .filter(line -> !TableHeading.holdsData(line))
                .flatMap(line -> line.cells().stream())
                .filter(cell ->
                        !cell.isEmpty() && Meaning.of(0, cell, null, false).measure() != null)
                .forEach(wanted::add);
        heading = TableHeading.find(head, wanted, refusals);
        all = heading.columns().stream().map(ReportColumn::of).toList();
    }

    /** The columns whose name and values fit a measure. */
    List<ReportColumn> candidates(Measure measure) {
        if (measure == Measure.PERIOD) {
            return periods();
        }
        Predicate<String> fits = switch (measure) {
            case END -> cell -> TimeCells.isTime(PeriodCells.plain(cell));
            case DATE -> cell -> true;
            default -> measure.isTime() ? cell -> Cells.temporal(ReportTimes.padded(cell)) : ReportColumns::isAmount;
        };
        return all.stream()
                .filter(each -> each.measure() == measure && isFree(each) && mostly(each, fits))
                .toList();
    }

    private List<ReportColumn> periods() {
        Predicate<ReportColumn> clock = each -> mostly(each, cell -> TimeCells.isClock(PeriodCells.plain(cell)));
        List<ReportColumn> free = all.stream().filter(this::isFree).toList();
        List<Predicate<ReportColumn>> choices = List.of(
                each -> each.measure() == Measure.PERIOD && clock.test(each),
                each -> each.measure() == Measure.DATE
                        && clock.test(each)
                        && !each.column().holdsOnlyDates(),
                // Periods are often numbered, and 8 is then not eight o'clock.
                each -> each.measure() == Measure.PERIOD
                        && mostly(each, TimeCells::isTime)
                        && (each.column().name().matches("(?i).*(?:start|hour|time|zeit|heure|hora).*")
                                || !mostly(each, cell -> cell.matches("\\d{1,2}"))),
                each -> each.measure() == null
                        && clock.test(each)
                        && (each.index() == 0 || each.column().holdsDates() || isAfterDate(each)));
        return choices.stream()
                .map(choice -> free.stream().filter(choice).toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private boolean isAfterDate(ReportColumn column) {
        Column before = all.get(column.index() - 1).column();
        // A daily report may have a longest wait there.
        return before.holdsOnlyDates()
                && 2 * before.sample().stream().distinct().count()
                        <= before.sample().size();
    }

    /** Gives each measure its column, or refuses. */
    void choose() {
        takeNamed();
        for (Measure measure : Measure.values()) {
            if (!isGiven(measure)) {
                guess(measure);
            }
        }
        // A column of dates under any name will do where nothing else says when.
        if (!has(Measure.DATE) && !isGiven(Measure.DATE)) {
            all.stream()
                    .filter(each -> isFree(each) && each.column().holdsOnlyDates())
                    .filter(each -> each.measure() == Measure.PERIOD || each.index() == 0)
                    .findFirst()
                    .ifPresent(each -> chosen.put(Measure.DATE, each));
        }
        if (has(Measure.ABANDONED)) {
            chosen.remove(Measure.SHARE_ABANDONED);
        }
        if (has(Measure.AGENTS)) {
            chosen.remove(Measure.STAFFED_TIME);
        }
        if (!has(Measure.HOLD)) {
            chosen.remove(Measure.HELD);
        }
        requireValues();
        if (!has(Measure.PERIOD) && !has(Measure.END) && !has(Measure.DATE)) {
            throw lacking(Measure.PERIOD);
        }
        if (!has(Measure.OFFERED) && !has(Measure.ANSWERED)) {
            throw lacking(Measure.OFFERED);
        }
    }

    private boolean isGiven(Measure measure) {
        return given.containsKey(measure.option)
                || (measure.option.equals(Measure.WAIT.option) && given.containsKey(TotalsOptions.TOTAL_WAIT))
                || (measure.option.equals(Measure.HANDLING.option) && given.containsKey(TotalsOptions.TOTAL_SERVICE));
    }

    private void takeNamed() {
        for (Measure measure : List.of(Measure.PERIOD, Measure.END, Measure.DATE, Measure.OFFERED, Measure.ANSWERED)) {
            named(measure.option).forEach(column -> take(measure, column));
        }
        for (ReportColumn column : named(TotalsOptions.ABANDONED)) {
            boolean share = column.measure() == Measure.SHARE_ABANDONED
                    || ColumnName.of(column.column().name()).words().contains("%")
                    || column.column().sample().stream().anyMatch(cell -> cell.endsWith("%"));
            take(share ? Measure.SHARE_ABANDONED : Measure.ABANDONED, column);
        }
        for (ReportColumn column : named(TotalsOptions.AGENTS)) {
            boolean time = column.measure() == Measure.STAFFED_TIME || mostly(column, cell -> cell.contains(":"));
            take(time ? Measure.STAFFED_TIME : Measure.AGENTS, column);
        }
        named(TotalsOptions.ABANDON_WAIT).forEach(column -> take(Measure.WAIT_OF_ABANDONED, column));
        times(Measure.WAIT.option, TotalsOptions.TOTAL_WAIT).forEach(column -> take(Measure.SPEED_OF_ANSWER, column));
        times(Measure.HANDLING.option, TotalsOptions.TOTAL_SERVICE)
                .forEach(column -> serviceParts.add(column.as(Measure.HANDLING, ReportColumn.NAMED)));
    }

    private List<ReportColumn> times(String mean, String total) {
        if (given.containsKey(mean) && given.containsKey(total)) {
            throw new BadInput(mean + " and " + total + " name the same time. Give one of them.");
        }
        return Stream.concat(
                        named(mean).stream().map(column -> column.on(Basis.MEAN)),
                        named(total).stream().map(column -> column.on(Basis.TOTAL)))
                .toList();
    }

    private List<ReportColumn> named(String option) {
        String name = given.get(option);
        if (name == null || name.equalsIgnoreCase(NONE)) {
            return List.of();
        }
        boolean sum = option.endsWith("service")
                && all.stream().noneMatch(each -> each.column().name().equalsIgnoreCase(name));
        return Stream.of(sum ? name.split("\\+", -1) : new String[] {name})
                .map(part -> all.get(heading.named(option, part, refusals).index()))
                .toList();
    }

    private void take(Measure measure, ReportColumn column) {
        chosen.put(measure, column.as(measure, ReportColumn.NAMED));
    }

    private void guess(Measure measure) {
        List<ReportColumn> found = candidates(measure);
        int most = found.stream().mapToInt(each -> merit(each, measure)).max().orElse(0);
        List<ReportColumn> best =
                found.stream().filter(each -> merit(each, measure) == most).toList();
        // A forecast, or some kind of calls, is not what the answered are a part of.
        if (measure == Measure.OFFERED
                && most == 0
                && (has(Measure.ANSWERED) || !candidates(Measure.ANSWERED).isEmpty())) {
            return;
        }
        if (best.size() > 1
                && !best.stream()
                        .allMatch(each -> each.column()
                                .sample()
                                .equals(best.get(0).column().sample()))) {
            throw refusals.of("the columns "
                    + best.stream()
                            .limit(Refusals.MOST_LISTED)
                            .map(ReportColumn::toString)
                            .collect(Collectors.joining(", "))
                    + " could each hold the " + measure.noun + ". Name one with " + measure.option + " COL.");
        }
        if (!best.isEmpty()) {
            chosen.put(measure, best.get(0));
        }
    }

    // A mean needs no count to be divided by, and a date says more than a weekday.
    private static int merit(ReportColumn column, Measure measure) {
        int detail = measure == Measure.DATE
                ? (mostly(column, cell -> Days.weekday(cell) < 0 && cell.length() > 4) ? 2 : 0)
                : measure.isTime() ? CLEARER.indexOf(column.basis()) : 0;
        return 3 * column.rank() + detail;
    }

    /** Refuses a column of formulas without values, unless another gives the same. */
    private void requireValues() {
        for (ReportColumn column : all) {
            Measure measure = column.measure();
            if (measure != null
                    && column.column().sample().isEmpty()
                    && heading.rows().stream()
                            .anyMatch(row -> row.cell(column.index()).equals(Cells.UNCALCULATED))
                    && !isGiven(measure)
                    && !isImplied(measure)) {
                throw refusals.of(column + Cells.HOLDS_FORMULAS);
            }
        }
    }

    private boolean isImplied(Measure measure) {
        long counts = chosen.keySet().stream().filter(Measure::isCount).count();
        boolean part = measure == Measure.TALK || measure == Measure.HOLD || measure == Measure.WRAP_UP;
        return (measure.isCount() || measure == Measure.SHARE_ABANDONED)
                ? counts > 1
                : part
                        ? has(Measure.HANDLING)
                        : measure == Measure.END
                                || chosen.keySet().stream().anyMatch(other -> other.role.equals(measure.role));
    }

    private BadInput lacking(Measure measure) {
        return refusals.of("it is read as totals for each period, but no column is clearly the " + measure.noun + ". "
                + heading.described() + " Name it with " + measure.option + " COL.");
    }

    boolean has(Measure measure) {
        return chosen.containsKey(measure);
    }

    @Nullable
    ReportColumn find(Measure measure) {
        return chosen.get(measure);
    }

    ReportColumn get(Measure measure) {
        return Objects.requireNonNull(chosen.get(measure));
    }

    /** Does without a column that was guessed. */
    void drop(Measure measure) {
        chosen.remove(measure);
    }

    boolean isFree(ReportColumn column) {
        return Stream.concat(chosen.values().stream(), serviceParts.stream())
                .noneMatch(each -> each.index() == column.index());
    }

    /** The sentence that says which column holds what. */
    String words() {
        return "Each row holds the totals of a period. Columns: "
                + uses().map(use -> use.getKey().noun + " in " + use.getValue()).collect(Collectors.joining(", "))
                + ".";
    }

    LogColumns described() {
        return new LogColumns(
                heading.columns().stream().map(Column::name).toList(),
                uses().map(use -> new LogColumns.Choice(
                                use.getKey().role,
                                use.getKey().option,
                                use.getValue().column().name(),
                                use.getValue().index() + 1,
                                !use.getValue().named()))
                        .toList());
    }

    private Stream<Map.Entry<Measure, ReportColumn>> uses() {
        return Stream.concat(
                chosen.entrySet().stream(), serviceParts.stream().map(part -> Map.entry(Measure.HANDLING, part)));
    }

    private static boolean isAmount(String cell) {
        return NumberCells.isNumber(cell.replace("%", "").strip());
    }

    private static boolean mostly(ReportColumn column, Predicate<String> test) {
        List<String> sample = column.column().sample();
        return 2 * sample.stream().limit(SAMPLE).filter(test).count() > Math.min(SAMPLE, sample.size());
    }
}
