package dev.balk.app.output.simulation;

import dev.balk.Estimate;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Column;
import dev.balk.app.output.Measure;
import dev.balk.app.output.Servers;
import dev.balk.app.output.format.Format;
import dev.balk.app.output.format.TextTable;
import dev.balk.app.output.format.Words;
import dev.balk.measures.QueueMeasures;
import dev.balk.simulation.QueueEstimates;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;

/** A table of estimates with their intervals, and the solver's value beside each if there is any theory. */
final class EstimateTable {
    static final int MOST_ROWS = 8;

    private static final int PLAIN_DIGITS = 4;
    private static final int MOST_DIGITS = 9;

    private final TextTable table;
    private final AboutModel about;

    EstimateTable(String title, AboutModel about, boolean theory) {
        List<String> headings = List.of(title, ">Estimate", ">95% from", ">to", ">Theory");
        table = new TextTable(headings.subList(0, theory ? 5 : 4));
        this.about = about;
    }

    /** The measures worth a row, in their order. The number of a lone server is not. */
    static List<Measure> measuresFor(AboutModel about) {
        boolean lone =
                !Servers.vary(about.game()) && Servers.levels(about.game()).allMatch(level -> level.servers() == 1);
        return Measure.forGame(about).stream()
                .filter(measure -> measure != Measure.MEAN_SERVERS || !lone)
                .sorted(Measure.FOR_PEOPLE)
                .toList();
    }

    /** The row of a measure, in the unit that suits its size. The exact value is NaN if there is none. */
    void row(String indent, Measure measure, Optional<Estimate> estimate, double exact) {
        Column column = measure.column(about, Measure.largest(estimate.stream().mapToDouble(Estimate::mean)));
        row(indent + column.heading(), column, estimate, exact);
    }

    /** The same in a unit that is given. */
    void row(String label, Column column, Optional<Estimate> estimate, double exact) {
        Estimate value = estimate.orElse(Estimate.exactly(Double.isNaN(exact) ? 0 : exact));
        DoubleFunction<String> text = column.unit() == Measure.Unit.SHARE
                ? digitsFor(value, 100, "%")
                : digitsFor(value, column.factor(), "");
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
            cells.add(text.apply(exact));
        }
        table.row(cells);
    }

    /** The rows for the time at each level and in each mode. */
    void shares(QueueEstimates found, Optional<? extends QueueMeasures> exact) {
        List<Estimate> levels = found.levelShare();
        if (levels.size() > 1) {
            shares(levels, Measure::levelLabel, exact.map(QueueMeasures::levelShare), "level");
        }
        shares(
                found.modeShare(),
                i -> Measure.modeLabel(about.game().modes().get(i)),
                exact.map(QueueMeasures::modeShare),
                "mode");
    }

    private void shares(List<Estimate> shares, IntFunction<String> label, Optional<List<Double>> exact, String noun) {
        for (int i = 0; i < Math.min(shares.size(), MOST_ROWS); i++) {
            row(label.apply(i), Column.of("", Measure.Unit.SHARE, about, 1), Optional.of(shares.get(i)), at(exact, i));
        }
        more(shares.size() - MOST_ROWS, noun);
    }

    /** One of some exact values, or NaN. */
    static double at(Optional<List<Double>> exact, int place) {
        return exact.filter(all -> place < all.size())
                .map(all -> all.get(place))
                .orElse(Double.NaN);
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
        if (width == 0 || !Double.isFinite(width)) {
            return value ->
                    Double.isInfinite(value) ? Words.INFINITE : Words.number(scale * value, PLAIN_DIGITS) + unit;
        }
        int digits = (int) Math.min(MOST_DIGITS, 2 + Math.floor(Math.log10(largest)) - Math.floor(Math.log10(width)));
        return value -> Double.isInfinite(value)
                ? Words.INFINITE
                : (value == 0 ? "0" : Words.decimals(scale * value, largest, Math.max(2, digits))) + unit;
    }
}
