package dev.balk.app.output;

import dev.balk.Estimate;
import dev.balk.model.Information;
import dev.balk.model.Rationals;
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
    private final boolean countSeen;

    SimulationText(SimulationReport report) {
        this.report = report;
        about = report.about();
        simulation = report.simulation();
        countSeen = about.model().game().information().equals(Information.FULL);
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
        String strategy = report.strategy()
                .asThreshold()
                .filter(x -> countSeen)
                .map(x -> "threshold " + Rationals.format(x))
                .orElse("this strategy");
        Workload workload = report.workload();
        boolean fixedCv = workload.equals(Workload.EXPONENTIAL) || workload.equals(Workload.DETERMINISTIC);
        return "Simulated " + Words.count(simulation.customers(), "customer", "customers") + " under " + strategy
                + ", with " + workload.name() + " work" + (fixedCv ? "" : " (cv " + Words.number(workload.cv()) + ")")
                + " and seed " + simulation.seed() + ". Each of the " + simulation.replications()
                + " replications first warmed up on " + Words.count(simulation.warmUp(), "more", "more") + ".";
    }

    private void measures(PrintWriter out) {
        TextTable table = table("In the long run");
        for (Measure measure : Measure.values()) {
            boolean share = measure == Measure.BALK_FRACTION || measure == Measure.BUSY_FRACTION;
            row(table, measure.label(about), report.estimate(measure), share);
        }
        List<Estimate> shares = simulation.levelShare();
        for (int level = 0; shares.size() > 1 && level < Math.min(shares.size(), MOST_ROWS); level++) {
            row(table, "Time at level " + (level + 1), Optional.of(shares.get(level)), true);
        }
        fold(table, shares.size(), "level");
        table.write(out);
    }

    private void ranges(PrintWriter out) {
        TextTable table = table(about.timeColumn("Stay of those told"));
        List<Optional<Estimate>> stays = simulation.delays();
        for (int range = 0; range < Math.min(stays.size(), MOST_ROWS); range++) {
            row(table, told(range), stays.get(range), false);
        }
        fold(table, stays.size(), "range");
        table.write(out);
    }

    private String told(int range) {
        List<Integer> boundaries = about.model().game().information().boundaries();
        if (boundaries.isEmpty()) {
            return "level " + (range + 1);
        }
        int from = range == 0 ? 0 : boundaries.get(range - 1) + 1;
        return from + (range == boundaries.size() ? " or more" : " to " + boundaries.get(range));
    }

    private static TextTable table(String title) {
        return new TextTable(List.of(title, ">Estimate", ">95% from", ">to"));
    }

    private static void fold(TextTable table, int rows, String noun) {
        if (rows > MOST_ROWS) {
            table.remark(
                    "... " + Words.count(rows - MOST_ROWS, "more " + noun, "more " + noun + "s") + " in --format json");
        }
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
                + (countSeen ? "" : " Customers in this model are not told the count, so they cannot act on that.")
                + (approximate
                        ? " They found each service at a random point, so a real arrival's stay can differ by part of"
                                + " one service time."
                        : "");
    }
}
