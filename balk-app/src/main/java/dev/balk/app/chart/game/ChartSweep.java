package dev.balk.app.chart.game;

import dev.balk.app.chart.Scale;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import dev.balk.app.input.model.Field;
import dev.balk.app.input.model.ModelGrid;
import dev.balk.app.output.KeyWords;
import dev.balk.app.output.format.Words;
import dev.balk.app.questions.Levers;
import dev.balk.app.questions.Range;
import dev.balk.decision.Axis;
import dev.balk.decision.Outcome;
import dev.balk.decision.SweepRow;
import dev.balk.equilibrium.OtherSearch;
import dev.balk.equilibrium.Solution;
import dev.balk.model.Rationals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The games behind a chart that varies keys, and the axes for those keys. */
final class ChartSweep {
    private static final int FEW_CELLS = 10;

    private final ChartedModel charted;
    private final ModelGrid grid;

    private final List<String> problems = new ArrayList<>();
    private boolean undecided;
    private int overloaded;

    /**
     * A key that comes without values gets about {@code usual} of them, around its own.
     *
     * @throws BadInput past {@code most} points
     */
    ChartSweep(ChartedModel charted, List<String> vary, int usual, int most) {
        this.charted = charted;
        grid = ModelGrid.of(
                charted.file(),
                vary.stream()
                        .map(each -> each.contains("=") ? each : around(each.strip(), usual))
                        .toList());
        if (grid.sweep().size() > most) {
            throw new BadInput(String.format(
                    Locale.ROOT,
                    "--vary gives %,d points, and this chart has room for %,d. Give larger steps, or use 'balk sweep'.",
                    grid.sweep().size(),
                    most));
        }
    }

    /** Fewer points where each takes long to solve. */
    static int affordable(ChartedModel charted, int usual) {
        Solution solution = charted.solution();
        if (!charted.game().isPlain()) {
            return charted.view().reach(solution) > 200 ? usual / 10 : usual / 4;
        }
        boolean quick = charted.view().lastJoinerDecides() && solution.otherSearch() == OtherSearch.NOT_RUN;
        return charted.view().reach(solution) > (quick ? 20_000 : 200) ? usual / 4 : usual;
    }

    private String around(String key, int points) {
        Optional<Field> written = charted.file().field(key);
        double value =
                written.flatMap(Field::amount).map(BigFraction::doubleValue).orElse(0.0);
        double reward = Math.abs(Levers.highestReward(charted.game()).doubleValue());
        boolean price = key.equals("price") && reward > 0;
        if (value == 0 && !price) {
            throw new BadInput(
                    "--vary is " + Echo.value(key) + ": the model gives it no number to vary around. Give its"
                            + " values, as in " + Echo.value(key) + "=1:5:0.5.");
        }
        boolean count = written.filter(Field::count).isPresent();
        double reach = Math.max(Math.abs(value) / 2, count ? 3 : 0);
        double low = price ? Math.min(0, value) : count ? Math.max(1, value - reach) : value - reach;
        double high = price ? Math.max(reward, value) : value + reach;
        BigDecimal step = Range.roundStep(Math.max(count ? 1 : 0, (high - low) / points));
        BigDecimal first =
                BigDecimal.valueOf(low).divide(step, 0, RoundingMode.CEILING).multiply(step);
        return key + "=" + first.toPlainString() + ":"
                + BigDecimal.valueOf(high).toPlainString() + ":" + step.toPlainString();
    }

    /** Whether a key is written as a number other than 0, and some version of the model takes it from there. */
    static boolean movable(ChartedModel charted, String key) {
        Optional<BigFraction> amount =
                charted.file().field(key).flatMap(Field::amount).filter(value -> value.signum() > 0);
        if (amount.isEmpty() || charted.game().beliefs().isEmpty()) {
            return amount.isPresent();
        }
        try {
            String other = key + "=" + Rationals.format(amount.get().add(1));
            return !charted.file()
                    .with(other)
                    .model()
                    .game()
                    .versions()
                    .equals(charted.game().versions());
        } catch (BadInput invalid) {
            return false;
        }
    }

    boolean allPlain() {
        return grid.allPlain();
    }

    /** Solves every point, and keeps what this makes of each. */
    <T> List<T> map(Function<SweepRow, T> digest) {
        List<T> results = new ArrayList<>();
        grid.sweep().run(charted.solver(), row -> Map.entry(row, digest.apply(row)), done -> {
            done.getKey().error().ifPresent(failure -> problems.add(String.valueOf(failure.getMessage())));
            overloaded +=
                    done.getKey().solution().filter(Solution::growsForEver).isPresent() ? 1 : 0;
            undecided |= done.getKey().solution().filter(Solution::inDoubt).isPresent();
            results.add(done.getValue());
        });
        if (problems.size() == results.size()) {
            throw new BadInput("--vary gives no model that can be solved. At the first point, " + problems.get(0));
        }
        return results;
    }

    /** The equilibria that can last at a point; none where an undecided one might be the one that matters. */
    static List<Outcome> outcomes(SweepRow row) {
        return row.solution()
                .filter(solution -> !solution.inDoubt())
                .map(Outcome::of)
                .orElse(List.of());
    }

    boolean undecided() {
        return undecided;
    }

    /** The number of points at which the queue grows for ever. */
    int overloaded() {
        return overloaded;
    }

    String problems() {
        return problems.isEmpty()
                ? ""
                : Words.count(problems.size(), "point has", "points have") + " no solution. At the first, "
                        + problems.get(0);
    }

    /** The exact values at a point, in the order of {@link #map}. */
    List<BigFraction> point(int index) {
        return grid.sweep().values(index);
    }

    /** The distinct values of a key, in ascending order. */
    double[] values(int key) {
        Axis axis = grid.sweep().axes().get(key);
        return LongStream.range(0, axis.size())
                .mapToDouble(i -> axis.value(i).doubleValue())
                .sorted()
                .distinct()
                .toArray();
    }

    /** The edges of the stretch that each value stands for: one more than there are values. */
    double[] edges(int key) {
        double[] values = values(key);
        int last = values.length - 1;
        double[] edges = new double[values.length + 1];
        for (int i = 1; i <= last; i++) {
            edges[i] = (values[i - 1] + values[i]) / 2;
        }
        double alone = values[0] == 0 ? 0.5 : Math.abs(values[0]) / 20;
        edges[0] = last == 0 ? values[0] - alone : 2 * values[0] - edges[1];
        edges[last + 1] = last == 0 ? values[0] + alone : 2 * values[last] - edges[last];
        return edges;
    }

    /** The axis of a key: with room around its values, or flush with their edges. */
    Scale scale(int key, boolean flush) {
        double[] places = flush ? edges(key) : values(key);
        double last = places[places.length - 1];
        boolean whole = grid.field(key).count();
        String label = KeyWords.label(grid.field(key), charted.game());
        return flush
                ? new Scale(label, places[0], last, whole).withTicks(ticksOfCells(values(key)))
                : Scale.of(label, places[0], last, whole);
    }

    /** A few wide cells are named by their own values, since round ticks would fall on their edges. */
    private static List<Scale.Tick> ticksOfCells(double[] values) {
        List<Scale.Tick> ticks = Arrays.stream(values)
                .mapToObj(value -> new Scale.Tick(value, Words.number(value)))
                .toList();
        boolean named = ticks.size() <= FEW_CELLS
                && ticks.stream().map(Scale.Tick::text).distinct().count() == ticks.size();
        return named ? ticks : List.of();
    }

    /** A key within a sentence. */
    String words(int key) {
        return KeyWords.inSentence(grid.field(key).path(), charted.game());
    }

    /** A key with one of its values, within a sentence. */
    String setting(int key, BigFraction value) {
        String unit = grid.field(key).unit();
        return "the " + words(key) + " at " + Rationals.format(value) + (unit.isEmpty() ? "" : " " + unit);
    }

    /** The model's own value of a key, if it is written in the same unit. */
    Optional<Double> own(int key) {
        Field varied = grid.field(key);
        return charted.file()
                .field(varied.path())
                .filter(own -> own.unit().equals(varied.unit()))
                .flatMap(Field::amount)
                .map(BigFraction::doubleValue);
    }
}
