package dev.balk.simulation;

import dev.balk.LimitException;
import dev.balk.model.Game;
import dev.balk.model.Situation;
import dev.balk.model.Strategy;
import dev.balk.simulation.Facility.Event;
import dev.balk.simulation.Replication.Leavers;
import dev.balk.simulation.StatefulFacility.Setting;
import dev.balk.simulation.line.Customer;
import dev.balk.simulation.states.Found;
import dev.balk.simulation.states.ServerRules;
import dev.balk.simulation.states.State;
import dev.balk.simulation.states.StateForecast;
import dev.balk.simulation.states.StateGraph;
import dev.balk.work.Work;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** Plans and makes the runs of a game that is not plain. Every replication starts empty, as the long run does. */
final class StatefulRun {
    private static final double NANOS_FOR_AN_EVENT = 80;
    private static final double MAX_EVENTS = 1e11;
    private static final int MOST_REPLICATIONS = 4_096;
    private static final MathContext TWO_DIGITS_UP = new MathContext(2, RoundingMode.UP);

    // A mean that is this many standard errors from zero comes by chance once in 10,000 runs.
    private static final double CLEAR_TREND = 4.5;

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
    private final double classSamples;
    private final int replications;
    private final long warmUp;
    private final double events;

    /** One replication: its totals, how far the count rose over them, and its queue as it ended. */
    private record Ended(Replication totals, int rise, boolean stranded, List<Integer> unsetClocks) {}

    /** Refuses a game that cannot be run. */
    StatefulRun(Settings settings, Game game, Strategy strategy) {
        this.settings = settings;
        this.game = game;
        rules = new ServerRules(game, strategy, settings.fixedDelays());
        forecast = StateForecast.of(rules, 0, settings.negligible());
        pace = forecast.arrivalRate() > 0
                ? forecast.arrivalRate()
                : game.arrivalRate().doubleValue();
        // Work that varies more slows the queue's mixing as it does in heavy traffic.
        double slower = Math.max(1, (1 + Math.pow(settings.workload().cv(), 2)) / 2) * pace;
        memory = slower * forecast.memory();
        settling = slower * forecast.warmUp();
        classSamples = forecast.replicationsForClasses();
        // Each replication ends in one closed class, so only more of them tell the odds.
        double affordable = Math.min(MOST_REPLICATIONS, (double) settings.customers() / lengthNeeded());
        replications = Math.max(Simulator.REPLICATIONS, classSamples > 1 ? (int) affordable : 0);
        warmUp = settings.warmUp(settling, replications);
        events = forecast.eventRate() / pace * ((double) settings.customers() + 1.5 * replications * (double) warmUp);
        if (events > MAX_EVENTS) {
            throw new LimitException(
                    "customers",
                    settings.customers(),
                    "the server moves so often between arrivals that the run would pass the limit of 100,000,000,000"
                            + " events. Give fewer, or make the fastest switches slower.");
        }
    }

    /** The arrivals that one replication should measure. */
    private double lengthNeeded() {
        return Math.max(10, settling + 10 * memory);
    }

    Simulation run() {
        Reach reach = Reach.of(rules, forecast);
        Work work = settings.work();
        work.expect(NANOS_FOR_AN_EVENT * events);
        Setting setting = setting(work);
        List<Ended> ended = settings.replicate(
                work,
                RandomStreams.MEASURE,
                replications,
                forecast.graph().states().size(),
                (index, random) -> new Watch(setting, random).replicate(reach, index));
        List<Replication> totals = ended.stream().map(Ended::totals).toList();
        double episode = Math.min(
                (double) settings.customers(),
                Math.max(classSamples > 1 ? (double) settings.customersOf(0, replications) : 1, memory));
        // Fixed delays may never lead to a state that chance can reach.
        boolean strands = rules.fixedDelays()
                ? ended.stream().anyMatch(Ended::stranded)
                : !setting.stranded().isEmpty();
        Summary summary = new Summary(reach, totals, episode, episode / pace, strands);
        long measured = totals.stream().mapToLong(run -> run.arrivals).sum();
        double needed = forecast.graph().states().size() == 1 ? 0 : customersNeeded(ended, summary);
        Simulation.RunLength length =
                new Simulation.RunLength(settings.seed(), settings.customers(), measured, replications, warmUp, needed);
        return new Simulation(game, length, summary);
    }

    private double customersNeeded(List<Ended> ended, Summary summary) {
        if (classSamples > MOST_REPLICATIONS) {
            return Double.POSITIVE_INFINITY;
        }
        double expected = Math.max(
                Math.ceil(Math.max(Simulator.REPLICATIONS, classSamples)) * lengthNeeded(),
                pace * forecast.timeForExcursions());
        // A longer run neglects less, so the advice is rounded up to leave it some room.
        expected = Double.isFinite(expected) ? new BigDecimal(expected, TWO_DIGITS_UP).doubleValue() : expected;
        if (stillRising(ended) || hasUntriedClock(ended)) {
            expected = Math.max(expected, 10.0 * (double) settings.customers());
        }
        // Replications in different classes disagree however long they are.
        return settings.customersNeeded(
                expected, classSamples > 1 ? 0 : Math.max(summary.disagreement(), summary.serverDisagreement()));
    }

    private static boolean stillRising(List<Ended> ended) {
        double mean = ended.stream().mapToDouble(Ended::rise).average().orElseThrow();
        double squares = ended.stream()
                .mapToDouble(run -> Math.pow(run.rise() - mean, 2))
                .sum();
        return Math.abs(mean) > CLEAR_TREND * Math.sqrt(squares / (ended.size() - 1) / ended.size());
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

    private Setting setting(Work work) {
        StateGraph graph = forecast.graph();
        return new Setting(rules, settings.workload(), graph.stranded(), graph.deserted(), null, work);
    }

    /** Gives the same queue each time, for the log. */
    Supplier<Facility> logged(Work work) {
        Setting setting = setting(work);
        return () -> new StatefulFacility(setting, RandomStreams.LOG.stream(settings.seed(), 0), customer -> {});
    }

    static Placement place(Settings settings, Game game, Strategy strategy, int seen, Situation server) {
        ServerRules rules = new ServerRules(game, strategy, settings.fixedDelays());
        Found found = Found.at(rules, seen, server);
        List<State> starts =
                found.states().stream().map(state -> state.joined().to()).toList();
        StateGraph graph = StateGraph.of(rules, starts, seen);
        Set<State> stay = graph.duringStay(starts);
        Work work = settings.work();
        Setting setting = new Setting(rules, settings.workload(), graph.stranded(), Set.of(), found, work);
        PlacedCustomers.Risks risks = new PlacedCustomers.Risks(
                stay.stream().anyMatch(State::evicts),
                !rules.fixedDelays() && !Collections.disjoint(stay, setting.stranded()));
        List<PlacedCustomers> each = PlacedCustomers.replicate(
                settings, work, seen, seen, random -> new StatefulFacility(setting, random, customer -> {}));
        List<String> servers = found.states().stream().map(State::server).toList();
        return PlacedCustomers.placement(game, seen, servers, each, 1, risks);
    }

    /** Follows one queue, with a tally for each state in the order in which they are met. */
    private final class Watch {
        private final Map<State, Tally> tallies = new LinkedHashMap<>();
        private final UniformRandomProvider random;
        private final StatefulFacility facility;
        private long arrivals;
        private long balks;

        private static final class Tally {
            final Leavers leavers = new Leavers();
            double time;
        }

        Watch(Setting setting, UniformRandomProvider random) {
            this.random = random;
            facility = new StatefulFacility(setting, random, this::leave);
        }

        private Tally in(State state) {
            return tallies.computeIfAbsent(state, key -> new Tally());
        }

        private void leave(Customer customer) {
            Leavers leavers = in(Objects.requireNonNull(customer.found)).leavers;
            leavers.number++;
            leavers.evicted += customer.evicted ? 1 : 0;
            leavers.stays += customer.left - customer.arrived;
        }

        Ended replicate(Reach reach, int index) {
            // A regular cycle would keep the replications in step, and all would measure the same part of it.
            watch((long) ((double) warmUp * (1 + random.nextDouble())));
            int count = facility.count();
            long calls = facility.calls();
            watch(settings.customersOf(index, replications));
            Replication totals = new Replication(reach);
            tallies.forEach((state, tally) -> totals.add(state, tally.time, tally.leavers));
            totals.arrivals = arrivals;
            totals.balks = balks;
            totals.switches = facility.calls() - calls;
            List<Integer> unset = IntStream.range(0, rules.fixedDelays() ? rules.clocks() : 0)
                    .filter(clock -> !facility.hasSet(clock))
                    .boxed()
                    .toList();
            return new Ended(totals, facility.count() - count, facility.stranded(), unset);
        }

        /**
         * Where modes have their own arrivals, it watches for the time that so many should take. Counting them would
         * give less time to a closed class that has more, and might never end.
         */
        private void watch(long customers) {
            boolean timed =
                    game.modes().stream().anyMatch(mode -> mode.arrivalRate().isPresent());
            double left = timed ? (double) customers / pace : Double.POSITIVE_INFINITY;
            tallies.clear();
            arrivals = 0;
            balks = 0;
            for (Event event = Event.OTHER; event != Event.NONE && (timed || arrivals < customers); ) {
                Tally tally = in(facility.state());
                event = facility.next(left);
                tally.time += facility.elapsed();
                left -= facility.elapsed();
                arrivals += event == Event.JOIN || event == Event.BALK ? 1 : 0;
                balks += event == Event.BALK ? 1 : 0;
            }
        }
    }
}
