package dev.balk.chain.phased;

import dev.balk.InputException;
import dev.balk.chain.payoffs.CustomerType;
import dev.balk.chain.payoffs.Payoffs;
import dev.balk.chain.rules.State;
import dev.balk.model.Game;
import dev.balk.model.Signal;
import dev.balk.model.Situation;
import dev.balk.model.Strategy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The signals that can exist, and the states that give each. Those without the count come first. They ascend by range or count,
 * and then by situation, so listing more counts changes no signal's number.
 */
public final class SignalMap {
    /** By class and state: its signal, or −1 if nobody can join there. The states at a cut keep the signal that they would give. */
    final int[][] of;

    /** By signal: the states in which it can be joined. */
    final List<Pool> pools;

    /** By belief and class: the share of the arrivals. */
    final double[][] shares;

    /** Whether nobody sees anything of the queue. */
    final boolean blind;

    private final Game game;
    private final List<State> all;
    private final Payoffs payoffs;
    private final List<Signal> signals;
    private final List<Situation> situations;

    /** By class: the one whose signals it shares, which is itself unless they are alike and merged. */
    private final int[] leader;

    SignalMap(Game game, List<State> all, IntPredicate admits, Payoffs payoffs, boolean merged) {
        this.game = game;
        this.all = all;
        this.payoffs = payoffs;
        int classes = game.customers().size();
        leader = IntStream.range(0, classes)
                .map(i -> merged && i > 0 ? payoffs.firstAlike(i) : i)
                .toArray();
        shares = game.versions().stream()
                .map(version -> version.customers().stream()
                        .mapToDouble(each -> each.share().doubleValue())
                        .toArray())
                .toArray(double[][]::new);
        blind = game.customers().stream().allMatch(each -> each.ranges().size() == 1);
        int[] rooms = game.versions().stream()
                .mapToInt(version -> version.room().orElse(Integer.MAX_VALUE))
                .toArray();
        Map<Signal, Givers> givers = new HashMap<>();
        for (int i = 0; i < classes; i++) {
            int customers = i;
            for (int state = 0; leader[i] == i && state < all.size(); state++) {
                State found = all.get(state);
                if (found.count() < rooms[found.belief()]) {
                    givers.computeIfAbsent(found.signal(game, i), fresh -> new Givers(customers, new ArrayList<>()))
                            .states()
                            .add(state);
                }
            }
        }
        givers.values().removeIf(each -> each.states().stream().noneMatch(admits::test));
        Comparator<Situation> order = StrategyLists.order(game);
        signals = givers.keySet().stream()
                .sorted(Comparator.comparing((Signal signal) -> signal.count().isPresent())
                        .thenComparingInt(Signal::index)
                        .thenComparing(Signal::situation, order))
                .toList();
        of = new int[classes][];
        Arrays.setAll(
                of,
                i -> leader[i] < i
                        ? of[leader[i]]
                        : IntStream.generate(() -> -1).limit(all.size()).toArray());
        pools = new ArrayList<>();
        for (Givers each : signals.stream().map(givers::get).toList()) {
            each.states().forEach(state -> of[each.customers()][state] = pools.size());
            pools.add(new Pool(
                    each.states().stream()
                            .mapToInt(Integer::intValue)
                            .filter(admits)
                            .toArray(),
                    each.customers()));
        }
        situations = IntStream.range(0, size())
                .boxed()
                .flatMap(signal -> standsFor(signal).stream())
                .map(Signal::situation)
                .distinct()
                .sorted(order)
                .toList();
    }

    private record Givers(int customers, List<Integer> states) {}

    public int size() {
        return signals.size();
    }

    public Signal get(int signal) {
        return signals.get(signal);
    }

    /** A signal, and those of the classes that are merged with its own. */
    public List<Signal> standsFor(int signal) {
        Pool pool = pools.get(signal);
        List<Signal> alike = new ArrayList<>(List.of(get(signal)));
        for (int other = pool.customers + 1; other < leader.length; other++) {
            if (leader[other] == pool.customers) {
                alike.add(all.get(pool.states[0]).signal(game, other));
            }
        }
        return alike;
    }

    CustomerType type(int signal) {
        Pool pool = pools.get(signal);
        return payoffs.type(pool.customers, all.get(pool.states[0]).belief());
    }

    /** The number of a signal, or a refusal if it cannot exist. */
    int number(Signal signal) {
        int number = signals.indexOf(signal);
        if (number < 0) {
            throw new InputException(
                    "the signal", signal, "customers never get it in this game. Give one that prospects lists.");
        }
        return number;
    }

    /** The number of signals that show no count, or one below this. */
    public int below(int count) {
        return (int) signals.stream()
                .takeWhile(signal -> signal.count().orElse(Integer.MIN_VALUE) < count)
                .count();
    }

    /** Whether a state gives one of some signals, to any class. */
    boolean gives(int state, IntPredicate among) {
        for (int[] byState : of) {
            if (byState[state] >= 0 && among.test(byState[state])) {
                return true;
            }
        }
        return false;
    }

    /** By state: the probability that an arrival joins, given those on the first signals and zeros on the rest. */
    double[] joining(double[] probabilities) {
        double[] joining = new double[all.size()];
        for (int customers = 0; customers < of.length; customers++) {
            int[] byState = of[customers];
            for (int state = 0; state < joining.length; state++) {
                int signal = byState[state];
                if (signal >= 0 && signal < probabilities.length && probabilities[signal] > 0) {
                    // A probability that is too small for a double must not pass for zero.
                    joining[state] += Math.max(
                            Double.MIN_NORMAL, shares[all.get(state).belief()][customers] * probabilities[signal]);
                }
            }
        }
        return joining;
    }

    /** A strategy's probability on each signal. */
    List<BigFraction> probabilities(Strategy strategy) {
        requireFits(strategy);
        return IntStream.range(0, signals.size())
                .mapToObj(signal ->
                        type(signal).alwaysJoins() ? BigFraction.ONE : strategy.probability(signals.get(signal)))
                .toList();
    }

    /** The same in doubles, where none that is positive is zero. */
    static double[] rounded(List<BigFraction> probabilities) {
        return probabilities.stream()
                .mapToDouble(each -> each.isZero()
                        ? 0
                        : each.equals(BigFraction.ONE) ? 1 : Math.max(Double.MIN_NORMAL, each.doubleValue()))
                .toArray();
    }

    /** Refuses a strategy that speaks of what customers cannot see. */
    public void requireFits(Strategy strategy) {
        StrategyLists.requireFits(game, situations, strategy);
    }

    /** The strategy with these probabilities on the first signals. */
    public Strategy strategy(double[] probabilities) {
        StrategyLists lists = new StrategyLists(game, situations);
        for (int signal = 0; signal < Math.min(size(), probabilities.length); signal++) {
            for (Signal each : standsFor(signal)) {
                lists.add(each, probabilities[signal]);
            }
        }
        return lists.strategy();
    }

    /** The probabilities under which only those who do not decide join. */
    public double[] unavoidable() {
        return IntStream.range(0, below(Integer.MIN_VALUE + 1))
                .mapToDouble(signal -> type(signal).alwaysJoins() ? 1 : 0)
                .toArray();
    }
}
