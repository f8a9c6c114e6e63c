package dev.balk.app.output.planning;

import dev.balk.app.input.model.ModelGrid;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Column;
import dev.balk.app.output.Measure;
import dev.balk.app.output.Voice;
import dev.balk.app.output.format.TextTable;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.planning.PeriodResult.Verdict;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Rationals;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The tables of a plan, for people. */
public final class PlanTables {
    private static final int MOST_UNFOLDED = 100;
    private static final int MOST_DAYS_ACROSS = 7;
    private static final int MOST_LEVELS = 4;
    private static final String IN_THE_POLICY = "service\\.[1-" + MOST_LEVELS + "]\\.(servers|above|until)";

    private final PlanReport report;
    private final AboutModel about;
    private final List<PeriodResult> periods;
    private final Optional<Shrinkage> shrinkage;
    /** The places of the varied keys that the column of agents does not show. */
    private final List<Integer> otherKeys;

    /** A heading that starts with {@code >} is that of a column aligned on the right. */
    public record Table(List<String> headings, List<List<String>> rows) {
        TextTable text() {
            TextTable table = new TextTable(headings);
            rows.forEach(table::row);
            return table;
        }
    }

    private record Cells<T>(String heading, Function<T, String> text) {}

    public PlanTables(PlanReport report) {
        this.report = report;
        about = report.about();
        periods = report.periods();
        shrinkage = report.request().shrinkage();
        otherKeys = IntStream.range(0, report.timetable().axes().size())
                .filter(key -> !grid().field(key).path().matches(IN_THE_POLICY))
                .boxed()
                .toList();
    }

    private ModelGrid grid() {
        return report.timetable().grid().orElseThrow();
    }

    void write(PrintWriter out) {
        byDay().ifPresent(table -> table.text().write(out));
        Optional<Table> week = week().filter(table -> !report.request().unfolded());
        week.orElseGet(this::byPeriod).text().write(out);
        week.ifPresent(table -> Words.paragraph(out, legend()));
    }

    /** The days side by side; empty unless the periods are many, and fit such a table. */
    Optional<Table> week() {
        return periods.size() > MOST_UNFOLDED && fitsAcross() ? Optional.of(across()) : Optional.empty();
    }

    /** Empty for one day. */
    public Optional<Table> byDay() {
        List<Stretch> days = report.days();
        if (days.size() == 1) {
            return Optional.empty();
        }
        List<Cells<Stretch>> columns = new ArrayList<>();
        columns.add(new Cells<>("Day", day -> day.day().orElse("")));
        columns.add(amounts("Arrivals", days, Stretch::arrivals));
        columns.add(amounts("Agent-hours", days, Stretch::serverHours));
        shrinkage.ifPresent(given -> columns.add(amounts("Rostered", days, day -> day.rosterHours(given))));
        if (report.whole().cost() != 0) {
            columns.add(amounts("Cost", days, Stretch::cost));
        }
        measures().forEach(measure -> columns.add(column(measure, "", days, day -> report.value(measure, day))));
        columns.add(new Cells<>(
                "", day -> day.unmet() == 0 ? "" : Words.count(day.unmet(), "period fails", "periods fail")));
        return Optional.of(table(columns, days));
    }

    public Table byPeriod() {
        return byPeriod(Optional.empty());
    }

    /** With a column for the agents of the present schedule, where they differ. */
    Table byPeriod(Optional<Stretch> present) {
        List<Cells<PeriodResult>> columns = new ArrayList<>();
        columns.add(new Cells<>("From", PeriodResult::name));
        columns.add(amounts("Arrivals", periods, PeriodResult::arrivals));
        columns.add(new Cells<>(">Agents", period -> agents(period.game())));
        present.filter(now -> !sameAgents(report.whole(), now))
                .ifPresent(now -> columns.add(new Cells<>(
                        ">Agents now",
                        period -> agents(
                                now.periods().get(periods.indexOf(period)).game()))));
        for (int key : otherKeys) {
            columns.add(new Cells<>(
                    ">" + grid().label(key),
                    period -> Rationals.format(period.planned().values().get(key))));
        }
        if (hasStandby()) {
            columns.add(column(Measure.MEAN_SERVERS));
        }
        shrinkage.ifPresent(given ->
                columns.add(new Cells<>(">Roster", period -> Long.toString(given.roster(period.servers())))));
        if (report.whole().cost() != 0) {
            columns.add(amounts("Cost", periods, PeriodResult::cost));
        }
        measures().forEach(measure -> columns.add(column(measure)));
        if (report.request().goal().isEmpty()) {
            columns.add(steadyHeadline());
        }
        if (periods.stream().anyMatch(period -> !period.met())) {
            columns.add(new Cells<>("", period -> period.met() ? "" : "fails"));
        }
        if (report.request().goal().isPresent()
                && periods.stream().anyMatch(period -> period.verdict() != Verdict.AGREES)) {
            columns.add(new Cells<>("Steady state", this::steadyChoice));
        }
        return table(columns, periods);
    }

    static boolean sameAgents(Stretch one, Stretch other) {
        return IntStream.range(0, one.periods().size())
                .allMatch(i -> agents(one.periods().get(i).game())
                        .equals(agents(other.periods().get(i).game())));
    }

    private boolean hasStandby() {
        return periods.stream()
                .anyMatch(
                        period -> period.game().service().levels().orElseThrow().size() > 1
                                || Math.abs(period.planned().measures().meanServers() - period.servers()) > 1e-6);
    }

    private Set<Measure> measures() {
        Set<Measure> measures = new LinkedHashSet<>(List.of(report.headline()));
        Stream.of(Measure.BALK_FRACTION, Measure.ABANDON_FRACTION)
                .filter(measure -> report.value(measure, report.whole()) > 0)
                .forEach(measures::add);
        measures.add(report.whole().measures().meanWait().isPresent() ? Measure.MEAN_WAIT : Measure.MEAN_TIME);
        measures.add(Measure.OCCUPANCY);
        report.request().bounds().stream()
                .flatMap(bound -> Optional.ofNullable(bound.measure()).stream())
                .forEach(measures::add);
        measures.remove(Measure.MEAN_SERVERS);
        return measures;
    }

    private Cells<PeriodResult> column(Measure measure) {
        return column(
                measure,
                "",
                periods,
                period -> report.value(measure, period.planned().measures(), period));
    }

    private Cells<PeriodResult> steadyHeadline() {
        Measure measure = report.headline();
        Cells<PeriodResult> steady = column(
                measure,
                "Steady state",
                periods,
                period -> period.steady()
                        .map(measures -> report.value(measure, measures, period))
                        .orElse(Double.NaN));
        return new Cells<>(
                steady.heading(),
                period -> period.isOverloaded()
                        ? "overload"
                        : period.isUnattended()
                                ? "nobody serves"
                                : steady.text().apply(period));
    }

    /** The label is the measure's own if this one is empty. */
    private <T> Cells<T> column(Measure measure, String label, List<T> rows, ToDoubleFunction<T> value) {
        double largest = Measure.largest(rows.stream().mapToDouble(value));
        // The unit suits the day as a whole, unless one period is far off.
        double usual = Math.max(largest / 10, Measure.largest(DoubleStream.of(report.value(measure, report.whole()))));
        Column scale = Column.of(label.isEmpty() ? measure.label(about) : label, measure.unit(), about, usual);
        Column column = new Column(scale.heading(), scale.unit(), scale.factor(), largest, false);
        return new Cells<>(">" + column.heading(), row -> column.text(value.applyAsDouble(row), 3));
    }

    private static <T> Cells<T> amounts(String heading, List<T> rows, ToDoubleFunction<T> value) {
        boolean whole = rows.stream().mapToDouble(value).allMatch(each -> Math.abs(each - Math.rint(each)) < 1e-6);
        double largest = Measure.largest(rows.stream().mapToDouble(value));
        return new Cells<>(
                ">" + heading,
                row -> whole
                        ? Long.toString(Math.round(value.applyAsDouble(row)))
                        : Words.decimals(value.applyAsDouble(row), largest, 4));
    }

    private static <T> Table table(List<Cells<T>> columns, List<T> rows) {
        return new Table(
                columns.stream().map(Cells::heading).toList(),
                rows.stream()
                        .map(row -> columns.stream()
                                .map(column -> column.text().apply(row))
                                .toList())
                        .toList());
    }

    /** Such as "10", or "10, then 15 above 20 until 12". */
    private static String agents(Game game) {
        List<Level> levels = game.service().levels().orElseThrow();
        return levels.stream()
                        .limit(MOST_LEVELS)
                        .map(level -> level.servers()
                                + (level.above().isPresent()
                                        ? " above " + level.above().getAsInt()
                                        : "")
                                + (level.until().isPresent()
                                        ? " until " + level.until().getAsInt()
                                        : ""))
                        .collect(Collectors.joining(", then "))
                + (levels.size() > MOST_LEVELS ? ", ..." : "");
    }

    /** A period's whole policy under some values. */
    String policy(PeriodResult period, List<BigFraction> values) {
        return Stream.concat(
                        Stream.of(agents(period.slot().model(values).game())),
                        otherKeys.stream().map(key -> grid().assignments(values).get(key)))
                .collect(Collectors.joining(", "));
    }

    private String steadyChoice(PeriodResult period) {
        String choice =
                period.steadyValues().map(values -> policy(period, values)).orElse("");
        return switch (period.verdict()) {
            case AGREES -> "";
            case FALLS_SHORT -> choice + " falls short";
            case CHEAPER -> choice + " leaves work to others";
            case DEARER -> choice + " is too " + (otherKeys.isEmpty() && !hasStandby() ? "many" : "much");
            case OTHER -> choice;
            case TOO_GLOOMY -> "finds no policy";
        };
    }

    // Days can stand side by side if one number is a policy, and they mostly share their times.
    private boolean fitsAcross() {
        int longest = report.days().stream()
                .mapToInt(day -> day.periods().size())
                .max()
                .orElseThrow();
        return report.days().size() > 1
                && report.days().size() <= MOST_DAYS_ACROSS
                && otherKeys.isEmpty()
                && !hasStandby()
                && times().size() <= 2 * longest;
    }

    private Map<Integer, String> times() {
        Map<Integer, String> times = new TreeMap<>();
        periods.forEach(
                period -> times.put(period.slot().startSecond(), period.slot().from()));
        return times;
    }

    private Table across() {
        Map<Integer, String> times = times();
        List<Cells<Integer>> columns = new ArrayList<>();
        columns.add(new Cells<>("From", time -> Objects.requireNonNull(times.get(time))));
        for (Stretch day : report.days()) {
            Map<Integer, String> cells = new HashMap<>();
            day.periods().forEach(period -> cells.put(period.slot().startSecond(), brief(period)));
            columns.add(new Cells<>(">" + day.day().orElse("") + " ", time -> cells.getOrDefault(time, "")));
        }
        return table(columns, List.copyOf(times.keySet()));
    }

    private String brief(PeriodResult period) {
        return period.servers()
                + shrinkage
                        .map(given -> " (" + given.roster(period.servers()) + ")")
                        .orElse("")
                + mark(period);
    }

    private String mark(PeriodResult period) {
        if (!period.met()) {
            return "!";
        }
        return switch (report.request().goal().isPresent() ? period.verdict() : Verdict.AGREES) {
            case FALLS_SHORT, CHEAPER -> "+";
            case DEARER, TOO_GLOOMY -> "-";
            case AGREES, OTHER -> " ";
        };
    }

    String legend() {
        Set<String> marks = periods.stream().map(this::mark).collect(Collectors.toSet());
        Voice voice = report.request().voice();
        return voice.say("These are", "The roster has") + " the agents on duty"
                + (shrinkage.isPresent() ? ", and in brackets those to roster." : ".")
                + (marks.contains("!") ? " A period marked ! fails." : "")
                + (marks.contains("+") ? " One marked + has more than the steady state would choose." : "")
                + (marks.contains("-") ? " One marked - has fewer than the steady state needs." : "")
                + voice.say(" --all gives a line for each period.", "");
    }
}
