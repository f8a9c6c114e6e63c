package dev.balk.simulation;

import dev.balk.Estimate;
import dev.balk.model.Customers;
import dev.balk.model.Signal;
import dev.balk.simulation.Replication.Leavers;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What became of the simulated customers who joined on one signal. Each belief counts by how often an arrival is in it. */
public final class SignalEstimates {
    private final Signal signal;
    private final long customers;
    private final Estimate stay;
    private final Estimate served;
    private final Estimate gain;

    SignalEstimates(Signal signal, long customers, Estimate stay, Estimate served, Estimate gain) {
        this.signal = signal;
        this.customers = customers;
        this.stay = stay;
        this.served = served;
        this.gain = gain;
    }

    /**
     * The gain of one class, as each possible belief has it. Where they agree on its money, the ends of the two intervals are
     * combined at their worst, which is no narrower than the gain's own. Otherwise it is {@code summed} customer by customer.
     */
    static Estimate gain(List<Customers> beliefs, Estimate stay, Estimate served, Supplier<Estimate> summed) {
        Customers first = beliefs.get(0);
        if (first.reward().isNone()) {
            return Estimate.exactly(Double.POSITIVE_INFINITY);
        }
        boolean differ = beliefs.stream()
                        .map(each -> List.of(each.reward().mean(), each.price(), each.waitingCost()))
                        .distinct()
                        .count()
                > 1;
        if (differ && Double.isFinite(stay.mean())) {
            return summed.get();
        }
        double reward = first.reward().mean().doubleValue();
        double accepted = first.reward()
                .mean()
                .subtract(first.price())
                .divide(first.waitingCost())
                .doubleValue();
        double cost = first.waitingCost().doubleValue();
        return Estimate.of(
                cost * (accepted - stay.mean()) - reward * (1 - served.mean()),
                cost * (accepted - stay.high()) - reward * (1 - (reward < 0 ? served.high() : served.low())),
                cost * (accepted - stay.low()) - reward * (1 - (reward < 0 ? served.low() : served.high())));
    }

    /** The total gain in each replication, at the mean reward, given how to find the total of any amount there. */
    static double[] gains(Customers customers, Function<ToDoubleFunction<Leavers>, double[]> totals) {
        double reward = customers.reward().mean().doubleValue();
        double price = customers.price().doubleValue();
        double cost = customers.waitingCost().doubleValue();
        double[] served = totals.apply(Leavers::served);
        double[] numbers = totals.apply(some -> some.number);
        double[] stays = totals.apply(some -> some.stays);
        return IntStream.range(0, stays.length)
                .mapToDouble(i -> reward * served[i] - price * numbers[i] - cost * stays[i])
                .toArray();
    }

    /** What they saw. */
    public Signal signal() {
        return signal;
    }

    /** How many were timed. */
    public long customers() {
        return customers;
    }

    /** Their mean stay, however it ended. */
    public Estimate stay() {
        return stay;
    }

    /** The share of them who were served. */
    public Estimate served() {
        return served;
    }

    /**
     * The reward times that share, less the price and the cost of the stay. With a spread it is that of the mean reward, and
     * without a reward it is infinite.
     */
    public Estimate gain() {
        return gain;
    }

    @Override
    public String toString() {
        return "SignalEstimates[" + signal + "; stay " + stay + "; served " + served + "]";
    }
}
