package dev.balk.app.chart.traffic;

import dev.balk.Estimate;
import dev.balk.app.chart.Chart;
import dev.balk.app.chart.Colour;
import dev.balk.app.chart.Point;
import dev.balk.app.chart.Scale;
import dev.balk.app.chart.Series;
import dev.balk.app.chart.Style;
import dev.balk.app.chart.Thinning;
import dev.balk.app.input.Unit;
import dev.balk.app.input.log.ReadLog;
import dev.balk.estimation.Fit;
import dev.balk.estimation.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The rates that a log shows at each count, with their intervals, beside those of the fitted model. */
public final class FitChart {
    // A count that was hardly visited has a huge interval, which would flatten all the rest.
    private static final double HEADROOM = 1.8;
    private static final double APART = 0.12;

    private FitChart() {}

    public static Chart of(ReadLog.OfVisits log) {
        Fit fit = log.fit();
        // As in the text, rates in seconds are shown for each hour.
        boolean hourly = log.account().unit() == Unit.SECOND;
        double factor = hourly ? 3_600 : 1;
        boolean balks = fit.balked() > 0;
        double arrivals = fit.arrivalRate().mean();
        List<Series> series = new ArrayList<>();
        series.addAll(rates(
                fit,
                "Service",
                new Style(Style.Mark.DISC, Colour.SERVICE, 7),
                -APART,
                factor,
                State::serviceRate,
                State::fittedServiceRate));
        series.addAll(rates(
                fit,
                balks ? "Arrivals" : "Joins",
                new Style(Style.Mark.RING, Colour.DEMAND, 7),
                APART,
                factor,
                State::arrivalRate,
                state -> balks ? arrivals : arrivals * state.fittedJoinProbability()));
        // The joins are what a spread is fitted to.
        if (fit.spread().isPresent()) {
            series.addAll(rates(
                    fit,
                    "Joins",
                    new Style(Style.Mark.DIAMOND, Colour.DEMAND, 7),
                    0,
                    factor,
                    state -> state.joinProbability()
                            .map(share -> Estimate.of(
                                    arrivals * share.mean(), arrivals * share.low(), arrivals * share.high())),
                    state -> arrivals * state.fittedJoinProbability()));
        }
        // Those who left at an unknown time left at an unknown count.
        if (fit.abandonAfter().isPresent() && fit.untimedHangUps() == 0) {
            series.addAll(rates(
                    fit,
                    "Hang-ups",
                    new Style(Style.Mark.TRIANGLE, Colour.INK, 7),
                    2 * APART,
                    factor,
                    State::hangUpRate,
                    State::fittedHangUpRate));
        }
        double fitted = factor
                * Math.max(
                        arrivals,
                        fit.states().stream()
                                .mapToDouble(state -> Math.max(state.fittedServiceRate(), state.fittedHangUpRate()))
                                .max()
                                .orElse(0));
        double highest = series.stream()
                .flatMap(each -> each.points().stream())
                .filter(Point::exists)
                .mapToDouble(Point::y)
                .max()
                .orElse(1);
        // An observation that contradicts the model is never cut off.
        double surely = factor
                * fit.states().stream()
                        .flatMap(state -> Stream.concat(state.serviceRate().stream(), state.arrivalRate().stream()))
                        .mapToDouble(rate -> rate.low() * factor > fitted ? rate.mean() : 0)
                        .max()
                        .orElse(0);
        double top = Math.min(highest, Math.max(HEADROOM * fitted, surely));
        String unit = hourly ? "h" : log.account().unitSymbol();
        return Chart.of(
                "Fitted and observed rates",
                log.account().name(),
                Scale.of("Customers in the system", -0.5, fit.states().size() - 0.5, true),
                Scale.of(Scale.per("Customers", unit), 0, top, false),
                series,
                List.of(
                        "Bars are 95% intervals.",
                        top < highest ? "At counts that seldom occurred, they run past the top." : "",
                        "The service rate is that of all servers together.",
                        fit.fewestServers().isEmpty()
                                ? ""
                                : "The servers on duty change with the time, and the model has their mean."));
    }

    private static List<Series> rates(
            Fit fit,
            String name,
            Style dots,
            double shift,
            double factor,
            Function<State, Optional<Estimate>> observed,
            ToDoubleFunction<State> model) {
        List<Point> fitted = new ArrayList<>();
        List<Point> values = new ArrayList<>();
        List<Point> bars = new ArrayList<>();
        for (State state : fit.states()) {
            double rate = factor * model.applyAsDouble(state);
            fitted.addAll(List.of(new Point(state.count() - 0.5, rate), new Point(state.count() + 0.5, rate)));
            double x = state.count() + shift;
            observed.apply(state).ifPresent(seen -> {
                values.add(new Point(x, factor * seen.mean()));
                bars.addAll(List.of(new Point(x, factor * seen.low()), new Point(x, factor * seen.high()), Point.GAP));
            });
        }
        Style.Mark line = switch (dots.mark()) {
            case DISC -> Style.Mark.SOLID;
            case RING -> Style.Mark.DASHED;
            case DIAMOND -> Style.Mark.DASH_DOT;
            default -> Style.Mark.DOTTED;
        };
        return List.of(
                Series.of(name + ", fitted", new Style(line, dots.colour(), 1.8), Thinning.line(fitted)),
                Series.aid(name + ", 95% interval", new Style(Style.Mark.SOLID, dots.colour(), 0.9), bars),
                Series.of(name + ", observed", values.size() > 100 ? dots.sized(3) : dots, values));
    }
}
