package dev.balk.app.chart.traffic;

import dev.balk.Estimate;
import dev.balk.app.chart.Chart;
import dev.balk.app.chart.Colour;
import dev.balk.app.chart.Point;
import dev.balk.app.chart.Scale;
import dev.balk.app.chart.Series;
import dev.balk.app.chart.Style;
import dev.balk.app.input.BadInput;
import dev.balk.estimation.days.DayFit;
import dev.balk.estimation.days.FittedPeriod;
import java.util.ArrayList;
import java.util.List;

/** The demand that a log shows over the day, with its intervals, beside that of the fitted model. */
public final class DemandChart {
    private static final double HOUR = 3_600;

    private DemandChart() {}

    /** A steady fit is drawn against the hours of the day. It throws {@link BadInput} if the log has none. */
    public static Chart of(DayFit day, String name) {
        List<FittedPeriod> periods = day.isSteady() ? day.hours() : day.periods();
        if (periods.isEmpty()) {
            throw new BadInput("--plot draws the demand over the day, and this log does not show it by hour."
                    + " Leave out --plot, or export times of day and periods of an hour or less.");
        }
        List<Point> fitted = new ArrayList<>();
        List<Point> observed = new ArrayList<>();
        List<Point> bars = new ArrayList<>();
        double last = (double) periods.get(0).from().toSeconds();
        for (FittedPeriod period : periods) {
            double from = (double) period.from().toSeconds();
            if (from > last) {
                fitted.add(Point.GAP);
            }
            last = (double) period.to().toSeconds();
            double middle = (from + last) / 2;
            Estimate rate = period.arrivalRate();
            double model = HOUR * (day.isSteady() ? day.whole().arrivalRate() : rate).mean();
            fitted.addAll(List.of(new Point(from, model), new Point(last, model)));
            observed.add(new Point(middle, HOUR * rate.mean()));
            bars.addAll(
                    List.of(new Point(middle, HOUR * rate.low()), new Point(middle, HOUR * rate.high()), Point.GAP));
        }
        List<Series> series = List.of(
                Series.of("Arrivals, fitted", new Style(Style.Mark.SOLID, Colour.DEMAND, 1.8), fitted),
                Series.aid("Arrivals, 95% interval", new Style(Style.Mark.SOLID, Colour.DEMAND, 0.9), bars),
                Series.of(
                        "Arrivals, observed",
                        new Style(Style.Mark.RING, Colour.DEMAND, periods.size() > 48 ? 3.5 : 7),
                        observed));
        double first = (double) periods.get(0).from().toSeconds();
        double margin = (last - first) / 100;
        return Chart.of(
                "Demand over the day",
                name,
                Scale.named(first - margin, last + margin, PlanChart.clock(first, last)),
                Scale.spanning("Customers per hour", series, false, 0),
                series,
                List.of("Bars are 95% intervals for the mean of all days."));
    }
}
