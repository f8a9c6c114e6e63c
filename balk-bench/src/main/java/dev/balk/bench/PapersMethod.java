package dev.balk.bench;

import dev.balk.model.Game;
import dev.balk.model.Level;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The method of Burnetas and Dimitrakopoulos as a tight loop: one table of delays for each candidate threshold. It
 * finds pure equilibria only, and settles no ties.
 */
final class PapersMethod {
    private final double arrival;
    private final double accepted;
    private final int first;
    private final int last;
    private final double[] service;

    PapersMethod(Game game) {
        arrival = game.arrivalRate().doubleValue();
        accepted = game.acceptedStay().doubleValue();
        last = (int) (accepted * game.service().finalCapacity().doubleValue());
        service = new double[last + 2];
        for (Level level : game.service().levelsUpTo(last + 1)) {
            Arrays.fill(
                    service, level.firstCount(), service.length, level.rate().doubleValue());
        }
        first = Math.max(1, (int) Math.ceil(accepted * service[1] - 1));
    }

    double arrival() {
        return arrival;
    }

    double service(int count) {
        return service[count];
    }

    List<Integer> pureEquilibria() {
        // Divided once, so that the inner loop only multiplies and adds.
        double[] hold = new double[last + 1];
        double[] up = new double[last + 1];
        double[] down = new double[last + 1];
        for (int m = 1; m <= last; m++) {
            hold[m] = 1 / (arrival + service[m]);
            up[m] = arrival * hold[m];
            down[m] = service[m] * hold[m];
        }
        return pureEquilibria(threshold -> {
            double[] row = new double[threshold + 1];
            for (int n = 0; n < threshold; n++) {
                double above = 1 / service[threshold] + row[threshold - 1];
                row[threshold] = above;
                for (int m = threshold - 1; m > n; m--) {
                    above = hold[m] + down[m] * row[m - 1] + up[m] * above;
                    row[m] = above;
                }
            }
            return row[threshold];
        });
    }

    /** The candidates at which the stay of the last to join, found in this way, makes an equilibrium. */
    List<Integer> pureEquilibria(IntToDoubleFunction lastJoiner) {
        List<Integer> found = new ArrayList<>();
        for (int threshold = first; threshold <= last; threshold++) {
            double stay = lastJoiner.applyAsDouble(threshold);
            if (stay <= accepted && accepted <= stay + 1 / service[threshold + 1]) {
                found.add(threshold);
            }
        }
        return found;
    }
}
