package dev.balk.chain.transients;

import dev.balk.LimitException;
import java.util.Arrays;
import java.util.Optional;

/**
 * Carries a law through time, in strides, each on a window that follows the mass. Nothing is subtracted, and a stride is taken again if
 * more than 1e-11 of the mass leaves its window. See Wolf, Goel, Mateescu and Henzinger, BMC Systems Biology 4 (2010),
 * doi:10.1186/1752-0509-4-42.
 */
public final class Uniformization {
    // All are shares of the mass that the caller cares about.
    private static final double TRIMMED = 1e-14;
    private static final double LEAKED = 1e-11;
    private static final double DRAINED = 1e-12;
    private static final double SETTLED = 1e-10;
    private static final double STILL = 1e-13;

    private static final double POISSON_TAIL = 1e-13;
    private static final int FIRST_MARGIN = 12;
    private static final int MOST_STEPS = 4_000;
    private static final int FEWEST_STEPS = 100;
    private static final long MOST_EFFORT = 40_000_000_000L;

    private final Runnable checkpoint;
    private long effort;

    /** The law at the end, which is empty once all but a trace has left, and the time spent in each cell on the way. */
    public record Run(Law end, Law times) {}

    private record Stride(Run run, double time) {}

    public Uniformization(Runnable checkpoint) {
        this.checkpoint = checkpoint;
    }

    /** The cells times the steps of all runs so far, which is the same on every machine. */
    public long effort() {
        return effort;
    }

    /**
     * If the time is infinite, it ends once the mass has left or stands still.
     *
     * @param size the mass against which a part is negligible
     */
    public Run run(Tracking tracking, Law start, double time, double size) {
        int[] margins = new int[Window.SIDES];
        Arrays.fill(margins, FIRST_MARGIN);
        long spent = 0;
        Law law = start;
        Law times = Law.NONE;
        for (double left = time; left > 0; ) {
            if (law.total() <= DRAINED * size) {
                return new Run(Law.NONE, times);
            }
            if (spent > MOST_EFFORT) {
                throw new LimitException(
                        "the queue",
                        "too busy",
                        "following it through time is limited to 40,000,000,000 steps of a state. Give a shorter time, or limit the"
                                + " queue with room.");
            }
            Window window = new Window(tracking, law, margins);
            Optional<Stride> stride = stride(window, law, left, size, margins);
            spent += window.effort();
            effort += window.effort();
            if (stride.isPresent()) {
                Run run = stride.get().run();
                left = stride.get().time() == left ? 0 : left - stride.get().time();
                times = times.plus(run.times());
                double change = left == 0 ? 0 : run.end().distance(law) / size;
                law = run.end();
                // A chain's law never changes faster than it did before.
                if (left > 0
                        && (change < STILL * law.total() / size
                                || change * left < SETTLED * stride.get().time())) {
                    return new Run(law, Double.isFinite(left) ? times.plus(law.times(left)) : times);
                }
            }
        }
        return new Run(law.total() <= DRAINED * size ? Law.NONE : law, times);
    }

    /** It is empty, with wider margins, if the window was too narrow. */
    private Optional<Stride> stride(Window window, Law law, double left, double size, int[] margins) {
        if (window.rate == 0) {
            return Optional.of(new Stride(new Run(law, Double.isFinite(left) ? law.times(left) : Law.NONE), left));
        }
        // Those who are followed drain away, and their window with them, so their strides are short.
        int steps = law.behind[0] == Law.SYSTEM ? MOST_STEPS : FEWEST_STEPS + law.count[law.size() - 1] - law.count[0];
        double longest = Math.min(steps, MOST_STEPS) / window.rate;
        double time = left <= longest ? left : left < 2 * longest ? left / 2 : longest;
        double[] chances = poisson(window.rate * time);
        double[] later = new double[chances.length];
        for (int step = chances.length - 2; step >= 0; step--) {
            later[step] = later[step + 1] + chances[step + 1];
        }
        double[] here = window.vector(law);
        double[] next = new double[here.length];
        double[] end = new double[here.length];
        double[] times = new double[here.length];
        for (int step = 0; step < chances.length; step++) {
            if (step % 64 == 0) {
                checkpoint.run();
            }
            for (int side = 0; side < Window.SIDES; side++) {
                if (here[window.cells + side] * (later[step] + chances[step]) > LEAKED * size) {
                    margins[side] = 3 * margins[side];
                    return Optional.empty();
                }
            }
            if (chances[step] > 0) {
                add(end, chances[step], here);
            }
            window.step(here, next);
            // Two steps at a time spare a pass over the sum.
            if (step % 2 == 0) {
                add(
                        times,
                        later[step] / window.rate,
                        here,
                        step + 1 < later.length ? later[step + 1] / window.rate : 0,
                        next);
            }
            double[] swapped = here;
            here = next;
            next = swapped;
        }
        return Optional.of(
                new Stride(new Run(window.law(end, TRIMMED * size), window.law(times, TRIMMED * size * time)), time));
    }

    private static void add(double[] sum, double factor, double[] terms) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * terms[i];
        }
    }

    private static void add(double[] sum, double factor, double[] terms, double otherFactor, double[] others) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * terms[i] + otherFactor * others[i];
        }
    }

    /** The chance of each number of steps, from the likeliest outward, so that none underflows. See Fox and Glynn, CACM 31 (1988). */
    private static double[] poisson(double mean) {
        int likeliest = (int) mean;
        double[] chances = new double[likeliest + 40 + (int) (10 * Math.sqrt(mean))];
        chances[likeliest] = 1;
        double total = 1;
        for (int step = likeliest; step > 0 && chances[step] > POISSON_TAIL; step--) {
            chances[step - 1] = chances[step] * step / mean;
            total += chances[step - 1];
        }
        int last = likeliest;
        while (last + 1 < chances.length && chances[last] > POISSON_TAIL * Math.min(1, mean)) {
            last++;
            chances[last] = chances[last - 1] * mean / last;
            total += chances[last];
        }
        double[] kept = new double[last + 1];
        for (int step = 0; step <= last; step++) {
            kept[step] = chances[step] / total;
        }
        return kept;
    }
}
