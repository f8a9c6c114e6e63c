package dev.balk.app.chart.game;

import dev.balk.app.input.BadInput;
import dev.balk.decision.Assumption;
import dev.balk.decision.Objective;
import dev.balk.model.Rationals;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * What a user chose for a chart. Whatever is null or empty has a default that suits the model.
 *
 * @param from the start of the horizontal axis
 * @param vary each as {@code --vary} takes it, or a key alone
 */
public record ChartOptions(
        @Nullable BigFraction from,
        @Nullable BigFraction to,
        Selection selection,
        List<String> vary,
        Objective objective,
        Assumption assumption) {

    public static final ChartOptions DEFAULT =
            new ChartOptions(null, null, Selection.USUAL, List.of(), Objective.WELFARE, Assumption.WORST);

    public ChartOptions {
        if (from != null && to != null && from.compareTo(to) >= 0) {
            throw new BadInput("--to is " + Rationals.format(to) + ": the axis starts at " + Rationals.format(from)
                    + ". Give a larger number.");
        }
    }

    public ChartOptions varying(List<String> other) {
        return new ChartOptions(from, to, selection, other, objective, assumption);
    }
}
