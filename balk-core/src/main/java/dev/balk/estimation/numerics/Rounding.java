package dev.balk.estimation.numerics;

import java.math.BigDecimal;
import java.math.MathContext;

/** How an estimate goes into a model. More digits would claim too much, and lengthen the solver's exact fractions. */
public final class Rounding {
    private static final MathContext DIGITS = new MathContext(6);

    private Rounding() {}

    /** To six significant digits. */
    public static BigDecimal rounded(double value) {
        return BigDecimal.valueOf(value).round(DIGITS);
    }
}
