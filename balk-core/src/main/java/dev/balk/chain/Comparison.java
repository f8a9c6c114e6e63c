package dev.balk.chain;

import dev.balk.model.Rationals;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.apache.commons.numbers.fraction.BigFraction;

/** What is known so far about an expected stay against an exact target. {@link Ladder} adds to it. */
public final class Comparison {
    // Differences below this are not worth more digits; doubles could hardly print them.
    private static final double VANISHING = 1e-150;

    private final Stay stay;
    private final BigFraction target;
    private final BigFraction room;
    private Estimate gap;
    private Sign sign = Sign.UNKNOWN;

    /** Starts with what needs no computing: the excess is zero, or positive and bounded. */
    public Comparison(Stay stay, BigFraction target) {
        this.stay = stay;
        this.target = target;
        this.room = target.subtract(stay.base());
        if (stay.hasExcess()) {
            double half = stay.worstExcess() / 2;
            gap = Estimate.within(half, half).plus(-room.doubleValue());
            sign = room.signum() <= 0 ? Sign.ABOVE : gap.sign();
        } else {
            gap = Estimate.within(-room.doubleValue(), 0);
            sign = Sign.of(-room.signum());
        }
    }

    public Sign sign() {
        return sign;
    }

    /** The stay minus the target. */
    public Estimate gap() {
        return gap;
    }

    /** Whether the sign is known. */
    public boolean decided() {
        return sign != Sign.UNKNOWN;
    }

    /** Whether the sign is known, and the gap to this relative accuracy unless it vanishes. */
    public boolean sized(double accuracy) {
        return decided() && gap.margin() <= Math.max(accuracy * Math.abs(gap.value()), VANISHING);
    }

    /** Takes in an estimate of the whole stay. */
    public void learnStay(Estimate estimate) {
        learnGap(estimate.plus(-target.doubleValue()));
    }

    Stay stay() {
        return stay;
    }

    void learnExcess(Estimate excess) {
        learnGap(excess.plus(-room.doubleValue()));
    }

    void learnExcess(FixedPointWalk.Enclosure excess) {
        BigFraction centre = excess.centre().subtract(room);
        double value = centre.doubleValue();
        learnGap(Estimate.within(0, Math.nextUp(excess.radius().doubleValue())).plus(value));
        // Compared exactly too, since the gap may be too small for a double.
        if (centre.abs().compareTo(excess.radius()) > 0) {
            sign = Sign.of(centre.signum());
        }
    }

    /** Takes in the exact stay from when the excess starts to count. */
    void learnExactly(ExactTable.Quotient rest) {
        BigFraction atFastest = stay.fastest().reciprocal().multiply(stay.ahead() + 1);
        BigFraction allowed = Rationals.of(room.add(atFastest));
        BigInteger numerator = rest.numerator()
                .multiply(allowed.getDenominator())
                .subtract(allowed.getNumerator().multiply(rest.denominator()));
        BigInteger denominator = rest.denominator().multiply(allowed.getDenominator());
        BigDecimal value = new BigDecimal(numerator).divide(new BigDecimal(denominator), MathContext.DECIMAL128);
        gap = Estimate.within(value.doubleValue(), 0);
        sign = Sign.of(numerator.signum());
    }

    private void learnGap(Estimate estimate) {
        if (estimate.margin() < gap.margin()) {
            gap = estimate;
        }
        if (!decided()) {
            sign = estimate.sign();
        }
    }
}
