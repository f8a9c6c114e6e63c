package dev.balk.chain.phased;

import dev.balk.chain.Averages;
import dev.balk.chain.Evaluation;
import dev.balk.chain.GainBounds;
import dev.balk.chain.StrategyBox;
import dev.balk.model.Signal;
import dev.balk.model.Strategy;
import dev.balk.numeric.Approximation;
import dev.balk.numeric.ScaledDouble;
import dev.balk.numeric.markov.Term;
import dev.balk.numeric.markov.Terms;
import dev.balk.work.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.numbers.fraction.BigFraction;

/** One finite chain with its money, and all that can be asked of it. Threads may share it. */
public final class PhasedChain {
    /** What the cut of an endless queue may add to the relative error of a stay. It is a precaution, far above what is left out. */
    private static final double CUT_ERROR = 1e-11;

    private static final double NEGLIGIBLE = 1e-19;
    private static final long CELLS_AROUND_A_STATE = 20;

    final StateSpace space;
    final Outlay loss;
    final TaggedRates lossRates;
    final boolean evicts;

    /** The relative error of a weight in doubles. */
    final double lawError;

    private final Generator<ScaledDouble> rough;
    private final double prize;
    private final double unitCost;

    public PhasedChain(StateSpace space) {
        this.space = space;
        loss = Outlay.loss(space.game);
        lossRates = new TaggedRates(space, loss);
        evicts = Outlay.evicts(space.game);
        lawError = 2 * Approximation.ROUNDING * (double) space.lawRoundings();
        rough = Generator.of(space, new Terms<>(ScaledDouble.NUMBERS));
        prize = Outlay.prize(space.game).doubleValue();
        unitCost = space.game.waitingCost().doubleValue();
    }

    public StateSpace space() {
        return space;
    }

    /** Joining on twins leads to one and the same state, as at a switch point with the level on or off. */
    public int firstTwin(int signal) {
        int first = signal;
        int joined = onlyTarget(signal);
        for (int other = signal - 1;
                joined >= 0
                        && other >= 0
                        && space.signals.get(other).index()
                                == space.signals.get(signal).index();
                other--) {
            first = onlyTarget(other) == joined ? other : first;
        }
        return first;
    }

    private int onlyTarget(int signal) {
        int[] states = space.signals.states[signal];
        int target = space.target[space.arrival[states[0]]];
        for (int state : states) {
            target = space.target[space.arrival[state]] == target ? target : -1;
        }
        return target;
    }

    /** Takes the number of signals, from the first, that will be asked about. */
    public Evaluation under(Strategy strategy, int signals, Work work) {
        return new PhasedEvaluation(this, strategy, signals, work);
    }

    public GainBounds over(StrategyBox box, Work work) {
        return new PhasedBounds(this, box, work::checkpoint);
    }

    /** The gains on the first signals. Where customers do not see the count, it leaves out counts that hardly ever occur. */
    public double[] gains(double[] probabilities, Work work) {
        Weights weights = weights(probabilities, work::checkpoint);
        if (space.signals.size() == 1) {
            OptionalDouble loss = byLittlesLaw(weights, probabilities[0]);
            if (loss.isPresent()) {
                return new double[] {prize - unitCost * loss.getAsDouble()};
            }
        }
        double[][] among = new double[probabilities.length][];
        int positions = 0;
        for (int signal = 0; signal < among.length; signal++) {
            int[] states = space.signals.states[signal];
            among[signal] = weights.among(states);
            for (int i = 0; i < states.length; i++) {
                positions = among[signal][i] > NEGLIGIBLE ? Math.max(positions, space.count(states[i]) + 1) : positions;
            }
        }
        double[] losses = new TaggedTable(lossRates, probabilities, probabilities, positions, positions)
                .onJoining(true, work::checkpoint);
        double[] gains = new double[probabilities.length];
        for (int signal = 0; signal < gains.length; signal++) {
            gains[signal] = prize - unitCost * Weights.mean(space.signals.states[signal], among[signal], losses);
        }
        return gains;
    }

    /** With one signal, a joiner's loss is that of all who are present over the rate of joining, if anybody joins. */
    private OptionalDouble byLittlesLaw(Weights weights, double probability) {
        List<Term<ScaledDouble>> shares = weights.beliefs().played().shares();
        double charged = 0;
        double joiners = 0;
        for (int state = 0; state < space.size; state++) {
            double share = shares.get(state).coefficient().doubleValue();
            charged += share * Math.max(0, space.count(state)) * lossRates.charge[state];
            joiners += share * lossRates.arrivals[state] * probability;
        }
        return joiners > 0 && lossRates.onServed == 0 ? OptionalDouble.of(charged / joiners) : OptionalDouble.empty();
    }

    /** Roughly the cost of one table, with what surrounds it, in cells. */
    public long cells() {
        // A stationary law takes objects where a table takes doubles, and so about a cell for each rounding in its
        // bound.
        long law = space.signals.size() < space.first(space.top) ? space.lawRoundings() : 0;
        long band = (long) (space.tagged.firstByBlocks - 1) * space.tagged.band.entries();
        return space.tagged.cells(space.top, space.top) + band + law + CELLS_AROUND_A_STATE * space.size;
    }

    public Averages averages(Strategy strategy) {
        return new LongRunSums(space, strategy).averages();
    }

    /** The most capacity in any state that is met, and the mean capacity. Batches count with their size. */
    public double capacity(Strategy strategy, boolean peak) {
        return new LongRunSums(space, strategy).capacity(peak);
    }

    /** For a queue that is cut: the signal on which customers would make it grow for ever. */
    public Optional<Signal> overload(Strategy strategy) {
        return new EndlessTail(this, strategy).overload();
    }

    /** For a queue that is cut and does not grow for ever: a longer cut, if this one leaves out too much. */
    public Optional<Integer> longerCut(Strategy strategy) {
        return new EndlessTail(this, strategy).longerCut();
    }

    Approximation gain(Approximation expectedLoss) {
        return expectedLoss.times(-unitCost).plus(prize);
    }

    Weights weights(double[] probabilities, Runnable checkpoint) {
        return new Weights(new Beliefs<>(joining(probabilities), checkpoint));
    }

    /** Takes the number of signals, from the first, that will be asked about. */
    Excess excess(double[] probabilities, int signals, Runnable checkpoint) {
        Generator<ScaledDouble> chain = joining(probabilities);
        return new Excess(chain, loss, space.positions(signals), new Beliefs<>(chain, checkpoint));
    }

    /** The loss at which a gain is this. */
    BigFraction lossAt(BigFraction gain) {
        return Outlay.prize(space.game).subtract(gain).divide(space.game.waitingCost());
    }

    private Generator<ScaledDouble> joining(double[] probabilities) {
        List<Term<ScaledDouble>> join = new ArrayList<>(probabilities.length);
        for (double each : probabilities) {
            join.add(each == 0 ? rough.math.zero : each == 1 ? rough.math.one : new Term<>(ScaledDouble.of(each), 0));
        }
        return rough.joining(join);
    }

    /** The relative error from the cut, which is zero if nobody joins next to it. */
    double cutError(double[] probabilities) {
        return space.cut
                        && space.reach(signal -> signal < probabilities.length && probabilities[signal] > 0)
                                == space.top
                ? CUT_ERROR
                : 0;
    }
}
