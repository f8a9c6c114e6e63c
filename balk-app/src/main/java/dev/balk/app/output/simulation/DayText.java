package dev.balk.app.output.simulation;

import dev.balk.Estimate;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Column;
import dev.balk.app.output.Measure;
import dev.balk.app.output.format.TextTable;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.simulation.DayReport.Stretch;
import dev.balk.model.DayPart;
import dev.balk.simulation.DaySimulation;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A simulated day for people. */
final class DayText {
    private static final int MOST_MEASURES = 3;
    private static final int DIGITS = 3;
    private static final int MOST_DECIMALS = 8;

    // A computed value is not exact to the last digit, and an interval may have no width.
    private static final double SLACK = 1e-6;

    private final DayReport report;
    private final AboutModel about;
    private final List<Stretch> periods;

    /** Those that people are shown for any of the periods' games. */
    private final List<Measure> shown;

    DayText(DayReport report) {
        this.report = report;
        about = report.about();
        periods = report.stretches();
        shown = report.periods().stream()
                .flatMap(period -> EstimateTable.measuresFor(about.under(period.game())).stream())
                .distinct()
                .filter(Measure::ofAnyQueue)
                .sorted(Measure.FOR_PEOPLE)
                .toList();
    }

    void write(PrintWriter out) {
        about.heading(out);
        Words.wrapped(out, setting());
        report.notes().forEach(note -> Words.wrapped(out, note));
        byPeriod(out);
        Stretch total = report.total();
        EstimateTable table =
                new EstimateTable("All periods", about, total.computed().isPresent());
        for (Measure measure : shown) {
            if (!total.estimate(measure).equals(Optional.of(Estimate.exactly(0)))) {
                table.row("", measure, total.estimate(measure), total.exact(measure));
            }
        }
        table.shares(total.found(), total.computed());
        table.write(out);
        Words.paragraph(
                out,
                total.computed().isPresent()
                        ? report.settings().theory()
                                + " In the first table, +/- reaches the farther end of a 95% interval, and a * marks theory outside it. --format csv has every measure of every period."
                        : "The day is past the solver's limits, so there is no theory to compare with.");
        if (total.found().meanTime().filter(SimulationReport::isEndless).isPresent()) {
            Words.paragraph(
                    out, "Some were left with nobody to serve them after closing, so the mean stay is infinite.");
        }
        if (report.simulation().tooShort()) {
            Words.paragraph(out, "The run was too short to rely on these intervals.");
        }
    }

    private String setting() {
        DaySimulation simulation = report.simulation();
        return "Simulated " + Words.count(report.days(), "day", "days") + " and their "
                + Words.count(simulation.customers(), "customer", "customers") + ", "
                + report.settings().text(simulation.seed()) + ". "
                + (report.periods().stream().anyMatch(DayPart::closes)
                        ? "The queue starts empty after each closing."
                        : "The queue never closes, and each of the " + simulation.replications()
                                + " replications first warmed up on "
                                + Words.count(report.warmUp(), "more day.", "more days."))
                + (report.periods().stream().allMatch(period -> period.game().everyoneJoins())
                        ? ""
                        : " In each period, customers play the equilibrium that 'balk plan' assumes.")
                + (about.game().beliefs().size() > 1
                        ? " Each belief was true on an equal part of the days, and counts by its chance."
                        : "");
    }

    private void byPeriod(PrintWriter out) {
        List<Measure> main = Stream.of(
                        Measure.SERVICE_LEVEL,
                        Measure.MEAN_WAIT,
                        Measure.ABANDON_FRACTION,
                        Measure.BALK_FRACTION,
                        Measure.MEAN_IN_SYSTEM,
                        Measure.OCCUPANCY,
                        Measure.MEAN_TIME)
                .filter(shown::contains)
                .filter(measure -> periods.stream()
                        .anyMatch(period -> period.estimate(measure)
                                .filter(value -> value.high() > 0)
                                .isPresent()))
                .limit(MOST_MEASURES)
                .toList();
        List<Column> columns = main.stream()
                .map(measure -> measure.column(
                        about,
                        Measure.largest(periods.stream()
                                .flatMap(period -> period.estimate(measure).stream())
                                .mapToDouble(Estimate::mean))))
                .toList();
        List<DoubleFunction<String>> texts = IntStream.range(0, main.size())
                .mapToObj(i -> text(main.get(i), columns.get(i)))
                .toList();
        boolean theory = report.theory().isPresent();
        List<String> headings = new ArrayList<>(List.of("Period"));
        columns.forEach(column -> headings.addAll(
                List.of(">" + column.heading(), ">+/-", ">Theory ").subList(0, theory ? 3 : 2)));
        TextTable table = new TextTable(headings);
        for (Stretch period : periods) {
            List<String> cells =
                    new ArrayList<>(List.of(period.slot().orElseThrow().label()));
            for (int i = 0; i < main.size(); i++) {
                cells.addAll(cells(texts.get(i), period.estimate(main.get(i)), period.exact(main.get(i)))
                        .subList(0, theory ? 3 : 2));
            }
            table.row(cells);
        }
        table.write(out);
    }

    /** The estimate, the distance to the farther end of its interval, and the computed value. */
    private static List<String> cells(DoubleFunction<String> text, Optional<Estimate> estimate, double exact) {
        if (estimate.isEmpty()) {
            return List.of("-", "", text.apply(exact) + " ");
        }
        Estimate value = estimate.orElseThrow();
        boolean misses = exact < value.low() - SLACK * Math.abs(value.low())
                || exact > value.high() + SLACK * (Math.abs(value.high()) + SLACK);
        return List.of(
                text.apply(value.mean()),
                value.low() == value.high() ? "" : text.apply(margin(value)),
                text.apply(exact) + (misses ? "*" : " "));
    }

    private static double margin(Estimate value) {
        return Math.max(value.high() - value.mean(), value.mean() - value.low());
    }

    /** All of a column has the decimals that show its usual margin, since later ones are noise. */
    private DoubleFunction<String> text(Measure measure, Column column) {
        boolean share = measure.unit() == Measure.Unit.SHARE;
        double factor = share ? 100 : column.factor();
        double[] margins = periods.stream()
                .flatMap(period -> period.estimate(measure).stream())
                .mapToDouble(value -> factor * margin(value))
                .filter(margin -> margin > 0)
                .sorted()
                .toArray();
        double decimals = margins.length == 0 ? DIGITS : Math.ceil(-Math.log10(margins[margins.length / 2] / 3));
        return value -> {
            if (!Double.isFinite(value)) {
                return Double.isNaN(value) ? "-" : Words.INFINITE;
            }
            return (Math.abs(decimals) > MOST_DECIMALS
                            ? Words.number(factor * value, DIGITS)
                            : String.format(Locale.ROOT, "%." + (int) Math.max(0, decimals) + "f", factor * value))
                    + (share ? "%" : "");
        };
    }
}
