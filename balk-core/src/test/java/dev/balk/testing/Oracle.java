package dev.balk.testing;

import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Strategy;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** The first-step equations, row by row in exact fractions. It shares no code with the library's numerics. */
public final class Oracle {
    private Oracle() {}

    public static BigFraction rate(Game game, int count) {
        List<Level> levels = game.service().levelsUpTo(count);
        return levels.get(levels.size() - 1).rate();
    }

    /** W(n, m) at [n][m], for n &lt; m ≤ top. Nobody may join at the top. */
    public static BigFraction[][] table(Game game, Strategy strategy, int top) {
        BigFraction[][] stay = new BigFraction[top][top + 1];
        for (int n = 0; n < top; n++) {
            for (int m = top; m > n; m--) {
                BigFraction joining = game.arrivalRate().multiply(strategy.probability(m));
                BigFraction service = rate(game, m);
                BigFraction sum = BigFraction.ONE;
                sum = m < top ? sum.add(joining.multiply(stay[n][m + 1])) : sum;
                sum = n > 0 ? sum.add(service.multiply(stay[n - 1][m - 1])) : sum;
                stay[n][m] = sum.divide(joining.add(service));
            }
        }
        return stay;
    }

    /** W(n). */
    public static BigFraction stay(Game game, Strategy strategy, int seen) {
        return table(game, strategy, Math.max(seen + 1, strategy.size()))[seen][seen + 1];
    }

    /** The stay of the last to join under a whole threshold. */
    public static BigFraction lastJoiner(Game game, int threshold) {
        return threshold == 0 ? BigFraction.ZERO : stay(game, Strategy.threshold(threshold), threshold - 1);
    }
}
