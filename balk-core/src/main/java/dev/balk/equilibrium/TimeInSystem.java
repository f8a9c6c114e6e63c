package dev.balk.equilibrium;

import dev.balk.InputException;
import dev.balk.chain.Percentile;
import dev.balk.chain.Stays;
import dev.balk.model.Rationals;
import dev.balk.numeric.LaplaceInversion;
import dev.balk.work.Work;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/**
 * The distribution of a joiner's stay, service included. Probabilities are numerical, and good to 1e-8 in the tests.
 * The first question about a time takes up to a few seconds, and later ones about times near it are free.
 */
public final class TimeInSystem {

    private final Stays.Law law;
    private final Supplier<Work> works;
    private final Map<Integer, LaplaceInversion> octaves = new HashMap<>();
    private double spread = Double.NaN;

    TimeInSystem(Stays.Law law, Supplier<Work> works) {
        this.law = law;
        this.works = works;
    }

    /** The expected stay, which is as accurate as {@link Delays}. */
    public double mean() {
        return law.mean();
    }

    /** The probability of having left within this time. It is 0 for a negative time, and for a time of 0 unless there is stock. */
    public double withinProbability(Number time) {
        double limit = Rationals.of(time).doubleValue();
        return limit <= law.shortest()
                ? (limit < 0 ? 0 : law.atOnce())
                : limit >= law.longest() ? 1 : 1 - series(octave(limit)).at(limit);
    }

    /**
     * The time within which this share of joiners is served: 0.9 gives the 90th percentile.
     *
     * @throws InputException unless the share is between 0.000001 and 0.999999
     */
    public double quantile(Number share) {
        Percentile percentile = Percentile.of(share);
        double later = percentile.later();
        if (percentile.earlier() <= law.atOnce()) {
            return 0;
        }
        // The answer lies in an octave from low to high. The first guess is mostly right, so the steps start small.
        int low = octave(law.shortest());
        int high = Math.max(low, octave(Math.min(law.longest(), law.mean() / later)));
        int octave = Math.max(low, Math.min(high, octave(guess(later))));
        for (int step = 1; ; step *= 2) {
            LaplaceInversion series = series(octave);
            double end = end(octave);
            if (series.at(end) > later) {
                if (octave == high) {
                    return end;
                }
                low = octave + 1;
                octave = Math.min(octave + step, (low + high) >> 1);
            } else if (series.at(end / 2) < later) {
                if (octave == low) {
                    return end / 2;
                }
                high = octave - 1;
                octave = Math.max(octave - step, (low + high + 1) >> 1);
            } else {
                return new BrentSolver(1e-13, 0, 0).findRoot(time -> series.at(time) - later, end / 2, end);
            }
        }
    }

    /** The percentile of a fixed time plus an exponential one, with this stay's mean and spread. */
    private synchronized double guess(double later) {
        if (Double.isNaN(spread)) {
            spread = Math.min(law.mean(), LaplaceInversion.spread(law.transform(), law.mean(), works.get()));
        }
        return law.mean() - spread * (1 + Math.log(later));
    }

    // Octave 0 runs from 3/4 to 3/2 of the mean, which holds all the usual percentiles of a long stay.
    private double end(int octave) {
        return Math.scalb(1.5 * law.mean(), octave);
    }

    private int octave(double time) {
        return Math.getExponent(time / end(0)) + 1;
    }

    private synchronized LaplaceInversion series(int octave) {
        return octaves.computeIfAbsent(
                octave, key -> new LaplaceInversion(law.transform(), end(key), law.phases(), works.get()));
    }
}
