package dev.balk.search.shapes;

import dev.balk.model.Strategy;
import java.util.List;

/**
 * An equilibrium of any shape.
 *
 * @param probabilities those of the strategy, on the model's signals in turn
 * @param indifferent the signals on which every probability is an equilibrium. The strategy has ½ there.
 */
public record Shape(
        Strategy strategy, List<Double> probabilities, boolean pure, List<Integer> indifferent, Drift drift) {}
