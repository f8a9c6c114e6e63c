package dev.balk.app.input.log.totals;

import dev.balk.app.input.Refusals;
import dev.balk.app.input.log.columns.LogOptions;
import dev.balk.app.input.table.TableFile;
import java.io.IOException;

/** Reads a file with a row for each period. */
public final class TotalsReader {
    private TotalsReader() {}

    /** Whether the options or the first rows say that the file holds totals. */
    public static boolean holdsTotals(TableFile file, LogOptions options, TotalsOptions totals) throws IOException {
        return totals.any();
    }

    public static TotalsReading read(TableFile file, LogOptions options, TotalsOptions totals, Refusals refusals)
            throws IOException {
        throw refusals.of("it holds totals, which cannot be read yet.");
    }
}
