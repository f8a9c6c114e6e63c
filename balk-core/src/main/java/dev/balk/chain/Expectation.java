package dev.balk.chain;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The averages of a game with beliefs, from those under each. */
public final class Expectation implements Breakdown {
    private final double[] chances;
    private final List<Averages> byBelief;

    public Expectation(List<BigFraction> chances, List<Averages> byBelief) {
        this.chances = chances.stream().mapToDouble(BigFraction::doubleValue).toArray();
        this.byBelief = byBelief;
    }

    /** Takes the shares of the counts under each belief, all from the same lowest count. */
    public Averages averages(Supplier<List<List<Double>>> stationary) {
        double joinRate = mean(byBelief, Averages::joinRate);
        double present = mean(byBelief, Averages::meanInSystem);
        return new Averages(
                mean(byBelief, Averages::throughput),
                joinRate,
                mean(byBelief, Averages::abandonFraction),
                mean(byBelief, Averages::meanStock),
                shares(byBelief, Averages::modeShare),
                Math.min(1, mean(byBelief, Averages::balkFraction)),
                present,
                joinRate > 0 ? OptionalDouble.of(present / joinRate) : OptionalDouble.empty(),
                Math.min(1, mean(byBelief, Averages::busyFraction)),
                mean(byBelief, Averages::switchRate),
                mean(byBelief, Averages::levelCost),
                new Staffing(
                        mean(byBelief, each -> each.staffing().onDuty()),
                        mean(byBelief, each -> each.staffing().atWork()),
                        waits(byBelief, each -> each.staffing().waits())),
                () -> shares(byBelief, each -> each.levelShare().get()),
                () -> new Averages.CountLaw(shares(stationary.get(), each -> each), 0),
                OptionalDouble.empty(),
                Optional.of(this));
    }

    @Override
    public List<Flow> byCustomers() {
        List<List<Flow>> flows = byBelief.stream()
                .map(each -> each.breakdown().orElseThrow().byCustomers())
                .toList();
        return IntStream.range(0, flows.get(0).size())
                .mapToObj(i -> flows.stream().map(each -> each.get(i)).toList())
                .map(own -> new Flow(
                        mean(own, Flow::joinRate),
                        mean(own, Flow::throughput),
                        Math.min(1, mean(own, Flow::balkFraction)),
                        mean(own, Flow::abandonFraction),
                        mean(own, Flow::meanInSystem),
                        mean(own, Flow::rewards),
                        mean(own, Flow::revenue),
                        mean(own, Flow::waitingCost),
                        waits(own, Flow::waits)))
                .toList();
    }

    @Override
    public List<Averages> byBelief() {
        return byBelief;
    }

    private <T> Optional<Waits> waits(List<T> each, Function<T, Optional<Waits>> of) {
        List<Waits> all = each.stream().flatMap(one -> of.apply(one).stream()).toList();
        return all.size() < each.size()
                ? Optional.empty()
                : Optional.of(new Waits() {
                    @Override
                    public double delayed() {
                        return mean(all, Waits::delayed);
                    }

                    @Override
                    public double waiting() {
                        return mean(all, Waits::waiting);
                    }

                    @Override
                    public double answered(double time) {
                        return Math.min(1, mean(all, one -> one.answered(time)));
                    }

                    @Override
                    public double waitingPast(double time) {
                        return mean(all, one -> one.waitingPast(time));
                    }
                });
    }

    private <T> double mean(List<T> each, ToDoubleFunction<T> value) {
        return IntStream.range(0, chances.length)
                .mapToDouble(belief -> chances[belief] * value.applyAsDouble(each.get(belief)))
                .sum();
    }

    /** A shorter list goes on with zeros. */
    private <T> List<Double> shares(List<T> each, Function<T, List<Double>> list) {
        List<List<Double>> lists = each.stream().map(list).toList();
        return IntStream.range(0, lists.stream().mapToInt(List::size).max().orElseThrow())
                .mapToObj(i -> Math.min(1, mean(lists, shares -> i < shares.size() ? shares.get(i) : 0)))
                .toList();
    }
}
