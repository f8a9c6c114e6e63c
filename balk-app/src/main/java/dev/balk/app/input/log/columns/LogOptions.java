package dev.balk.app.input.log.columns;

import dev.balk.app.input.Unit;
import dev.balk.app.input.time.DateOrder;
import dev.balk.app.input.time.DayRollover.Days;
import dev.balk.app.input.time.Decimals;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a log. All that is null or empty is worked out from the file.
 *
 * @param columns a name or a number for each role, or {@code none}
 * @param where conditions of the form {@code COLUMN=VALUE}
 * @param blankIsBalk whether a row with nothing but an arrival is a balk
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
        @Nullable Charset encoding,
        boolean blankIsBalk) {

    /** What an arrival such as 9.30 or 930 is. */
    public enum Times {
        CLOCK,
        NUMBERS
    }
}
