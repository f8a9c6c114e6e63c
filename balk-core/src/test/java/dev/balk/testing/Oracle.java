package dev.balk.testing;

import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Strategy;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The first-step equations, row by row in exact fractions. It shares no code with the library's numerics. */
public final class Oracle {
    private Oracle() {}

    public static Level level(Game game, int count) {
        List<Level> levels = game.service().levelsUpTo(count);
        return levels.get(levels.size() - 1);
    }

    /** The total rate of service. */
    public static BigFraction rate(Game game, int count) {
        Level level = level(game, count);
        return level.rate().multiply(Math.min(Math.max(1, count), level.servers()));
    }

    /** W(n, m) at [n][m], for n &lt; m ≤ top, by plain Gaussian elimination. Nobody may join at the top. */
    public static BigFraction[][] table(Game game, Strategy strategy, int top) {
        BigFraction[][] stay = new BigFraction[top][top + 1];
        for (int n = 0; n < top; n++) {
            BigFraction[] ofNext = new BigFraction[top + 1];
            for (int m = n + 1; m <= top; m++) {
                BigFraction each = level(game, m).rate();
                int busy = Math.min(m, level(game, m).servers());
                BigFraction joining = m < top ? game.arrivalRate().multiply(strategy.probability(m)) : BigFraction.ZERO;
                BigFraction pivot = joining.add(each.multiply(busy));
                BigFraction sum = BigFraction.ONE;
                sum = n > 0 ? sum.add(each.multiply(Math.min(n, busy)).multiply(stay[n - 1][m - 1])) : sum;
                if (busy > n + 1) {
                    BigFraction behind = each.multiply(busy - n - 1);
                    pivot = pivot.subtract(behind.multiply(ofNext[m - 1]));
                    sum = sum.add(behind.multiply(stay[n][m - 1]));
                }
                stay[n][m] = sum.divide(pivot);
                ofNext[m] = joining.divide(pivot);
            }
            for (int m = top - 1; m > n; m--) {
                stay[n][m] = stay[n][m].add(ofNext[m].multiply(stay[n][m + 1]));
            }
        }
        return stay;
    }

    /** The strategy by count that a strategy by range comes to, cut off at a count. */
    public static Strategy byCount(Game game, Strategy strategy, int cut) {
        return Strategy.join(IntStream.range(0, cut)
                .mapToObj(count -> strategy.probability(range(game, count)))
                .toList());
    }

    public static int range(Game game, int count) {
        return (int) game.ranges().stream().filter(first -> first <= count).count() - 1;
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
