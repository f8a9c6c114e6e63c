package dev.balk.simulation;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.Progress;
import dev.balk.model.DayPart;
import dev.balk.model.Game;
import dev.balk.model.Rationals;
import dev.balk.model.Situation;
import dev.balk.model.Strategy;
import dev.balk.simulation.intervals.RatioEstimator;
import dev.balk.simulation.line.Crowd;
import dev.balk.simulation.line.Waits;
import dev.balk.simulation.states.StrategyFit;
import dev.balk.work.Work;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Simulates a queue event by event. Each customer brings an amount of work, and the servers' speed and number change
 * the instant the level or the mode does. When servers close, the last to arrive go back to the head of the line and keep the work
 * done.
 *
 * <pre>{@code
 * Game game = Game.of(3, Service.of(2).above(23, 5), 8.5);
 * Simulator.standard().withSeed(1).run(game, Strategy.threshold(36)).meanInSystem();
 * }</pre>
 *
 * <p>It takes every kind of game. Each customer has a class, a reward and a time to give up of their own, and each belief is run
 * as the true one, with an equal part of the customers. With less than full information, the strategy has exactly one probability for each
 * range, and an endless last range must be served faster than it fills; otherwise it throws {@link InputException}.
 *
 * <p>A simulator is immutable, and threads may share it. Interrupting the calling thread stops a run with a {@link
 * java.util.concurrent.CancellationException}.
 */
public final class Simulator {
    /** The independent replications that a run's customers are divided among. */
    static final int REPLICATIONS = RatioEstimator.REPLICATIONS;

    /** The most customers in a run. */
    static final long MAX_CUSTOMERS = 10_000_000_000L;

    /** The most customers in a {@link #log}. */
    static final long MAX_LOGGED = 100_000_000;

    /** The most customers in the system at once. */
    static final int MAX_IN_SYSTEM = 1_000_000;

    static final double NANOS_FOR_AN_EVENT = 20;

    private final Settings settings;

    private Simulator(Settings settings) {
        this.settings = settings;
    }

    private Simulator with(
            long seed, long customers, Workload workload, boolean fixedDelays, int threads, Progress progress) {
        return new Simulator(new Settings(
                seed, customers, workload, fixedDelays, threads, progress, settings.days(), settings.answeredWithin()));
    }

    private Simulator with(long days, double answeredWithin) {
        return new Simulator(new Settings(
                settings.seed(),
                settings.customers(),
                settings.workload(),
                settings.fixedDelays(),
                settings.threads(),
                settings.progress(),
                days,
                answeredWithin));
    }

    /** A million customers with exponential work, on every processor, with a seed chosen at random. */
    public static Simulator standard() {
        return new Simulator(new Settings(
                ThreadLocalRandom.current().nextInt(1_000_000_000),
                1_000_000,
                Workload.EXPONENTIAL,
                false,
                Runtime.getRuntime().availableProcessors(),
                Progress.NONE,
                0,
                Double.NaN));
    }

    /** This simulator with a seed. The same seed gives the same result on any number of threads. */
    public Simulator withSeed(long seed) {
        return with(
                seed,
                settings.customers(),
                settings.workload(),
                settings.fixedDelays(),
                settings.threads(),
                settings.progress());
    }

    /**
     * This simulator with 32 to 10,000,000,000 arrivals, those who balk included.
     *
     * @throws InputException for any other number
     */
    public Simulator withCustomers(long customers) {
        if (customers < REPLICATIONS) {
            throw new InputException(
                    "customers", customers, "each of the 32 replications needs at least one. Give 32 or more.");
        }
        if (customers > MAX_CUSTOMERS) {
            throw new LimitException("customers", customers, "a run is limited to 10,000,000,000. Give fewer.");
        }
        return with(
                settings.seed(),
                customers,
                settings.workload(),
                settings.fixedDelays(),
                settings.threads(),
                settings.progress());
    }

    /**
     * This simulator with 32 or more days for {@link #runDay}, in place of as many as its customers fill.
     *
     * @throws InputException for any other number
     */
    public Simulator withDays(long days) {
        if (days < REPLICATIONS) {
            throw new InputException("days", days, "each of the 32 replications needs at least one. Give 32 or more.");
        }
        if (days > MAX_CUSTOMERS) {
            throw new LimitException("days", days, "a run is limited to 10,000,000,000 periods. Give fewer.");
        }
        return with(days, settings.answeredWithin());
    }

    /**
     * This simulator with the time for its {@linkplain QueueEstimates#serviceLevel service levels}. No other estimate changes.
     *
     * @throws InputException if it is negative
     */
    public Simulator withAnsweredWithin(Number time) {
        BigFraction value = Rationals.of(time);
        if (value.signum() < 0) {
            throw new InputException(
                    "answeredWithin", Rationals.format(value), "it cannot be negative. Give 0 or more.");
        }
        return with(settings.days(), value.doubleValue());
    }

    /** This simulator with another distribution of work. */
    public Simulator withWorkload(Workload workload) {
        return with(
                settings.seed(),
                settings.customers(),
                workload,
                settings.fixedDelays(),
                settings.threads(),
                settings.progress());
    }

    /**
     * This simulator with start-ups, cool-downs and timed switches that last exactly their mean time, or with exponential
     * ones as the solver assumes. A fixed clock starts when its condition begins to hold, and is reset if that stops.
     */
    public Simulator withFixedDelays(boolean fixedDelays) {
        return with(
                settings.seed(),
                settings.customers(),
                settings.workload(),
                fixedDelays,
                settings.threads(),
                settings.progress());
    }

    /**
     * This simulator on 1 to 4,096 threads.
     *
     * @throws InputException for any other number
     */
    public Simulator withThreads(int threads) {
        return with(
                settings.seed(),
                settings.customers(),
                settings.workload(),
                settings.fixedDelays(),
                Work.requireThreads(threads),
                settings.progress());
    }

    /** This simulator with a listener for its progress. */
    public Simulator withProgress(Progress progress) {
        return with(
                settings.seed(),
                settings.customers(),
                settings.workload(),
                settings.fixedDelays(),
                settings.threads(),
                progress);
    }

    /**
     * Estimates the long-run measures when all follow the strategy.
     *
     * @throws LimitException if the system would hold more than 1,000,000, or a game that is not plain has more than
     *     250,000 states
     * @throws InputException if the strategy does not fit the information, or the queue grows for ever
     */
    public Simulation run(Game game, Strategy strategy) {
        if (!game.isPlain()) {
            return StatefulRun.simulate(settings, game, strategy);
        }
        Rules rules = Rules.of(game, strategy);
        Reach reach = Reach.of(game, rules);
        MixingForecast forecast = forecast(rules);
        long customers = settings.customers();
        long warmUp = settings.warmUp(forecast.warmUp(), REPLICATIONS);
        double within = settings.answeredWithin();
        Work work = settings.work();
        work.expect(2 * NANOS_FOR_AN_EVENT * (double) (customers + REPLICATIONS * warmUp));
        // Replication-deletion, as in section 5.9 of Rossetti, rossetti.github.io/KSLBook.
        List<Replication> replications = settings.replicate(
                work, RandomStreams.MEASURE, REPLICATIONS, forecast.countAt(0.999), (index, random) -> {
                    PlainFacility facility = new PlainFacility(rules, settings.workload(), random);
                    // Scattered starts make replications that are stuck in different modes disagree, as they should.
                    facility.restart(forecast.countAt(random.nextDouble()));
                    Replication.of(facility, rules, reach, warmUp, Waits.binned(within), work);
                    return Replication.of(
                            facility,
                            rules,
                            reach,
                            settings.customersOf(index, REPLICATIONS),
                            Waits.binned(within),
                            work);
                });
        double episode = Math.min((double) customers, Math.max(1, forecast.memory()));
        Summary summary = new Summary(
                reach, replications, episode, episode / game.arrivalRate().doubleValue(), Summary.Stranding.NONE);
        double needed = rules.cap() == 0
                ? 0
                : settings.customersNeeded(forecast.customersNeeded(REPLICATIONS), summary.disagreement());
        Simulation.RunLength length =
                new Simulation.RunLength(settings.seed(), customers, customers, REPLICATIONS, warmUp, needed);
        return new Simulation(game, length, List.of(length), new Pool(List.of(new Pool.Run(1, game, summary))));
    }

    /**
     * Estimates the measures of each of a list of periods, in which all follow that period's strategy. The list repeats, and one pass
     * through it is called a day. If a period closes, the days are independent. Otherwise each replication starts empty and warms up.
     *
     * <p>At a boundary, customers keep the work that is done for them, and a fixed delay keeps the share of its time that is left.
     *
     * @param strategies one for each period
     * @throws InputException if a strategy does not fit, a service is a function, the periods differ in their number of modes or
     *     the chances of beliefs, or a queue without modes grows from day to day
     * @throws LimitException past 10,000,000,000 arrivals or periods
     */
    public DaySimulation runDay(List<DayPart> periods, List<Strategy> strategies) {
        return DayRun.simulate(settings, List.copyOf(periods), List.copyOf(strategies));
    }

    /** Refuses at once what {@link #run} would, for a caller with other work to do first. */
    public void requireRunnable(Game game, Strategy strategy) {
        if (game.isPlain()) {
            forecast(Rules.of(game, strategy));
        } else {
            StatefulRun.plan(settings, game, strategy);
        }
    }

    /**
     * Estimates the stay of one who joins on seeing this many, whether or not the strategy would. It places as many
     * customers as a run has, or fewer behind a long line, and at least 256.
     *
     * <p>Those whom a placed customer finds waiting have all their work ahead. Those in service have what is left of a
     * service at a random moment. That is exact for exponential work; for other work, what is left also depends a
     * little on the count.
     *
     * @throws LimitException if the system would hold more than 1,000,000
     * @throws InputException if nobody can join at that count, or as {@link #run} does
     */
    public Placement place(Game game, Strategy strategy, int seen) {
        return place(game, strategy, seen, Situation.ANY);
    }

    /**
     * The same for one who is also in the given parts of a situation, whatever customers are told. Without a class, it is the first
     * that has a reward. The belief and the server's other parts
     * are drawn as arrivals find them in the long run, with exponential work and delays. Where no such state is met, they
     * are drawn as if everyone joined by mistake with a tiny probability.
     *
     * @param server its mode is named as it is shown, or else by its own name
     * @throws InputException also if the server is never in such a state at that count, or a state is given for a plain
     *     game
     */
    public Placement place(Game game, Strategy strategy, int seen, Situation server) {
        return game.isPlain()
                ? PlacedCustomers.inPlain(settings, game, strategy, seen, server)
                : PlacedCustomers.inStates(settings, game, strategy, seen, server);
    }

    /**
     * Runs one queue of its own, and hands over every customer's visit in order of arrival, on the calling thread. The
     * queue opens empty at time 0; after the last arrival it serves those who are left. A server with a state may need
     * later arrivals for that, so they go on unlogged. If arrivals end for good, so does the log. With beliefs, the one that
     * is true is drawn by their chances.
     *
     * @throws LimitException as {@link #requireLoggable} does
     */
    public void log(Game game, Strategy strategy, Consumer<? super Visit> visits) {
        requireLoggable(game, strategy);
        recorder(game, strategy, OptionalInt.empty()).run(visits);
    }

    /**
     * The same while one belief is true, counted from 1.
     *
     * @throws InputException also if the game has no such belief
     */
    public void log(Game game, Strategy strategy, int belief, Consumer<? super Visit> visits) {
        requireLoggable(game, strategy, belief);
        recorder(game, strategy, OptionalInt.of(belief)).run(visits);
    }

    private VisitRecorder recorder(Game game, Strategy strategy, OptionalInt belief) {
        if (!game.isPlain()) {
            return StatefulRun.logged(settings, game, strategy, belief);
        }
        Rules rules = Rules.of(game, strategy);
        return new VisitRecorder(
                () -> new PlainFacility(rules, settings.workload(), RandomStreams.LOG.stream(settings.seed(), 0)),
                Crowd.of(game).get(0),
                settings.customers(),
                settings.work());
    }

    /**
     * Refuses at once what {@link #log} would, and with it all that {@link #run} would.
     *
     * @throws LimitException past 100,000,000 customers
     */
    public void requireLoggable(Game game, Strategy strategy) {
        if (settings.customers() > MAX_LOGGED) {
            throw new LimitException("customers", settings.customers(), "a log is limited to 100,000,000. Give fewer.");
        }
        requireRunnable(game, strategy);
    }

    /** The same for the log under one belief. */
    public void requireLoggable(Game game, Strategy strategy, int belief) {
        StrategyFit.requireNamed(game, Situation.ANY.withBelief(belief));
        requireLoggable(game, strategy);
    }

    private MixingForecast forecast(Rules rules) {
        return new MixingForecast(rules, settings.workload(), settings.negligible());
    }
}
