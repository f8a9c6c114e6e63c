package dev.balk.simulation;

import dev.balk.Estimate;
import dev.balk.model.Game;
import dev.balk.simulation.line.Customer;
import dev.balk.work.Work;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/** One replication's placed customers: how many there were, how many were served, and the sum of their stays. */
record PlacedCustomers(long customers, long served, double stays) {
    private static final int FEWEST = 8;

    // Behind a long line each customer costs many events, and varies less, so fewer are placed.
    private static final int EVENTS_PER_CUSTOMER = 30;

    /** Whether a placed customer can be sent away, and whether it is known that one can be left waiting for ever. */
    record Risks(boolean eviction, boolean stranding) {
        static final Risks NONE = new Risks(false, false);
    }

    /** Places the customers of every replication, each in the queue that is made from its random numbers. */
    static List<PlacedCustomers> replicate(
            Settings settings, Work work, int seen, int inSystem, Function<UniformRandomProvider, Facility> queue) {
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
                (index, random) -> run(queue.apply(random), seen, settings.customersOf(index, replications), work));
    }

    /**
     * Places up to {@code wanted} customers, each in a fresh queue. The last one is always followed to the end, so the
     * expected totals have the mean stay as their ratio: Wald, Ann. Math. Statist. 15 (1944),
     * doi:10.1214/aoms/1177731235. The ratio of the totals themselves has a bias, which vanishes as they grow.
     */
    private static PlacedCustomers run(Facility facility, int seen, long wanted, Work work) {
        long customers = 0;
        long served = 0;
        long events = 0;
        double stays = 0;
        while (customers < FEWEST || (customers < wanted && events < EVENTS_PER_CUSTOMER * wanted)) {
            work.checkpoint();
            Customer placed = facility.place(seen);
            for (events += Math.max(0, seen); Double.isNaN(placed.left) && !facility.stranded(); events++) {
                facility.next();
            }
            boolean left = !Double.isNaN(placed.left);
            stays += left ? placed.left - placed.arrived : Double.POSITIVE_INFINITY;
            served += left && !placed.evicted ? 1 : 0;
            customers++;
        }
        return new PlacedCustomers(customers, served, stays);
    }

    /** What the replications found, where a stay spans roughly so many services in a row. */
    static Placement placement(
            Game game, int seen, List<String> servers, List<PlacedCustomers> each, int services, Risks risks) {
        double[] numbers = totals(each, PlacedCustomers::customers);
        boolean endless = risks.stranding() || each.stream().anyMatch(run -> Double.isInfinite(run.stays()));
        Estimate delay = endless
                ? Estimate.exactly(Double.POSITIVE_INFINITY)
                : RatioEstimator.average(totals(each, PlacedCustomers::stays), numbers, services)
                        .orElseThrow();
        Estimate served = endless || risks.eviction()
                ? Summary.part(
                                totals(each, PlacedCustomers::served),
                                () -> totals(each, run -> run.customers() - run.served()),
                                numbers,
                                1,
                                1)
                        .interval()
                : Estimate.exactly(1);
        long placed = each.stream().mapToLong(PlacedCustomers::customers).sum();
        return new Placement(game, seen, servers, placed, delay, served);
    }

    private static double[] totals(List<PlacedCustomers> each, ToDoubleFunction<PlacedCustomers> total) {
        return each.stream().mapToDouble(total).toArray();
    }
}
