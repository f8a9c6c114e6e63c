package dev.balk.app.input.periods;

import dev.balk.app.input.TimeBase;
import dev.balk.app.input.Unit;
import dev.balk.app.input.table.Cells;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The name of a column in a table of periods, taken apart.
 *
 * @param words in lower case, without those of the unit
 * @param unit one that is set apart, as in {@code (s)}, {@code per hour} or {@code mm:ss}
 */
public record ColumnName(List<String> words, @Nullable TimeBase unit) {
    private static final int LONGEST = 120;
    private static final Pattern BREAKS = Pattern.compile("[^\\p{L}\\p{N}%]++|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Pattern MEASURED = Pattern.compile(
            "(?i)(?:\\b(?:per|pro|par|por|in)[ _]|_per_|[/(\\[,]) *+(?:per |in |1/)?(?:an? )?(\\d{1,4})?[ _-]*+(half[ -]?)?(\\p{L}++)");
    private static final Pattern LAYOUT = Pattern.compile("(?i)\\[?h?h]?:mm(?::ss)?|m?m:ss");

    public static ColumnName of(String name) {
        String text = Cells.unaccented(name.length() > LONGEST ? "" : name);
        Matcher layout = LAYOUT.matcher(text);
        TimeBase unit = null;
        if (layout.find()) {
            unit = new TimeBase(layout.group().matches("(?i)m.*") ? Unit.MINUTE : Unit.HOUR);
            text = layout.replaceAll("");
        }
        Matcher measured = MEASURED.matcher(text);
        while (measured.find()) {
            Unit named =
                    Unit.named(measured.group(3).toLowerCase(Locale.ROOT).replaceFirst("^(stunde|heure|hora)$", "h"));
            int length = measured.group(1) == null ? 1 : Integer.parseInt(measured.group(1));
            if (named != null && length > 0) {
                unit = new TimeBase(BigFraction.of(length, measured.group(2) == null ? 1 : 2), named);
                text = text.substring(0, measured.start()) + " " + text.substring(measured.end());
                break;
            }
        }
        return new ColumnName(
                Stream.of(BREAKS.split(text.replaceAll("(?i)time.?of.?day", "time"), -1))
                        .filter(word -> !word.isEmpty())
                        .map(word -> word.toLowerCase(Locale.ROOT))
                        .toList(),
                unit);
    }
}
