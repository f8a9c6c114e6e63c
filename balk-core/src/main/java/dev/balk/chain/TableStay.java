package dev.balk.chain;

import dev.balk.model.Level;
import dev.balk.model.Rationals;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The mean stay of an audience under any service. It is split into the stay V(k) that the level at the top would give if
 * it held throughout, and what the other levels add and save. These two obey the table's equations with other sources,
 * so each has a small relative error even when it is astronomically small.
 */
record TableStay(Rates rates, Admission admission, Audience audience, Descent descent) implements Stay {
    // What one number costs in memory beyond its digits.
    private static final int OVERHEAD_BITS = 4000;

    /** The stay of one who joins on seeing this many, whether or not the strategy would. */
    static TableStay seeing(Rates rates, Admission admission, int seen) {
        int landing = admission.landing(seen + 1);
        return new TableStay(
                rates,
                admission,
                Audience.inPosition(landing),
                Descent.of(admission.game().service(), seen + 1, landing));
    }

    /** The stay that one who gets this signal expects. */
    static TableStay hearing(Rates rates, Admission admission, int signal) {
        Audience audience = Audience.of(admission, signal);
        return audience.single()
                ? seeing(rates, admission, audience.first() - 1)
                : new TableStay(rates, admission, audience, Descent.NONE);
    }

    /** The stay, where it is the same fraction for all of the audience, whoever joins later. */
    Optional<BigFraction> closedForm() {
        if (audience.last() == 0) {
            return Optional.of(descent.time());
        }
        boolean alike = audience.single() || (!audience.tail() && rates.busy(audience.last()) == audience.last());
        return alike && region(0).unmoved()
                ? Optional.of(descent.after(rates.unmovedStay(audience.last())))
                : Optional.empty();
    }

    /** The stay in exact fractions, unless they pass this many bits or it need not be a fraction at all. */
    Optional<BigFraction> exact(long maxBits, Runnable checkpoint) {
        if (region(0).cut() != Region.NO_CUT) {
            return Optional.empty();
        }
        try {
            return Optional.of(enclose(Arithmetic.exact(maxBits), checkpoint).centre());
        } catch (Arithmetic.TooLong tooLong) {
            return Optional.empty();
        }
    }

    @Override
    public void start(Comparison comparison) {
        closedForm().ifPresent(stay -> comparison.learnStay(Enclosure.exact(stay)));
    }

    @Override
    public void inDoubles(Comparison comparison, Predicate<Comparison> enough, Runnable checkpoint) {
        // The table in doubles has been tried before the comparison was made.
    }

    @Override
    public void inLimbs(Comparison comparison, int limbs, Runnable checkpoint) {
        Arithmetic<?> math = Arithmetic.withBits(limbs * FixedPointWalk.LIMB_BITS);
        if ((long) region(math.bits()).top() * (math.bits() + OVERHEAD_BITS) <= 2 * Ladder.MAX_BITS) {
            comparison.learnStay(enclose(math, checkpoint));
        }
    }

    @Override
    public boolean exactly(Comparison comparison, long maxBits, Runnable checkpoint) {
        Optional<BigFraction> stay =
                exact(Math.min(maxBits, Ladder.MAX_BITS / 8 / region(0).top()), checkpoint);
        stay.ifPresent(value -> comparison.learnStay(Enclosure.exact(value)));
        return stay.isPresent();
    }

    /** Whether all who join are this audience. Their mean stay is then that of k/μ(k), and needs no table. */
    boolean byLittlesLaw() {
        return audience.first() == 1
                && (audience.tail() || (descent.equals(Descent.NONE) && admission.cap() == audience.last()));
    }

    private Region region(int bits) {
        return byLittlesLaw()
                ? new Region(rates, admission, audience.last(), audience.last(), Region.NO_CUT)
                : Region.of(rates, admission, audience.last(), audience.last(), bits);
    }

    <T> Enclosure enclose(Arithmetic<T> math, Runnable checkpoint) {
        Region region = region(math.bits() == Arithmetic.EXACT ? 0 : math.bits());
        BigFraction error = math.error(region.roundings() + Audience.roundings(region.top()));
        if (byLittlesLaw() || region.unmoved()) {
            BigFraction stay = mean(math, region, rates::unmovedStay, checkpoint);
            return descent.after(new Enclosure(stay, stay.multiply(error)));
        }
        Level top = rates.level(region.top());
        Level reference = top.withServers(Math.min(top.servers(), region.top()));
        BigFraction base = audience.single()
                ? alone(reference, audience.last())
                : mean(math, region, k -> alone(reference, k), checkpoint);
        BigFraction added = part(math, region, reference, 1, checkpoint);
        BigFraction saved = part(math, region, reference, -1, checkpoint);
        BigFraction radius = added.add(saved)
                .add(audience.single() ? BigFraction.ZERO : base)
                .multiply(error);
        if (region.cut() != Region.NO_CUT) {
            radius = radius.add(base.add(added).divide(BigInteger.ONE.shiftLeft(-region.cut() - 1)));
        }
        return descent.after(new Enclosure(base.add(added).subtract(saved), radius));
    }

    private <T> BigFraction mean(
            Arithmetic<T> math, Region region, IntFunction<BigFraction> byPosition, Runnable checkpoint) {
        T atLast = math.of(byPosition.apply(audience.last()));
        IntFunction<T> cells = m -> {
            checkpoint.run();
            return m < audience.last() ? math.of(byPosition.apply(m)) : atLast;
        };
        return math.fractionOf(audience.mean(math, region, cells, true));
    }

    private <T> BigFraction part(Arithmetic<T> math, Region region, Level reference, int side, Runnable checkpoint) {
        PreciseTable.Source source = (k, level) -> {
            BigFraction value = source(reference, k, level).multiply(side);
            return value.signum() > 0 ? Rationals.of(value) : BigFraction.ZERO;
        };
        boolean some = IntStream.rangeClosed(1, region.top())
                .filter(m -> m == region.top() || !rates.level(m).equals(rates.level(m + 1)))
                .anyMatch(m -> IntStream.rangeClosed(
                                1, Math.min(Math.min(m, region.rows()), rates.mostBusy(region.top()) + 1))
                        .anyMatch(k -> !source.at(k, rates.level(m)).isZero()));
        if (!some) {
            return BigFraction.ZERO;
        }
        List<T> cells = PreciseTable.solve(math, region, source, checkpoint);
        return math.fractionOf(audience.mean(math, region, cells::get, false));
    }

    /** V(k). */
    private static BigFraction alone(Level level, int position) {
        return BigFraction.of(Math.max(position, level.servers()), level.servers())
                .divide(level.rate());
    }

    /** One, less the rate at which V falls for a customer in this position while this level is in force. */
    private static BigFraction source(Level reference, int position, Level level) {
        int servers = reference.servers();
        long moving = position > servers ? Math.min(position - 1, level.servers()) : 0;
        long leaving = position <= level.servers() ? Math.max(position, servers) : 0;
        return BigFraction.ONE.subtract(
                level.rate().multiply(moving + leaving).divide(reference.rate().multiply(servers)));
    }
}
