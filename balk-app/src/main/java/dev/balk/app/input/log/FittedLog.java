package dev.balk.app.input.log;

import dev.balk.app.input.Unit;
import dev.balk.app.input.log.columns.LogColumns;
import dev.balk.app.input.log.shapes.Remark;
import dev.balk.estimation.Fit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A fit, with the account of the log that it came from.
 *
 * @param name the log's file name, safe to print
 * @param unit that of the fit's times, if it is known
 * @param clock whether the log has times of day
 * @param notes how the log was read, in sentences
 * @param skipped every row of the data that was not used
 * @param amended the rows that were used under an assumption
 * @param doubts reasons to think that the log was misread, in sentences
 */
public record FittedLog(
        Fit fit,
        String name,
        @Nullable Unit unit,
        boolean clock,
        List<String> notes,
        List<Remark> skipped,
        List<Remark> amended,
        LogColumns columns,
        List<String> doubts) {

    public @Nullable String unitSymbol() {
        return unit == null ? null : unit.symbol();
    }
}
