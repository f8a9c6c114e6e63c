package dev.balk.chain.birthdeath;

import dev.balk.InputException;
import dev.balk.chain.Averages;
import dev.balk.chain.Evaluation;
import dev.balk.chain.Signals;
import dev.balk.chain.Stays;
import dev.balk.work.Work;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The stays under one strategy, each call from a table of its own. */
public record BirthDeathStays(Admission admission, Supplier<Work> works) implements Stays {
    /** The most customers that the system may hold during a stay whose law is wanted, or the last boundary of a queue. */
    private static final int MAX_LAW_COUNT = 3_000;

    private static final String LAWS = "percentiles of the time in system";

    // The table is cut at a count that so small a share of joiners ever sees passed.
    private static final double NEGLIGIBLE = 1e-13;

    @Override
    public List<Double> all() {
        Evaluation stays = TableEvaluation.of(admission, 0, works.get());
        return IntStream.range(0, admission.listed())
                .mapToObj(signal -> stays.stay(signal).value())
                .toList();
    }

    @Override
    public double remaining(int position, int inSystem) {
        return TableEvaluation.of(admission, inSystem, works.get())
                .remaining(position, inSystem)
                .value();
    }

    @Override
    public List<BigFraction> allExactly() {
        return ExactDelays.all(admission, works.get());
    }

    @Override
    public BigFraction exactlyRemaining(int position, int inSystem) {
        return ExactDelays.remaining(admission, position, inSystem, works.get());
    }

    @Override
    public Law ofJoiner() {
        admission.requireSteady().requireReach(MAX_LAW_COUNT, LAWS);
        double mean = BirthDeath.averages(admission.game(), List.of(admission))
                .get(0)
                .meanTime()
                .orElseThrow(() -> new InputException(
                        "the strategy", admission.strategy(), "nobody joins an empty system, so nobody has a stay."));
        Averages.CountLaw seen = BirthDeath.seenByJoiners(admission);
        return law(seen.shares().stream().mapToDouble(Double::doubleValue).toArray(), seen.rest(), mean);
    }

    @Override
    public Law onSeeing(int seen) {
        int top = admission.capAfter(seen);
        Admission.require(top == Signals.ENDLESS ? Math.max(seen + 1, admission.settled()) : top, MAX_LAW_COUNT, LAWS);
        double[] certain = new double[seen + 1];
        certain[seen] = 1;
        return law(certain, 0, remaining(seen + 1, seen + 1));
    }

    private Law law(double[] shares, double rest, double mean) {
        int length = shares.length;
        double tail = rest < NEGLIGIBLE ? 0 : rest;
        // Each who joins on seeing n changes n + 1 stays at most.
        for (double lost = tail + length * shares[length - 1]; lost < NEGLIGIBLE; lost += length * shares[length - 1]) {
            length--;
        }
        Rates rates = Rates.of(admission.game(), Math.max(length, admission.lastCount()));
        double inTail = tail == 0
                ? 0
                : 1 / (BigFraction.ONE.subtract(admission.tailLoad()).doubleValue() * rates.service(length));
        return new Law(
                new StayTransform(rates, admission, Arrays.copyOf(shares, length), tail, length < shares.length),
                2 * length,
                mean,
                1e-12 / rates.fastest(),
                (4.0 * length + 60) / rates.slowest() + 60 * inTail,
                0);
    }
}
