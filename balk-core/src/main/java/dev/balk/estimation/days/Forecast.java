package dev.balk.estimation.days;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.decision.Expense;
import dev.balk.equilibrium.Solver;
import dev.balk.estimation.days.HoldOut.Omission;
import dev.balk.measures.Measures;
import dev.balk.measures.QueueMeasures;
import dev.balk.model.DayPart;
import dev.balk.model.Game;
import dev.balk.model.Strategy;
import dev.balk.planning.Plan;
import dev.balk.planning.Planner;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * What a model predicts for one period, in the terms of the record. What it does not predict is NaN.
 *
 * @param rate of the arrivals that would be recorded
 * @param joining the share of those who count towards the wait and the stay
 * @param varianceOfWaits n times the variance of the mean of n waits
 */
record Forecast(double rate, double joining, double meanWait, double meanTime, double lost, double varianceOfWaits) {
    static final Forecast CLOSED = ofDemand(0);

    private static final Strategy EVERYONE = Strategy.join(List.of(1));
    // Events times states, of which a day's transient law takes about a hundred million a second.
    private static final double MOST_WORK = 3e8;
    // A queue forgets its start to the planner's precision in so many relaxation times.
    private static final double RELAXATIONS = 15;

    /** There is no prediction to test. */
    static final class Impossible extends Exception {
        private static final long serialVersionUID = 1;

        final Omission why;

        Impossible(Omission why) {
            super(why.name(), null, false, false);
            this.why = why;
        }
    }

    /**
     * Takes the variance of the waits from heavy traffic, where it grows as the fourth power of the line: Whitt, Planning
     * queueing simulations, Management Science 35 (1989).
     */
    private Forecast(double rate, double joining, double meanWait, double meanTime, double lost) {
        this(rate, joining, meanWait, meanTime, lost, heavyTraffic(rate, swing(rate * meanWait, lost)));
    }

    private static double heavyTraffic(double rate, double swing) {
        return Math.pow(2 * swing * (1 + swing) / rate, 2);
    }

    private static Forecast ofDemand(double rate) {
        return new Forecast(rate, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }

    private static Forecast steady(Game game) throws Impossible {
        return solved(() -> of(game, Measures.of(game, EVERYONE), true));
    }

    /** One for each period of the fit. */
    static List<Forecast> of(DayFit fit) throws Impossible {
        List<DayPart> parts = fit.parts();
        if (parts.isEmpty()) {
            return fit.periods().stream()
                    .map(period -> ofDemand(period.tally.rate()))
                    .toList();
        }
        if (outgrows(parts)) {
            throw new Impossible(Omission.OVERLOAD);
        }
        List<Forecast> forecasts =
                fit.isSteady() ? List.of(steady(parts.get(0).game())) : day(parts, fit.balksRecorded);
        return IntStream.range(0, parts.size())
                .mapToObj(i -> fit.answeredOnly()
                        ? forecasts.get(i).ofAnswered(parts.get(i).game())
                        : forecasts.get(i))
                .toList();
    }

    private static List<Forecast> day(List<DayPart> parts, boolean balksRecorded) throws Impossible {
        if (work(parts) > MOST_WORK) {
            throw new Impossible(Omission.TOO_LARGE);
        }
        return solved(() -> {
            Plan plan = Planner.minimizing(Expense.SERVERS).evaluate(parts, Solver.standard());
            return plan.periods().stream()
                    .map(period -> of(period.period().game(), period.measures(), balksRecorded))
                    .toList();
        });
    }

    private static Forecast of(Game game, QueueMeasures measures, boolean balksRecorded) {
        double balks = measures.balkFraction();
        double recorded = balksRecorded ? 1 : 1 - balks;
        return new Forecast(
                game.arrivalRate().doubleValue() * recorded,
                recorded == 0 ? 0 : (1 - balks) / recorded,
                measures.meanWait().orElse(Double.NaN),
                measures.meanTime().orElse(Double.NaN),
                recorded == 0 ? 0 : (measures.abandonFraction() + (balksRecorded ? balks : 0)) / recorded);
    }

    /** The answered wait as much longer or shorter than all as they do in the period's steady queue. */
    private Forecast ofAnswered(Game game) {
        if (rate == 0) {
            return this;
        }
        var level = game.service().levels().orElseThrow().get(0);
        double service = 1 / level.rate().doubleValue();
        double wait = meanWait
                / ErlangA.of(rate, service, level.servers(), givingUp(game)).allOverAnswered();
        return new Forecast(rate, 1 - lost, wait, wait + service, lost);
    }

    /** Roughly how far the line swings, in customers. Those who leave confine it; the 3 suits a full room at a load of 1. */
    private static double swing(double line, double lost) {
        return lost > 0 ? Math.min(line, Math.sqrt(line / lost) / 3) : line;
    }

    /** Roughly n times the variance of the share lost among n. Losses come in runs, while the line is long. */
    double varianceOfLosses() {
        return lost * (1 - lost) * (1 + 3 * swing(rate * meanWait, lost));
    }

    private static double givingUp(Game game) {
        return game.abandonAfter().map(time -> 1 / time.doubleValue()).orElse(0.0);
    }

    private static double surplus(Game game) {
        return game.arrivalRate().doubleValue() - game.service().finalCapacity().doubleValue();
    }

    static boolean outgrows(List<DayPart> parts) {
        return parts.stream()
                        .allMatch(part -> !part.closes() && part.game().everyoneJoins() && givingUp(part.game()) == 0)
                && parts.stream()
                                .mapToDouble(part ->
                                        surplus(part.game()) * part.length().doubleValue())
                                .sum()
                        >= 0;
    }

    /** Roughly the steps of uniformisation times the states, with the line followed as a fluid. */
    private static double work(List<DayPart> parts) {
        double seconds = 0;
        double demand = 0;
        double supply = 0;
        for (DayPart part : parts) {
            double length = part.length().doubleValue();
            seconds += length;
            demand += length * part.game().arrivalRate().doubleValue();
            supply += length * part.game().service().finalCapacity().doubleValue();
        }
        Game game = parts.get(0).game();
        if (parts.stream().anyMatch(DayPart::closes) || !game.everyoneJoins()) {
            return lap(parts, 0);
        }
        // Round the clock, laps follow until the start is forgotten. The relaxation time is that of M/M/1.
        double margin = Math.max(0, Math.sqrt(supply) - Math.sqrt(demand));
        double laps = 1 + RELAXATIONS / Math.max(margin * margin, givingUp(game) * seconds);
        return laps * lap(parts, givingUp(game) > 0 ? 0 : 25 * demand / (supply - demand));
    }

    /** The work of one day, in which the line may be so much longer for what the days before have left. */
    private static double lap(List<DayPart> parts, double carried) {
        double work = 0;
        double line = 0;
        for (DayPart part : parts) {
            Game game = part.game();
            double length = part.length().doubleValue();
            double rate = game.arrivalRate().doubleValue();
            double capacity = game.service().finalCapacity().doubleValue();
            double givingUp = givingUp(game);
            double before = line;
            line = Math.max(0, line + surplus(game) * length);
            line = givingUp > 0 ? Math.min(line, Math.max(0, surplus(game)) / givingUp) : line;
            double swing = Math.sqrt(rate * (givingUp > 0 ? Math.min(length, 1 / givingUp) : length));
            double tail = capacity > rate ? Math.min(8 * swing, 25 * capacity / (capacity - rate)) : 8 * swing;
            double waiting = Math.max(before, line) + Math.max(tail, carried) + 10;
            int servers = game.service().levels().orElseThrow().get(0).servers();
            work += length * (rate + capacity + waiting * givingUp) * (servers + waiting);
        }
        return work;
    }

    private static <T> T solved(Supplier<T> work) throws Impossible {
        try {
            return work.get();
        } catch (InputException e) {
            throw new Impossible(e instanceof LimitException ? Omission.TOO_LARGE : Omission.NO_MODEL);
        }
    }
}
