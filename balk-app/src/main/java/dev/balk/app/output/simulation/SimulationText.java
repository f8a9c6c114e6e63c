package dev.balk.app.output.simulation;

import dev.balk.Estimate;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Measure;
import dev.balk.app.output.format.Format;
import dev.balk.app.output.format.TextTable;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.Phrase;
import dev.balk.app.output.strategy.ServerView;
import dev.balk.app.output.strategy.StrategyView;
import dev.balk.measures.Measures;
import dev.balk.model.Signal;
import dev.balk.simulation.Placement;
import dev.balk.simulation.SignalStay;
import dev.balk.simulation.Simulation;
import dev.balk.simulation.Workload;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A simulation's result for people. */
final class SimulationText {
    private static final String INFINITE = "infinite";
    private static final int MOST_ROWS = 8;
    private static final int FEWEST_SHOWN = 100;
    private static final int PLAIN_DIGITS = 4;
    private static final int MOST_DIGITS = 9;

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
            Words.paragraph(out, placed(placement));
        }
    }

    private String setting() {
        Workload workload = report.workload();
        boolean fixedCv = workload.equals(Workload.EXPONENTIAL) || workload.equals(Workload.DETERMINISTIC);
        return "Simulated " + Words.count(simulation.customers(), "customer", "customers") + " under "
                + view.mention(report.strategy())
                + ", with " + workload.name() + " work" + (fixedCv ? "" : " (cv " + Words.number(workload.cv()) + ")")
                + (report.fixedDelays() ? ", fixed delays" : "") + " and seed " + simulation.seed() + ". Each of the "
                + simulation.replications()
                + " replications first warmed up on " + (about.game().isPlain() ? "" : "at least ")
                + Words.count(simulation.warmUp(), "more", "more") + ".";
    }

    private void measures(PrintWriter out) {
        TextTable table = table("In the long run");
        for (Measure measure : Measure.forGame(about.game())) {
            boolean share = measure.unit() == Measure.Unit.SHARE;
            row(table, measure.label(about), report.estimate(measure), exact(measure::shown), share);
        }
        List<Estimate> levels = simulation.levelShare();
        if (levels.size() > 1) {
            shares(table, levels, Measure::levelLabel, Measures::levelShare, "level");
        }
        IntFunction<String> mode =
                index -> Measure.modeLabel(about.game().modes().get(index));
        shares(table, simulation.modeShare(), mode, Measures::modeShare, "mode");
        table.write(out);
    }

    private void shares(
            TextTable table,
            List<Estimate> shares,
            IntFunction<String> label,
            Function<Measures, List<Double>> exact,
            String noun) {
        IntStream.range(0, Math.min(shares.size(), MOST_ROWS))
                .forEach(i -> row(
                        table,
                        label.apply(i),
                        Optional.of(shares.get(i)),
                        exact(measures -> exact.apply(measures).get(i)),
                        true));
        table.more(shares.size() - MOST_ROWS, noun, Format.JSON);
    }

    private double exact(ToDoubleFunction<Measures> value) {
        return report.theory()
                .map(theory -> value.applyAsDouble(theory.measures()))
                .orElse(Double.NaN);
    }

    private void ranges(PrintWriter out) {
        TextTable table = table(about.timeColumn("Stay of those told"));
        List<Optional<Estimate>> stays = simulation.delays();
        for (int range = 0; range < Math.min(stays.size(), MOST_ROWS); range++) {
            row(table, view.thresholds().signal(range), stays.get(range), Double.NaN, false);
        }
        table.more(stays.size() - MOST_ROWS, view.text(Phrase.SIGNAL_NOUN), Format.JSON);
        table.write(out);
    }

    /** Of the counts in each state of the server it shows the highest that is well sampled, where a threshold is tested. */
    private void signals(PrintWriter out, ServerView server) {
        List<SignalStay> timed = simulation.signalStays();
        List<SignalStay> all =
                timed.stream().filter(each -> each.customers() >= FEWEST_SHOWN).toList();
        if (timed.size() < 2 || all.isEmpty()) {
            return;
        }
        List<SignalStay> shown = IntStream.range(0, all.size())
                .filter(i -> i + 1 == all.size()
                        || all.get(i).signal().count().isEmpty()
                        || !all.get(i)
                                .signal()
                                .situation()
                                .equals(all.get(i + 1).signal().situation()))
                .limit(MOST_ROWS)
                .mapToObj(all::get)
                .toList();
        TextTable table = table(about.timeColumn("Stay of those who saw"));
        for (SignalStay each : shown) {
            Signal signal = each.signal();
            String label = Stream.of(server.place(signal), server.state(signal))
                    .filter(part -> !part.isEmpty())
                    .collect(Collectors.joining(", "));
            double exact = report.theory().map(theory -> theory.stay(signal)).orElse(Double.NaN);
            row(table, label, Optional.of(each.stay()), exact, false);
        }
        table.more(timed.size() - shown.size(), view.text(Phrase.SIGNAL_NOUN), Format.JSON);
        table.write(out);
    }

    private String theory() {
        if (report.theory().isEmpty()) {
            return "The solver does not take this model and strategy, so there is no theory to compare with.";
        }
        boolean otherWork = !report.workload().equals(Workload.EXPONENTIAL);
        return "Theory is the solver's answer, in which work and delays are exponential. "
                + (report.fixedDelays() || otherWork
                        ? "A difference from it shows what "
                                + (!otherWork
                                        ? "fixed delays change"
                                        : report.fixedDelays()
                                                ? "this work and fixed delays change"
                                                : "this work changes")
                                + ", and is no fault."
                        : "About one interval in twenty should miss it.");
    }

    private TextTable table(String title) {
        List<String> headings = List.of(title, ">Estimate", ">95% from", ">to", ">Theory");
        return new TextTable(headings.subList(0, report.theory().isPresent() ? 5 : 4));
    }

    private static void row(TextTable table, String label, Optional<Estimate> estimate, double exact, boolean share) {
        Estimate value = estimate.orElse(Estimate.exactly(0));
        DoubleFunction<String> text = share ? digitsFor(value, 100, "%") : digitsFor(value, 1, "");
        List<String> cells = new ArrayList<>(List.of(label));
        if (estimate.isEmpty()) {
            cells.add("-");
        } else if (value.low() == value.high()) {
            cells.addAll(List.of(text.apply(value.mean()), "exact"));
        } else {
            cells.addAll(List.of(text.apply(value.mean()), text.apply(value.low()), text.apply(value.high())));
        }
        if (!Double.isNaN(exact)) {
            cells.addAll(Collections.nCopies(4 - cells.size(), ""));
            cells.add(Double.isInfinite(exact) ? INFINITE : text.apply(exact));
        }
        table.row(cells);
    }

    /** Writes to the second digit of the interval's width, since later ones are noise. */
    private static DoubleFunction<String> digitsFor(Estimate interval, double scale, String unit) {
        double width = scale * (interval.high() - interval.low());
        double largest = scale * Math.max(Math.abs(interval.low()), Math.abs(interval.high()));
        if (interval.low() == interval.high()) {
            return value -> Double.isInfinite(value) ? INFINITE : Words.number(scale * value, PLAIN_DIGITS) + unit;
        }
        int digits = (int) Math.min(MOST_DIGITS, 2 + Math.floor(Math.log10(largest)) - Math.floor(Math.log10(width)));
        return value -> (value == 0 ? "0" : Words.decimals(scale * value, largest, Math.max(2, digits))) + unit;
    }

    private String placed(Placement placement) {
        Estimate delay = placement.delay();
        DoubleFunction<String> text = digitsFor(delay, 1, "");
        String unit = about.model().timeUnit().map(symbol -> " " + symbol).orElse("");
        String advice = switch (placement.advice()) {
            case PAYS -> "Joining there pays.";
            case DOES_NOT_PAY -> "Joining there does not pay.";
            case TOO_CLOSE ->
                "Whether joining there pays is too close to call. More --customers narrow the interval, but at a mixed"
                        + " equilibrium it stays a tie.";
        };
        boolean approximate = placement.seen() > 0 && !report.workload().equals(Workload.EXPONENTIAL);
        String stay = SimulationReport.isEndless(delay)
                ? " could be left waiting for ever, so their mean stay is infinite. "
                : " stayed " + text.apply(delay.mean()) + unit + " on average" + interval(delay, text) + ". ";
        return Words.count(placement.customers(), "customer", "customers")
                + (placement.seen() < 0
                        ? " placed at a stock of " + -placement.seen()
                        : " placed behind " + placement.seen() + " others")
                + stay
                + found(placement)
                + advice
                + view.text(Phrase.PLACEMENT_CAVEAT)
                + (approximate
                        ? " They found each service at a random point, so a real arrival's stay can differ by part of"
                                + " one service time."
                        : "")
                + (report.fixedDelays()
                        ? " They found any fixed delay at a random point, so a real arrival's stay can differ by part"
                                + " of it."
                        : "");
    }

    private static String interval(Estimate value, DoubleFunction<String> text) {
        return value.low() == value.high()
                ? ""
                : " (95% from " + text.apply(value.low()) + " to " + text.apply(value.high()) + ")";
    }

    /** The states of the server that they came upon, and the share who were served unless all must be. */
    private static String found(Placement placement) {
        List<String> states = placement.situations();
        if (states.isEmpty()) {
            return "";
        }
        Estimate served = placement.served();
        DoubleFunction<String> share = digitsFor(served, 100, "%");
        return (states.size() == 1
                        ? "They found the server in " + states.get(0) + ". "
                        : "They found the server in one of " + states.size()
                                + " states, as arrivals do, and most often in " + states.get(0)
                                + "; --mode, --level and --starting choose among them. ")
                + (served.low() == 1 ? "" : share.apply(served.mean()) + interval(served, share) + " were served. ");
    }
}
