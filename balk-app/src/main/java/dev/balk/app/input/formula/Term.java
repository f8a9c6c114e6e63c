package dev.balk.app.input.formula;

import java.math.BigInteger;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A formula as a tree, with numbers in place of its parameters.
 *
 * @param number the value of a {@link Op#NUMBER}, and otherwise 0
 */
record Term(Op op, List<Term> parts, BigFraction number) {
    static final Term COUNT = of(Op.COUNT);
    static final Term ONE = of(BigFraction.ONE);

    /** All that a formula can do. The other functions are written in these. */
    enum Op {
        NUMBER,
        COUNT,
        PLUS,
        TIMES,
        OVER,
        POWER,
        NEGATIVE,
        ABS,
        MIN,
        MAX,
        FLOOR,
        MOD,
        EXP,
        LOG,
        SIN,
        COS,
        ATAN
    }

    static Term of(BigFraction number) {
        return new Term(Op.NUMBER, List.of(), number);
    }

    static Term of(int number) {
        return of(BigFraction.of(number));
    }

    static Term of(Op op, Term... parts) {
        return new Term(op, List.of(parts), BigFraction.ZERO);
    }

    Term first() {
        return parts.get(0);
    }

    Term second() {
        return parts.get(1);
    }

    boolean isWhole() {
        return op == Op.NUMBER && number.getDenominator().abs().equals(BigInteger.ONE);
    }

    boolean usesCount() {
        return op == Op.COUNT || parts.stream().anyMatch(Term::usesCount);
    }

    /** Whether every value is a fraction whose digits do not grow with the count, but only with its digits. */
    boolean isRational() {
        return switch (op) {
            case EXP, LOG, SIN, COS, ATAN -> false;
            case POWER -> second().isWhole() && first().isRational();
            default -> parts.stream().allMatch(Term::isRational);
        };
    }

    /** The same function with k·t/(t + b) as k/(1 + b/t). An interval for t is then used once, and so gives a bound that is met. */
    Term forBounds() {
        Term term = new Term(op, parts.stream().map(Term::forBounds).toList(), number);
        if (op != Op.OVER || term.second().op != Op.PLUS) {
            return term;
        }
        Term above = term.first().op == Op.TIMES ? term.first() : of(Op.TIMES, ONE, term.first());
        for (int factor = 0; factor < 2; factor++) {
            Term shared = above.parts.get(factor);
            int place = term.second().parts.indexOf(shared);
            if (place >= 0 && shared.usesCount()) {
                Term other = term.second().parts.get(1 - place);
                return of(Op.OVER, above.parts.get(1 - factor), of(Op.PLUS, ONE, of(Op.OVER, other, shared)));
            }
        }
        return term;
    }
}
