package dev.balk.app.output;

import dev.balk.equilibrium.Answer;
import dev.balk.equilibrium.Deviation;
import dev.balk.equilibrium.Verdict;
import dev.balk.measures.Measures;
import dev.balk.model.Strategy;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The verdict on a strategy, and what it yields. A part that is past its limit is null. */
public record CheckReport(
        Heading heading,
        Strategy strategy,
        BigFraction tolerance,
        @Nullable Verdict verdict,
        Measures measures,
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
                && (verdict.equilibrium() == Answer.UNDECIDED || verdict.subgamePerfect() == Answer.UNDECIDED);
    }

    @Override
    public void text(PrintWriter out) {
        new CheckText(this).write(out);
    }

    @Override
    public void json(Json json) {
        Optional<Verdict> given = Optional.ofNullable(verdict);
        heading.json(json);
        json.put("equilibrium", given.map(Verdict::equilibrium))
                .put("subgamePerfect", given.map(Verdict::subgamePerfect))
                .put("maxGain", maxGain())
                .object("deviation", given.flatMap(Verdict::deviation).orElse(null), each -> deviation(json, each))
                .object(
                        "offPathDeviation",
                        given.flatMap(Verdict::offPathDeviation).orElse(null),
                        each -> deviation(json, each))
                .put("delays", stays.delays());
        if (stays.exactAsked()) {
            List<BigFraction> exact = stays.exactDelays();
            json.put(
                    "exactDelays",
                    exact == null
                            ? null
                            : exact.stream().map(CheckReport::fraction).toList());
        }
        json.put("stationary", measures.stationary()).object("measures", measures, each -> Measure.json(json, each));
        percentiles(json, stays.joiner());
        if (stays.within() != null) {
            json.put("withinProbability", stays.withinProbability());
        }
        if (stays.seen() != null) {
            json.object(
                    "seen",
                    stays.seen(),
                    seen -> percentiles(json.put("count", seen.count()).put("delay", seen.delay()), seen.spread()));
        }
    }

    // While the verdict is open, a gain of 0 would claim too much.
    private Optional<Double> maxGain() {
        return Optional.ofNullable(verdict)
                .filter(given -> given.equilibrium() != Answer.UNDECIDED
                        || given.deviation().isPresent())
                .map(Verdict::maxGain);
    }

    private static void deviation(Json json, Deviation deviation) {
        json.put("seen", deviation.seen())
                .put("action", deviation.joins() ? "join" : "balk")
                .put("gain", deviation.gain());
    }

    private static void percentiles(Json json, @Nullable Spread spread) {
        json.object("timePercentiles", spread, given -> {
            for (int i = 0; i < PERCENTILES.size(); i++) {
                json.put("p" + PERCENTILES.get(i), given.percentiles().get(i));
            }
        });
    }

    static String fraction(BigFraction value) {
        return value.getNumerator() + "/" + value.getDenominator();
    }

    /** A row for each count. What holds for the whole strategy is repeated in each. */
    @Override
    public void csv(Csv csv) {
        Optional<Verdict> given = Optional.ofNullable(verdict);
        List<String> columns = new ArrayList<>(List.of(
                "seen", "join", "delay", "exactDelay", "stationary", "equilibrium", "subgamePerfect", "maxGain"));
        List<@Nullable Object> whole =
                Csv.cells(given.map(Verdict::equilibrium), given.map(Verdict::subgamePerfect), maxGain());
        columns.addAll(Measure.columns(0));
        whole.addAll(Measure.cells(measures, 0));
        Spread joiner = stays.joiner();
        for (int i = 0; i < PERCENTILES.size(); i++) {
            columns.add("p" + PERCENTILES.get(i));
            whole.add(joiner == null ? null : joiner.percentiles().get(i));
        }
        columns.add("withinProbability");
        whole.add(stays.withinProbability());
        csv.row(columns);
        List<Double> stationary = measures.stationary();
        List<Double> delays = stays.delays();
        List<BigFraction> exact = stays.exactDelays();
        for (int n = 0; n < stationary.size(); n++) {
            List<@Nullable Object> cells = Csv.cells(
                    n,
                    strategy.probability(n),
                    delays == null ? null : delays.get(n),
                    exact == null ? null : fraction(exact.get(n)),
                    stationary.get(n));
            cells.addAll(whole);
            csv.row(cells);
        }
    }
}
