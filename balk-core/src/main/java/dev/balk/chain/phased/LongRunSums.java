package dev.balk.chain.phased;

import dev.balk.chain.Averages;
import dev.balk.chain.Breakdown;
import dev.balk.chain.Breakdown.Flow;
import dev.balk.chain.Staffing;
import dev.balk.chain.Waits;
import dev.balk.chain.payoffs.CustomerType;
import dev.balk.chain.payoffs.Outlay;
import dev.balk.chain.rules.Horizon;
import dev.balk.chain.rules.Moves;
import dev.balk.chain.rules.State;
import dev.balk.chain.transients.Law;
import dev.balk.chain.transients.StateGraph;
import dev.balk.chain.transients.SteadyWaits;
import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Strategy;
import dev.balk.numeric.Arithmetic;
import dev.balk.numeric.ScaledDD;
import dev.balk.numeric.markov.Elimination.LongRun;
import dev.balk.numeric.markov.Term;
import dev.balk.numeric.markov.Terms;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The long-run averages under one strategy while one belief is true, from a stationary law in double-doubles. */
final class LongRunSums {
    private final StateSpace space;
    private final Shared law;
    private final int belief;
    private final Game version;
    private final int[] met;
    private final ScaledDD chance;

    /** What all beliefs share. */
    private static final class Shared {
        final PhasedChain chain;
        final Strategy strategy;
        final List<Term<ScaledDD>> shares;
        final List<Term<ScaledDD>> passing;

        /** By signal: the probability of joining. By state: that of joining and that of not joining. */
        final double[] join;

        final double[] joining;
        final double[] balking;
        final double[] balk;
        private @Nullable Losses losses;

        Shared(PhasedChain chain, Strategy strategy) {
            this.strategy = strategy;
            this.chain = chain;
            SignalMap signals = chain.space.signals;
            List<BigFraction> exact = signals.probabilities(strategy);
            LongRun<ScaledDD> run = Generator.of(chain.space, new Terms<>(Arithmetic.DOUBLE_DOUBLE))
                    .under(exact)
                    .longRun(false, () -> {});
            shares = run.shares();
            passing = run.passing();
            join = SignalMap.rounded(exact);
            balk = SignalMap.rounded(
                    exact.stream().map(BigFraction.ONE::subtract).toList());
            joining = signals.joining(join);
            balking = signals.joining(balk);
        }

        synchronized double[] table(Outlay outlay) {
            int reach = chain.space.reach(state -> joining[state] > 0);
            losses = losses != null ? losses : chain.losses(joining, chain.weights(joining, () -> {}), reach, () -> {});
            return losses.table(outlay);
        }
    }

    private LongRunSums(Shared law, int belief) {
        this.law = law;
        this.belief = belief;
        space = law.chain.space;
        version = space.rules.get(belief).game();
        met = IntStream.range(0, space.size)
                .filter(state ->
                        space.belief(state) == belief && !law.shares.get(state).isZero())
                .toArray();
        chance = ScaledDD.of(space.chances.get(belief));
    }

    /** Those of each belief. */
    static List<LongRunSums> of(PhasedChain chain, Strategy strategy) {
        Shared law = new Shared(chain, strategy);
        return IntStream.range(0, chain.space.rules.size())
                .mapToObj(belief -> new LongRunSums(law, belief))
                .toList();
    }

    /** Takes the count at which the list of the counts' shares starts. */
    Averages averages(int lowest) {
        ScaledDD arrivals = sum(this::arrivalRate);
        ScaledDD joiners = sum(state -> arrivalRate(state) * law.joining[state]);
        ScaledDD balkers = sum(state -> arrivalRate(state) * (space.signals.of[0][state] < 0 ? 1 : law.balking[state]));
        ScaledDD unserved = sum(space::unservedRate);
        ScaledDD present = sum(state -> Math.max(0, space.count(state)));
        // Counting completions spares a subtraction. In the long run, every item that is made is taken.
        ScaledDD served = unserved.isZero() ? joiners : sum(space::servedRate);
        int counts = space.count(met[met.length - 1]) - lowest + 1;
        return new Averages(
                plain(served),
                plain(joiners),
                unserved.over(arrivals),
                plain(sum(state -> Math.max(0, -space.count(state)))),
                version.modes().isEmpty() ? List.of() : split(version.modes().size(), State::mode),
                Math.min(1, balkers.over(arrivals)),
                plain(present),
                joiners.isZero() ? OptionalDouble.empty() : OptionalDouble.of(present.over(joiners)),
                Math.min(1, plain(sum(state -> space.count(state) > 0 ? 1 : 0))),
                plain(sum(this::calls)),
                plain(sum(state -> rules().cost(space.states.get(state)).doubleValue())),
                new Staffing(
                        plain(sum(state -> space.serving(state).servers())),
                        plain(sum(state -> space.busy[state])),
                        waits(OptionalInt.empty())),
                () -> split(version.service().levels().orElseThrow().size(), State::level),
                () -> new Averages.CountLaw(split(counts, state -> state.count() - lowest), 0),
                OptionalDouble.empty(),
                space.game.hasPlainCustomers() ? Optional.empty() : Optional.of(new Classes()));
    }

    private final class Classes implements Breakdown {
        private @Nullable List<Flow> flows;

        @Override
        public synchronized List<Flow> byCustomers() {
            flows = flows != null
                    ? flows
                    : IntStream.range(0, version.customers().size())
                            .mapToObj(LongRunSums.this::flow)
                            .toList();
            return flows;
        }

        @Override
        public List<Averages> byBelief() {
            return List.of();
        }
    }

    /** One class needs no table, unless those who leave unserved differ in their reward. */
    private Flow flow(int customers) {
        Customers own = version.customers().get(customers);
        CustomerType type = space.payoffs.type(customers, belief);
        int[] signal = space.signals.of[customers];
        double share = own.share().doubleValue();
        IntToDoubleFunction join = state -> signal[state] < 0 ? 0 : law.join[signal[state]];
        IntToDoubleFunction joiners = state -> share * arrivalRate(state) * join.applyAsDouble(state);
        ScaledDD arrivals = sum(state -> share * arrivalRate(state));
        ScaledDD balkers = sum(state -> share * arrivalRate(state) * (signal[state] < 0 ? 1 : law.balk[signal[state]]));
        boolean alone = version.customers().size() == 1;
        boolean allServed = sum(space::unservedRate).isZero();
        ScaledDD served = allServed ? sum(joiners) : alone ? sum(space::servedRate) : charged(joiners, Outlay.SERVED);
        ScaledDD unserved = allServed || alone ? sum(space::unservedRate) : charged(joiners, Outlay.UNSERVED);
        double present = plain(
                alone
                        ? sum(state -> Math.max(0, space.count(state)))
                        : charged(joiners, Outlay.STAY).plus(stranded(joiners)));
        double rewards = plain(served) * own.reward().mean().doubleValue();
        if (own.reward().isSpread()) {
            double[] totals = new double[space.signals.size()];
            IntStream.of(met)
                    .map(state -> signal[state])
                    .filter(each -> each >= 0)
                    .distinct()
                    .forEach(each -> totals[each] = type.rewardsOf(belief, law.join[each]));
            rewards = 0;
            // The sums take no negative terms.
            for (int side : new int[] {1, -1}) {
                IntToDoubleFunction part = state ->
                        signal[state] < 0 ? 0 : share * arrivalRate(state) * Math.max(0, side * totals[signal[state]]);
                rewards += side * plain(allServed ? sum(part) : charged(part, Outlay.SERVED));
            }
        }
        double joinRate = plain(sum(joiners));
        return new Flow(
                joinRate,
                plain(served),
                Math.min(1, balkers.over(arrivals)),
                unserved.over(arrivals),
                present,
                rewards,
                own.price().doubleValue() * joinRate,
                own.waitingCost().doubleValue() * present,
                waits(alone ? OptionalInt.empty() : OptionalInt.of(customers)));
    }

    private Optional<Waits> waits(OptionalInt customers) {
        return Horizon.hasBatches(space.game)
                ? Optional.empty()
                : Optional.of(new SteadyWaits(
                        () -> new StateGraph(space.game, belief, law.strategy), this::stationary, customers));
    }

    private Law stationary() {
        Law.Builder stationary = new Law.Builder();
        IntStream.of(met)
                .forEach(state -> stationary.add(
                        space.states.get(state), plain(law.shares.get(state).coefficient())));
        return stationary.build();
    }

    /** What those who join at these rates are charged in a unit of time. */
    private ScaledDD charged(IntToDoubleFunction joiners, Outlay outlay) {
        double[] table = law.table(outlay);
        return sum(state -> space.admits(state) && joiners.applyAsDouble(state) > 0
                ? joiners.applyAsDouble(state) * table[state]
                : 0);
    }

    /** Those who join at these rates before the long run and never leave, since the server waits for others who do not come. */
    private ScaledDD stranded(IntToDoubleFunction joiners) {
        ScaledDD stranded = ScaledDD.ZERO;
        for (int state = 0; state < space.size; state++) {
            if (space.belief(state) == belief
                    && !law.passing.get(state).isZero()
                    && space.admits(state)
                    && joiners.applyAsDouble(state) > 0
                    && Double.isInfinite(law.table(Outlay.STAY)[state])) {
                double never = 1 - law.table(Outlay.SERVED)[state] - law.table(Outlay.UNSERVED)[state];
                stranded = stranded.plus(
                        law.passing.get(state).coefficient().times(joiners.applyAsDouble(state) * Math.max(0, never)));
            }
        }
        return stranded;
    }

    double capacity(boolean peak) {
        IntToDoubleFunction capacity = state -> {
            Level level = space.serving(state);
            return level.capacity().doubleValue() * Math.min(level.batch(), Limits.COUNTS);
        };
        return peak ? IntStream.of(met).mapToDouble(capacity).max().orElseThrow() : plain(sum(capacity));
    }

    private Moves rules() {
        return space.rules.get(belief);
    }

    private double arrivalRate(int state) {
        return space.admits(state)
                ? space.rate[space.arrival[state]]
                : rules().arrivalRate(space.states.get(state)).doubleValue();
    }

    private double calls(int state) {
        double sum = 0;
        for (int move = space.completions[state]; move < space.completions[state + 1]; move++) {
            if (space.calls[move] > 0) {
                double times = move == space.arrival[state] ? law.joining[state] : space.times(state, move);
                sum += space.calls[move] * space.rate[move] * times;
            }
        }
        return sum;
    }

    private ScaledDD sum(IntToDoubleFunction byState) {
        ScaledDD sum = ScaledDD.ZERO;
        for (int state : met) {
            sum = sum.plus(law.shares.get(state).coefficient().times(byState.applyAsDouble(state)));
        }
        return sum;
    }

    private List<Double> split(int parts, ToIntFunction<State> part) {
        ScaledDD[] sums = IntStream.range(0, parts).mapToObj(i -> ScaledDD.ZERO).toArray(ScaledDD[]::new);
        for (int state : met) {
            int place = part.applyAsInt(space.states.get(state));
            sums[place] = sums[place].plus(law.shares.get(state).coefficient());
        }
        return List.of(sums).stream().map(sum -> Math.min(1, plain(sum))).toList();
    }

    private double plain(ScaledDD number) {
        return number.over(chance);
    }
}
