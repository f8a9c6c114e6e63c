package dev.balk.planning;

import dev.balk.chain.Waits;
import dev.balk.chain.day.Cohort;
import dev.balk.chain.day.Total;
import dev.balk.chain.rules.State;
import dev.balk.measures.QueueMeasures;
import dev.balk.model.Game;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * The measures of some periods together, with the queue carried over. Each is worked out when it is first asked for.
 *
 * @param periods for each period, its arrivals under each belief
 * @param hasWaits false if any period of the day serves in batches, which have no start
 * @param lock what all the measures of a plan hold while they work, since they share what they have found
 */
record CarriedMeasures(List<List<Cohort>> periods, List<Double> chances, boolean hasWaits, Object lock)
        implements QueueMeasures {
    /** Where fewer than this arrive, or join, there is nobody to take a share or a mean of. */
    private static final double NOBODY = 1e-6;

    private double sum(int belief, ToDoubleFunction<Cohort> value) {
        synchronized (lock) {
            double sum = 0;
            for (List<Cohort> period : periods) {
                sum += value.applyAsDouble(period.get(belief));
            }
            return sum;
        }
    }

    private double expected(ToDoubleFunction<Cohort> value) {
        double expected = 0;
        for (int belief = 0; belief < chances.size(); belief++) {
            expected += chances.get(belief) * sum(belief, value);
        }
        return expected;
    }

    private static ToDoubleFunction<Cohort> of(Total total) {
        return cohort -> cohort.passage().total(total);
    }

    private double overTime(ToDoubleFunction<Cohort> value) {
        return expected(value) / expected(of(Total.TIME));
    }

    private double ofArrivals(ToDoubleFunction<Cohort> value) {
        double share = 0;
        for (int belief = 0; belief < chances.size(); belief++) {
            double arrivals = sum(belief, of(Total.ARRIVALS));
            share += arrivals < NOBODY ? 0 : chances.get(belief) * sum(belief, value) / arrivals;
        }
        return Math.min(1, share);
    }

    private OptionalDouble ofJoiners(ToDoubleFunction<Cohort> value) {
        double joiners = expected(of(Total.JOINERS));
        return joiners < NOBODY ? OptionalDouble.empty() : OptionalDouble.of(expected(value) / joiners);
    }

    double arrivals() {
        return expected(of(Total.ARRIVALS));
    }

    boolean hasArrivals() {
        return arrivals() >= NOBODY;
    }

    double inSystemAtStart() {
        return expected(cohort -> cohort.passage().entering().present());
    }

    double inSystemAtEnd() {
        return expected(cohort -> cohort.passage().leaving().present());
    }

    @Override
    public double throughput() {
        return overTime(of(Total.SERVED));
    }

    @Override
    public double joinRate() {
        return overTime(of(Total.JOINERS));
    }

    @Override
    public double balkFraction() {
        return ofArrivals(of(Total.BALKERS));
    }

    @Override
    public double abandonFraction() {
        return ofArrivals(Cohort::unserved);
    }

    @Override
    public double meanInSystem() {
        return overTime(of(Total.PRESENT));
    }

    @Override
    public OptionalDouble meanTime() {
        return ofJoiners(Cohort::staying);
    }

    @Override
    public OptionalDouble meanWait() {
        return hasWaits() ? ofJoiners(Cohort::waiting) : OptionalDouble.empty();
    }

    @Override
    public OptionalDouble waitProbability() {
        return hasWaits() ? ofJoiners(of(Total.DELAYED)) : OptionalDouble.empty();
    }

    @Override
    public OptionalDouble serviceLevel(Number answeredWithin) {
        double within = Waits.time(answeredWithin);
        periods.forEach(period -> period.get(0).expectQuestion(within));
        return hasWaits() && hasArrivals()
                ? OptionalDouble.of(ofArrivals(cohort -> cohort.answered(within)))
                : OptionalDouble.empty();
    }

    @Override
    public double meanServers() {
        return overTime(of(Total.ON_DUTY));
    }

    @Override
    public OptionalDouble occupancy() {
        double onDuty = expected(of(Total.ON_DUTY));
        return onDuty > 0 ? OptionalDouble.of(expected(of(Total.AT_WORK)) / onDuty) : OptionalDouble.empty();
    }

    @Override
    public double busyFraction() {
        return overTime(of(Total.NOT_EMPTY));
    }

    @Override
    public double meanStock() {
        return overTime(of(Total.STOCK));
    }

    @Override
    public List<Double> levelShare() {
        return shares(game -> game.service().levels().orElseThrow().size(), State::level);
    }

    @Override
    public List<Double> modeShare() {
        return shares(game -> game.modes().size(), State::mode);
    }

    private List<Double> shares(ToIntFunction<Game> parts, ToIntFunction<State> part) {
        int most = periods.stream()
                .flatMap(List::stream)
                .mapToInt(cohort -> parts.applyAsInt(cohort.game()))
                .reduce(0, Math::max);
        return IntStream.range(0, most)
                .mapToObj(i -> overTime(cohort -> cohort.passage().timeIn(state -> part.applyAsInt(state) == i)))
                .toList();
    }

    @Override
    public double switchRate() {
        return overTime(of(Total.CALLS));
    }

    @Override
    public double revenue() {
        return overTime(of(Total.REVENUE)) + 0.0;
    }

    @Override
    public double operatingCost() {
        return overTime(cohort -> cohort.passage().total(Total.LEVEL_COST)
                + cohort.game().switchCost().doubleValue() * cohort.passage().total(Total.CALLS)
                + cohort.game().holdingCost().doubleValue() * cohort.passage().total(Total.STOCK));
    }

    @Override
    public String toString() {
        return "Measures[throughput " + throughput() + "; balkFraction " + balkFraction() + "; meanInSystem "
                + meanInSystem() + "]";
    }
}
