package dev.balk.app.output.estimation;

import dev.balk.Estimate;
import dev.balk.app.input.log.ReadLog;
import dev.balk.app.output.format.Words;
import dev.balk.estimation.Fit;
import dev.balk.estimation.FittedLevel;
import dev.balk.estimation.Period;
import dev.balk.estimation.State;
import dev.balk.estimation.Variation;
import dev.balk.estimation.Warning;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Says what each warning means for this log, and what to do about it. */
final class FitWarnings {
    private final Fit fit;
    private final FitWords words;
    private final boolean clock;
    private final boolean dated;

    FitWarnings(ReadLog.OfVisits log) {
        dated = log.account().dated();
        fit = log.fit();
        clock = log.account().clock();
        words = new FitWords(log.account().unit());
    }

    String sentence(Warning warning) {
        return switch (warning) {
            case LITTLE_DATA ->
                "There is too little data for firm rates (" + Words.count(fit.served(), "service", "services")
                        + " in all), and a change of speed could go unseen. Mind the intervals.";
            case SERVICE_NOT_EXPONENTIAL -> shape(fit.serviceVariation().orElseThrow());
            case SERVICE_TIME_DIFFERS ->
                "A recorded service takes " + words.time(fit.meanService().orElseThrow())
                        + ", which the fitted rates do"
                        + " not match. They count a server as busy whenever somebody waits. Either servers pause between"
                        + " customers or their number differs; --servers N states it.";
            case ARRIVALS_VARY -> variation();
            case ARRIVALS_DEPEND_ON_COUNT -> dependence();
            case REGULAR_ARRIVALS ->
                "Customers come much more evenly than at random, as with appointments. The model's come at random, and"
                        + " so wait longer.";
            case SIMULTANEOUS_ARRIVALS ->
                "Many customers arrive at the same instant: they come in groups, or the clock is too coarse. The model"
                        + " has them come one by one.";
            case HANG_UPS ->
                "Hang-ups: " + Words.count(fit.hungUp(), "customer", "customers")
                        + " left unserved, but the log does not show "
                        + (fit.untimedHangUps() > 0 ? "how long they waited" : "any waiting for a server")
                        + ". So no time to give up can be estimated, and nobody in the model gives up. State one with"
                        + " --set abandonAfter=TIME.";
            case NO_COMMON_THRESHOLD ->
                fit.threshold().isPresent()
                        ? "Some balk at counts at which others join, so customers do not share one patience as those in"
                                + " the model do. The balks are too few or too irregular for a spread of patience."
                        : "The log has " + Words.count(fit.balked(), "balk", "balks") + ", and does not show that a"
                                + " longer queue causes more. So the model's arrival rate is that of those who join.";
            case NOT_AN_EQUILIBRIUM -> notAnEquilibrium();
            case WAITING_UNSEEN ->
                "Nobody is recorded while every server is busy. The log may leave out those who waited or drove on, so"
                        + " it cannot show that customers stop joining.";
            case OVERLOAD ->
                "Customers come faster than they are served, and the queue is still long when the last one comes. The"
                        + " model has that load, " + load() + ", all the time, so "
                        + (fit.settles() ? "its queue settles only at a far greater length" : "it has no steady state")
                        + ". Try more servers in it" + (clock ? ", or follow the day with --by hour." : ".");
            case POOR_PREDICTION ->
                "The model predicts a mean stay of " + words.rough(fit.predictedMeanTime()) + " where "
                        + words.rough(fit.meanTime()) + " was observed. "
                        + (fit.backlogs() > 0 ? "It lacks the backlog with which observation starts. " : "")
                        + (clock && fit.sittings() > 1 && fit.predictedMeanTime() > fit.meanTime()
                                ? "It never closes, whereas your queue starts afresh each time; --by hour follows that. "
                                : "")
                        + "Use it to compare policies, not to forecast.";
            case THIN_RATE -> thinRate();
            case COARSE_CLOCK ->
                "Times are whole minutes, and many customers share one. That can pass for a change of speed"
                        + (fit.meanWait().isPresent() ? "" : " or for fewer servers")
                        + ", so do not rely on the levels. Export seconds, or fit with --by hour, which allows for it.";
            case HANG_UPS_NOT_EXPONENTIAL -> stages(fit.abandonAfterByStage());
            case SERVERS_VARY ->
                "The servers on duty change with the time, from about "
                        + fit.fewestServers().orElseThrow() + " to "
                        + fit.mostServers().orElseThrow() + ", and the model has their mean. "
                        + (clock
                                ? "Fit each hour's servers with --by hour."
                                : "Fit a steadier window with --from and --to.");
            case NO_STEADY_STATE ->
                "The fitted load is " + load()
                        + ", at which the model's queue does not settle. The log shows no lasting"
                        + " overload, so it may hold a rush, or be too short to tell. "
                        + (clock ? "Follow the day with --by hour, or fit a longer log." : "Fit a longer log.");
        };
    }

    private String load() {
        return Words.percent(fit.model().arrivalRate().doubleValue()
                / fit.model().service().finalCapacity().doubleValue());
    }

    private String notAnEquilibrium() {
        if (fit.spread().isPresent()) {
            return "The observed choices are not an equilibrium of the fitted spread: its customers would balk at other"
                    + " counts than yours do. Something besides the expected stay may put yours off.";
        }
        return fit.patience().to().isPresent()
                ? "The threshold is not an equilibrium at the model's rounded patience. 'balk solve' lists those that are."
                : "No patience makes this threshold an equilibrium: some who join expect a longer stay than those who"
                        + " balk. A full waiting room would explain that.";
    }

    private String thinRate() {
        FittedLevel level = Collections.min(fit.levels(), Comparator.comparingInt(FittedLevel::departures));
        Estimate arrivals = fit.arrivalRate();
        if (arrivals.high() / arrivals.mean()
                > level.rate().high() / level.rate().mean()) {
            return "The arrival rate is uncertain, since few customers came while every arrival was being recorded."
                    + " Mind its interval.";
        }
        return "The service rate"
                + (level.above().isPresent()
                        ? " above " + level.above().getAsInt()
                        : fit.levels().size() > 1 ? " of the first level" : "")
                + " rests on only " + Words.count(level.departures(), "service", "services") + ". Mind its interval.";
    }

    private String stages(List<Double> means) {
        return "Times to give up are far from exponential. From early in a wait to late, customers give up at rates that"
                + " amount to means of "
                + Words.list(means.stream().map(words::rough).toList())
                + ". The model has one rate, so it is less sure where waits are much shorter or longer than in the log.";
    }

    private static String shape(double variation) {
        return "Service is far from exponential: its standard deviation is " + Words.number(variation, 2)
                + " times its mean, where the model has 1. "
                + (variation < 1 ? "Steadier service makes shorter" : "More erratic service makes longer")
                + " waits than predicted, and can pass for a change of speed.";
    }

    private String variation() {
        List<Variation> variations = fit.variations();
        return "Arrivals vary " + variations.stream().map(this::range).collect(Collectors.joining("; and "))
                + ". The model has one rate. "
                + variations.stream().map(this::remedy).collect(Collectors.joining(" "));
    }

    private String range(Variation variation) {
        String scale = switch (variation.scale()) {
            case HOUR -> "by hour";
            case WEEKDAY -> "by weekday";
            case WEEK -> "from week to week";
            case DAY -> "from day to day";
            case PART -> "over the log";
        };
        return scale + ", from " + rate(variation.quiet()) + when(variation.scale(), variation.quietNumber()) + " to "
                + rate(variation.busy()) + when(variation.scale(), variation.busyNumber());
    }

    private String when(Variation.Scale scale, int number) {
        return switch (scale) {
            case HOUR -> String.format(Locale.ROOT, " at %02d:00", number);
            case WEEKDAY -> dated ? " on " + FitWords.weekdays(number - 1L) : "";
            case WEEK -> " in week " + number;
            case DAY -> " on day " + number;
            case PART -> " in part " + number + " of 8";
        };
    }

    private String remedy(Variation variation) {
        return switch (variation.scale()) {
            case HOUR -> "Fit a rate for each hour with --by hour, or a steadier window with --hours.";
            case WEEKDAY -> dated ? "Fit days that are alike with --weekdays." : "Fit a log of days that are alike.";
            case WEEK, DAY, PART -> "Fit the stretch that you plan for with --from and --to.";
        };
    }

    private String dependence() {
        boolean balks = fit.balked() > 0;
        List<State> seen = fit.states().stream()
                .filter(state -> state.arrivalRate().isPresent()
                        && (balks || fit.threshold().isEmpty() || state.fittedJoinProbability() == 1))
                .toList();
        // Judged by their intervals, so that a count which was hardly visited is not the example.
        State quiet = Collections.min(
                seen, Comparator.comparingDouble(state -> arrivals(state).high()));
        State busy = Collections.max(
                seen, Comparator.comparingDouble(state -> arrivals(state).low()));
        String cause = busy.count() > quiet.count()
                ? fit.variations().isEmpty() ? "Rushes or groups" : "Busy periods"
                : balks ? "A coarse clock or a small pool of customers" : "Unrecorded balks or a coarse clock";
        return "Arrivals depend on the count: " + words.rate(arrivals(quiet).mean()) + " with " + quiet.count()
                + " in the system and " + words.rate(arrivals(busy).mean()) + " with " + busy.count()
                + ", where the model has one rate. "
                + cause + " would do that."
                + (balks ? "" : " The join probabilities are these rates over the fitted one, not observed choices.");
    }

    private static Estimate arrivals(State state) {
        return state.arrivalRate().orElseThrow();
    }

    private String rate(Period period) {
        return words.rate(period.arrivals() / period.time());
    }
}
