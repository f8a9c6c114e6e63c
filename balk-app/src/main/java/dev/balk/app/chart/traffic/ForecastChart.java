package dev.balk.app.chart.traffic;

import dev.balk.app.chart.Chart;
import dev.balk.app.chart.Colour;
import dev.balk.app.chart.Point;
import dev.balk.app.chart.Scale;
import dev.balk.app.chart.Series;
import dev.balk.app.chart.Style;
import dev.balk.app.input.periods.Slot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The demand in a table of periods, with all its days on one clock. */
public final class ForecastChart {
    private ForecastChart() {}

    public static Chart of(List<Slot> slots, ToDoubleFunction<Slot> perHour) {
        Optional<String> peak = slots.stream()
                .max(Comparator.comparingDouble(perHour))
                .orElseThrow()
                .day();
        List<Point> busiest = new ArrayList<>();
        List<Point> others = new ArrayList<>();
        for (int i = 0; i < slots.size(); i++) {
            Slot slot = slots.get(i);
            List<Point> line = slot.day().equals(peak) ? busiest : others;
            line.add(new Point(slot.startSecond(), perHour.applyAsDouble(slot)));
            line.add(new Point(slot.startSecond() + slot.seconds(), perHour.applyAsDouble(slot)));
            if (slot.closes()
                    || (i + 1 < slots.size() && !slots.get(i + 1).day().equals(slot.day()))) {
                line.add(Point.GAP);
            }
        }
        List<Series> series = List.of(
                Series.of(peak.orElse("Arrivals"), new Style(Style.Mark.SOLID, Colour.DEMAND, 1.8), busiest),
                Series.of("Other days", new Style(Style.Mark.DOTTED, Colour.DEMAND, 1), others));
        double first = slots.stream().mapToInt(Slot::startSecond).min().orElseThrow();
        double last = slots.stream()
                .mapToInt(slot -> slot.startSecond() + slot.seconds())
                .max()
                .orElseThrow();
        double margin = (last - first) / 100;
        return Chart.of(
                "Demand over the day",
                "",
                Scale.named(first - margin, last + margin, PlanChart.clock(first, last)),
                Scale.spanning("Customers per hour", series, false, 0),
                series,
                List.of());
    }
}
