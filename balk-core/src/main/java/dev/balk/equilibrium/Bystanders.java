package dev.balk.equilibrium;

import dev.balk.chain.Comparison;
import dev.balk.chain.Descent;
import dev.balk.chain.Expectations;
import dev.balk.chain.Sign;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Asks, at a threshold where the marginal customer is content, whether everyone else is. Without monotone stays that does
 * not follow: each signal before the marginal one must be worth joining on, and the one after it must not.
 */
final class Bystanders {
    /** How those who were asked stand, from best to worst. */
    enum Mood {
        CONTENT,
        INDIFFERENT,
        UNDECIDED,
        DEVIATING;

        Mood worse(Mood other) {
            return compareTo(other) >= 0 ? this : other;
        }

        /** The mood of one whose stay is on this side of the accepted one, and who needs it on that side. */
        static Mood of(Sign side, Sign needed) {
            return side == needed
                    ? CONTENT
                    : side == Sign.EQUAL ? INDIFFERENT : side == Sign.UNKNOWN ? UNDECIDED : DEVIATING;
        }

        /** The mood at a point between two that lie next to each other. */
        static Mood between(Mood one, Mood other) {
            return one == other ? one : UNDECIDED;
        }
    }

    private final Steps steps;

    Bystanders(Steps steps) {
        this.steps = steps;
    }

    Mood atWhole(int threshold) {
        return joiners(threshold, BigFraction.ZERO, threshold);
    }

    /** The mood at a probability that is known to lie between two, at which the marginal customer is indifferent. */
    Mood between(int step, BigFraction low, BigFraction high) {
        if (steps.ranges() == 0) {
            // The stays on either side of the marginal one follow from it exactly.
            int others = Math.max(0, step - 1);
            BigFraction ifAccepted =
                    Descent.of(steps.game().service(), step + 1, step).after(steps.accepted());
            Mood before =
                    step == 0 ? Mood.CONTENT : Mood.of(Sign.of(steps.accepted().compareTo(ifAccepted)), Sign.BELOW);
            return Mood.between(joiners(step, low, others), joiners(step, high, others))
                    .worse(before)
                    .worse(balker(step + 1, step + 1));
        }
        Mood joiners = Mood.between(joiners(step, low, step), joiners(step, high, step));
        return step + 1 == steps.ranges()
                ? joiners
                : joiners.worse(Mood.between(nextRange(step, low), nextRange(step, high)));
    }

    /** Whether those at counts that never occur would balk too, under a whole threshold. */
    Answer perfectAtWhole(int threshold) {
        Expectations stays = steps.at(threshold, BigFraction.ZERO);
        return perfect(
                threshold,
                seen -> Mood.of(
                        steps.ladder()
                                .settle(stays.compare(seen, steps.accepted()))
                                .sign(),
                        Sign.ABOVE));
    }

    /** The same inside a step. */
    Answer perfectWithin(int step) {
        return perfect(step + 1, seen -> balker(seen, step + 1));
    }

    private Answer perfect(int cap, IntFunction<Mood> balker) {
        if (steps.ranges() > 0) {
            return Answer.NOT_APPLICABLE;
        }
        Mood worst = Descent.dipsAbove(steps.game().service(), cap).stream()
                .map(balker::apply)
                .reduce(Mood.CONTENT, Mood::worse);
        return worst == Mood.DEVIATING ? Answer.NO : worst == Mood.UNDECIDED ? Answer.UNDECIDED : Answer.YES;
    }

    /** The mood of those who join on the first so many signals. */
    private Mood joiners(int step, BigFraction probability, int signals) {
        Expectations stays = steps.at(step, probability);
        List<Comparison> close = new ArrayList<>();
        double accepted = steps.accepted().doubleValue();
        // Where stays grow with the count, the last of these is the worst off.
        for (int signal = steps.monotone() ? Math.max(0, signals - 1) : 0; signal < signals; signal++) {
            Sign side = stays.hearing(signal).plus(-accepted).sign();
            if (side == Sign.ABOVE) {
                return Mood.DEVIATING;
            }
            if (side == Sign.UNKNOWN) {
                close.add(stays.compare(signal, steps.accepted()));
            }
        }
        steps.ladder().climb(close, Comparison::decided);
        return close.stream().map(each -> Mood.of(each.sign(), Sign.BELOW)).reduce(Mood.CONTENT, Mood::worse);
    }

    // Above the cap, a stay follows exactly from that of the last to join, who is indifferent.
    private Mood balker(int seen, int cap) {
        BigFraction stay = Descent.of(steps.game().service(), seen + 1, cap).after(steps.accepted());
        return Mood.of(Sign.of(stay.compareTo(steps.accepted())), Sign.ABOVE);
    }

    private Mood nextRange(int step, BigFraction probability) {
        Comparison comparison = steps.at(step, probability).compare(step + 1, steps.accepted());
        return Mood.of(steps.ladder().settle(comparison).sign(), Sign.ABOVE);
    }
}
