package dev.balk.chain.phased;

import dev.balk.LimitException;
import dev.balk.chain.BestAdmission;
import dev.balk.chain.rules.BalkingBound;
import dev.balk.chain.rules.Horizon;
import dev.balk.chain.rules.State;
import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.work.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;

/**
 * Whom to let in for the most welfare, by policy iteration: Puterman, Markov Decision Processes, chapter 6. A vanishing
 * discount stands in for the long-run average, since a policy can have several closed classes, and double-doubles keep the
 * digits that it costs. The result does not rest on it: for any values V, no policy averages more than the largest r + QV.
 */
public final class AdmissionControl {
    // Relative to the fastest rate.
    private static final double DISCOUNT = 1e-16;

    // Relative to a value.
    private static final double ROUNDING = 1e-28;

    private static final int FIRST_CAP = 16;
    private static final int MOST_ITERATIONS = 500;

    private final StateSpace space;
    private final int cap;
    private final Work work;
    private final double discount;
    private final double switchCost;

    /** By state: the welfare in a unit of time if arrivals are turned away, and the discounted welfare from there on. */
    private final double[] flow;

    private final DD[] values;
    private final BitSet admitted = new BitSet();

    private AdmissionControl(StateSpace space, int cap, Work work) {
        this.space = space;
        this.cap = cap;
        this.work = work;
        switchCost = space.game.switchCost().doubleValue();
        discount = DISCOUNT
                * IntStream.range(0, space.size)
                        .mapToDouble(state -> IntStream.range(space.completions[state], space.completions[state + 1])
                                .mapToDouble(move -> rate(state, move))
                                .sum())
                        .max()
                        .orElseThrow();
        flow = IntStream.range(0, space.size).mapToDouble(this::flow).toArray();
        values = new DD[space.size];
    }

    /** The best strategy for one class with one reward, if each signal tells the whole state. The cap on the count doubles until it is proven not to bind. */
    public static Optional<BestAdmission> of(Game game, Work work) {
        Horizon horizon = Horizon.of(game);
        int room = game.room().orElse(Integer.MAX_VALUE);
        int worthTrying = horizon.formula() ? BalkingBound.ofWorth(game).orElse(0) : 0;
        Optional<BestAdmission> best = Optional.empty();
        for (int cap = Math.max(FIRST_CAP, Math.max(horizon.lastRule() + 1, horizon.servers())); ; cap *= 2) {
            int top = horizon.past(cap + horizon.batch());
            StateSpace space;
            try {
                space = StateSpace.upTo(game, top, false);
            } catch (LimitException tooLong) {
                return best;
            }
            if (space.signals.pools.stream().anyMatch(Pool::pools)) {
                return Optional.empty();
            }
            AdmissionControl control = new AdmissionControl(space, room <= top ? room : cap, work);
            control.iterate();
            boolean enough = room <= top || (control.capIsSlack() && cap >= worthTrying);
            // A formula goes on changing past the cap, so a slack cap proves nothing.
            best = Optional.of(control.result(room <= top || (enough && !horizon.formula())));
            // Where a batch takes everyone, only the room can end the doubling.
            if (enough || (control.takesAll() && game.room().isEmpty())) {
                return best;
            }
        }
    }

    private double rate(int state, int move) {
        return space.rate[move] * space.times(state, move);
    }

    /** In the long run every item that is made is taken, so the reward can be counted at completions. */
    private double flow(int state) {
        Game game = space.game;
        Customers customers = game.customers().get(0);
        int count = space.count(state);
        double flow = -space.rules.get(0).cost(space.states.get(state)).doubleValue()
                - Math.abs(count) * (count > 0 ? customers.waitingCost() : game.holdingCost()).doubleValue();
        for (int move = space.completions[state]; move < space.arrival[state]; move++) {
            double reward =
                    move < space.changes[state] ? customers.reward().mean().doubleValue() * space.drop[state] : 0;
            flow += rate(state, move) * (reward - switchCost * space.calls[move]);
        }
        return flow;
    }

    private boolean open(int state) {
        return space.admits(state) && space.count(state) < cap;
    }

    private void iterate() {
        boolean changed = true;
        for (int iteration = 0; changed && iteration < MOST_ITERATIONS; iteration++) {
            evaluate();
            changed = false;
            for (int state = 0; state < space.size; state++) {
                double advantage = open(state) ? advantage(state) : 0;
                if (Math.abs(advantage) > ROUNDING * Math.abs(values[state].doubleValue())
                        && advantage > 0 != admitted.get(state)) {
                    admitted.flip(state);
                    changed = true;
                }
            }
        }
    }

    /** What letting one customer in adds to the discounted welfare. */
    private double advantage(int state) {
        int move = space.arrival[state];
        return rise(state, space.target[move]) - switchCost * space.calls[move];
    }

    private double rise(int from, int to) {
        return values[to].subtract(values[from]).doubleValue();
    }

    /**
     * Solves for the values from the highest state down. Each row is left with shares of lower states and of the discount, which
     * add up to 1, so that no pivot needs a subtraction. Its constant term waits in {@link #values}.
     */
    private void evaluate() {
        int[][] targets = new int[space.size][];
        DD[][] shares = new DD[space.size][];
        DD[] lost = new DD[space.size];
        DD[] row = new DD[space.size];
        Arrays.fill(row, DD.ZERO);
        BitSet linked = new BitSet();
        for (int state = space.size - 1; state >= 0; state--) {
            work.checkpoint();
            DD constant = DD.of(flow[state]);
            DD leak = DD.of(discount);
            int end = space.arrival[state];
            if (admitted.get(state)) {
                constant = constant.subtract(switchCost * space.calls[end] * space.rate[end]);
                end++;
            }
            for (int move = space.completions[state]; move < end; move++) {
                row[space.target[move]] = row[space.target[move]].add(rate(state, move));
                linked.set(space.target[move]);
            }
            for (int higher = linked.length() - 1; higher >= state; higher = linked.length() - 1) {
                DD weight = row[higher];
                row[higher] = DD.ZERO;
                linked.clear(higher);
                if (higher > state) {
                    constant = constant.add(weight.multiply(values[higher]));
                    leak = leak.add(weight.multiply(lost[higher]));
                    for (int i = 0; i < targets[higher].length; i++) {
                        row[targets[higher][i]] = row[targets[higher][i]].add(weight.multiply(shares[higher][i]));
                        linked.set(targets[higher][i]);
                    }
                }
            }
            targets[state] = linked.stream().toArray();
            DD pivot = linked.stream().mapToObj(lower -> row[lower]).reduce(leak, DD::add);
            shares[state] =
                    linked.stream().mapToObj(lower -> row[lower].divide(pivot)).toArray(DD[]::new);
            lost[state] = leak.divide(pivot);
            values[state] = constant.divide(pivot);
            linked.stream().forEach(lower -> row[lower] = DD.ZERO);
            linked.clear();
        }
        for (int state = 0; state < space.size; state++) {
            for (int i = 0; i < targets[state].length; i++) {
                values[state] = values[state].add(shares[state][i].multiply(values[targets[state][i]]));
            }
        }
    }

    private boolean takesAll() {
        return Arrays.stream(space.drop).anyMatch(drop -> drop > space.horizon.batch());
    }

    /**
     * Whether nobody is worth letting in at the cap or past it. No rule changes there, so one more customer is worth the same as
     * when the count is next within a batch of the cap, or nothing if they leave unserved, less the cost of waiting until then.
     */
    private boolean capIsSlack() {
        Map<State, Integer> numbers = new HashMap<>();
        int end = cap + space.horizon.batch();
        IntStream.range(space.first(cap), space.first(end + 1))
                .forEach(state -> numbers.put(space.states.get(state), state));
        return !takesAll()
                && IntStream.range(space.first(cap), space.first(end)).allMatch(state -> {
                    Integer next = numbers.get(space.states.get(state).withCount(space.count(state) + 1));
                    return next == null || rise(state, next) <= 0;
                });
    }

    private BestAdmission result(boolean proven) {
        double ceiling = Double.NEGATIVE_INFINITY;
        double[] probabilities = new double[space.signals.size()];
        for (int state = 0; state < space.size; state++) {
            double most = flow[state];
            for (int move = space.completions[state]; move < space.arrival[state]; move++) {
                most += rate(state, move) * rise(state, space.target[move]);
            }
            if (open(state)) {
                most += space.rate[space.arrival[state]] * Math.max(0, advantage(state));
                probabilities[space.signals.of[0][state]] = admitted.get(state) ? 1 : 0;
            }
            ceiling = Math.max(ceiling, most);
        }
        return new BestAdmission(space.signals.strategy(probabilities), proven ? ceiling : Double.POSITIVE_INFINITY);
    }
}
