package dev.balk.app.input.log;

import dev.balk.app.input.log.columns.LogOptions;
import dev.balk.app.input.log.exports.ShapeOptions;
import dev.balk.app.input.log.totals.TotalsOptions;
import java.util.List;

/** All that the user says of how to read a log. */
public record LogRequest(LogOptions options, ShapeOptions shape, TotalsOptions totals) {
    public LogRequest withSheet(String name) {
        return new LogRequest(options.withSheets(List.of(name)), shape, totals);
    }
}
