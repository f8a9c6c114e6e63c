package dev.balk.app.output.simulation;

import dev.balk.Estimate;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Column;
import dev.balk.app.output.Measure;
import dev.balk.app.output.equilibrium.CheckReport;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.Phrase;
import dev.balk.app.output.strategy.ServerView;
import dev.balk.app.output.strategy.StrategyView;
import dev.balk.measures.Measures;
import dev.balk.model.Signal;
import dev.balk.simulation.ClassEstimates;
import dev.balk.simulation.Placement;
import dev.balk.simulation.SignalEstimates;
import dev.balk.simulation.Simulation;
import java.io.PrintWriter;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A simulation's result for people. */
final class SimulationText {
    private static final int MOST_ROWS = EstimateTable.MOST_ROWS;
    private static final int FEWEST_SHOWN = 100;
    private static final int MOST_GROUPS = 5;
    private static final Set<Measure> OF_A_GROUP = EnumSet.of(
            Measure.THROUGHPUT,
            Measure.BALK_FRACTION,
            Measure.ABANDON_FRACTION,
            Measure.MEAN_TIME,
            Measure.MEAN_WAIT,
            Measure.SERVICE_LEVEL,
            Measure.CUSTOMER_SURPLUS);

    private final SimulationReport report;
    private final AboutModel about;
    private final Simulation simulation;
    private final StrategyView view;

    SimulationText(SimulationReport report) {
        this.report = report;
        about = report.about();
        simulation = report.simulation();
        view = about.view();
    }

    void write(PrintWriter out) {
        about.text(out);
        Words.paragraph(out, setting());
        measures(out);
        waits(out);
        classes(out);
        beliefs(out);
        if (view instanceof ServerView server) {
            signals(out, server);
            Words.paragraph(out, theory());
        } else if (simulation.delays().size() > 1) {
            ranges(out);
        }
        if (simulation.meanTime().filter(SimulationReport::isEndless).isPresent()) {
            Words.paragraph(out, "Some who join can be left waiting for ever, so the mean stay is infinite.");
        }
        if (simulation.tooShort()) {
            Words.paragraph(out, "The run was too short to rely on these intervals.");
        }
        Placement placement = report.placement();
        if (placement != null) {
            Words.paragraph(out, new PlacementText(report, placement).text());
        }
    }

    private String setting() {
        return "Simulated " + Words.count(simulation.customers(), "customer", "customers") + " under "
                + view.mention(report.strategy())
                + ", " + report.settings().text(simulation.seed()) + ". Each of the "
                + simulation.replications()
                + " replications first warmed up on " + (about.game().isPlain() ? "" : "at least ")
                + Words.count(simulation.warmUp(), "more", "more") + "."
                + (about.game().beliefs().size() > 1
                        ? " Each belief was run as the true one, with an equal part of the customers, and counts by its chance."
                        : "");
    }

    private void measures(PrintWriter out) {
        EstimateTable table = table("In the long run");
        for (Measure measure : EstimateTable.measuresFor(about)) {
            table.row("", measure, Estimates.of(simulation, measure), exact(each -> measure.shown(each, about)));
        }
        table.shares(simulation, report.theory().map(Theory::measures));
        table.write(out);
    }

    /** The percentiles that are not 0. */
    private void waits(PrintWriter out) {
        List<Estimate> waits = report.waits();
        if (waits.stream().allMatch(wait -> wait.high() == 0)) {
            return;
        }
        Column column = times("Wait of joiners", waits.stream());
        EstimateTable table = table(column.heading());
        Optional<List<Double>> exact = report.theory().flatMap(theory -> theory.waits(about));
        for (int i = 0; i < waits.size(); i++) {
            if (waits.get(i).high() > 0) {
                table.row(
                        CheckReport.PERCENTILES.get(i) + "% wait at most",
                        column,
                        Optional.of(waits.get(i)),
                        EstimateTable.at(exact, i));
            }
        }
        table.write(out);
    }

    private Column times(String title, Stream<Estimate> times) {
        return Column.of(title, Measure.Unit.TIME, about, Measure.largest(times.mapToDouble(Estimate::mean)));
    }

    private void classes(PrintWriter out) {
        List<ClassEstimates> classes = simulation.byCustomers();
        groups(
                out,
                "By class",
                classes.size(),
                i -> "Class " + Words.quoted(classes.get(i).name()),
                (i, measure) -> new Row(
                        Estimates.of(classes.get(i), measure),
                        exact(all -> measure.of(all.byCustomers().get(i), about))));
    }

    private void beliefs(PrintWriter out) {
        List<Simulation> beliefs = simulation.byBelief();
        groups(
                out,
                "By the belief that is true",
                beliefs.size(),
                i -> "Belief " + (i + 1) + ", with a chance of "
                        + Words.percent(about.game().chances().get(i).doubleValue()),
                (i, measure) -> new Row(
                        Estimates.of(beliefs.get(i), measure),
                        exact(all -> measure.shown(all.byBelief().get(i), about))));
    }

    private record Row(Optional<Estimate> estimate, double exact) {}

    private void groups(
            PrintWriter out,
            String title,
            int groups,
            IntFunction<String> heading,
            BiFunction<Integer, Measure, Row> rows) {
        if (groups == 0) {
            return;
        }
        EstimateTable table = table(title);
        for (int group = 0; group < Math.min(groups, MOST_GROUPS); group++) {
            table.remark(heading.apply(group));
            for (Measure measure : EstimateTable.measuresFor(about)) {
                if (OF_A_GROUP.contains(measure)) {
                    Row row = rows.apply(group, measure);
                    table.row("  ", measure, row.estimate(), row.exact());
                }
            }
        }
        if (groups > MOST_GROUPS) {
            table.remark("... " + (groups - MOST_GROUPS) + " more in --format json");
        }
        table.write(out);
    }

    private double exact(ToDoubleFunction<Measures> value) {
        return report.theory()
                .map(theory -> value.applyAsDouble(theory.measures()))
                .orElse(Double.NaN);
    }

    private void ranges(PrintWriter out) {
        List<Optional<Estimate>> stays = simulation.delays();
        Column column =
                times("Stay of those told", stays.stream().limit(MOST_ROWS).flatMap(Optional::stream));
        EstimateTable table = table(column.heading());
        for (int range = 0; range < Math.min(stays.size(), MOST_ROWS); range++) {
            table.row(view.thresholds().signal(range), column, stays.get(range), Double.NaN);
        }
        table.more(stays.size() - MOST_ROWS, view.text(Phrase.SIGNAL_NOUN));
        table.write(out);
    }

    /** Of the counts in each situation it shows the highest that is well sampled, where a threshold is tested. */
    private void signals(PrintWriter out, ServerView server) {
        List<SignalEstimates> timed = simulation.bySignal();
        List<SignalEstimates> all =
                timed.stream().filter(each -> each.customers() >= FEWEST_SHOWN).toList();
        if (timed.size() < 2 || all.isEmpty()) {
            return;
        }
        List<SignalEstimates> shown = IntStream.range(0, all.size())
                .filter(i -> i + 1 == all.size()
                        || all.get(i).signal().count().isEmpty()
                        || !all.get(i)
                                .signal()
                                .situation()
                                .equals(all.get(i + 1).signal().situation()))
                .limit(MOST_ROWS)
                .mapToObj(all::get)
                .toList();
        Column column = times("Stay of those who saw", shown.stream().map(SignalEstimates::stay));
        EstimateTable table = table(column.heading());
        for (SignalEstimates each : shown) {
            Signal signal = each.signal();
            String label = Stream.of(server.who(signal), server.place(signal), server.state(signal))
                    .filter(part -> !part.isEmpty())
                    .collect(Collectors.joining(", "));
            double exact = report.theory().map(theory -> theory.stay(signal)).orElse(Double.NaN);
            table.row(label, column, Optional.of(each.stay()), exact);
        }
        table.more(timed.size() - shown.size(), view.text(Phrase.SIGNAL_NOUN));
        table.write(out);
    }

    private String theory() {
        if (report.theory().isEmpty()) {
            return "The solver does not take this model and strategy, so there is no theory to compare with.";
        }
        return report.settings().theory();
    }

    private EstimateTable table(String title) {
        return new EstimateTable(title, about, report.theory().isPresent());
    }
}
