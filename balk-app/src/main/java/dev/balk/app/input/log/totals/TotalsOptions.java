package dev.balk.app.input.log.totals;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a table of totals, beside the options that it shares with other logs.
 *
 * @param columns for each of the options below that is given, a column's name or number, or {@code none}
 * @param interval the length of a period, as it was typed
 */
public record TotalsOptions(
        Map<String, String> columns, @Nullable String interval) {
    public static final TotalsOptions NONE = new TotalsOptions(Map.of(), null);

    public static final String PERIOD = "--period-start";
    public static final String PERIOD_END = "--period-end";
    public static final String OFFERED = "--offered";
    public static final String ANSWERED = "--answered";
    public static final String ABANDONED = "--abandoned";
    public static final String ABANDON_WAIT = "--abandon-wait";
    public static final String TOTAL_WAIT = "--total-wait";
    public static final String TOTAL_SERVICE = "--total-service";
    public static final String AGENTS = "--agents";

    /** Whether any is given, which says that the log holds totals. */
    public boolean any() {
        return interval != null || !columns.isEmpty();
    }
}
