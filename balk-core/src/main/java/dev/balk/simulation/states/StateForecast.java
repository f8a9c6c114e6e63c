package dev.balk.simulation.states;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A forecast of how slowly a queue forgets, from its chain under exponential work and delays. It plans a run, and tells
 * what cannot happen in it. Its times are those until the chain comes to the likeliest state of a closed class, and their
 * moments follow from Kac's formula: Fitzsimmons and Pitman, Stoch. Proc. Appl. 79 (1999),
 * doi:10.1016/S0304-4149(98)00081-7.
 */
public final class StateForecast {
    /** A mean is near normal once it has this many terms for each unit of their squared skewness. */
    public static final double TERMS_FOR_SKEW = 25;

    // The share of the time in the upper half of the room under the ceiling: what is wanted, and what will do.
    private static final double SPILL = 1e-4;
    private static final double MOST_SPILL = 0.03;

    private final ServerRules rules;
    private final LongRun law;
    private final double negligible;
    private final double unit;
    private final double memory;
    private final double settling;
    private final double skewTime;
    private final double spill;

    private StateForecast(ServerRules rules, StateGraph graph, double negligible) {
        this.rules = rules;
        this.negligible = negligible;
        unit = 1 / rules.game().arrivalRate().doubleValue();
        law = new LongRun(graph, rules.start());
        Reduction chain = new Reduction(graph.rates(), law.usual());
        int start = graph.placeOf(rules.start());
        double[] way = chain.untilStopped(each(i -> 1));
        // A trap that is all but never entered would swamp the second moment, and has no bearing on a run.
        double[] halfSquare =
                chain.untilStopped(each(i -> law.first[i] < 0 || matters(i) || way[i] <= 2 * way[start] ? way[i] : 0));
        memory = orEndless(slowestReturn(way));
        settling = orEndless(way[start] + 10 * Math.max(memory, ratio(halfSquare[start], way[start])));
        skewTime = orEndless(skewOfCount(chain));
        double middle = (graph.ceiling() + (double) rules.lastChange()) / 2;
        double[] high = each(i -> graph.states().get(i).count > middle ? 1 : 0);
        spill = graph.isCut()
                ? Math.max(
                        law.mean(state -> state.count > middle ? 1 : 0),
                        ratio(chain.untilStopped(high)[start], way[start]))
                : 0;
    }

    /**
     * The forecast for the queue that starts empty. States that together hold less than the share {@code negligible} of
     * the time do not lengthen the run.
     *
     * @param count a count that the graph is to take in, if the queue can reach it
     * @throws dev.balk.InputException if the queue can grow for ever, or has too many states
     */
    public static StateForecast of(ServerRules rules, int count, double negligible) {
        List<State> start = List.of(rules.start());
        StateForecast forecast = new StateForecast(rules, StateGraph.of(rules, start, count), negligible);
        while (forecast.spill > SPILL && forecast.graph().canDouble()) {
            StateGraph higher =
                    new StateGraph(rules, start, 2 * forecast.graph().ceiling(), 0);
            forecast = new StateForecast(rules, higher, negligible);
        }
        int highest = forecast.graph().highestCeiling();
        if (forecast.spill > MOST_SPILL && highest > forecast.graph().ceiling()) {
            forecast = new StateForecast(rules, new StateGraph(rules, start, highest, 0), negligible);
        }
        if (forecast.spill > MOST_SPILL) {
            throw StateGraph.tooLarge(rules);
        }
        return forecast;
    }

    private double[] each(IntToDoubleFunction value) {
        return IntStream.range(0, law.states.size()).mapToDouble(value).toArray();
    }

    private boolean matters(int state) {
        return law.share[state] * law.states.size() > negligible;
    }

    private double weighted(IntToDoubleFunction value) {
        return law.recurrent()
                .filter(this::matters)
                .mapToDouble(i -> law.share[i] * value.applyAsDouble(i))
                .sum();
    }

    private static double ratio(double amount, double base) {
        return base == 0 ? 0 : amount / base;
    }

    private static double orEndless(double time) {
        return Double.isNaN(time) ? Double.POSITIVE_INFINITY : time;
    }

    /** The longest mean way back from one phase, or that from anywhere with each way weighted by its length. */
    private double slowestReturn(double[] way) {
        Map<State.Phase, double[]> phases = new HashMap<>();
        law.recurrent().filter(this::matters).forEach(i -> {
            double[] sums = phases.computeIfAbsent(law.states.get(i).phase, phase -> new double[2]);
            sums[0] += law.share[i];
            sums[1] += law.share[i] * way[i];
        });
        return phases.values().stream()
                .filter(sums -> sums[0] > negligible)
                .mapToDouble(sums -> sums[1] / sums[0])
                .reduce(ratio(weighted(i -> way[i] * way[i]), weighted(i -> way[i])), Math::max);
    }

    /** The time at which the squared skewness of the mean count has fallen to 1. Rare long excursions make it large. */
    private double skewOfCount(Reduction chain) {
        double[] means = law.meanByClass(state -> state.count);
        double[] excess = each(i -> matters(i) ? law.states.get(i).count - means[law.first[i]] : 0);
        double[] first = chain.untilStopped(excess);
        double[] second = chain.untilStopped(each(i -> 2 * excess[i] * first[i]));
        double variance = 2 * weighted(i -> excess[i] * first[i]);
        double third = 3 * weighted(i -> excess[i] * second[i]);
        return variance <= 0 ? 0 : third / variance * (third / variance) / variance;
    }

    public StateGraph graph() {
        return law.graph;
    }

    LongRun law() {
        return law;
    }

    /** The states that can be met in the long run. Fixed delays can keep a queue in states that chance would leave. */
    public List<State> lasting() {
        return rules.fixedDelays()
                ? law.states
                : law.recurrent().mapToObj(law.states::get).toList();
    }

    /** The time over which the queue forgets where it was. It may be infinite. */
    public double memory() {
        return unit * memory;
    }

    /** The time after which the empty start is forgotten. */
    public double warmUp() {
        return unit * settling;
    }

    /** The time after which a start at a {@link #drawn} state is forgotten, and those who were present then have left. */
    public double warmUpFromDrawn() {
        double stay =
                ratio(law.mean(state -> Math.max(0, state.count)), law.mean(state -> state.arrivalRate * state.join));
        return 10 * Math.max(memory(), stay);
    }

    /** The state that a uniform number from 0 to 1 picks, by the shares of the time. */
    public State drawn(double uniform) {
        double left = uniform;
        for (int i = 0; i < law.share.length; i++) {
            left -= law.share[i];
            if (left < 0) {
                return law.states.get(i);
            }
        }
        return law.states.get(law.usual().nextSetBit(0));
    }

    /** The time, over all replications, that makes the mean count near normal. */
    public double timeForExcursions() {
        return unit * TERMS_FOR_SKEW * skewTime;
    }

    /** The replications that it takes to sample the closed classes; 1 if the queue all but surely ends in one. */
    public double replicationsForClasses() {
        double[] chances = law.classes().mapToDouble(i -> law.ends[i]).sorted().toArray();
        double others = Arrays.stream(chances, 0, chances.length - 1).sum();
        if (others <= negligible) {
            return 1;
        }
        double[] tariffs =
                rules.tariffs().stream().mapToDouble(Number::doubleValue).toArray();
        return TERMS_FOR_SKEW
                * Stream.<ToDoubleFunction<State>>of(
                                state -> state.count,
                                state -> tariffs[state.tariff],
                                state -> state.arrivalRate * state.join)
                        .mapToDouble(this::skewOverClasses)
                        .reduce(1 / others, Math::max);
    }

    private double skewOverClasses(ToDoubleFunction<State> amount) {
        double[] means = law.meanByClass(amount);
        double mean = law.mean(amount);
        double variance = weighted(i -> Math.pow(means[law.first[i]] - mean, 2));
        // Below this, the classes differ by rounding.
        return variance <= 1e-12 * mean * mean
                ? 0
                : Math.pow(weighted(i -> Math.pow((means[law.first[i]] - mean) / Math.sqrt(variance), 3)), 2);
    }

    /** Arrivals in a unit of time, in the long run. */
    public double arrivalRate() {
        return law.mean(state -> state.arrivalRate);
    }

    /** Events of every kind in a unit of time, in the long run. */
    public double eventRate() {
        return law.mean(state -> state.arrivalRate
                + state.busy * state.speed
                + (state.impatient > 0 ? state.rateOf(state.gaveUp()) : 0)
                + state.delays().stream().mapToDouble(Move::weight).sum());
    }

    /** How often each {@link Move#clock} runs out in a unit of time, in the long run. */
    public double[] clockRates() {
        double[] rates = new double[rules.clocks()];
        law.recurrent()
                .forEach(i -> law.states
                        .get(i)
                        .delays()
                        .forEach(move -> rates[move.clock()] += law.share[i] * move.weight()));
        return rates;
    }
}
