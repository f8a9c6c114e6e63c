package dev.balk.simulation;

import dev.balk.LimitException;
import dev.balk.model.Game;
import dev.balk.model.Strategy;
import dev.balk.simulation.Simulation.RunLength;
import dev.balk.simulation.StatefulFacility.Setting;
import dev.balk.simulation.Summary.Stranding;
import dev.balk.simulation.line.Crowd;
import dev.balk.simulation.states.ServerRules;
import dev.balk.simulation.states.StateForecast;
import dev.balk.simulation.states.StateGraph;
import dev.balk.work.Work;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;

/** Plans and makes the run of a game that is not plain, under one belief. */
final class StatefulRun {
    private static final double NANOS_FOR_AN_EVENT = 80;
    private static final double MAX_EVENTS = 1e11;
    private static final int MOST_REPLICATIONS = 4_096;
    private static final MathContext TWO_DIGITS_UP = new MathContext(2, RoundingMode.UP);

    // An exponential clock that runs out this often is not a rare one.
    private static final double OFTEN = 100;

    private final Settings settings;
    private final Game game;
    private final ServerRules rules;
    private final StateForecast forecast;

    /** Arrivals in a unit of time. If they end for good, the game's own rate still gives the run a length. */
    private final double pace;

    private final double memory;
    private final double settling;

    /**
     * Replications start empty, as the long run does. But those who give up can hold a line that would take most of a run to fill,
     * so they start where the forecast has the queue, unless the start decides where it ends up.
     */
    private final boolean drawsStart;

    private final double classSamples;
    private final int replications;
    private final long warmUp;
    private final double events;

    /** One replication: its totals, how far the count rose over them, and its queue as it ended. */
    private record Ended(Replication totals, int rise, boolean stranded, List<Integer> unsetClocks) {}

    private record Result(Pool.Run run, RunLength length) {}

    /** The run under each belief. It refuses a game that cannot be run. */
    static List<StatefulRun> plan(Settings settings, Game game, Strategy strategy) {
        List<ServerRules> versions = ServerRules.of(game, strategy, settings.fixedDelays());
        List<StatefulRun> runs = versions.stream()
                .map(rules -> new StatefulRun(settings.forBelief(rules.belief(), versions.size()), rules))
                .toList();
        if (events(runs) > MAX_EVENTS) {
            throw new LimitException(
                    "customers",
                    settings.customers(),
                    "the server moves so often between arrivals that the run would pass the limit of 100,000,000,000"
                            + " events. Give fewer, or make the fastest switches slower.");
        }
        return runs;
    }

    private static double events(List<StatefulRun> runs) {
        return runs.stream().mapToDouble(run -> run.events).sum();
    }

    static Simulation simulate(Settings settings, Game game, Strategy strategy) {
        List<StatefulRun> planned = plan(settings, game, strategy);
        List<Crowd> crowds = Crowd.of(game);
        Work work = settings.work();
        work.expect(NANOS_FOR_AN_EVENT * events(planned));
        List<Result> results = IntStream.range(0, planned.size())
                .mapToObj(i ->
                        work.inBatch(i, planned.size(), () -> planned.get(i).run(crowds.get(i), work)))
                .toList();
        List<RunLength> lengths = results.stream().map(Result::length).toList();
        Pool pool = new Pool(results.stream().map(Result::run).toList());
        return new Simulation(game, RunLength.of(settings.seed(), settings.customers(), lengths), lengths, pool);
    }

    private StatefulRun(Settings settings, ServerRules rules) {
        this.settings = settings;
        this.rules = rules;
        game = rules.game();
        forecast = StateForecast.of(rules, 0, settings.negligible());
        pace = forecast.arrivalRate() > 0
                ? forecast.arrivalRate()
                : game.arrivalRate().doubleValue();
        // Work that varies more slows the queue's mixing as it does in heavy traffic.
        double slower = Math.max(1, (1 + Math.pow(settings.workload().cv(), 2)) / 2) * pace;
        memory = slower * forecast.memory();
        classSamples = forecast.replicationsForClasses();
        drawsStart = game.abandonAfter().isPresent() && classSamples <= 1 && !rules.fixedDelays();
        settling = slower * (drawsStart ? forecast.warmUpFromDrawn() : forecast.warmUp());
        // Each replication ends in one closed class, so only more of them tell the odds.
        double affordable = Math.min(MOST_REPLICATIONS, (double) settings.customers() / lengthNeeded());
        replications = Math.max(Simulator.REPLICATIONS, classSamples > 1 ? (int) affordable : 0);
        warmUp = settings.warmUp(settling, replications);
        events = forecast.eventRate() / pace * ((double) settings.customers() + 1.5 * replications * (double) warmUp);
    }

    /** The arrivals that one replication should measure. */
    private double lengthNeeded() {
        return Math.max(10, settling + 10 * memory);
    }

    private Result run(Crowd crowd, Work work) {
        Reach reach = Reach.of(rules, forecast);
        Setting setting = setting(crowd, work);
        List<Ended> ended = settings.replicate(
                work,
                RandomStreams.MEASURE,
                replications,
                forecast.graph().states().size(),
                (index, random) -> replicate(setting, reach, index, random));
        List<Replication> totals = ended.stream().map(Ended::totals).toList();
        double episode = Math.min(
                (double) settings.customers(),
                Math.max(classSamples > 1 ? (double) settings.customersOf(0, replications) : 1, memory));
        // Fixed delays may never lead to a state that chance can reach.
        boolean strands = rules.fixedDelays()
                ? ended.stream().anyMatch(Ended::stranded)
                : !setting.stranded().isEmpty();
        Stranding stranding = new Stranding(strands, strands && forecast.graph().strandsBeforeService(rules.start()));
        Summary summary = new Summary(reach, totals, episode, episode / pace, stranding);
        long measured = totals.stream().mapToLong(run -> run.arrivals).sum();
        double needed = forecast.graph().states().size() == 1 ? 0 : customersNeeded(ended, summary, crowd);
        RunLength length = new RunLength(settings.seed(), settings.customers(), measured, replications, warmUp, needed);
        return new Result(new Pool.Run(rules.chance(), game, summary), length);
    }

    private Ended replicate(Setting setting, Reach reach, int index, UniformRandomProvider random) {
        Watch watch = new Watch(setting, settings.answeredWithin(), random);
        StatefulFacility facility = watch.facility;
        if (drawsStart) {
            facility.restart(forecast.drawn(random.nextDouble()));
            facility.staff();
        }
        // A regular cycle would keep the replications in step, and all would measure the same part of it.
        follow(watch, (long) ((double) warmUp * (1 + random.nextDouble())));
        int count = facility.count();
        follow(watch, settings.customersOf(index, replications));
        List<Integer> unset = IntStream.range(0, rules.fixedDelays() ? rules.clocks() : 0)
                .filter(clock -> !facility.clocks().hasSet(clock))
                .boxed()
                .toList();
        return new Ended(watch.totals(reach), facility.count() - count, facility.stranded(), unset);
    }

    /**
     * Where modes have their own arrivals, it watches for the time that so many should take. Counting them would give less time
     * to a closed class that has more, and might never end.
     */
    private void follow(Watch watch, long customers) {
        if (game.modes().stream().anyMatch(mode -> mode.arrivalRate().isPresent())) {
            watch.watch(Long.MAX_VALUE, (double) customers / pace);
        } else {
            watch.watch(customers, Double.POSITIVE_INFINITY);
        }
    }

    private double customersNeeded(List<Ended> ended, Summary summary, Crowd crowd) {
        if (classSamples > MOST_REPLICATIONS) {
            return Double.POSITIVE_INFINITY;
        }
        double expected = Math.max(
                Math.ceil(Math.max(Simulator.REPLICATIONS, classSamples)) * lengthNeeded(),
                Math.max(pace * forecast.timeForExcursions(), StateForecast.TERMS_FOR_SKEW * crowd.squaredSkew()));
        // A longer run neglects less, so the advice is rounded up to leave it some room.
        expected = Double.isFinite(expected) ? new BigDecimal(expected, TWO_DIGITS_UP).doubleValue() : expected;
        if (Summary.stillRising(ended.stream().map(Ended::rise).toList()) || hasUntriedClock(ended)) {
            expected = Math.max(expected, 10.0 * (double) settings.customers());
        }
        // Replications in different classes disagree however long they are.
        return settings.customersNeeded(
                expected, classSamples > 1 ? 0 : Math.max(summary.disagreement(), summary.serverDisagreement()));
    }

    /**
     * A fixed delay that keeps being reset can last for ages. If most replications never set a clock that chance would
     * have run often, nothing is known of how long the queue would stay behind it.
     */
    private boolean hasUntriedClock(List<Ended> ended) {
        if (!rules.fixedDelays() || classSamples > 1) {
            return false;
        }
        int[] unset = new int[rules.clocks()];
        ended.forEach(run -> run.unsetClocks().forEach(clock -> unset[clock]++));
        double[] rates = forecast.clockRates();
        double time = (double) settings.customersOf(0, replications) / pace;
        return IntStream.range(0, unset.length)
                .anyMatch(clock -> rates[clock] * time > OFTEN && 2 * unset[clock] > ended.size());
    }

    private Setting setting(Crowd crowd, Work work) {
        StateGraph graph = forecast.graph();
        return new Setting(rules, crowd, settings.workload(), graph.stranded(), graph.deserted(), work);
    }

    /** The recorder of one queue, under the belief that is given, or else one that is drawn by the chances. */
    static VisitRecorder logged(Settings settings, Game game, Strategy strategy, OptionalInt given) {
        double[] chances =
                game.chances().stream().mapToDouble(Number::doubleValue).toArray();
        int belief = given.isPresent()
                ? given.getAsInt() - 1
                : GuideTableDiscreteSampler.of(RandomStreams.LOG.stream(settings.seed(), 1), chances)
                        .sample();
        Work work = settings.work();
        Setting setting = plan(settings, game, strategy)
                .get(belief)
                .setting(Crowd.of(game).get(belief), work);
        return new VisitRecorder(
                () -> new StatefulFacility(setting, RandomStreams.LOG.stream(settings.seed(), 0), customer -> {}),
                setting.crowd(),
                settings.customers(),
                work);
    }
}
