package dev.balk.app.output.equilibrium;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Measure;
import dev.balk.app.output.format.Csv;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Plain;
import dev.balk.app.output.format.Report;
import dev.balk.app.output.strategy.ThresholdView;
import dev.balk.equilibrium.Answer;
import dev.balk.equilibrium.Deviation;
import dev.balk.equilibrium.Verdict;
import dev.balk.measures.Measures;
import dev.balk.measures.Tail;
import dev.balk.model.Strategy;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The verdict on a strategy, and what it yields. A part that is past its limit, or does not exist, is null. */
public record CheckReport(
        AboutModel about,
        Strategy strategy,
        BigFraction tolerance,
        @Nullable Verdict verdict,
        @Nullable Measures measures,
        Stays stays)
        implements Report {
    /** The shares of joiners that percentiles are given for. */
    public static final List<Integer> PERCENTILES = List.of(50, 90, 95, 99);

    /**
     * What is known of the stays.
     *
     * @param exactAsked whether exact delays were asked for
     * @param within the time that was asked about
     * @param seen the stay of one who saw the count that was asked about
     */
    public record Stays(
            @Nullable List<Double> delays,
            boolean exactAsked,
            @Nullable List<BigFraction> exactDelays,
            @Nullable BigFraction within,
            @Nullable Spread joiner,
            @Nullable Seen seen) {
        @Nullable
        List<String> fractions() {
            return exactDelays == null
                    ? null
                    : exactDelays.stream().map(Plain::fraction).toList();
        }

        @Nullable
        Double withinProbability() {
            Spread spread = seen == null ? joiner : seen.spread();
            return spread == null ? null : spread.withinProbability();
        }
    }

    /** The distribution of a stay, at {@link #PERCENTILES} and at the time that was asked about. */
    public record Spread(List<Double> percentiles, @Nullable Double withinProbability) {}

    /** The stay of one who joins on seeing a count. */
    public record Seen(
            int count, @Nullable Double delay, @Nullable Spread spread) {}

    @Override
    public boolean undecided() {
        return verdict != null
                && (verdict.equilibrium() == Answer.UNDECIDED
                        || verdict.maxGain().isEmpty()
                        || verdict.subgamePerfect() == Answer.UNDECIDED);
    }

    @Override
    public void text(PrintWriter out) {
        new CheckText(this).write(out);
    }

    @Override
    public void json(Json json) {
        Optional<Verdict> given = Optional.ofNullable(verdict);
        about.json(json);
        answers().forEach(json::put);
        json.put("tolerance", tolerance);
        json.object("deviation", given.flatMap(Verdict::deviation).orElse(null), each -> deviation(json, each))
                .object(
                        "offPathDeviation",
                        given.flatMap(Verdict::offPathDeviation).orElse(null),
                        each -> deviation(json, each))
                .put("delays", bySignal(stays.delays()));
        if (stays.exactAsked()) {
            json.put("exactDelays", bySignal(stays.fractions()));
        }
        about.view().stationary(json, measures);
        json.object("measures", measures, each -> Measure.members(each).forEach(json::put));
        percentiles(json, "timePercentiles", stays.joiner());
        if (stays.within() != null) {
            json.put("withinProbability", stays.withinProbability());
        }
        Seen seen = stays.seen();
        if (seen != null) {
            json.put("seen", seen.count()).put("delay", seen.delay());
            percentiles(json, "seenPercentiles", seen.spread());
        }
    }

    // Ranges that are never met get a null.
    private @Nullable List<@Nullable Object> bySignal(@Nullable List<?> values) {
        int signals = about.view().thresholds().signals(strategy);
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
    double[] shares() {
        ThresholdView view = about.view().thresholds();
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

    private Map<String, Object> answers() {
        Optional<Verdict> given = Optional.ofNullable(verdict);
        Map<String, Object> answers = new LinkedHashMap<>();
        answers.put("equilibrium", given.map(Verdict::equilibrium));
        answers.put("subgamePerfect", given.map(Verdict::subgamePerfect));
        answers.put("maxGain", given.map(Verdict::maxGain));
        return answers;
    }

    private void deviation(Json json, Deviation deviation) {
        json.put(
                        deviation.range().isEmpty() ? "seen" : "range",
                        deviation.range().orElse(deviation.seen()))
                .put("action", deviation.joins() ? "join" : "balk")
                .put("gain", deviation.gain());
    }

    private static void percentiles(Json json, String name, @Nullable Spread spread) {
        json.object(name, spread, given -> {
            for (int i = 0; i < PERCENTILES.size(); i++) {
                json.put("p" + PERCENTILES.get(i), given.percentiles().get(i));
            }
        });
    }

    /** A row for each count, or for each range by its first count. What holds for the whole strategy is repeated in each. */
    @Override
    public void csv(Csv csv) {
        List<String> columns = new ArrayList<>(List.of("seen", "join", "delay", "exactDelay", "stationary"));
        columns.addAll(answers().keySet());
        List<@Nullable Object> whole = new ArrayList<>(answers().values());
        columns.addAll(Measure.columns(0));
        whole.addAll(Measure.cells(measures));
        Spread joiner = stays.joiner();
        for (int i = 0; i < PERCENTILES.size(); i++) {
            columns.add("p" + PERCENTILES.get(i));
            whole.add(joiner == null ? null : joiner.percentiles().get(i));
        }
        columns.addAll(List.of("withinProbability", "tolerance"));
        whole.add(stays.withinProbability());
        whole.add(tolerance);
        csv.row(columns);
        double[] shares = shares();
        ThresholdView view = about.view().thresholds();
        List<String> exact = stays.fractions();
        for (int n = 0; n < shares.length; n++) {
            List<@Nullable Object> cells = Csv.cells(
                    view.firstCount(n), strategy.probability(n), at(stays.delays(), n), at(exact, n), shares[n]);
            cells.addAll(whole);
            csv.row(cells);
        }
    }
}
