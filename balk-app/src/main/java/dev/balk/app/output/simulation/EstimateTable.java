package dev.balk.app.output.simulation;

import dev.balk.Estimate;
import dev.balk.app.output.format.Format;
import dev.balk.app.output.format.TextTable;
import dev.balk.app.output.format.Words;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;

/** A table of estimates with their intervals, and the solver's value beside each if there is any theory. */
final class EstimateTable {
    private static final String INFINITE = "infinite";
    private static final int PLAIN_DIGITS = 4;
    private static final int MOST_DIGITS = 9;

    private final TextTable table;

    EstimateTable(String title, boolean theory) {
        List<String> headings = List.of(title, ">Estimate", ">95% from", ">to", ">Theory");
        table = new TextTable(headings.subList(0, theory ? 5 : 4));
    }

    /** The exact value is NaN if there is none. */
    void row(String label, Optional<Estimate> estimate, double exact, boolean share) {
        Estimate value = estimate.orElse(Estimate.exactly(0));
        DoubleFunction<String> text = share ? digitsFor(value, 100, "%") : digitsFor(value, 1, "");
        List<String> cells = new ArrayList<>(List.of(label));
        if (estimate.isEmpty()) {
            cells.add("-");
        } else if (value.low() == value.high()) {
            cells.addAll(List.of(text.apply(value.mean()), "exact"));
        } else {
            cells.addAll(List.of(text.apply(value.mean()), text.apply(value.low()), text.apply(value.high())));
        }
        if (!Double.isNaN(exact)) {
            cells.addAll(Collections.nCopies(4 - cells.size(), ""));
            cells.add(Double.isInfinite(exact) ? INFINITE : text.apply(exact));
        }
        table.row(cells);
    }

    void remark(String remark) {
        table.remark(remark);
    }

    /** Says how many rows only the JSON has, if any. */
    void more(int rows, String noun) {
        table.more(rows, noun, Format.JSON);
    }

    void write(PrintWriter out) {
        table.write(out);
    }

    /** Writes to the second digit of the interval's width, since later ones are noise. */
    static DoubleFunction<String> digitsFor(Estimate interval, double scale, String unit) {
        double width = scale * (interval.high() - interval.low());
        double largest = scale * Math.max(Math.abs(interval.low()), Math.abs(interval.high()));
        if (interval.low() == interval.high()) {
            return value -> Double.isInfinite(value) ? INFINITE : Words.number(scale * value, PLAIN_DIGITS) + unit;
        }
        int digits = (int) Math.min(MOST_DIGITS, 2 + Math.floor(Math.log10(largest)) - Math.floor(Math.log10(width)));
        return value -> (value == 0 ? "0" : Words.decimals(scale * value, largest, Math.max(2, digits))) + unit;
    }
}
