package dev.balk.search;

import dev.balk.chain.Evaluation;
import dev.balk.chain.GainBounds;
import dev.balk.chain.Steps;
import dev.balk.chain.StrategyBox;
import dev.balk.chain.ThresholdModel;
import dev.balk.numeric.Comparison;
import dev.balk.numeric.Ladder;
import dev.balk.numeric.Sign;
import dev.balk.work.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Asks, at a threshold where the marginal customer is content, whether everyone else is. Without monotone gains that does
 * not follow: each signal before the marginal one must be worth joining on, and the one after it must not.
 */
record NonMarginalCheck(ThresholdModel model, Steps steps, Work work) {

    /** The incentive at a probability that is known to lie between two, at which the marginal customer is indifferent. */
    Incentive between(int step, BigFraction low, BigFraction high) {
        Optional<Incentive> previous =
                step == 0 ? Optional.empty() : steps.impliedGain(step, step - 1).map(Incentive::ofJoiner);
        int others = previous.isPresent() ? step - 1 : step;
        return Incentive.between(
                        joiners(steps.at(step, low, work), others), joiners(steps.at(step, high, work), others))
                .worse(previous.orElse(Incentive.CONTENT))
                .worse(step + 1 == steps.signals().size() ? Incentive.CONTENT : balker(step, low, high, step + 1));
    }

    /**
     * The incentive throughout a step in which the marginal customer is indifferent. A step in which the others are content only
     * in part has no kind of equilibrium to match, and stays undecided.
     */
    Incentive throughout(int step) {
        Evaluation middle = steps.at(step, BigFraction.of(1, 2), work);
        int next = Math.min(step + 1, steps.signals().size() - 1);
        GainBounds bounds = null;
        Incentive worst = Incentive.CONTENT;
        for (int signal = steps.monotone() ? Math.max(0, step - 1) : 0; signal <= next; signal++) {
            if (signal == step) {
                continue;
            }
            Optional<Sign> implied = steps.impliedGain(step, signal);
            Sign gain;
            if (implied.isPresent() || middle.constant(signal)) {
                gain = implied.isPresent() ? implied.get() : side(middle, signal);
            } else {
                bounds = bounds != null
                        ? bounds
                        : model.over(StrategyBox.ofSteps(step, step).withSize(next + 1), work);
                gain = bounds.sign(signal);
            }
            worst = worst.worse(signal < step ? Incentive.ofJoiner(gain) : Incentive.ofBalker(gain));
        }
        return worst;
    }

    /** The incentive on the signals that are never met, under a whole threshold. */
    Incentive unmet(Evaluation gains, int threshold) {
        return steps.temptations(threshold).stream()
                .map(signal -> balker(gains, signal))
                .reduce(Incentive.CONTENT, Incentive::worse);
    }

    /** The same inside a step. */
    Incentive unmetBetween(int step, BigFraction low, BigFraction high) {
        return steps.temptations(step + 1).stream()
                .map(signal -> balker(step, low, high, signal))
                .reduce(Incentive.CONTENT, Incentive::worse);
    }

    /** The incentive of those who join on the first so many signals. */
    Incentive joiners(Evaluation gains, int signals) {
        List<Comparison> close = new ArrayList<>();
        for (int signal = steps.monotone() ? Math.max(0, signals - 1) : 0; signal < signals; signal++) {
            Sign side = gains.gain(signal).sign();
            if (side == Sign.BELOW) {
                return Incentive.DEVIATING;
            }
            if (side == Sign.UNKNOWN) {
                close.add(gains.compare(signal, BigFraction.ZERO));
            }
        }
        new Ladder(work).climb(close, Comparison::decided);
        return close.stream().map(each -> Incentive.ofJoiner(each.sign())).reduce(Incentive.CONTENT, Incentive::worse);
    }

    private Incentive balker(int step, BigFraction low, BigFraction high, int signal) {
        return steps.impliedGain(step, signal)
                .map(Incentive::ofBalker)
                .orElseGet(() -> Incentive.between(
                        balker(steps.at(step, low, work), signal), balker(steps.at(step, high, work), signal)));
    }

    private Incentive balker(Evaluation gains, int signal) {
        return Incentive.ofBalker(side(gains, signal));
    }

    private Sign side(Evaluation gains, int signal) {
        return new Ladder(work).settle(gains.compare(signal, BigFraction.ZERO)).sign();
    }
}
