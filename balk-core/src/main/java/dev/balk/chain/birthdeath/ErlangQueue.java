package dev.balk.chain.birthdeath;

import dev.balk.chain.Averages;
import dev.balk.chain.Breakdown;
import dev.balk.chain.Breakdown.Flow;
import dev.balk.chain.Staffing;
import dev.balk.chain.Waits;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Strategy;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;

/**
 * One level of servers whom everyone joins, with or without room and giving up: Erlang's models B, C and A. Their law is a product, and a
 * staffing search needs thousands of them. It is worked outward from the likeliest count, so nothing overflows.
 */
public final class ErlangQueue {
    public static final Strategy EVERYONE = Strategy.join(List.of(1));

    /** What a cut may leave out, as a share of the time spent waiting and weighed by the square of the count. */
    private static final double NEGLIGIBLE = 1e-14;

    private static final int MOST_COUNTS = 100_000;

    private final Game game;
    private final Level level;
    private final int servers;
    private final double arrivals;
    private final double rate;
    private final double impatience;
    private double[] shares = {};

    private ErlangQueue(Game game) {
        this.game = game;
        level = game.service().levels().orElseThrow().get(0);
        servers = level.servers();
        arrivals = game.arrivalRate().doubleValue();
        rate = level.rate().doubleValue();
        impatience = game.abandonAfter().map(time -> 1 / time.doubleValue()).orElse(0.0);
    }

    public static boolean takes(Game game) {
        List<Level> levels = game.service().levels().orElse(List.of());
        return game.everyoneJoins()
                && levels.size() == 1
                && levels.get(0).servers() > 0
                && !game.hasFormula()
                && levels.get(0).batch() == 1
                && game.stock() == 0
                && game.modes().isEmpty()
                && game.classes().isEmpty()
                && game.beliefs().isEmpty();
    }

    public static boolean overloaded(Game game) {
        return game.room().isEmpty()
                && game.abandonAfter().isEmpty()
                && game.arrivalRate().compareTo(game.service().finalCapacity()) >= 0;
    }

    /** It is empty if the queue is too long to list. */
    public static Optional<ErlangQueue> of(Game game) {
        ErlangQueue queue = new ErlangQueue(game);
        return queue.list() ? Optional.of(queue) : Optional.empty();
    }

    private double leaving(int count) {
        return Math.min(count, servers) * rate + Math.max(0, count - servers) * impatience;
    }

    private boolean list() {
        int room = game.room().orElse(Integer.MAX_VALUE);
        int likeliest = 0;
        while (likeliest < Math.min(room, MOST_COUNTS) && leaving(likeliest + 1) < arrivals) {
            likeliest++;
        }
        double[] weights = new double[2 * likeliest + 64];
        weights[likeliest] = 1;
        for (int count = likeliest; count > 0; count--) {
            weights[count - 1] = weights[count] * leaving(count) / arrivals;
        }
        int top = likeliest;
        for (double waiting = 0;
                top < room
                        && (top <= servers
                                || room <= MOST_COUNTS
                                || weights[top] * top * top > NEGLIGIBLE * waiting); ) {
            if (++top > MOST_COUNTS) {
                return false;
            }
            weights = top < weights.length ? weights : Arrays.copyOf(weights, 2 * top);
            weights[top] = weights[top - 1] * arrivals / leaving(top);
            waiting += top > servers ? weights[top] : 0;
        }
        double total = Arrays.stream(weights).sum();
        shares =
                Arrays.stream(weights, 0, top + 1).map(weight -> weight / total).toArray();
        return true;
    }

    /** The highest count that is listed. */
    public int top() {
        return shares.length - 1;
    }

    /** With Kahan's compensation. */
    private double mean(IntToDoubleFunction value) {
        double sum = 0;
        double lost = 0;
        for (int count = 0; count < shares.length; count++) {
            double term = shares[count] * value.applyAsDouble(count) - lost;
            double next = sum + term;
            lost = (next - sum) - term;
            sum = next;
        }
        return sum;
    }

    public Averages averages() {
        int room = game.room().orElse(Integer.MAX_VALUE);
        double full = top() == room ? shares[room] : 0;
        double joinRate = arrivals * (full == 0 ? 1 : mean(count -> count < room ? 1 : 0));
        double present = mean(count -> count);
        double atWork = mean(count -> Math.min(count, servers));
        double inLine = mean(count -> Math.max(0, count - servers));
        double served = impatience == 0 ? joinRate : rate * atWork;
        Optional<Waits> waits = Optional.of(new ClosedForm(inLine));
        Flow flow = new Flow(
                joinRate,
                served,
                full,
                impatience * inLine / arrivals,
                present,
                0,
                game.price().doubleValue() * joinRate,
                game.waitingCost().doubleValue() * present,
                waits);
        return new Averages(
                served,
                joinRate,
                flow.abandonFraction(),
                0,
                List.of(),
                full,
                present,
                OptionalDouble.of(present / joinRate),
                Math.min(1, mean(count -> Math.min(count, 1))),
                0,
                level.cost().add(level.capacity().multiply(game.capacityCost())).doubleValue(),
                new Staffing(servers, atWork, waits),
                () -> List.of(1.0),
                () -> new Averages.CountLaw(Arrays.stream(shares).boxed().toList(), 0),
                OptionalDouble.empty(),
                Optional.of(new Alone(List.of(flow), List.of())));
    }

    private record Alone(List<Flow> byCustomers, List<Averages> byBelief) implements Breakdown {}

    /**
     * One who finds j − 1 waiting starts at the j-th event of a process whose rate is the capacity, plus the impatience times its events so far.
     * Not giving up meanwhile has a chance of capacity / (capacity + j × impatience), and adds the impatience to each rate.
     */
    private final class ClosedForm implements Waits {
        private final double capacity = servers * rate;
        private final int room = game.room().orElse(Integer.MAX_VALUE);
        private final double inLine;

        ClosedForm(double inLine) {
            this.inLine = inLine;
        }

        @Override
        public double delayed() {
            return arrivals * mean(count -> count >= servers && count < room ? 1 : 0);
        }

        @Override
        public double waiting() {
            return inLine;
        }

        @Override
        public double answered(double time) {
            double[] late = atMost(capacity + impatience, time);
            return Math.min(
                    1,
                    mean(count -> count >= room
                            ? 0
                            : count < servers
                                    ? 1
                                    : (1 - late[count - servers])
                                            * capacity
                                            / (capacity + (count - servers + 1) * impatience)));
        }

        @Override
        public double waitingPast(double time) {
            double[] late = atMost(capacity, time);
            return arrivals
                    * Math.exp(-impatience * time)
                    * mean(count -> count >= servers && count < room ? late[count - servers] : 0);
        }

        /** The chance of at most each number of events in a time. They are negative binomial, or Poisson if nobody gives up. */
        private double[] atMost(double first, double time) {
            double[] chances = new double[Math.max(0, shares.length - servers)];
            double span = impatience == 0 ? time : -Math.expm1(-impatience * time) / impatience;
            double log = -first * time;
            double sum = 0;
            for (int events = 0; events < chances.length; events++) {
                sum += Math.exp(log);
                chances[events] = Math.min(1, sum);
                log += Math.log((first + events * impatience) * span / (events + 1));
            }
            return chances;
        }
    }
}
