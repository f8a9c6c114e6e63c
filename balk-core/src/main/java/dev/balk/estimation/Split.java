package dev.balk.estimation;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A test on unseen data: what a model of the earlier part of a record predicts, beside what the later part shows. */
public final class Split {
    private final double at;
    private final Tally earlier;
    private final Tally later;
    private final Experience predicted;
    private final boolean steady;

    /** Sums over some customers. */
    record Tally(int customers, int balked, int hungUp, int served, double stays, int started, double waits) {
        static final Tally NONE = new Tally(0, 0, 0, 0, 0, 0, 0);

        /** Those in the statistics, less some of them. */
        static Tally of(CountStatistics counts, Tally less) {
            return new Tally(
                    counts.customers() - less.customers,
                    counts.balks() - less.balked,
                    counts.hangUps.count() - less.hungUp,
                    counts.stays.count() - less.served,
                    counts.stays.count() * counts.stays.mean().orElse(0) - less.stays,
                    counts.waits.count() - less.started,
                    counts.waits.count() * counts.waits.mean().orElse(0) - less.waits);
        }

        Experience experience() {
            return new Experience(
                    mean(waits, started), mean(stays, served), (double) balked / customers, (double) hungUp / customers);
        }

        private static OptionalDouble mean(double sum, int count) {
            return count == 0 ? OptionalDouble.empty() : OptionalDouble.of(Math.max(0, sum) / count);
        }
    }

    /** Fits the earlier part when the sample path reaches its end, so that the test takes no pass of its own. */
    static final class Maker implements Runnable {
        private final CountStatistics counts;
        private final int servers;
        private Tally earlier = Tally.NONE;
        private @Nullable SteadyModel model;

        Maker(CountStatistics counts, int servers) {
            this.counts = counts;
            this.servers = servers;
        }

        @Override
        public void run() {
            earlier = Tally.of(counts, Tally.NONE);
            model = counts.lack().isEmpty() ? SteadyModel.of(counts, servers) : null;
        }

        /** The split, once the path has run to its end. */
        Optional<Split> at(double time) {
            return Optional.ofNullable(model).map(each -> new Split(time, earlier, Tally.of(counts, earlier), each));
        }
    }

    private Split(double at, Tally earlier, Tally later, SteadyModel model) {
        this.at = at;
        this.earlier = earlier;
        this.later = later;
        predicted = model.predicted();
        steady = model.settles();
    }

    /** The first arrival of the later part. It starts a sitting if one starts near the middle of the record. */
    public double at() {
        return at;
    }

    /** How many customers the model was fitted to. */
    public int earlierCustomers() {
        return earlier.customers();
    }

    /** How many customers it is tested on. */
    public int laterCustomers() {
        return later.customers();
    }

    /** What the model of the earlier part predicts. */
    public Experience predicted() {
        return predicted;
    }

    /** What the later part shows. */
    public Experience observed() {
        return later.experience();
    }

    /** Whether that model {@linkplain Fit#settles settles}. */
    public boolean steady() {
        return steady;
    }

    @Override
    public String toString() {
        return "from " + at + ", predicted " + predicted + "; observed " + observed();
    }
}
