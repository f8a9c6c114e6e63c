package dev.balk.simulation;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.Progress;
import dev.balk.model.Game;
import dev.balk.model.Situation;
import dev.balk.model.Strategy;
import dev.balk.simulation.states.StrategyFit;
import dev.balk.work.Work;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;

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
 * <p>It takes every kind of game. With less than full information, the strategy has exactly one probability for each
 * range, and an endless last range must be served faster than it fills; otherwise it throws {@link InputException}.
 *
 * <p>A simulator is immutable, and threads may share it. Interrupting the calling thread stops a run with a {@link
 * java.util.concurrent.CancellationException}.
 */
public final class Simulator {
    /** The independent replications that a run's customers are divided among. */
    static final int REPLICATIONS = 32;

    /** The most customers in a run. */
    static final long MAX_CUSTOMERS = 10_000_000_000L;

    /** The most customers in a {@link #log}. */
    static final long MAX_LOGGED = 100_000_000;

    /** The most customers in the system at once. */
    static final int MAX_IN_SYSTEM = 1_000_000;

    static final double NANOS_FOR_AN_EVENT = 20;

    private final Settings settings;

    private Simulator(
            long seed, long customers, Workload workload, boolean fixedDelays, int threads, Progress progress) {
        settings = new Settings(seed, customers, workload, fixedDelays, threads, progress);
    }

    /** A million customers with exponential work, on every processor, with a seed chosen at random. */
    public static Simulator standard() {
        return new Simulator(
                ThreadLocalRandom.current().nextInt(1_000_000_000),
                1_000_000,
                Workload.EXPONENTIAL,
                false,
                Runtime.getRuntime().availableProcessors(),
                Progress.NONE);
    }

    /** This simulator with a seed. The same seed gives the same result on any number of threads. */
    public Simulator withSeed(long seed) {
        return new Simulator(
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
        return new Simulator(
                settings.seed(),
                customers,
                settings.workload(),
                settings.fixedDelays(),
                settings.threads(),
                settings.progress());
    }

    /** This simulator with another distribution of work. */
    public Simulator withWorkload(Workload workload) {
        return new Simulator(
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
        return new Simulator(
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
        return new Simulator(
                settings.seed(),
                settings.customers(),
                settings.workload(),
                settings.fixedDelays(),
                Work.requireThreads(threads),
                settings.progress());
    }

    /** This simulator with a listener for its progress. */
    public Simulator withProgress(Progress progress) {
        return new Simulator(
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
     * @throws LimitException if the system would hold more than 1,000,000, or a server with a state gives it more than
     *     250,000 states
     * @throws InputException if the strategy does not fit the information, or the queue grows for ever
     */
    public Simulation run(Game game, Strategy strategy) {
        if (!game.isPlain()) {
            return new StatefulRun(settings, game, strategy).run();
        }
        Rules rules = Rules.of(game, strategy);
        Reach reach = Reach.of(game, rules);
        MixingForecast forecast = forecast(rules);
        long customers = settings.customers();
        long warmUp = settings.warmUp(forecast.warmUp(), REPLICATIONS);
        Work work = settings.work();
        work.expect(2 * NANOS_FOR_AN_EVENT * (double) (customers + REPLICATIONS * warmUp));
        // Replication-deletion, as in section 5.9 of Rossetti, rossetti.github.io/KSLBook.
        List<Replication> replications = settings.replicate(
                work, RandomStreams.MEASURE, REPLICATIONS, forecast.countAt(0.999), (index, random) -> {
                    PlainFacility facility = new PlainFacility(rules, settings.workload(), random);
                    // Scattered starts make replications that are stuck in different modes disagree, as they should.
                    facility.restart(forecast.countAt(random.nextDouble()));
                    Replication.of(facility, rules, reach, warmUp, work);
                    return Replication.of(facility, rules, reach, settings.customersOf(index, REPLICATIONS), work);
                });
        double episode = Math.min((double) customers, Math.max(1, forecast.memory()));
        Summary summary = new Summary(
                reach, replications, episode, episode / game.arrivalRate().doubleValue(), false);
        double needed = rules.cap() == 0
                ? 0
                : settings.customersNeeded(forecast.customersNeeded(REPLICATIONS), summary.disagreement());
        return new Simulation(
                game,
                new Simulation.RunLength(settings.seed(), customers, customers, REPLICATIONS, warmUp, needed),
                summary);
    }

    /** Refuses at once what {@link #run} would, for a caller with other work to do first. */
    public void requireRunnable(Game game, Strategy strategy) {
        if (game.isPlain()) {
            forecast(Rules.of(game, strategy));
        } else {
            StatefulRun unused = new StatefulRun(settings, game, strategy);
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
     * The same for one who also finds the given parts of the server's state, whatever customers are told. The other parts
     * are drawn as arrivals find them in the long run, with exponential work and delays. Where no such state is met, they
     * are drawn as if everyone joined by mistake with a tiny probability.
     *
     * @param server its mode is named as it is shown, or else by its own name
     * @throws InputException also if the server is never in such a state at that count, or a state is given for a plain
     *     game
     */
    public Placement place(Game game, Strategy strategy, int seen, Situation server) {
        if (!game.isPlain()) {
            return StatefulRun.place(settings, game, strategy, seen, server);
        }
        StrategyFit.requireUnseen(server);
        Rules rules = Rules.after(seen, game, strategy);
        List<PlacedCustomers> each = PlacedCustomers.replicate(
                settings,
                settings.work(),
                seen,
                Math.max(seen, rules.lastListed()),
                random -> new PlainFacility(rules, settings.workload(), random));
        int services = 1 + seen / rules.at(seen).servers();
        return PlacedCustomers.placement(game, seen, List.of(), each, services, PlacedCustomers.Risks.NONE);
    }

    /**
     * Runs one queue of its own, and hands over every customer's visit in order of arrival, on the calling thread. The
     * queue opens empty at time 0; after the last arrival it serves those who are left. A server with a state may need
     * later arrivals for that, so they go on unlogged. If arrivals end for good, so does the log.
     *
     * @throws LimitException as {@link #requireLoggable} does
     */
    public void log(Game game, Strategy strategy, Consumer<? super Visit> visits) {
        requireLoggable(game, strategy);
        Work work = settings.work();
        Supplier<Facility> queue = game.isPlain()
                ? logged(Rules.of(game, strategy))
                : new StatefulRun(settings, game, strategy).logged(work);
        new VisitRecorder(queue, settings.customers(), work).run(visits);
    }

    private Supplier<Facility> logged(Rules rules) {
        return () -> new PlainFacility(rules, settings.workload(), RandomStreams.LOG.stream(settings.seed(), 0));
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

    private MixingForecast forecast(Rules rules) {
        return new MixingForecast(rules, settings.workload(), settings.negligible());
    }
}
