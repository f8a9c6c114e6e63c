package dev.balk.simulation.prism;

import dev.balk.model.Rationals;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.numbers.fraction.BigFraction;

/** Exact numbers and step functions of the count {@code m}, in the PRISM language. */
public final class PrismTerms {
    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");
    private static final int LONGEST_CHAIN = 4;
    private static final int DIGITS_BEFORE_POINT = 15;

    /** A value that holds from a count up to the next step. */
    public record Step(int from, String value) {}

    private PrismTerms() {}

    /** A user's text that cannot leave its comment. */
    public static String comment(String text) {
        return CONTROLS.matcher(text).replaceAll(" ");
    }

    /** A term of type double, since PRISM's integers have 32 bits and so do their products. */
    public static String real(BigFraction given) {
        BigFraction value = Rationals.of(given);
        String text = Rationals.format(value);
        if (!text.contains("/")) {
            return pointed(text);
        }
        BigDecimal denominator = new BigDecimal(value.getDenominator());
        // Either part alone could overflow a double.
        int shift = Math.max(0, denominator.precision() - DIGITS_BEFORE_POINT);
        return pointed(new BigDecimal(value.getNumerator()).movePointLeft(shift).toPlainString()) + "/"
                + pointed(denominator.movePointLeft(shift).toPlainString());
    }

    private static String pointed(String number) {
        return number.contains(".") || number.contains("e") ? number : number + ".0";
    }

    /** The steps, in ascending order, as one conditional term. Equal neighbours are joined. */
    public static String function(List<Step> steps) {
        List<Step> distinct = new ArrayList<>();
        for (Step step : steps) {
            if (distinct.isEmpty() || !distinct.get(distinct.size() - 1).value().equals(step.value())) {
                distinct.add(step);
            }
        }
        StringBuilder term = new StringBuilder();
        append(distinct, term);
        return term.toString();
    }

    // A long list is halved, since a chain of thousands of conditions would exhaust a recursive parser's stack.
    private static void append(List<Step> steps, StringBuilder term) {
        if (steps.size() > LONGEST_CHAIN) {
            int middle = steps.size() / 2;
            term.append("m<").append(steps.get(middle).from()).append(" ? (");
            append(steps.subList(0, middle), term);
            term.append(")\n    : (");
            append(steps.subList(middle, steps.size()), term);
            term.append(')');
            return;
        }
        for (int i = 1; i < steps.size(); i++) {
            term.append("m<" + steps.get(i).from() + " ? " + steps.get(i - 1).value() + " : ");
        }
        term.append(steps.get(steps.size() - 1).value());
    }
}
