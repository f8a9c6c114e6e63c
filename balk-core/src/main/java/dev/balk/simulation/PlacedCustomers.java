package dev.balk.simulation;

import dev.balk.Estimate;
import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Situation;
import dev.balk.model.Strategy;
import dev.balk.simulation.Replication.Leavers;
import dev.balk.simulation.StatefulFacility.Setting;
import dev.balk.simulation.intervals.RatioEstimator;
import dev.balk.simulation.line.Crowd;
import dev.balk.simulation.line.Customer;
import dev.balk.simulation.states.Found;
import dev.balk.simulation.states.ServerRules;
import dev.balk.simulation.states.State;
import dev.balk.simulation.states.StateGraph;
import dev.balk.simulation.states.StrategyFit;
import dev.balk.work.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/** Places customers at one count, each in a fresh queue, and follows them until they leave. */
final class PlacedCustomers {
    private static final int FEWEST = 8;

    // Behind a long line each customer costs many events, and varies less, so fewer are placed.
    private static final int EVENTS_PER_CUSTOMER = 30;

    private final Settings settings;
    private final int seen;
    private final Work work;

    /** The customers' class under each belief that they can be in. */
    private final List<Customers> beliefs = new ArrayList<>();

    // Whether one can leave unserved, and whether it is known that one can be left waiting for ever.
    private boolean loses;
    private boolean strands;

    /** One who has just joined, with the place of their belief among those that they can be in. */
    private record Placed(Customer customer, Facility queue, int belief) {}

    private PlacedCustomers(Settings settings, int seen) {
        this.settings = settings;
        this.seen = seen;
        work = settings.work();
    }

    static Placement inPlain(Settings settings, Game game, Strategy strategy, int seen, Situation situation) {
        StrategyFit.requireUnseen(game, situation);
        Rules rules = Rules.after(seen, game, strategy);
        PlacedCustomers placing = new PlacedCustomers(settings, seen);
        placing.beliefs.add(game.customers().get(0));
        List<List<Leavers>> each = placing.replicate(Math.max(seen, rules.lastListed()), random -> {
            PlainFacility queue = new PlainFacility(rules, settings.workload(), random);
            return () -> new Placed(queue.place(seen), queue, 0);
        });
        return placing.placement(each, List.of(), 1 + seen / rules.at(seen).servers());
    }

    static Placement inStates(Settings settings, Game game, Strategy strategy, int seen, Situation given) {
        List<ServerRules> versions = ServerRules.of(game, strategy, settings.fixedDelays());
        int customers = StrategyFit.classOf(game, given).orElseGet(() -> firstWithReward(game));
        Situation situation =
                game.customers().get(customers).name().map(given::withCustomers).orElse(given);
        Found found = Found.at(versions, seen, situation);
        List<ServerRules> possible =
                found.states().stream().map(state -> state.rules).distinct().toList();
        List<Crowd> crowds = Crowd.of(game);
        PlacedCustomers placing = new PlacedCustomers(settings, seen);
        List<Setting> prepared = new ArrayList<>();
        for (ServerRules rules : possible) {
            placing.beliefs.add(rules.game().customers().get(customers));
            prepared.add(placing.prepare(rules, crowds.get(rules.belief()), found));
        }
        List<List<Leavers>> each = placing.replicate(seen, random -> {
            List<StatefulFacility> queues = prepared.stream()
                    .map(setting -> new StatefulFacility(setting, random, customer -> {}))
                    .toList();
            return () -> {
                State state = found.draw(random.nextDouble());
                int belief = possible.indexOf(state.rules);
                return new Placed(queues.get(belief).place(state), queues.get(belief), belief);
            };
        });
        return placing.placement(
                each, found.states().stream().map(State::server).toList(), 1);
    }

    private static int firstWithReward(Game game) {
        return IntStream.range(0, game.customers().size())
                .filter(i -> !game.customers().get(i).reward().isNone())
                .findFirst()
                .orElse(0);
    }

    /** Notes what can befall a customer under one belief, and gives the setting of its queues. */
    private Setting prepare(ServerRules rules, Crowd crowd, Found found) {
        List<State> starts = found.states().stream()
                .filter(state -> state.rules.equals(rules))
                .map(state -> state.joined().to())
                .toList();
        StateGraph graph = StateGraph.of(rules, starts, seen);
        Set<State> stay = graph.duringStay(starts);
        Set<State> stranded = graph.stranded();
        // With giving up, only one who is ever out of the safe places is at risk, and nobody moves back in line.
        loses |= stay.stream().anyMatch(state -> state.evicts() || (state.impatient > 0 && state.safePlaces() <= seen));
        strands |= !rules.fixedDelays() && !Collections.disjoint(stay, stranded);
        return new Setting(rules, crowd, settings.workload(), stranded, Set.of(), work);
    }

    /** For each replication, those who were placed under each belief, in queues that are made from its random numbers. */
    private List<List<Leavers>> replicate(int inSystem, Function<UniformRandomProvider, Supplier<Placed>> queues) {
        int replications = Simulator.REPLICATIONS;
        double each = 3.0 * seen + 2;
        double events = Math.max(
                FEWEST * each, (double) settings.customersOf(0, replications) * Math.min(each, EVENTS_PER_CUSTOMER));
        work.expect(Simulator.NANOS_FOR_AN_EVENT * replications * events);
        return settings.replicate(
                work,
                RandomStreams.PLACE,
                replications,
                inSystem,
                (index, random) -> run(queues.apply(random), settings.customersOf(index, replications)));
    }

    /**
     * Places up to {@code wanted} customers. The last one is always followed to the end, so the expected totals have the mean
     * stay as their ratio: Wald, Ann. Math. Statist. 15 (1944), doi:10.1214/aoms/1177731235. The ratio of the totals themselves
     * has a bias, which vanishes as they grow.
     */
    private List<Leavers> run(Supplier<Placed> placing, long wanted) {
        List<Leavers> byBelief =
                Stream.generate(Leavers::new).limit(beliefs.size()).toList();
        long events = 0;
        for (long customers = 0;
                customers < FEWEST || (customers < wanted && events < EVENTS_PER_CUSTOMER * wanted);
                customers++) {
            work.checkpoint();
            Placed placed = placing.get();
            Customer customer = placed.customer();
            for (events += Math.max(0, seen);
                    Double.isNaN(customer.left) && !placed.queue().stranded();
                    events++) {
                placed.queue().next();
            }
            boolean left = !Double.isNaN(customer.left);
            Leavers totals = byBelief.get(placed.belief());
            totals.number++;
            totals.unserved += left && customer.end == Customer.End.SERVED ? 0 : 1;
            totals.stays += left ? customer.left - customer.arrived : Double.POSITIVE_INFINITY;
        }
        return byBelief;
    }

    /** What the replications found, where a stay spans roughly so many services in a row. */
    private Placement placement(List<List<Leavers>> each, List<String> servers, int services) {
        double[] numbers = totals(each, some -> some.number);
        double[] stays = totals(each, some -> some.stays);
        boolean endless = strands || Arrays.stream(stays).anyMatch(Double::isInfinite);
        Estimate delay = endless
                ? Estimate.exactly(Double.POSITIVE_INFINITY)
                : RatioEstimator.average(stays, numbers, services).orElseThrow();
        Estimate served = endless || loses
                ? Summary.part(totals(each, Leavers::served), () -> totals(each, some -> some.unserved), numbers, 1, 1)
                        .interval()
                : Estimate.exactly(1);
        Estimate gain = SignalEstimates.gain(
                beliefs, delay, served, () -> new RatioEstimator(gains(each), numbers).symmetric());
        long placed = (long) Arrays.stream(numbers).sum();
        return new Placement(seen, servers, beliefs.get(0).name(), placed, delay, served, gain);
    }

    private double[] gains(List<List<Leavers>> each) {
        double[] sums = new double[each.size()];
        IntStream.range(0, beliefs.size()).forEach(belief -> {
            double[] own = SignalEstimates.gains(
                    beliefs.get(belief),
                    amount -> each.stream()
                            .map(run -> run.get(belief))
                            .mapToDouble(amount)
                            .toArray());
            Arrays.setAll(sums, i -> sums[i] + own[i]);
        });
        return sums;
    }

    private static double[] totals(List<List<Leavers>> each, ToDoubleFunction<Leavers> amount) {
        return each.stream()
                .mapToDouble(run -> run.stream().mapToDouble(amount).sum())
                .toArray();
    }
}
