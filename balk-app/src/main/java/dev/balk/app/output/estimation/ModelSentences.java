package dev.balk.app.output.estimation;

import dev.balk.Estimate;
import dev.balk.app.input.log.ReadLog;
import dev.balk.app.output.format.Plain;
import dev.balk.app.output.format.Words;
import dev.balk.equilibrium.Answer;
import dev.balk.estimation.Experience;
import dev.balk.estimation.Fit;
import dev.balk.estimation.Patience;
import dev.balk.estimation.Spread;
import dev.balk.estimation.Warning;
import java.util.Optional;

/** Says what a fitted model predicts, and what its customers do. */
final class ModelSentences {
    private static final double NOTICED = 1.25;

    private final Fit fit;
    private final FitWords words;

    ModelSentences(ReadLog.OfVisits log) {
        fit = log.fit();
        words = new FitWords(log.account().unit());
    }

    String predictions() {
        String levels =
                "The data supports " + Words.count(fit.levels().size(), "service level", "service levels") + ". ";
        String stay = (fit.hungUp() > 0 ? "Of those who are served, the" : "The") + " mean time in the system is "
                + words.time(fit.meanTime()) + " as observed";
        Experience predicted = fit.predicted();
        String wait = fit.meanWait().isEmpty()
                ? ""
                : " The mean wait is " + words.time(fit.meanWait().getAsDouble()) + " as observed"
                        + (fit.settles()
                                ? ", and " + words.time(predicted.meanWait().orElseThrow()) + " as predicted."
                                : ".");
        if (!fit.settles()) {
            return levels + stay + "." + wait + " The model predicts nothing, since its queue does not settle.";
        }
        boolean apart = Math.abs(Math.log(fit.predictedMeanTime() / fit.meanTime())) > Math.log(NOTICED);
        return levels + stay + ", and " + words.time(fit.predictedMeanTime()) + " as predicted." + wait
                + (apart && !fit.warnings().contains(Warning.POOR_PREDICTION)
                        ? " In a log of this length, chance can make that much difference."
                        : "");
    }

    Optional<String> hangUps() {
        return fit.abandonAfter()
                .map(time ->
                        "Customers who wait give up after " + words.time(time) + " on average, which is the model's"
                                + " abandonAfter. That allows for those who were served before they would have given up."
                                + (fit.untimedHangUps() > 0
                                        ? " For " + Words.count(fit.untimedHangUps(), "hang-up", "hang-ups")
                                                + " the log has no time, so all that is used is that they left before their turn."
                                                + (fit.model().everyoneJoins()
                                                        ? ""
                                                        : " They are missing from the counts, so the patience may be too low.")
                                        : "")
                                + (fit.meanWait().isEmpty()
                                        ? " Without starts of service, the waiting comes from the count and the fitted servers."
                                        : "")
                                + shares(
                                        "hang up",
                                        fit.observed().abandonFraction(),
                                        fit.predicted().abandonFraction()));
    }

    private String shares(String what, double observed, double predicted) {
        return " Of all customers, " + Words.percent(observed) + " " + what
                + (fit.settles() ? " as observed, and " + Words.percent(predicted) + " as predicted." : ".");
    }

    /** The model has the fitted patience unless the user has set another. */
    String joining(boolean asFitted) {
        if (fit.spread().isPresent()) {
            return spread(fit.spread().get());
        }
        Patience patience = fit.patience();
        if (patience.to().isPresent()) {
            return threshold(patience);
        }
        int top = fit.states().size() - 1;
        String bound =
                "Only a lower bound on patience is known: the log does not show how long a stay puts customers off."
                        + (top > 1
                                ? " They joined with up to " + Words.count(top - 1) + " ahead"
                                : " They joined when it was empty")
                        + ", so they accept at least " + words.time(patience.from()) + ".";
        if (!asFitted) {
            return bound + " The patience in the model is as given.";
        }
        if (fit.model().everyoneJoins()) {
            return bound + " The fitted model therefore has no patience, and everyone in it joins. To let customers"
                    + " decide, as 'balk price' needs, add one with --set patience=TIME.";
        }
        return bound + " The fitted model has that bound, and so its customers balk sooner than yours may. Try larger"
                + " values with --set patience=TIME.";
    }

    private String spread(Spread spread) {
        return "Balks rise gradually with the expected stay, so customers differ in patience. It has a mean of "
                + words.time(spread.mean()) + " and a standard deviation of "
                + Words.number(spread.cv().mean(), 3)
                + " times that (" + Words.number(spread.cv().low(), 3) + " to "
                + Words.number(spread.cv().high(), 3) + "). The fitted model has a "
                + Plain.word(spread.distribution()) + " spread, which suits the choices best."
                + (fit.equilibrium() == Answer.YES
                        ? " The observed choices agree with an equilibrium of it."
                        : unchecked())
                + shares("balk", fit.observed().balkFraction(), fit.predicted().balkFraction());
    }

    private String unchecked() {
        return fit.equilibrium() == Answer.UNDECIDED ? " The solver could not confirm the equilibrium." : "";
    }

    private String threshold(Patience patience) {
        Estimate threshold = fit.threshold().orElseThrow();
        int whole = (int) threshold.mean();
        String from = words.time(patience.from());
        String to = words.time(patience.to().orElseThrow());
        String behaviour = threshold.mean() == whole
                ? "Customers stop joining with " + Words.count(whole) + " in the system. That threshold"
                : "Customers join with fewer than " + Words.count(whole) + " in the system, and "
                        + Words.percent(threshold.mean() - whole) + " of them do with " + Words.count(whole)
                        + ". That mixed threshold, " + Words.number(threshold.mean(), 5) + " ("
                        + Words.number(threshold.low(), 5) + " to " + Words.number(threshold.high(), 5) + "),";
        return behaviour + (fit.equilibrium() == Answer.NO ? " points to" : " is an equilibrium for")
                + " a patience of "
                + (from.equals(to) ? from : from + " to " + to)
                + ". With the error in the rates, that is " + words.time(patience.low()) + " to "
                + words.time(patience.high().orElseThrow()) + ". The fitted model has "
                + words.time(fit.model().reward().doubleValue()) + "." + unchecked()
                + (fit.balked() > 0 ? "" : " No balk is recorded, and a full waiting room would look the same.");
    }
}
