package dev.balk.app.chart.game;

import dev.balk.app.chart.Style;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Numbers;
import dev.balk.app.output.equilibrium.SolveReport;
import dev.balk.app.output.strategy.StrategyView;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Stability;
import dev.balk.model.Strategy;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The strategies that a user wants to see life under.
 *
 * @param thresholds each stands for the threshold equilibrium nearest to it
 * @param number that of one equilibrium of any shape, from 1
 * @param strategy one that need not be an equilibrium
 */
public record Selection(
        List<Double> thresholds,
        @Nullable Integer number,
        @Nullable Strategy strategy) {
    static final Selection USUAL = new Selection(List.of(), null, null);

    public Selection {
        if (thresholds.size() > Style.DASHES.size()) {
            throw new BadInput("--equilibria names " + thresholds.size() + ", and a chart can keep only "
                    + Style.DASHES.size() + " apart. Give fewer.");
        }
    }

    /** Reads thresholds that commas separate. */
    public static List<Double> thresholds(@Nullable String list) {
        return list == null
                ? List.of()
                : Stream.of(list.split(",", -1))
                        .map(text -> Numbers.parse("--equilibria", text).doubleValue())
                        .toList();
    }

    /**
     * The positions of the selected equilibria. With none selected, or after the model has changed under the selection,
     * those of the lowest and the highest that can last.
     */
    public List<Integer> positions(SolveReport report) {
        List<Equilibrium> all = report.listed();
        if (number != null && number >= 1 && number <= all.size()) {
            return List.of(number - 1);
        }
        List<Integer> positions = IntStream.range(0, all.size()).boxed().toList();
        List<Integer> near = thresholds.isEmpty() ? List.of() : withThresholds(report);
        if (near.isEmpty()) {
            return extremes(report, positions);
        }
        StrategyView view = report.about().view();
        return thresholds.stream()
                .map(wanted -> Collections.min(
                        near,
                        Comparator.comparingDouble(
                                i -> Math.abs(view.threshold(all.get(i)).orElseThrow() - wanted))))
                .distinct()
                .sorted()
                .toList();
    }

    /** Whether the user picked any equilibrium. */
    boolean isGiven() {
        return number != null || !thresholds.isEmpty();
    }

    /** The positions of those that the user picked and that exist, with no default. */
    List<Integer> picked(SolveReport report) {
        boolean numbered =
                number != null && number >= 1 && number <= report.listed().size();
        return numbered || (!thresholds.isEmpty() && !withThresholds(report).isEmpty()) ? positions(report) : List.of();
    }

    /** The positions of the equilibria that one threshold describes. */
    public static List<Integer> withThresholds(SolveReport report) {
        StrategyView view = report.about().view();
        List<Equilibrium> all = report.solution().equilibria();
        return IntStream.range(0, all.size())
                .filter(i -> view.threshold(all.get(i)).isPresent())
                .boxed()
                .toList();
    }

    private static List<Integer> extremes(SolveReport report, List<Integer> positions) {
        List<Equilibrium> all = report.listed();
        List<Integer> lasting = positions.stream()
                .filter(i -> all.get(i).stability() != Stability.UNSTABLE)
                .toList();
        List<Integer> pool = lasting.isEmpty() ? positions : lasting;
        if (pool.isEmpty()) {
            return pool;
        }
        // Thresholds are in order already, and their throughputs can agree to the last digit.
        Comparator<Integer> order = report.solution().otherEquilibria().isEmpty()
                ? Comparator.naturalOrder()
                : Comparator.comparingDouble(i -> report.measures().get(i).throughput());
        return Stream.of(Collections.min(pool, order), Collections.max(pool, order))
                .distinct()
                .toList();
    }
}
