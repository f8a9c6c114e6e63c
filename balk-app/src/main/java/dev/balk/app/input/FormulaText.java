package dev.balk.app.input;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A rate that is written as a formula, parted from its unit: {@code (2 + log(n))/h} or {@code 2 + log(n) per 30 min}.
 *
 * @param slashed the word after the slash, if that is how the unit was written
 */
public record FormulaText(
        String formula, @Nullable TimeBase period, @Nullable String slashed) {
    private static final Pattern OPERATOR = Pattern.compile("[*^(]|(?:[^\\seE]|(?<![\\d.])[eE]) *+[+\u2212-]");
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_]*+");
    private static final Pattern PER = Pattern.compile("(?i)(?<=[ )])per ++([\\d.,/]*+ *+\\p{L}++)$");
    private static final Pattern SLASH = Pattern.compile("/ *+(\\p{L}++)$");

    /** Whether a text that is no number is meant as a formula, and not as a number with a slip in it. */
    public static boolean isMeant(String text, Set<String> parameters) {
        return OPERATOR.matcher(text).find()
                || NAME.matcher(text)
                        .results()
                        .anyMatch(name -> name.group().equals("n") || parameters.contains(name.group()));
    }

    public static boolean isName(String text) {
        return NAME.matcher(text).matches();
    }

    /** Whether this name stands in a text. */
    public static boolean names(String text, String name) {
        return NAME.matcher(text).results().anyMatch(each -> each.group().equals(name));
    }

    public static FormulaText of(Value value) {
        String text = value.text().replace('\n', ' ');
        Matcher per = PER.matcher(text);
        if (per.find()) {
            TimeBase period = Quantity.of(value.withText("1 per " + per.group(1)), Dimension.PER_TIME)
                    .period();
            return new FormulaText(text.substring(0, per.start()).strip(), period, null);
        }
        Matcher slash = SLASH.matcher(text);
        Unit unit = slash.find() ? Unit.named(slash.group(1)) : null;
        // In 2 + n/h, the slash divides only the last term.
        return unit == null || isSum(text)
                ? new FormulaText(text, value.implied(), null)
                : new FormulaText(text.substring(0, slash.start()).strip(), new TimeBase(unit), slash.group(1));
    }

    private static boolean isSum(String text) {
        StringBuilder outside = new StringBuilder();
        int depth = 0;
        for (int i = 0; i < text.length(); i++) {
            depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
            outside.append(depth == 0 ? text.charAt(i) : ' ');
        }
        return Pattern.compile("[\\p{L}\\d_.)] *+(?<![\\d.][eE])[+\u2212-]")
                .matcher(outside)
                .find();
    }
}
