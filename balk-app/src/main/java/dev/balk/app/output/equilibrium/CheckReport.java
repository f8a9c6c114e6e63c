package dev.balk.app.output.equilibrium;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Breakdown;
import dev.balk.app.output.Measure;
import dev.balk.app.output.format.Csv;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Report;
import dev.balk.equilibrium.Answer;
import dev.balk.equilibrium.Deviation;
import dev.balk.equilibrium.Verdict;
import dev.balk.measures.Measures;
import dev.balk.model.Strategy;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The verdict on a strategy, and what it yields. A part that is past its limit, or does not exist, is null.
 *
 * @param growsForEver whether those who always join overload the server, whatever the strategy
 */
public record CheckReport(
        AboutModel about,
        Strategy strategy,
        BigFraction tolerance,
        @Nullable Verdict verdict,
        @Nullable Measures measures,
        SignalTable signals,
        Stays stays,
        boolean growsForEver)
        implements Report {
    /** The shares of joiners that percentiles are given for. */
    public static final List<Integer> PERCENTILES = List.of(50, 90, 95, 99);

    /**
     * What is known of the stays and the waits.
     *
     * @param within the time that was asked about
     * @param seen the stay of one who saw the count that was asked about
     * @param waits the waits of all who join, at {@link #PERCENTILES}
     */
    public record Stays(
            @Nullable BigFraction within,
            @Nullable Spread joiner,
            @Nullable Seen seen,
            @Nullable List<Double> waits) {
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
                        each -> deviation(json, each));
        signals.json(json);
        about.view().stationary(json, measures);
        json.put("measures", measures == null ? null : Breakdown.members(about, measures));
        if (!about.game().hasPlainCustomers()) {
            json.put("growsForEver", growsForEver);
        }
        percentiles(json, "timePercentiles", stays.joiner());
        percentiles(json, "waitPercentiles", stays.waits());
        if (stays.within() != null) {
            json.put("withinProbability", stays.withinProbability());
        }
        Seen seen = stays.seen();
        if (seen != null) {
            json.put("seen", seen.count()).put("delay", seen.delay());
            percentiles(json, "seenPercentiles", seen.spread());
        }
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
        about.view().members(deviation).forEach(json::put);
        json.put("action", deviation.joins() ? "join" : "balk").put("gain", deviation.gain());
    }

    private static void percentiles(Json json, String name, @Nullable Spread spread) {
        percentiles(json, name, spread == null ? null : spread.percentiles());
    }

    private static void percentiles(Json json, String name, @Nullable List<Double> times) {
        json.object(name, times, given -> {
            for (int i = 0; i < PERCENTILES.size(); i++) {
                json.put("p" + PERCENTILES.get(i), given.get(i));
            }
        });
    }

    /** A row for each signal. What holds for the whole strategy is repeated in each. */
    @Override
    public void csv(Csv csv) {
        List<String> columns = new ArrayList<>(signals.columns());
        columns.addAll(answers().keySet());
        List<@Nullable Object> whole = new ArrayList<>(answers().values());
        columns.addAll(Measure.columns(0));
        Map<String, Object> members = Breakdown.cells(about, measures);
        whole.addAll(Csv.under(Measure.columns(0), members));
        Spread joiner = stays.joiner();
        for (int i = 0; i < PERCENTILES.size(); i++) {
            columns.add("p" + PERCENTILES.get(i));
            whole.add(joiner == null ? null : joiner.percentiles().get(i));
        }
        columns.addAll(List.of("withinProbability", "tolerance"));
        whole.add(stays.withinProbability());
        whole.add(tolerance);
        List<String> further = new ArrayList<>();
        if (!about.game().isPlain()) {
            further.addAll(Measure.serverColumns(about.game().modes().size()));
            further.addAll(Breakdown.columns(about.game()));
        }
        further.addAll(Breakdown.staffingColumns(about));
        columns.addAll(further);
        whole.addAll(Csv.under(further, members));
        List<Double> waits = stays.waits();
        for (int i = 0; i < PERCENTILES.size(); i++) {
            columns.add("waitP" + PERCENTILES.get(i));
            whole.add(waits == null ? null : waits.get(i));
        }
        csv.row(columns);
        signals.rows().forEach(cells -> {
            cells.addAll(whole);
            csv.row(cells);
        });
    }
}
