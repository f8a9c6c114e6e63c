package dev.balk.app.input.formula;

import ch.obermuhlner.math.big.BigDecimalMath;
import dev.balk.app.input.formula.Real.TooClose;
import dev.balk.app.input.formula.Real.Undefined;
import dev.balk.app.input.formula.Term.Op;
import dev.balk.model.Rationals;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Objects;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The value of a formula at a count: in fractions as far as they go, and then in decimals with enough digits to round it rightly. */
final class Values {
    /** The significant digits of a value that is not exact. */
    static final int DIGITS = 30;

    private static final MathContext RESULT = new MathContext(DIGITS);
    private static final MathContext USUAL = new MathContext(DIGITS + 12);
    private static final MathContext FINE = new MathContext(250);

    /** What is this near a whole number in the finest digits is taken for it, as log(8)/log(2) must be. */
    private static final BigDecimal SAME = new BigDecimal("1e-200");

    private static final int MOST_BITS = 10_000;
    private static final int SHORT_BITS = 200;
    private static final int HIGHEST_ROOT = 16;

    private final int count;
    private final MathContext digits;

    /** A fraction, or else a decimal. */
    private record Amount(
            @Nullable BigFraction exact, @Nullable Real rough) {}

    private Values(int count, MathContext digits) {
        this.count = count;
        this.digits = digits;
    }

    /** Throws {@link Undefined} if there is none. A value far outside the range of rates is given as one just outside it. */
    static BigFraction at(Term term, boolean rational, int count) {
        try {
            return new Values(count, USUAL).result(term, rational);
        } catch (TooClose e) {
            return new Values(count, FINE).result(term, rational);
        }
    }

    /** The term as a number, if it is a constant fraction. */
    static Term folded(Term term) {
        try {
            BigFraction exact = term.op() == Op.NUMBER || term.usesCount()
                    ? null
                    : new Values(0, USUAL).of(term).exact();
            return exact == null ? term : Term.of(exact);
        } catch (Undefined e) {
            // It is refused once its value is asked for.
            return term;
        }
    }

    private BigFraction result(Term term, boolean rational) {
        Amount amount = of(term);
        if (amount.exact() != null && (rational || bits(amount.exact()) <= SHORT_BITS)) {
            return Rationals.of(amount.exact());
        }
        if (rational) {
            throw new Undefined("needs a fraction of over 3,000 digits");
        }
        Real real = real(amount);
        BigDecimal size = real.value().abs();
        if (size.compareTo(real.error()) <= 0 && real.error().compareTo(SAME) < 0) {
            return BigFraction.ZERO;
        }
        if (real.error().scaleByPowerOfTen(DIGITS + 2).compareTo(size) > 0) {
            throw new TooClose();
        }
        BigDecimal inRange = size.max(new BigDecimal("1e-300")).min(new BigDecimal("1e300"));
        return Rationals.of(inRange.round(RESULT)).multiply(real.value().signum());
    }

    private static int bits(BigFraction number) {
        return Math.max(
                number.getNumerator().bitLength(), number.getDenominator().bitLength());
    }

    private Amount exactly(BigFraction number) {
        return bits(number) > MOST_BITS ? roughly(Real.of(number, digits)) : new Amount(number, null);
    }

    private static Amount roughly(Real real) {
        return new Amount(null, real);
    }

    private Real real(Amount amount) {
        return amount.exact() != null ? Real.of(amount.exact(), digits) : Objects.requireNonNull(amount.rough());
    }

    private int sign(Amount amount) {
        return amount.exact() != null ? amount.exact().signum() : real(amount).sign();
    }

    private Amount of(Term term) {
        if (term.parts().isEmpty()) {
            return exactly(term.op() == Op.COUNT ? BigFraction.of(count) : term.number());
        }
        Amount x = of(term.first());
        Amount y = term.parts().size() > 1 ? of(term.second()) : x;
        boolean zero = x.exact() != null && x.exact().isZero();
        return switch (term.op()) {
            case PLUS -> plus(x, y);
            case TIMES -> times(x, y);
            case OVER -> times(x, reciprocal(y));
            case POWER -> power(x, y);
            case NEGATIVE -> negative(x);
            case ABS -> extreme(x, negative(x), 1);
            case MIN -> extreme(x, y, -1);
            case MAX -> extreme(x, y, 1);
            case FLOOR -> floor(x);
            case MOD -> plus(x, negative(times(y, floor(times(x, reciprocal(y))))));
            case EXP -> zero ? exactly(BigFraction.ONE) : roughly(real(x).exp());
            case LOG -> log(x);
            case SIN -> zero ? x : roughly(real(x).gentle(BigDecimalMath::sin));
            case COS -> zero ? exactly(BigFraction.ONE) : roughly(real(x).gentle(BigDecimalMath::cos));
            case ATAN -> zero ? x : roughly(real(x).gentle(BigDecimalMath::atan));
            case NUMBER, COUNT -> throw new IllegalArgumentException(term.op() + " has no parts");
        };
    }

    private Amount plus(Amount x, Amount y) {
        return x.exact() != null && y.exact() != null
                ? exactly(x.exact().add(y.exact()))
                : roughly(real(x).plus(real(y)));
    }

    private Amount times(Amount x, Amount y) {
        if (x.exact() != null && y.exact() != null) {
            return exactly(x.exact().multiply(y.exact()));
        }
        boolean zero = (x.exact() != null && x.exact().isZero())
                || (y.exact() != null && y.exact().isZero());
        return zero ? exactly(BigFraction.ZERO) : roughly(real(x).times(real(y)));
    }

    private Amount negative(Amount x) {
        return x.exact() != null
                ? exactly(x.exact().negate())
                : roughly(real(x).with(real(x).value().negate()));
    }

    private Amount reciprocal(Amount x) {
        if (sign(x) == 0) {
            throw new Undefined("divides by zero");
        }
        return x.exact() != null ? exactly(x.exact().reciprocal()) : roughly(real(x).reciprocal());
    }

    private Amount extreme(Amount x, Amount y, int sign) {
        if (x.exact() != null && y.exact() != null) {
            return x.exact().subtract(y.exact()).signum() * sign >= 0 ? x : y;
        }
        Real one = real(x);
        Real other = real(y);
        Real chosen = one.extreme(other, sign);
        // A clear winner that is a fraction stays one.
        return chosen.equals(one) ? x : chosen.equals(other) ? y : roughly(chosen);
    }

    private Amount floor(Amount x) {
        if (x.exact() != null) {
            return exactly(BigFraction.of(
                    x.exact().bigDecimalValue(0, RoundingMode.FLOOR).toBigInteger()));
        }
        Real real = real(x);
        if (real.error().compareTo(BigDecimal.ONE) >= 0) {
            throw new TooClose();
        }
        boolean small = real.value().abs().compareTo(new BigDecimal("0.1")) < 0;
        BigDecimal nearest = small ? BigDecimal.ZERO : real.value().setScale(0, RoundingMode.HALF_UP);
        BigDecimal past = real.value().subtract(nearest, digits);
        boolean close = past.abs().compareTo(real.error()) <= 0;
        if (close && real.error().compareTo(SAME) >= 0) {
            throw new TooClose();
        }
        return exactly(BigFraction.of(nearest.toBigInteger()).subtract(!close && past.signum() < 0 ? 1 : 0));
    }

    private Amount log(Amount x) {
        if (sign(x) <= 0) {
            throw new Undefined("takes the logarithm of a number that is not positive");
        }
        return BigFraction.ONE.equals(x.exact()) ? exactly(BigFraction.ZERO) : roughly(real(x).log());
    }

    private Amount power(Amount base, Amount exponent) {
        BigFraction exact = exponent.exact() == null ? null : Rationals.of(exponent.exact());
        if (exact != null && exact.getDenominator().equals(BigInteger.ONE)) {
            return wholePower(base, exact.getNumerator());
        }
        if (sign(base) < 0) {
            throw new Undefined("takes a root, or a power that is not whole, of a negative number");
        }
        if (sign(base) == 0) {
            return sign(exponent) > 0 ? base : reciprocal(base);
        }
        BigFraction root =
                exact == null || base.exact() == null ? null : root(Rationals.of(base.exact()), exact.getDenominator());
        if (exact != null && root != null) {
            return wholePower(exactly(root), exact.getNumerator());
        }
        return exact != null && exact.getDenominator().equals(BigInteger.TWO)
                ? wholePower(roughly(real(base).sqrt()), exact.getNumerator())
                : roughly(real(times(exponent, log(base))).exp());
    }

    /** The root of a positive fraction, if that is one too and doubles can find it. */
    private static @Nullable BigFraction root(BigFraction number, BigInteger degree) {
        if (degree.compareTo(BigInteger.valueOf(HIGHEST_ROOT)) > 0 || bits(number) > SHORT_BITS) {
            return null;
        }
        double inverse = 1.0 / degree.intValue();
        BigFraction guess = BigFraction.of(
                Math.round(Math.pow(number.getNumerator().doubleValue(), inverse)),
                Math.round(Math.pow(number.getDenominator().doubleValue(), inverse)));
        return guess.pow(degree.intValue()).equals(number) ? guess : null;
    }

    /** By repeated squaring, in which a fraction that grows too long becomes a decimal. */
    private Amount wholePower(Amount base, BigInteger exponent) {
        if (exponent.bitLength() > Long.SIZE) {
            throw Real.outOfRange();
        }
        BigInteger times = exponent.abs();
        Amount factor = exponent.signum() < 0 ? reciprocal(base) : base;
        Amount power = exactly(BigFraction.ONE);
        for (int bit = times.bitLength() - 1; bit >= 0; bit--) {
            power = times(power, power);
            power = times.testBit(bit) ? times(power, factor) : power;
        }
        return power;
    }
}
