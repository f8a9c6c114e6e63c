package dev.balk.chain.phased;

import dev.balk.chain.Averages;
import dev.balk.model.Level;
import dev.balk.model.Strategy;
import dev.balk.numeric.Arithmetic;
import dev.balk.numeric.ScaledDD;
import dev.balk.numeric.markov.Term;
import dev.balk.numeric.markov.Terms;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The long-run averages under one strategy, from a stationary law in double-doubles. */
final class LongRunSums {
    private final StateSpace space;
    private final List<BigFraction> join;
    private final List<Term<ScaledDD>> shares;
    private final int[] met;

    LongRunSums(StateSpace space, Strategy strategy) {
        this.space = space;
        join = space.signals.probabilities(strategy);
        shares = Generator.of(space, new Terms<>(Arithmetic.DOUBLE_DOUBLE))
                .under(join)
                .longRun(false, () -> {})
                .shares();
        met = IntStream.range(0, space.size)
                .filter(state -> !shares.get(state).isZero())
                .toArray();
    }

    Averages averages() {
        ScaledDD arrivals = sum(state -> arrivalRate(state).doubleValue());
        ScaledDD joiners =
                sum(state -> arrivalRate(state).multiply(probability(state)).doubleValue());
        ScaledDD balkers = sum(state -> arrivalRate(state)
                .multiply(BigFraction.ONE.subtract(probability(state)))
                .doubleValue());
        ScaledDD evicted = sum(state -> space.count(state) > 0
                ? space.count(state) * space.totalRate(space.evictions[state], space.arrival[state])
                : 0);
        ScaledDD present = sum(state -> Math.max(0, space.count(state)));
        // Counting completions spares a subtraction. In the long run, every item that is made is taken.
        ScaledDD served = evicted.isZero()
                ? joiners
                : sum(state -> (double) space.busy[state]
                        * space.drop[state]
                        * space.totalRate(space.completions[state], space.changes[state]));
        int stock = space.game.stock();
        int counts = space.count(met[met.length - 1]) + stock + 1;
        return new Averages(
                plain(served),
                plain(joiners),
                evicted.over(arrivals),
                plain(sum(state -> Math.max(0, -space.count(state)))),
                space.game.modes().isEmpty()
                        ? List.of()
                        : split(space.game.modes().size(), State::mode),
                Math.min(1, balkers.over(arrivals)),
                plain(present),
                joiners.isZero() ? OptionalDouble.empty() : OptionalDouble.of(present.over(joiners)),
                Math.min(1, plain(sum(state -> space.count(state) > 0 ? 1 : 0))),
                plain(sum(this::calls)),
                plain(sum(state -> space.rules.cost(space.states.get(state)).doubleValue())),
                () -> split(space.game.service().levels().orElseThrow().size(), State::level),
                () -> new Averages.CountLaw(split(counts, state -> state.count() + stock), 0),
                OptionalDouble.empty(),
                Optional.empty());
    }

    double capacity(boolean peak) {
        IntToDoubleFunction capacity = state -> {
            Level level = space.rules.serving(space.states.get(state));
            return level.capacity().doubleValue() * Math.min(level.batch(), Limits.COUNTS);
        };
        return peak ? IntStream.of(met).mapToDouble(capacity).max().orElseThrow() : plain(sum(capacity));
    }

    private BigFraction arrivalRate(int state) {
        return space.rules.arrivalRate(space.states.get(state));
    }

    private BigFraction probability(int state) {
        return space.signals.of[state] < 0 ? BigFraction.ZERO : join.get(space.signals.of[state]);
    }

    private double calls(int state) {
        double sum = 0;
        for (int move = space.completions[state]; move < space.completions[state + 1]; move++) {
            if (space.calls[move] > 0) {
                double times = move < space.changes[state]
                        ? space.busy[state]
                        : move == space.arrival[state] ? probability(state).doubleValue() : 1;
                sum += space.calls[move] * space.rate[move] * times;
            }
        }
        return sum;
    }

    private ScaledDD sum(IntToDoubleFunction byState) {
        ScaledDD sum = ScaledDD.ZERO;
        for (int state : met) {
            sum = sum.plus(shares.get(state).coefficient().times(byState.applyAsDouble(state)));
        }
        return sum;
    }

    private List<Double> split(int parts, ToIntFunction<State> part) {
        ScaledDD[] sums = IntStream.range(0, parts).mapToObj(i -> ScaledDD.ZERO).toArray(ScaledDD[]::new);
        for (int state : met) {
            int place = part.applyAsInt(space.states.get(state));
            sums[place] = sums[place].plus(shares.get(state).coefficient());
        }
        return List.of(sums).stream().map(sum -> Math.min(1, plain(sum))).toList();
    }

    private static double plain(ScaledDD number) {
        return number.over(ScaledDD.ONE);
    }
}
