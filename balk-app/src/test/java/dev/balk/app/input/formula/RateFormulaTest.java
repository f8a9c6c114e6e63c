package dev.balk.app.input.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.balk.InputException;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Value;
import dev.balk.model.Formula.Bounds;
import dev.balk.model.Rationals;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RateFormulaTest {
    private static final double FOR_EVER = Double.POSITIVE_INFINITY;
    private static final int CASES = Integer.getInteger("cases", 250);

    private static RateFormula of(String text) {
        return RateFormula.of(text, Map.of("a", BigFraction.of(2)), Value.ofOption("rate", text), "rate");
    }

    // The decimals are from Python's decimal module, at 300 digits.
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10 + -n^2 | 3 | 1
            1 + 2^-n | 2 | 1.25
            2^-n*3 | 1 | 1.5
            2^n^2 | 3 | 512
            n**2 - n - 1 | 3 | 5
            12/n/a | 3 | 2
            5*n/(n + 8) | 1 | 5/9
            1/3 + log(n) | 1 | 1/3
            sqrt(n)/3 | 4 | 2/3
            n^(2/3) | 27 | 9
            floor(log2(n)) | 8 | 3
            floor(log10(n)) | 999 | 2
            ceil(n/3) + round(2.5) + mod(-n, 5) + abs(-1) | 7 | 10
            min(9, n, 5) + max(1, 2) | 7 | 7
            exp(log(n)) | 7 | 7
            2 - exp(-n) | 100000 | 2
            3 + (-1)^n | 3 | 2
            a + log(n) | 7 | 3.94591014905531330510535274344
            log(n) | 123457 | 11.7236481962844360241826238137
            sqrt(n) | 7 | 2.64575131106459059050161575364
            n^0.3 | 7 | 1.79278996252099722831717151903
            1e40*log(1 + 1e-40*n) | 7 | 7
            exp(n)/(1 + exp(n)) | 7 | 0.999088948805599354642136676225
            exp(n) + 1/4 - exp(n) | 200 | 0.25
            """)
    void hasTheValueThatMathematicsGivesIt(String text, int count, String value) {
        assertThat(Rationals.format(of(text).at(count))).isEqualTo(value);
    }

    @Test
    void isExactOnlyIfNoParameterCanMakeItOtherwise() {
        assertThat(List.of("a*n/(n + 9)", "min(n^2, 5)", "floor(n/a) + n^-2"))
                .allMatch(text -> of(text).digits().isEmpty());
        assertThat(List.of("log(n)", "n^a", "sqrt(n)", "2^n", "n*log(a - 1)", "e*n"))
                .allMatch(text -> of(text).digits().orElse(0) == 30);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2n | write 2*n
            2 log(n) | write 2*log
            (n + 1)(n + 2) | an operator is missing
            a(n + 1) | an operator is missing
            (n) (a) + | an operator is missing
            n a + | an operator is missing
            max(1, 2*(3,5)) | Write decimals with a point
            log(n, 2) | takes one value
            min(n) | two values or more
            n + | missing at its end
            (n | brackets do not match
            N + 1 | neither the count n nor a parameter. Did you mean n?
            2 + log n | Write it like log(n)
            2 + np.log(n) | Remove np.
            1 + n%3 | mod(n, 3)
            1 + n//3 | floor(n/2)
            random() + n | a value is missing
            str_upper(n) | there is no function
            n > 2 | cannot hold >
            1e9999*n | an exponent is limited
            (((((((((((((((((((((n))))))))))))))))))))) | limited to 20 deep
            """)
    void refusesWhatIsNoArithmetic(String text, String advice) {
        assertThatThrownBy(() -> of(text)).isInstanceOf(BadInput.class).hasMessageContaining(advice);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            5 - n | at n = 5 it is 0
            a - n | with a = 2, at n = 5 it is negative
            1/(n - 5) | divides by zero
            log(n - 5) | logarithm
            sqrt(4 - n) | negative number
            log(25)/log(n) - 2 | it is 0
            9^9^9^9^n | too large
            exp(exp(exp(n))) | too large
            n^100 | above 1e50
            exp(-100*n) | below 1e-50
            (1 + 1/n)^100000 | over 3,000 digits
            1/(exp(log(n)) - n) | too near a point
            """)
    void namesTheCountAtWhichItHasNoRate(String text, String advice) {
        assertThatThrownBy(() -> of(text).at(5))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("at n = 5", advice);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (5*n^2 + 1)/(n^2 + n) | 5 | 0
            3*exp(n/9)/(1 + exp(n/9)) | 3 | 0
            1 + n^3*exp(-sqrt(n)) | 1 | 0
            2 + 1/log(1 + log(n)) | 2 | 0
            max(1, 9 - n) + min(n, 5) | 6 | 0
            4*tanh(n) - 0.5^n | 4 | 0
            n/log(n + 1) + n^0.9 | Infinity | 0
            floor(n/10) + sqrt(n) + sin(n) | Infinity | 0.1
            """)
    void knowsWhatItTendsTo(String text, double limit, double slope) {
        Bounds far = of(text).between(FOR_EVER, FOR_EVER);
        assertThat(far.low()).isGreaterThan(Math.min(1e100, limit - 1e-12));
        assertThat(far.high()).isLessThanOrEqualTo(limit + 1e-12);
        assertThat(of(text).perCount(FOR_EVER).high()).isBetween(slope, slope + 1e-12);
    }

    @Test
    void anyTextIsReadOrRefused() {
        String[] pieces =
                "n n a 1 2 0.5 0 1e3 e . , ( ( ) ) + - * / ^ ** log( min( exp( sqrt( floor( mod( sin( x 0x1 \" _ \u00e9"
                        .split(" ", -1);
        Random random = new Random(1);
        int read = 0;
        for (int i = 0; i < 40 * CASES; i++) {
            StringBuilder text = new StringBuilder();
            random.ints(random.nextInt(9), 0, pieces.length)
                    .forEach(piece -> text.append(pieces[piece]).append(random.nextBoolean() ? "" : " "));
            try {
                RateFormula formula = of(text.toString());
                read++;
                assertThat(formula.between(1, FOR_EVER).high()).as("%s", text).isNotNaN();
                assertThat(formula.at(3).signum()).isPositive();
            } catch (BadInput | InputException refused) {
                assertThat(refused.getMessage()).endsWith(refused.getMessage().contains("Did you") ? "?" : ".");
            }
        }
        assertThat(read).isGreaterThan(CASES / 2);
    }

    /** A formula, and the same in doubles. */
    private record Sample(String text, DoubleUnaryOperator value) {}

    private static Sample sample(Random random, int depth) {
        if (depth == 0 || random.nextInt(8) == 0) {
            double number = (1 + random.nextInt(40)) / 8.0;
            return random.nextInt(5) < 3 ? new Sample("n", n -> n) : new Sample(Double.toString(number), n -> number);
        }
        Sample first = sample(random, depth - 1);
        Sample second = sample(random, depth - 1);
        String s = "(" + first.text + ")";
        String t = "(" + second.text + ")";
        DoubleUnaryOperator x = first.value;
        DoubleUnaryOperator y = second.value;
        double power = (random.nextInt(13) - 5) / 2.0;
        return switch (random.nextInt(16)) {
            case 0, 1 -> new Sample(s + "+" + t, n -> x.applyAsDouble(n) + y.applyAsDouble(n));
            case 2 -> new Sample(s + "-" + t, n -> x.applyAsDouble(n) - y.applyAsDouble(n));
            case 3 -> new Sample(s + "*" + t, n -> x.applyAsDouble(n) * y.applyAsDouble(n));
            case 4, 5 -> new Sample(s + "/" + t, n -> x.applyAsDouble(n) / y.applyAsDouble(n));
            case 6 -> new Sample(s + "^" + power, n -> Math.pow(x.applyAsDouble(n), power));
            case 7 -> new Sample(s + "^" + t, n -> Math.pow(x.applyAsDouble(n), y.applyAsDouble(n)));
            case 8, 9 -> new Sample("log" + s, x.andThen(Math::log));
            case 10 -> new Sample("exp(-" + s + ")", x.andThen(value -> Math.exp(-value)));
            case 11 -> new Sample("min(" + s + "," + t + ")", n -> Math.min(x.applyAsDouble(n), y.applyAsDouble(n)));
            case 12 -> new Sample("max(" + s + "," + t + ")", n -> Math.max(x.applyAsDouble(n), y.applyAsDouble(n)));
            case 13 -> new Sample("floor(" + s + "+0.01)", x.andThen(value -> Math.floor(value + 0.01)));
            case 14 -> new Sample("abs" + s, x.andThen(Math::abs));
            default -> new Sample("sin" + s, x.andThen(Math::sin));
        };
    }

    @Test
    void randomFormulasAgreeWithDoublesAndStayWithinTheirBounds() {
        Random random = new Random(2);
        int compared = 0;
        for (int i = 0; i < CASES; i++) {
            Sample sample = sample(random, 1 + i % 4);
            RateFormula formula = of(sample.text);
            for (int count : new int[] {1, 2, 7, 16, 17, 100, 5_003, 1_000_003, Integer.MAX_VALUE}) {
                double rate;
                try {
                    rate = formula.at(count).doubleValue();
                } catch (InputException none) {
                    continue;
                }
                double rough = sample.value.applyAsDouble(count);
                if (count <= 7 && i % 4 < 2) {
                    assertThat(rough / rate).as("%s at %d", sample.text, count).isBetween(1 - 1e-9, 1 + 1e-9);
                    compared++;
                }
                for (double from : new double[] {1, Math.ceil(Math.sqrt(count)), Math.ceil(count / 2.0), count}) {
                    for (Bounds bounds : List.of(formula.between(from, count), formula.between(from, FOR_EVER))) {
                        assertThat(rate)
                                .as("%s at %d from %s", sample.text, count, from)
                                .isBetween(bounds.low(), bounds.high());
                    }
                    Bounds slope = formula.perCount(from);
                    assertThat(formula.at(count).divide(count).doubleValue())
                            .as("%s over %d from %s", sample.text, count, from)
                            .isBetween(slope.low(), slope.high());
                }
            }
        }
        assertThat(compared).isGreaterThan(CASES);
    }
}
