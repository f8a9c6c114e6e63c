package dev.balk.equilibrium;

import dev.balk.chain.Evaluation;
import dev.balk.chain.QueueModel;
import dev.balk.chain.ThresholdModel;
import dev.balk.model.Signal;
import dev.balk.model.Strategy;
import dev.balk.numeric.Approximation;
import dev.balk.numeric.Comparison;
import dev.balk.numeric.Ladder;
import dev.balk.numeric.Refinable;
import dev.balk.numeric.Sign;
import dev.balk.work.Work;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Tries both deviations, always joining and always balking, on every signal where one could be the best. */
final class StrategyCheck {
    private static final double GAIN_ACCURACY = 1e-9;
    private static final double REPORTED_ACCURACY = 1e-6;

    private final QueueModel model;
    private final Evaluation gains;
    private final BigFraction tolerance;
    private final Ladder ladder;
    private final List<Option> options = new ArrayList<>();

    /**
     * One deviation.
     *
     * @param stake the probability that it changes the customer's choice
     * @param atAll the gain of joining against zero
     * @param beyondTolerance the same against the gain at which the deviation earns the tolerance
     */
    private record Option(int signal, boolean joins, double stake, Comparison atAll, Comparison beyondTolerance) {
        boolean gains(Comparison comparison) {
            return comparison.sign() == (joins ? Sign.ABOVE : Sign.BELOW);
        }

        double gain() {
            return Math.max(Double.MIN_VALUE, stake * Math.abs(atAll.gap().value()));
        }

        double gainMargin() {
            return stake * atAll.gap().margin();
        }

        Answer harmless() {
            return !beyondTolerance.decided() ? Answer.UNDECIDED : gains(beyondTolerance) ? Answer.NO : Answer.YES;
        }
    }

    private StrategyCheck(QueueModel model, Evaluation gains, BigFraction tolerance, Work work) {
        this.model = model;
        this.gains = gains;
        this.tolerance = tolerance;
        this.ladder = new Ladder(work);
    }

    static Verdict check(QueueModel model, Strategy strategy, BigFraction tolerance, Work work) {
        Optional<Signal> overload = model.overload(strategy);
        if (overload.isPresent()) {
            Deviation balking =
                    new Deviation(model, overload.get(), false, OptionalDouble.of(Double.POSITIVE_INFINITY));
            return new Verdict(Answer.NO, judgesUnmet(model) ? Answer.NO : Answer.NOT_APPLICABLE, balking, null);
        }
        StrategyCheck check = new StrategyCheck(model, model.under(strategy, work), tolerance, work);
        check.gains.decisive().forEach(signal -> {
            work.checkpoint();
            check.addOptions(signal);
        });
        return check.verdict();
    }

    /** Whether an answer says what customers would do on signals that are never met. A threshold over ranges does not. */
    static boolean judgesUnmet(QueueModel model) {
        return !(model instanceof ThresholdModel row) || row.signals().revealing();
    }

    private void addOptions(int signal) {
        Optional<Approximation> regret = gains.regret(signal);
        if (regret.isEmpty()) {
            addEither(signal);
        } else if (regret.get().value() != 0 || regret.get().margin() > 0) {
            boolean joins = regret.get().value() >= 0;
            Refinable known = Refinable.fixedAt(regret.get());
            options.add(new Option(
                    signal,
                    joins,
                    1,
                    new Comparison(known, BigFraction.ZERO, 1),
                    new Comparison(known, joins ? tolerance : tolerance.negate(), 1)));
        }
    }

    private void addEither(int signal) {
        BigFraction probability = gains.probability(signal);
        Sign screened = gains.gain(signal).sign();
        boolean mayJoin = screened != Sign.BELOW && !probability.equals(BigFraction.ONE);
        boolean mayBalk = screened != Sign.ABOVE && !probability.isZero();
        if (!mayJoin && !mayBalk) {
            return;
        }
        Comparison atAll = gains.compare(signal, BigFraction.ZERO);
        for (boolean joins : new boolean[] {true, false}) {
            if (joins ? mayJoin : mayBalk) {
                BigFraction stake = joins ? BigFraction.ONE.subtract(probability) : probability;
                BigFraction slack = tolerance.divide(stake);
                Comparison beyond = tolerance.isZero() ? atAll : gains.compare(signal, joins ? slack : slack.negate());
                options.add(new Option(signal, joins, stake.doubleValue(), atAll, beyond));
            }
        }
    }

    private Verdict verdict() {
        ladder.climb(options.stream().map(Option::beyondTolerance).distinct().toList(), Comparison::decided);
        List<Option> onPath =
                options.stream().filter(option -> gains.meets(option.signal())).toList();
        List<Option> offPath =
                options.stream().filter(option -> !gains.meets(option.signal())).toList();
        return new Verdict(
                allHarmless(onPath),
                judgesUnmet(model) ? allHarmless(options) : Answer.NOT_APPLICABLE,
                best(onPath),
                best(offPath));
    }

    private static Answer allHarmless(List<Option> options) {
        return options.stream().map(Option::harmless).reduce(Answer.YES, Answer::and);
    }

    private @Nullable Deviation best(List<Option> among) {
        ladder.climb(among.stream().map(Option::atAll).distinct().toList(), Comparison::decided);
        List<Option> gaining =
                among.stream().filter(option -> option.gains(option.atAll())).toList();
        double surely = gaining.stream()
                .mapToDouble(option -> option.gain() - option.gainMargin())
                .max()
                .orElse(0);
        List<Option> contenders = gaining.stream()
                .filter(option -> option.gain() + option.gainMargin() >= surely)
                .toList();
        ladder.climb(contenders.stream().map(Option::atAll).toList(), comparison -> comparison.sized(GAIN_ACCURACY));
        boolean known = contenders.stream().allMatch(option -> option.atAll().accurate(REPORTED_ACCURACY));
        return contenders.stream()
                .max(Comparator.comparingDouble(Option::gain))
                .map(option -> new Deviation(
                        model,
                        gains.signal(option.signal()),
                        option.joins(),
                        known ? OptionalDouble.of(option.gain()) : OptionalDouble.empty()))
                .orElse(null);
    }
}
