package dev.balk.app.chart.traffic;

import dev.balk.app.chart.Chart;
import dev.balk.app.chart.Colour;
import dev.balk.app.chart.Point;
import dev.balk.app.chart.Scale;
import dev.balk.app.chart.Series;
import dev.balk.app.chart.Style;
import dev.balk.app.output.Column;
import dev.balk.app.output.Measure;
import dev.balk.app.output.planning.PeriodResult;
import dev.balk.app.output.planning.PlanReport;
import dev.balk.app.output.planning.Stretch;
import dev.balk.measures.QueueMeasures;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The demand, the staff and the service over a day or a week, as three panels. */
public final class PlanChart {
    private static final List<Integer> MINUTES_BETWEEN_TICKS =
            List.of(1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440);
    private static final int MOST_TICKS = 11;
    private static final int LONGEST_DAY = 10;
    private static final int MOST_MARKED = 100;
    // The space for a night, as a share of the day before it.
    private static final double NIGHT = 0.08;

    // The height of each of the three panels, as a multiple of that of a chart alone.
    private static final double LOW = 0.5;

    private final PlanReport report;
    private final List<PeriodResult> periods;
    /** Where each period starts, in seconds along the axis. */
    private final List<Double> starts = new ArrayList<>();

    private final Scale time;
    private final double dotSize;

    private PlanChart(PlanReport report) {
        this.report = report;
        periods = report.periods();
        dotSize = periods.size() > MOST_MARKED ? 3.5 : 7;
        List<Scale.Tick> days = new ArrayList<>();
        double next = periods.get(0).slot().startSecond();
        for (Stretch day : report.days()) {
            double opens = next;
            int first = day.periods().get(0).slot().startSecond();
            day.periods().forEach(period -> starts.add(opens + period.slot().startSecond() - first));
            int middle = day.periods().size() / 2;
            days.add(new Scale.Tick(
                    starts.get(starts.size() - day.periods().size() + middle),
                    dayLabel(day) + " " + day.periods().get(middle).slot().from()));
            double ends = end(starts.size() - 1);
            next = ends + (periods.get(starts.size() - 1).slot().closes() ? NIGHT * (ends - opens) : 0);
        }
        double from = starts.get(0);
        double to = end(periods.size() - 1);
        double margin = (to - from) / 100;
        time = Scale.named(from - margin, to + margin, days.size() == 1 ? clock(from, to) : days);
    }

    public static List<Chart> of(PlanReport report) {
        PlanChart chart = new PlanChart(report);
        return List.of(chart.demand(), chart.staff(), chart.service());
    }

    private double end(int period) {
        return starts.get(period) + periods.get(period).slot().seconds();
    }

    private static String dayLabel(Stretch day) {
        String label = day.day().orElse("");
        int length = Math.min(LONGEST_DAY, label.codePointCount(0, label.length()));
        return label.substring(0, label.offsetByCodePoints(0, length));
    }

    static List<Scale.Tick> clock(double from, double to) {
        int step = MINUTES_BETWEEN_TICKS.stream()
                .filter(minutes -> (to - from) / 60 / minutes < MOST_TICKS)
                .findFirst()
                .orElse(1440);
        List<Scale.Tick> ticks = new ArrayList<>();
        for (int minute = step * (int) Math.ceil(from / 60 / step); 60.0 * minute <= to; minute += step) {
            int hour = 60.0 * minute == to && minute % 1440 == 0 ? 24 : minute / 60 % 24;
            ticks.add(new Scale.Tick(60.0 * minute, String.format(Locale.ROOT, "%02d:%02d", hour, minute % 60)));
        }
        return ticks;
    }

    private Chart demand() {
        List<Series> series = new ArrayList<>();
        series.add(Series.of("Arrivals", Style.line(0, Colour.DEMAND), steps(period -> perHour(period))));
        if (periods.stream().anyMatch(period -> value(Measure.BALK_FRACTION, period) > 0.001)) {
            series.add(Series.of(
                    "Joined", Style.line(1, Colour.DEMAND), steps(period -> perHour(period, Measure.BALK_FRACTION))));
        }
        if (periods.stream().anyMatch(period -> value(Measure.ABANDON_FRACTION, period) > 0.001)) {
            series.add(Series.of(
                    "Served",
                    Style.line(2, Colour.SERVICE),
                    steps(period -> perHour(period, Measure.BALK_FRACTION, Measure.ABANDON_FRACTION))));
        }
        String name = report.about().model().name().orElse("");
        Scale rates = up("Customers per hour", series, false, 0);
        return Chart.of("Demand, staff and service", name, time, rates, series, List.of())
                .withHeight(LOW);
    }

    /** Those who arrive, less these shares of them. */
    private double perHour(PeriodResult period, Measure... lost) {
        double share =
                1 - Stream.of(lost).mapToDouble(each -> value(each, period)).sum();
        return period.arrivals() == 0 ? 0 : share * period.arrivals() / period.hours();
    }

    private Chart staff() {
        boolean standby =
                periods.stream().anyMatch(period -> period.servers() - value(Measure.MEAN_SERVERS, period) > 1e-6);
        List<Series> series = new ArrayList<>();
        series.add(Series.of(
                standby ? "Mean on duty" : "On duty",
                Style.line(0, Colour.SERVICE),
                steps(period -> value(Measure.MEAN_SERVERS, period))));
        if (standby) {
            series.add(Series.of("Most on duty", Style.line(1, Colour.SERVICE), steps(PeriodResult::servers)));
        }
        report.request()
                .shrinkage()
                .ifPresent(given -> series.add(Series.of(
                        "Roster", Style.line(2, Colour.SERVICE), steps(period -> given.roster(period.servers())))));
        // In a week the rings would hide the line, and be too near it to tell anything.
        if (periods.size() <= MOST_MARKED) {
            series.add(steadyChoice(Measure.MEAN_SERVERS, 1));
        }
        return panel(up("Agents", series, true, 0), series, "");
    }

    private Chart service() {
        Measure measure = report.headline();
        Column column = measure.column(
                report.about(), Measure.largest(periods.stream().mapToDouble(period -> value(measure, period))));
        boolean chosen = report.request().goal().isPresent();
        boolean share = measure.unit() == Measure.Unit.SHARE;
        double factor = share ? 100 : column.factor();
        List<Series> series = new ArrayList<>();
        series.add(Series.of(
                chosen ? "The plan" : "As given",
                Style.line(0, Colour.INK),
                steps(period -> factor * value(measure, period))));
        report.request().bounds().stream()
                .filter(bound -> bound.measure() == measure)
                .map(bound -> factor * bound.requirement().bound().doubleValue())
                .forEach(target -> series.add(Series.of(
                        "Target",
                        Style.WANTED,
                        List.of(new Point(time.from(), target), new Point(time.to(), target)))));
        Series steady = chosen
                ? steadyChoice(measure, factor)
                : Series.of(
                        "Steady state",
                        Style.line(2, Colour.INK),
                        steps(period -> factor * value(measure, period.steady(), period)));
        series.add(steady);
        series.add(Series.of(
                "Fails",
                new Style(Style.Mark.TRIANGLE, Colour.INK, 8),
                dots(period -> period.met() ? Double.NaN : factor * value(measure, period))));
        String label = column.heading() + (share ? " (%)" : "");
        return panel(
                measure == Measure.SERVICE_LEVEL ? up(label, series, false, 100) : up(label, series, false, 0),
                series,
                ((chosen && steady.visible()
                                        ? "A ring marks where the steady state would have chosen otherwise, and what that choice yields"
                                                + " with the queue carried over. "
                                        : "")
                                + report.neverServed())
                        .strip());
    }

    private Series steadyChoice(Measure measure, double factor) {
        return Series.of(
                "Steady-state choice",
                new Style(Style.Mark.RING, Colour.INK, dotSize),
                dots(period -> factor * value(measure, period.underSteadyValues(), period)));
    }

    /** A panel is low, so a dot at either end needs more room than in a whole chart. */
    private static Scale up(String label, List<Series> series, boolean whole, double further) {
        Scale tight = Scale.spanning(label, series, whole, further);
        return Scale.of(label, tight.from(), tight.to(), whole);
    }

    private Chart panel(Scale scale, List<Series> series, String note) {
        return Chart.of("", "", time, scale, series, List.of(note)).withHeight(LOW);
    }

    private double value(Measure measure, PeriodResult period) {
        return report.value(measure, period.planned().measures(), period);
    }

    private double value(Measure measure, Optional<? extends QueueMeasures> measures, PeriodResult period) {
        return measures.map(found -> report.value(measure, found, period)).orElse(Double.NaN);
    }

    private List<Point> steps(ToDoubleFunction<PeriodResult> value) {
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < periods.size(); i++) {
            double height = value.applyAsDouble(periods.get(i));
            points.add(new Point(starts.get(i), height));
            points.add(new Point(end(i), height));
            if (periods.get(i).slot().closes()) {
                points.add(Point.GAP);
            }
        }
        return points;
    }

    private List<Point> dots(ToDoubleFunction<PeriodResult> value) {
        return IntStream.range(0, periods.size())
                .mapToObj(i -> new Point((starts.get(i) + end(i)) / 2, value.applyAsDouble(periods.get(i))))
                .toList();
    }
}
