package dev.balk.app.output.estimation;

import dev.balk.app.input.log.ReadLog;
import dev.balk.app.output.estimation.FitReport.Caution;
import dev.balk.app.output.format.Words;
import dev.balk.estimation.Fit;
import dev.balk.estimation.FittedLevel;
import dev.balk.estimation.Warning;
import dev.balk.estimation.days.DayFit;
import dev.balk.estimation.days.DemandVariation;
import dev.balk.estimation.days.FittedPeriod;
import dev.balk.estimation.days.HoldOut.Prediction;
import dev.balk.estimation.days.HoldOut.Subject;
import dev.balk.estimation.days.ServerEvidence;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;

/** The warnings that are true of a day's model, or of one from totals or arrivals. */
final class DayCautions {
    // These are about the customers, whom the day shares with the steady fit.
    private static final Set<String> SHARED = Set.of(
            "regularArrivals", "simultaneousArrivals", "noCommonThreshold", "waitingUnseen", "hangUpsNotExponential");
    // The interval of a rate from fewer reaches more than 25% above it.
    private static final int FIRM = 80;

    private final ReadLog log;
    private final DayFit day;
    private final DayModel model;
    private final List<Caution> cautions = new ArrayList<>();

    private DayCautions(ReadLog log, DayFit day, DayModel model) {
        this.log = log;
        this.day = day;
        this.model = model;
    }

    static List<Caution> of(
            ReadLog log, DayFit day, DayModel model, List<Caution> ofSteadyFit, List<Prediction> misfits) {
        DayCautions all = new DayCautions(log, day, model);
        log.account().doubts().forEach(doubt -> all.cautions.add(new Caution("doubtfulReading", doubt)));
        all.demand();
        all.service();
        ofSteadyFit.stream().filter(each -> SHARED.contains(each.kind())).forEach(all.cautions::add);
        if (log instanceof ReadLog.OfVisits read) {
            all.leftOut(read.fit());
        }
        all.predictions(misfits);
        return List.copyOf(all.cautions);
    }

    private void add(Warning warning, String message) {
        cautions.add(new Caution(FitReport.key(warning), message));
    }

    private void demand() {
        double inThinPeriods = day.periods().stream()
                .mapToDouble(FittedPeriod::arrivals)
                .filter(arrivals -> arrivals < FIRM)
                .sum();
        if (inThinPeriods > day.whole().arrivals() / 2) {
            add(
                    Warning.LITTLE_DATA,
                    day.isSteady()
                            ? "There are too few arrivals for a firm rate. Mind the interval."
                            : "Most customers come in periods with too few arrivals for a firm rate. Mind the"
                                    + " intervals, or fit more days or longer periods.");
        }
        boolean clock = log.account().axis() != null;
        List<String> varying = new ArrayList<>();
        day.variationOverHours()
                .ifPresent(spread -> varying.add(
                        clock
                                ? "Demand varies by hour, " + range(spread) + ". Fit periods with --by hour."
                                : "Demand varies over the log, " + range(spread)
                                        + ". Fit a steadier part with --from and --to."));
        boolean dated = log.account().dated();
        Optional<DemandVariation> weekdays = day.variationOverWeekdays().filter(spread -> dated);
        Optional<DemandVariation> weeks = day.variationOverWeeks().filter(spread -> dated);
        weekdays.ifPresent(spread -> varying.add("Demand varies by weekday, " + range(spread)
                + ". It is lowest on " + FitWords.weekdays(spread.quietNumber()) + " and highest on "
                + FitWords.weekdays(spread.busyNumber()) + ". Fit days that are alike with --weekdays."));
        weeks.ifPresent(spread -> varying.add("Demand changes over the weeks, " + range(spread)
                + ". It is lowest from " + LocalDate.ofEpochDay(spread.quietNumber()) + " and highest from "
                + LocalDate.ofEpochDay(spread.busyNumber())
                + ". Fit the stretch that you plan for with --from and --to."));
        day.variationOverDays()
                .filter(spread -> weekdays.isEmpty() && weeks.isEmpty())
                .ifPresent(spread -> varying.add("Demand varies from day to day, " + range(spread)
                        + ". The model is of an average day, so busy days go worse than it says."
                        + (dated ? " Fit days that are alike with --weekdays, --from and --to." : "")));
        // Busy days fill the queue too, and have been named.
        day.crowding().stream()
                .filter(ratio -> ratio < 1 || varying.isEmpty())
                .forEach(ratio -> add(Warning.ARRIVALS_DEPEND_ON_COUNT, crowding(ratio)));
        if (!varying.isEmpty()) {
            add(Warning.ARRIVALS_VARY, String.join(" ", varying));
        }
    }

    private static String crowding(double ratio) {
        return (ratio == 0
                        ? "Within a period, customers come when the system is quiet and never when it is full."
                        : "Within a period, customers come " + Words.number(ratio, 2)
                                + " times as fast when the system is full as when it is quiet.")
                + " The model has one rate for both. "
                + (ratio < 1
                        ? "Balks that the log does not record would do that. The model's demand is then too low, and"
                                + " its waits are too long."
                        : "A rush within a period would do that, and the model's waits are then too short. Try"
                                + " shorter periods with --by.");
    }

    /** What the steady fit has found, and a day cannot hold. */
    private void leftOut(Fit steady) {
        boolean inferred =
                day.periods().stream().anyMatch(period -> period.serverEvidence() == ServerEvidence.FROM_DEPARTURES);
        // Servers who follow the clock unseen look like levels, and so does a fixed pause between customers.
        boolean paused = day.serviceStretch() > 1
                && steady.levels().stream().map(FittedLevel::servers).distinct().count() == 1;
        if (steady.levels().size() > 1
                && !inferred
                && !paused
                && !steady.warnings().contains(Warning.COARSE_CLOCK)) {
            cautions.add(
                    new Caution(
                            "serviceDependsOnCount",
                            "Service changes with the queue, first above "
                                    + steady.levels().get(1).above().orElseThrow()
                                    + " in the system, and a day has one level of service. The fit without --by has them all."));
        }
        if (2 * steady.backlogs() >= steady.sittings()) {
            cautions.add(new Caution(
                    "backlog",
                    "When the queue opens, customers wait for servers who start later, or behind a backlog that the log"
                            + " does not hold. The model opens empty, with its servers at work, so its first waits are"
                            + " too short."));
        }
    }

    private void predictions(List<Prediction> misfits) {
        if (!day.settles() && !model.isChanged()) {
            add(
                    Warning.OVERLOAD,
                    "Customers come faster than the model's servers can take them, and it never closes, so its queue"
                            + " grows without end. Give it more servers.");
        }
        FitWords words = new FitWords(log.account().unit());
        List<String> misses = new ArrayList<>();
        for (Prediction each : misfits) {
            DoubleFunction<String> text = each.subject() == Subject.LOST_FRACTION ? Words::percent : words::rough;
            String noun = switch (each.subject()) {
                case MEAN_WAIT -> "mean wait";
                case MEAN_TIME -> "mean stay";
                default -> "share lost";
            };
            misses.add("a " + noun + " of " + text.apply(each.predicted()) + " where the log has "
                    + text.apply(each.observed()));
        }
        if (!misses.isEmpty()) {
            boolean absent = day.whole().serverEvidence() == ServerEvidence.REPORTED
                    && misfits.get(0).predicted() < misfits.get(0).observed();
            add(
                    Warning.POOR_PREDICTION,
                    "For the very time that it was fitted to, the model predicts " + Words.list(misses) + ". "
                            + (absent
                                    ? "If the reported agents include some who were away, --agents none infers those"
                                            + " at work."
                                    : "Use it to compare schedules, not to forecast."));
        }
    }

    private static String range(DemandVariation spread) {
        return "from " + Words.number(spread.quietRatio(), 2) + " to " + Words.number(spread.busyRatio(), 2)
                + " times what the model has";
    }

    private void service() {
        double variation = day.serviceVariation();
        if (Math.abs(variation - 1) > 0.25 && Math.abs(Math.log(variation)) > 3 / Math.sqrt((double) day.served())) {
            add(
                    Warning.SERVICE_NOT_EXPONENTIAL,
                    "Service is far from exponential: its standard deviation is " + Words.number(variation, 2)
                            + " times its mean, where the model has 1. "
                            + (variation < 1 ? "Steadier service makes shorter" : "More erratic service makes longer")
                            + " waits than predicted.");
        }
        List<String> overworked = times(
                day,
                period -> (period.serverEvidence() == ServerEvidence.REPORTED
                                || period.serverEvidence() == ServerEvidence.GIVEN)
                        && log instanceof ReadLog.OfTotals
                        && period.arrivals() >= FIRM
                        && period.arrivalRate().low()
                                        * (1 - period.lostFraction().orElse(0))
                                        * period.meanService().orElse(0)
                                > 1.1 * period.meanServers().orElseThrow());
        if (!overworked.isEmpty()) {
            add(
                    Warning.SERVICE_TIME_DIFFERS,
                    "The answered calls take more time than the agents have"
                            + (day.isSteady() ? "" : " at " + Words.some(overworked))
                            + ". Check the agents and the unit of the service time. Agents who serve several"
                            + " customers at once count as that many servers.");
        }
        if (day.hungUp() > 0 && model.exists() && !model.givesUp()) {
            add(
                    Warning.HANG_UPS,
                    Words.count(day.hungUp(), "customer", "customers")
                            + " hung up, but the log has no waits to tell after how long. Nobody in the model gives"
                            + " up, so its waits run longer. Give the mean time, as in --set abandonAfter=3min.");
        }
    }

    /** When the periods of some kind start. */
    static List<String> times(DayFit day, Predicate<FittedPeriod> kind) {
        return day.periods().stream()
                .filter(kind)
                .map(period -> DayModel.start(period.from()))
                .toList();
    }
}
