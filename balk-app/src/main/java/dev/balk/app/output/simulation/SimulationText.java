package dev.balk.app.output.simulation;

import dev.balk.Estimate;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Measure;
import dev.balk.app.output.format.Format;
import dev.balk.app.output.format.TextTable;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.Phrase;
import dev.balk.app.output.strategy.StrategyView;
import dev.balk.simulation.Placement;
import dev.balk.simulation.Simulation;
import dev.balk.simulation.Workload;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;

/** A simulation's result for people. */
final class SimulationText {
    private static final int MOST_ROWS = 8;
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
        if (simulation.delays().size() > 1) {
            ranges(out);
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
                + " and seed " + simulation.seed() + ". Each of the " + simulation.replications()
                + " replications first warmed up on " + Words.count(simulation.warmUp(), "more", "more") + ".";
    }

    private void measures(PrintWriter out) {
        TextTable table = table("In the long run");
        for (Measure measure : Measure.forGame(about.game())) {
            row(table, measure.label(about), report.estimate(measure), measure.unit() == Measure.Unit.SHARE);
        }
        List<Estimate> shares = simulation.levelShare();
        for (int level = 0; shares.size() > 1 && level < Math.min(shares.size(), MOST_ROWS); level++) {
            row(table, Measure.levelLabel(level), Optional.of(shares.get(level)), true);
        }
        table.more(shares.size() - MOST_ROWS, "level", Format.JSON);
        table.write(out);
    }

    private void ranges(PrintWriter out) {
        TextTable table = table(about.timeColumn("Stay of those told"));
        List<Optional<Estimate>> stays = simulation.delays();
        for (int range = 0; range < Math.min(stays.size(), MOST_ROWS); range++) {
            row(table, view.thresholds().signal(range), stays.get(range), false);
        }
        table.more(stays.size() - MOST_ROWS, view.text(Phrase.SIGNAL_NOUN), Format.JSON);
        table.write(out);
    }

    private static TextTable table(String title) {
        return new TextTable(List.of(title, ">Estimate", ">95% from", ">to"));
    }

    private static void row(TextTable table, String label, Optional<Estimate> estimate, boolean share) {
        if (estimate.isEmpty()) {
            table.row(List.of(label, "-"));
            return;
        }
        Estimate value = estimate.get();
        DoubleFunction<String> text = share ? digitsFor(value, 100, "%") : digitsFor(value, 1, "");
        table.row(
                value.low() == value.high()
                        ? List.of(label, text.apply(value.mean()), "exact")
                        : List.of(label, text.apply(value.mean()), text.apply(value.low()), text.apply(value.high())));
    }

    /** Writes to the second digit of the interval's width, since later ones are noise. */
    private static DoubleFunction<String> digitsFor(Estimate interval, double scale, String unit) {
        double width = scale * (interval.high() - interval.low());
        double largest = scale * Math.max(Math.abs(interval.low()), Math.abs(interval.high()));
        if (width == 0) {
            return value -> Words.number(scale * value, PLAIN_DIGITS) + unit;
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
        return Words.count(placement.customers(), "customer", "customers") + " placed behind " + placement.seen()
                + " others stayed " + text.apply(delay.mean()) + unit + " on average (95% from "
                + text.apply(delay.low()) + " to " + text.apply(delay.high()) + "). " + advice
                + view.text(Phrase.PLACEMENT_CAVEAT)
                + (approximate
                        ? " They found each service at a random point, so a real arrival's stay can differ by part of"
                                + " one service time."
                        : "");
    }
}
