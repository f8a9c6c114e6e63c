package dev.balk.numeric.markov;

import dev.balk.numeric.NumberSystem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** Arithmetic on leading terms. Nothing is subtracted, so no leading term cancels. Zero times infinity, and zero over zero, are zero. */
public final class Terms<T> {
    public final Term<T> zero;
    public final Term<T> one;
    public final Term<T> epsilon;
    public final Term<T> infinity;
    private final NumberSystem<T> numbers;

    public Terms(NumberSystem<T> numbers) {
        this.numbers = numbers;
        one = new Term<>(numbers.of(1), 0);
        zero = new Term<>(numbers.of(0), Term.OF_ZERO);
        epsilon = new Term<>(one.coefficient(), 1);
        infinity = new Term<>(one.coefficient(), Term.OF_INFINITY);
    }

    public Term<T> of(BigFraction value) {
        return value.isZero() ? zero : value.equals(BigFraction.ONE) ? one : new Term<>(numbers.of(value), 0);
    }

    public List<Term<T>> zeros(int size) {
        return new ArrayList<>(Collections.nCopies(size, zero));
    }

    public Term<T> add(Term<T> x, Term<T> y) {
        if (x.order() != y.order() || x.isZero() || x.isInfinite()) {
            return x.order() < y.order() ? x : y;
        }
        return new Term<>(numbers.add(x.coefficient(), y.coefficient()), x.order());
    }

    public Term<T> multiply(Term<T> x, Term<T> y) {
        if (x.isZero() || y.isZero()) {
            return zero;
        }
        return x.isInfinite() || y.isInfinite()
                ? infinity
                : new Term<>(numbers.multiply(x.coefficient(), y.coefficient()), x.order() + y.order());
    }

    /** The divisor must be finite. */
    public Term<T> divide(Term<T> x, Term<T> y) {
        if (x.isZero()) {
            return zero;
        }
        return x.isInfinite() || y.isZero()
                ? infinity
                : new Term<>(numbers.divide(x.coefficient(), y.coefficient()), x.order() - y.order());
    }

    /** Adds x·y to one place of a list. */
    public void addTo(List<Term<T>> sums, int place, Term<T> x, Term<T> y) {
        if (!x.isZero() && !y.isZero()) {
            sums.set(place, add(sums.get(place), multiply(x, y)));
        }
    }
}
