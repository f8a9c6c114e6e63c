package dev.balk.app.input.log.columns;

import dev.balk.app.input.Unit;
import dev.balk.app.input.time.DateOrder;
import dev.balk.app.input.time.DayRollover.Days;
import dev.balk.app.input.time.Decimals;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a log. All that is null or empty is worked out from the file.
 *
 * @param columns a name or a number for each role, or {@link #NONE}
 * @param where conditions of the form {@code COLUMN=VALUE}
 * @param zone the local one, for times that count from 1970 or name their zone
 */
public record LogOptions(
        Map<Role, String> columns,
        List<String> sheets,
        List<String> where,
        @Nullable DateOrder dateOrder,
        Decimals.@Nullable Mark decimal,
        @Nullable Unit unit,
        @Nullable Times times,
        @Nullable Days days,
        @Nullable ZoneId zone,
        @Nullable Charset encoding,
        RowRules rules) {
    /** In place of a column's name, it stops one from being found. */
    public static final String NONE = "none";

    /** What an arrival such as 9.30 or 930 is. */
    public enum Times {
        CLOCK,
        NUMBERS
    }

    public LogOptions withColumns(Map<Role, String> columns) {
        return new LogOptions(columns, sheets, where, dateOrder, decimal, unit, times, days, zone, encoding, rules);
    }

    public LogOptions withColumn(Role role, String name) {
        Map<Role, String> changed = new EnumMap<>(Role.class);
        changed.putAll(columns);
        changed.put(role, name);
        return withColumns(changed);
    }

    public LogOptions withSheets(List<String> sheets) {
        return new LogOptions(columns, sheets, where, dateOrder, decimal, unit, times, days, zone, encoding, rules);
    }

    public LogOptions withRules(RowRules rules) {
        return new LogOptions(columns, sheets, where, dateOrder, decimal, unit, times, days, zone, encoding, rules);
    }
}
