package dev.balk.app.chart.game;

import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Rationals;
import dev.balk.model.Reward;
import java.util.Comparator;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** How far an axis of prices runs. */
final class Prices {
    // In a spread without an end, this many standard deviations above the mean.
    private static final int DEVIATIONS = 3;

    private Prices() {}

    /** The highest reward of any class under any belief, or for a spread without an end, one that few are above. */
    static BigFraction top(Game game) {
        return rewards(game)
                .map(Prices::top)
                .max(Comparator.comparingDouble(BigFraction::doubleValue))
                .orElse(BigFraction.ZERO);
    }

    /** Whether some would join at any price. */
    static boolean endless(Game game) {
        return rewards(game).anyMatch(reward -> !reward.cv().isZero());
    }

    private static Stream<Reward> rewards(Game game) {
        return game.versions().stream()
                .flatMap(version -> version.customers().stream())
                .map(Customers::reward)
                .filter(reward -> !reward.isNone());
    }

    private static BigFraction top(Reward reward) {
        BigFraction above = reward.cv().isZero() ? BigFraction.ONE : reward.cv().multiply(DEVIATIONS);
        return Rationals.of(reward.mean().add(reward.scale().multiply(above)));
    }
}
