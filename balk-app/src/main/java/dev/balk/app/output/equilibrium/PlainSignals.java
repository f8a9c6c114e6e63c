package dev.balk.app.output.equilibrium;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Column;
import dev.balk.app.output.Measure;
import dev.balk.app.output.format.Csv;
import dev.balk.app.output.format.Format;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Plain;
import dev.balk.app.output.format.TextTable;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.Phrase;
import dev.balk.app.output.strategy.ThresholdView;
import dev.balk.measures.Measures;
import dev.balk.measures.Tail;
import dev.balk.model.Strategy;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The counts or ranges of a plain game under a strategy. A part that is past its limit, or does not exist, is null.
 *
 * @param exactAsked whether exact delays were asked for
 */
public record PlainSignals(
        AboutModel about,
        Strategy strategy,
        @Nullable Measures measures,
        @Nullable List<Double> delays,
        boolean exactAsked,
        @Nullable List<BigFraction> exactDelays)
        implements SignalTable {
    private static final int MOST_ROWS = 60;
    private static final int KEPT_AT_EACH_END = 8;

    private ThresholdView view() {
        return about.view().thresholds();
    }

    private @Nullable List<String> fractions() {
        return exactDelays == null
                ? null
                : exactDelays.stream().map(Plain::fraction).toList();
    }

    @Override
    public void json(Json json) {
        json.put("delays", bySignal(delays));
        if (exactAsked) {
            json.put("exactDelays", bySignal(fractions()));
        }
    }

    // Ranges that are never met get a null.
    private @Nullable List<@Nullable Object> bySignal(@Nullable List<?> values) {
        int signals = view().signals(strategy);
        return values == null
                ? null
                : IntStream.range(0, signals)
                        .<@Nullable Object>mapToObj(n -> at(values, n))
                        .toList();
    }

    private static @Nullable Object at(@Nullable List<?> values, int signal) {
        return values == null || signal >= values.size() ? null : values.get(signal);
    }

    /** The share of time at each count, or in each range; NaN without measures. */
    private double[] shares() {
        ThresholdView view = view();
        double[] shares = new double[view.signals(strategy)];
        if (measures == null) {
            Arrays.fill(shares, Double.NaN);
            return shares;
        }
        List<Double> stationary = measures.stationary();
        for (int count = 0, signal = 0; count < stationary.size(); count++) {
            signal += signal + 1 < shares.length && view.firstCount(signal + 1) == count ? 1 : 0;
            shares[signal] += stationary.get(count);
        }
        shares[shares.length - 1] += measures.tail().map(Tail::mass).orElse(0.0);
        return shares;
    }

    @Override
    public List<String> columns() {
        return List.of("seen", "join", "delay", "exactDelay", "stationary");
    }

    /** A range goes by its first count. */
    @Override
    public Stream<List<@Nullable Object>> rows() {
        double[] shares = shares();
        ThresholdView view = view();
        List<String> exact = fractions();
        return IntStream.range(0, shares.length)
                .mapToObj(n ->
                        Csv.cells(view.firstCount(n), strategy.probability(n), at(delays, n), at(exact, n), shares[n]));
    }

    @Override
    public void text(PrintWriter out) {
        ThresholdView view = view();
        List<String> exact = fractions();
        double[] shares = shares();
        int rows = shares.length;
        Column stay =
                Column.of(">Expected stay", Measure.Unit.TIME, about, delays == null ? 0 : Collections.max(delays));
        TextTable table = new TextTable(List.of(
                view.text(Phrase.SIGNAL_HEADING),
                ">Join",
                ">Share of time",
                delays == null ? "" : stay.heading(),
                exact == null ? "" : about.times().own().heading("Exactly")));
        boolean folded = rows > MOST_ROWS && exact == null;
        for (int n = 0; n < rows; n++) {
            if (!folded || n < KEPT_AT_EACH_END || n >= rows - KEPT_AT_EACH_END) {
                List<String> cells = new ArrayList<>(List.of(
                        view.signal(n),
                        Words.percent(strategy.probability(n).doubleValue()),
                        Double.isNaN(shares[n]) ? "-" : Words.percent(shares[n])));
                cells.add(delays == null ? "" : n >= delays.size() ? "never met" : stay.text(delays.get(n), 7));
                cells.add(exact == null || n >= exact.size() ? "" : exact.get(n));
                table.row(cells);
            } else if (n == KEPT_AT_EACH_END) {
                table.more(rows - 2 * KEPT_AT_EACH_END, view.text(Phrase.SIGNAL_NOUN), Format.CSV);
            }
        }
        table.write(out);
    }
}
