package dev.balk.testing;

import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Strategy;
import java.util.List;

/** The distribution of a stay by stepping through the tagged customer's chain. It uses no transform. */
public final class Uniformisation {
    private Uniformisation() {}

    /** The probability that one who joins on seeing this many has left within the time. */
    public static double within(Game game, Strategy strategy, int seen, double time) {
        int top = strategy.capAfter(seen);
        double[] joining = new double[top + 1];
        double[] each = new double[top + 1];
        int[] busy = new int[top + 1];
        double clock = 0;
        for (int m = 1; m <= top; m++) {
            List<Level> levels = game.service().levelsUpTo(m);
            Level level = levels.get(levels.size() - 1);
            joining[m] = game.arrivalRate().multiply(strategy.probability(m)).doubleValue();
            each[m] = level.rate().doubleValue();
            busy[m] = Math.min(m, level.servers());
            clock = Math.max(clock, joining[m] + busy[m] * each[m]);
        }
        double[][] at = new double[seen + 2][top + 2];
        at[seen + 1][seen + 1] = 1;
        double mean = clock * time;
        double logWeight = -mean;
        double stillThere = 0;
        for (int step = 1; step < mean + 12 * Math.sqrt(mean) + 40; step++) {
            double[][] next = new double[seen + 2][top + 2];
            for (int k = 1; k <= seen + 1; k++) {
                for (int m = k; m <= top; m++) {
                    double here = at[k][m] / clock;
                    stillThere += Math.exp(logWeight) * at[k][m];
                    next[k][m + 1] += here * joining[m];
                    next[k - 1][m - 1] += here * Math.min(k - 1, busy[m]) * each[m];
                    next[k][m - 1] += here * Math.max(busy[m] - k, 0) * each[m];
                    next[k][m] += here * (clock - joining[m] - busy[m] * each[m]);
                }
            }
            at = next;
            logWeight += Math.log(mean / step);
        }
        return 1 - stillThere;
    }
}
