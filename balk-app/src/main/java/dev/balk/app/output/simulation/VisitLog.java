package dev.balk.app.output.simulation;

import dev.balk.app.output.format.Csv;
import dev.balk.simulation.Visit;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** Writes simulated visits as CSV. */
public final class VisitLog {
    private VisitLog() {}

    /**
     * Writes the header, and a row for each visit that the source hands over.
     *
     * @param outcomes whether to add the columns for visits that end neither in service nor in a balk
     */
    public static void write(PrintWriter out, boolean outcomes, Consumer<Consumer<Visit>> source) {
        int columns = outcomes ? 7 : 5;
        Csv.write(out, csv -> {
            Consumer<Object[]> row = cells -> csv.row(Arrays.copyOf(cells, columns));
            row.accept(new Object[] {"arrival", "start", "departure", "balked", "seen", "outcome", "eviction"});
            source.accept(visit -> row.accept(new Object[] {
                time(visit.arrival()),
                time(visit.start()),
                time(visit.departure()),
                visit.balked(),
                visit.seen(),
                visit.outcome(),
                time(visit.eviction())
            }));
        });
    }

    private static String time(OptionalDouble time) {
        return time.isPresent() ? time(time.getAsDouble()) : "";
    }

    // All the digits keep close events in order, and no exponent keeps a column in one form.
    private static String time(double time) {
        String text = Double.toString(time);
        return text.indexOf('E') < 0 ? text : new BigDecimal(text).toPlainString();
    }
}
