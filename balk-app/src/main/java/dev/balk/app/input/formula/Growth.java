package dev.balk.app.input.formula;

import static dev.balk.app.input.formula.Interval.INFINITY;

import dev.balk.app.input.formula.Term.Op;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Bounds on a formula at every count from one on. Intervals alone know nothing of n/(n + 1) or log(n)/n there, so each part is also
 * held as an interval times an order of growth: a product of powers of n, log n and log log n.
 */
final class Growth {
    /** From here on, all three are above 1. */
    static final double FIRST = 16;

    private static final Order CONSTANT = Order.of(0, 0, 0);
    private static final Order LINEAR = Order.of(1, 0, 0);
    private static final Order LOG = Order.of(0, 1, 0);
    private static final Order LOG_LOG = Order.of(0, 0, 1);
    private static final int MOST_TERMS = 64;

    /** It may be infinite, and the bounds then hold at all counts that are large enough. */
    private final double from;

    private record Order(BigFraction count, BigFraction log, BigFraction logLog) {
        static Order of(int count, int log, int logLog) {
            return new Order(BigFraction.of(count), BigFraction.of(log), BigFraction.of(logLog));
        }

        Order times(Order other) {
            return new Order(count.add(other.count), log.add(other.log), logLog.add(other.logLog));
        }

        Order power(BigFraction exponent) {
            return new Order(count.multiply(exponent), log.multiply(exponent), logLog.multiply(exponent));
        }

        Order inverse() {
            return power(BigFraction.of(-1));
        }

        /** 1 if it grows, −1 if it falls to nothing, and 0 if it is constant. */
        int sign() {
            return !count.isZero() ? count.signum() : !log.isZero() ? log.signum() : logLog.signum();
        }

        boolean outgrows(Order other) {
            return times(other.inverse()).sign() > 0;
        }
    }

    /** Each value is the order times a number in the factor, and also lies in the range. */
    private record Form(Order order, Interval factor, Interval range) {}

    Growth(double from) {
        this.from = from;
    }

    Interval range(Term term) {
        return form(term).range();
    }

    Interval perCount(Term term) {
        Form form = form(term);
        return factor(form, LINEAR).within(factor(constant(form.range()), LINEAR));
    }

    /** The most that a falling order takes. It is infinite unless that is seen to fall from the first count. */
    private double most(Order falling) {
        if (from == INFINITY) {
            return Double.MIN_NORMAL;
        }
        double log = Math.log(from);
        double logLog = Math.log(log);
        double ofCount = falling.count().doubleValue() * log;
        double ofLog = falling.log().doubleValue();
        double ofLogLog = falling.logLog().doubleValue();
        // The slope of its logarithm against log log n, which only falls.
        double rising = Math.max(0, ofLog) + Math.max(0, ofLogLog) / logLog;
        if (ofCount + Math.min(0, ofLog) + rising * (1 + 1e-9) > 0) {
            return INFINITY;
        }
        double slack = 1e-13 * (1 + Math.abs(ofCount) + (Math.abs(ofLog) + Math.abs(ofLogLog)) * logLog);
        double most = Math.exp(ofCount + ofLog * logLog + ofLogLog * Math.log(logLog) + slack);
        return Double.isNaN(most) ? INFINITY : Math.max(Double.MIN_NORMAL, most);
    }

    /** A form's factor beside another order. */
    private Interval factor(Form form, Order order) {
        Order ratio = form.order().times(order.inverse());
        return ratio.sign() == 0
                ? form.factor()
                : form.factor()
                        .times(
                                ratio.sign() < 0
                                        ? new Interval(0, most(ratio))
                                        : new Interval(0, most(ratio.inverse())).reciprocal());
    }

    private static Form constant(Interval range) {
        return new Form(CONSTANT, range, range);
    }

    /** Lets each of the two bounds mend the other. */
    private Form form(Order order, Interval factor, Interval known) {
        Interval range = known.within(factor(new Form(order, factor, known), CONSTANT));
        boolean flat =
                order.sign() == 0 || (range.isFinite() && (order.sign() > 0 || !factor.isFinite() || range.hasSign()));
        return flat ? constant(range) : new Form(order, factor, range);
    }

    private Form form(Term term) {
        if (term.parts().isEmpty()) {
            return term.op() == Op.COUNT
                    ? new Form(LINEAR, Interval.ONE, new Interval(from, INFINITY))
                    : constant(Interval.of(term.number()));
        }
        Form x = form(term.first());
        Form y = term.parts().size() > 1 ? form(term.second()) : x;
        Form form = switch (term.op()) {
            case PLUS -> plus(x, y);
            case TIMES -> times(x, y);
            case OVER -> times(x, reciprocal(y));
            case POWER -> power(term, x, y);
            case NEGATIVE, ABS -> new Form(x.order(), x.factor().apply(term, x.factor()), Interval.ALL);
            case MIN, MAX -> extreme(term, x, y);
            case FLOOR -> plus(x, constant(new Interval(-1, 0)));
            case MOD -> times(y, constant(new Interval(0, 1)));
            case EXP -> exp(x);
            case LOG -> log(x);
            default -> constant(Interval.ALL);
        };
        return form(form.order(), form.factor(), form.range().within(x.range().apply(term, y.range())));
    }

    private Form plus(Form x, Form y) {
        Order order = x.order().outgrows(y.order()) ? x.order() : y.order();
        return form(order, factor(x, order).plus(factor(y, order)), x.range().plus(y.range()));
    }

    private Form times(Form x, Form y) {
        return form(
                x.order().times(y.order()),
                x.factor().times(y.factor()),
                x.range().times(y.range()));
    }

    private Form reciprocal(Form x) {
        return form(x.order().inverse(), x.factor().reciprocal(), x.range().reciprocal());
    }

    /** The lower order, if that holds the result. */
    private Form extreme(Term term, Form x, Form y) {
        boolean firstIsHigher = x.order().outgrows(y.order());
        Order lower = firstIsHigher ? y.order() : x.order();
        Order higher = firstIsHigher ? x.order() : y.order();
        Order order = factor(x, lower).apply(term, factor(y, lower)).isFinite() ? lower : higher;
        return new Form(order, factor(x, order).apply(term, factor(y, order)), Interval.ALL);
    }

    private Form power(Term term, Form base, Form exponent) {
        if (term.second().op() == Op.NUMBER) {
            return new Form(
                    base.order().power(term.second().number()),
                    base.factor().apply(term, exponent.range()),
                    Interval.ALL);
        }
        Form size = exp(times(
                exponent,
                log(new Form(base.order(), base.factor().abs(), base.range().abs()))));
        return base.range().low() >= 0 ? size : times(size, constant(Interval.SIGNS));
    }

    private Form log(Form x) {
        Order order = x.order();
        Form sum = Stream.of(
                        form(LOG, Interval.of(order.count()), Interval.ALL),
                        form(LOG_LOG, Interval.of(order.log()), Interval.ALL),
                        // 0 < log log log n < (log log n)/2.
                        form(LOG_LOG, Interval.of(order.logLog()).times(new Interval(0, 0.5)), Interval.ALL))
                .reduce(constant(x.factor().log()), this::plus);
        return form(sum.order(), sum.factor(), sum.range().within(x.range().log()));
    }

    private Form exp(Form x) {
        Interval range = x.range().exp();
        if (x.order().count().signum() > 0 && x.factor().hasSign()) {
            // exp(y) > y^k/k! for any positive y, and k is chosen to outgrow n^4.
            int terms = (int) Math.min(MOST_TERMS, 1 + 4 / x.order().count().doubleValue());
            Interval least = IntStream.rangeClosed(1, terms)
                    .mapToObj(k -> x.factor().abs().times(Interval.of(BigFraction.of(1, k))))
                    .reduce(Interval.ONE, Interval::times);
            Form large = form(
                    x.order().power(BigFraction.of(terms)),
                    new Interval(least.low(), INFINITY),
                    x.range().abs().exp());
            return x.factor().low() > 0 ? large : reciprocal(large);
        }
        // Where y is at most c·log n, exp(y) is at most n^c.
        double most = Math.ceil(1024 * factor(x, LOG).high());
        return most > Integer.MAX_VALUE
                ? constant(range)
                : form(LINEAR.power(BigFraction.of((int) Math.max(-1e6, most), 1024)), new Interval(0, 1), range);
    }
}
