package dev.balk.app.output.equilibrium;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.UnusedLevel;
import dev.balk.app.output.equilibrium.CheckReport.Seen;
import dev.balk.app.output.equilibrium.CheckReport.Spread;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.ServerView;
import dev.balk.app.output.strategy.StrategyView;
import dev.balk.equilibrium.Answer;
import dev.balk.equilibrium.Deviation;
import dev.balk.equilibrium.Verdict;
import dev.balk.measures.Measures;
import dev.balk.model.Strategy;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** A check's result for people. */
final class CheckText {

    // A gain below this share of the net reward suggests a mixed threshold that was rounded.
    private static final double ROUNDING_GAIN = 0.001;

    private final CheckReport report;
    private final AboutModel about;
    private final Strategy strategy;
    private final StrategyView view;

    CheckText(CheckReport report) {
        this.report = report;
        about = report.about();
        strategy = report.strategy();
        view = about.view();
    }

    void write(PrintWriter out) {
        about.text(out);
        Verdict verdict = report.verdict();
        if (report.growsForEver()) {
            Words.paragraph(out, GrowthText.of(about));
        } else if (verdict != null && !about.game().everyoneJoins()) {
            Words.paragraph(out, verdict(verdict));
        }
        Measures measures = report.measures();
        if (measures != null) {
            OneOutcomeText.measures(out, about, strategy, measures, false);
            String unused = UnusedLevel.of(about, List.of(measures));
            if (!unused.isEmpty()) {
                Words.paragraph(out, unused);
            }
        }
        waits(out);
        spread(out, "Of all who join", report.stays().joiner());
        Seen seen = report.stays().seen();
        if (seen != null) {
            Double delay = seen.delay();
            if (delay != null) {
                Words.paragraph(
                        out,
                        "One who joins on seeing " + seen.count()
                                + (delay.isInfinite()
                                        ? " might never be served."
                                        : " expects to stay " + about.time(delay) + "."));
            }
            spread(out, "Of those who join on seeing " + seen.count(), seen.spread());
        }
        report.signals().text(out);
    }

    private String verdict(Verdict verdict) {
        String name = Words.capitalized(view.mention(strategy));
        boolean exact = report.tolerance().isZero();
        String bound =
                exact ? "" : " more than " + Words.number(report.tolerance().doubleValue());
        String open = " Raise --time-limit, or allow a small gain with --tolerance.";
        if (verdict.equilibrium() == Answer.UNDECIDED) {
            return "Undecided: a customer is so nearly indifferent that the time ran out before it was settled." + open;
        }
        if (verdict.equilibrium() == Answer.NO) {
            return name + " is not an equilibrium."
                    + verdict.deviation()
                            .map(best -> deviation(best) + roundingHint(best))
                            .orElse("");
        }
        if (!about.game().isPlain()) {
            return name + contentWhereMet(verdict, bound, open);
        }
        String yes = name + " is an equilibrium" + (exact ? "" : " within the tolerance") + ": nobody gains" + bound
                + " by acting differently."
                + verdict.deviation().map(this::deviation).orElse("");
        return yes
                + switch (verdict.subgamePerfect()) {
                    case YES -> " It is subgame perfect: that also holds at queue lengths that never occur.";
                    case NO ->
                        " It is not subgame perfect, since that fails at a queue length that never occurs."
                                + verdict.offPathDeviation()
                                        .map(this::deviation)
                                        .orElse("");
                    case UNDECIDED -> " Whether it is subgame perfect is undecided." + open;
                    case NOT_APPLICABLE -> "";
                };
    }

    /** A game that is not plain asks more of an equilibrium: that customers be content on every signal. */
    private String contentWhereMet(Verdict verdict, String bound, String open) {
        String within = bound.isEmpty() ? "" : " within the tolerance";
        String nobody = ": nobody gains" + bound + " by acting differently";
        // Under a spread some rounding always gains something, which is of no interest.
        String best = about.game().hasSpread()
                ? ""
                : verdict.deviation().map(this::deviation).orElse("");
        if (verdict.subgamePerfect() == Answer.YES) {
            return " is an equilibrium" + within + nobody + ", in the cases that occur or in those that never do."
                    + best;
        }
        String met = " holds in the cases that occur" + nobody + " there." + best;
        if (verdict.subgamePerfect() != Answer.NO) {
            return met + " Whether it also holds in those that never occur, as an equilibrium must, is undecided."
                    + open;
        }
        return met + " But it fails in a case that never occurs, so 'balk solve' does not count it as it stands."
                + verdict.offPathDeviation().map(this::deviation).orElse("");
    }

    private String deviation(Deviation deviation) {
        double size = deviation.gain().orElse(Double.NaN);
        if (Double.isInfinite(size) && !about.game().isPlain() && Measures.exist(about.game(), strategy)) {
            return " " + view.gainer(deviation) + " without bound by balking, since they might never be served.";
        }
        if (Double.isInfinite(size)) {
            return " Customers join a long queue at least as fast as it is served, so it grows for ever, and there are no"
                    + " long-run stays or measures.";
        }
        double unsized = 1e-150 * about.game().waitingCost().doubleValue();
        String gain = Double.isNaN(size)
                ? "an amount that the time limit left open"
                : size < unsized ? "less than " + Words.number(2 * unsized, 1) : Words.number(size);
        if (view instanceof ServerView server && server.hasSpread(deviation.signal())) {
            return " " + server.customers(deviation.signal()) + " gain " + gain + " on average if "
                    + (deviation.joins() ? "more" : "fewer") + " of them join.";
        }
        return " " + view.gainer(deviation) + " " + gain + (deviation.joins() ? " by joining." : " by balking.");
    }

    private String roundingHint(Deviation best) {

        BigFraction probability = strategy.probability(best.signal());
        double gain = best.gain().orElse(Double.POSITIVE_INFINITY);
        boolean mixes = !probability.isZero() && !probability.equals(BigFraction.ONE);
        if (!mixes || gain > ROUNDING_GAIN * about.worth().doubleValue()) {
            return "";
        }
        return " The verdict is exact, so " + (about.game().hasSpread() ? "an" : "a mixed")
                + " equilibrium that was rounded for printing fails it. To allow for the"
                + " rounding, add --tolerance " + Words.number(Math.pow(10, Math.floor(Math.log10(gain)) + 1), 1)
                + ".";
    }

    private void waits(PrintWriter out) {
        List<Double> waits = report.stays().waits();
        if (waits == null) {
            return;
        }
        // Of the percentiles that are 0, the highest says all.
        int first = Math.max(0, waits.lastIndexOf(0.0));
        List<String> parts = IntStream.range(first, waits.size())
                .mapToObj(i -> waits.get(i) == 0
                        ? "at least " + CheckReport.PERCENTILES.get(i) + "% do not wait"
                        : CheckReport.PERCENTILES.get(i) + "% wait at most "
                                + about.times().text(waits.get(i), 4))
                .toList();
        Words.paragraph(out, "Of all who join, " + Words.list(parts) + ".");
    }

    private void spread(PrintWriter out, String who, @Nullable Spread spread) {
        if (spread == null) {
            return;
        }
        boolean unserved = AboutModel.leavesUnserved(about.game());
        List<String> parts = IntStream.range(0, spread.percentiles().size())
                .mapToObj(i -> CheckReport.PERCENTILES.get(i)
                        + (i == 0 ? "% " + (unserved ? "leave" : "are finished") + " within " : "% within ")
                        + about.time(spread.percentiles().get(i)))
                .toList();
        BigFraction within = report.stays().within();
        Double probability = spread.withinProbability();
        String asked = within == null || probability == null
                ? ""
                : " The probability of " + (unserved ? "leaving" : "being finished") + " within "
                        + about.time(within.doubleValue()) + " is " + Words.number(Math.rint(probability * 1e6) / 1e6)
                        + ".";
        Words.paragraph(out, who + ", " + Words.list(parts) + "." + asked);
    }
}
