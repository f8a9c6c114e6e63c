package dev.balk.estimation.days;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a model of the earlier part of a record predicts for the later part, beside what happened. It is immutable. */
public final class HoldOut {
    /** Why there is no test. Later releases may add more. */
    public enum Omission {
        /** A part would have fewer than 100 customers, or totals have fewer than eight rows. */
        TOO_SHORT,

        /** Periods take two days: one to fit and one to test. */
        ONE_DAY,

        /** The earlier part alone cannot be fitted, or its model cannot be solved. */
        NO_MODEL,

        /** In the model of the earlier part, the queue grows without end. */
        OVERLOAD,

        /** The prediction would take far longer than the fit. */
        TOO_LARGE,

        /** The time that it was given ran out. */
        TIME_LIMIT
    }

    /** What is compared. */
    public enum Subject {
        /** The recorded arrivals in a unit of open time. */
        ARRIVAL_RATE,

        /** The mean wait of those who join, or {@linkplain HoldOut#answeredOnly of the answered}. */
        MEAN_WAIT,

        /** The mean stay of the same. */
        MEAN_TIME,

        /** The share of recorded arrivals who balk or hang up. */
        LOST_FRACTION
    }

    /** How a prediction fares, from best to worst. */
    public enum Finding {
        /** It is within 10% or within the noise, and the noise is at most half the larger value. */
        AGREES,

        /** It is within the noise, but that is too large to confirm anything. */
        UNCLEAR,

        /** It is off by more than 10%, and by more than the noise. */
        MISSES
    }

    /** One part of the record. */
    public static final class Half {
        private final double from;
        private final double to;
        private final long customers;
        private final int days;

        Half(double from, double to, long customers, int days) {
            this.from = from;
            this.to = to;
            this.customers = customers;
            this.days = days;
        }

        /** When it starts. */
        public double from() {
            return from;
        }

        /** When it ends. */
        public double to() {
            return to;
        }

        /** How many came in it. */
        public long customers() {
            return customers;
        }

        /** The days on which it was open, or 0 unless the record was split between days. */
        public int days() {
            return days;
        }

        @Override
        public String toString() {
            return customers + " customers from " + from + " to " + to;
        }
    }

    /** One prediction, beside what happened. */
    public static final class Prediction {
        private final Subject subject;
        private final double predicted;
        private final double observed;
        private final double noise;
        private final Finding finding;

        Prediction(Subject subject, double predicted, double observed, double noise, Finding finding) {
            this.subject = subject;
            this.predicted = predicted;
            this.observed = observed;
            this.noise = noise;
            this.finding = finding;
        }

        /** What is compared. */
        public Subject subject() {
            return subject;
        }

        /** Its value in the model. */
        public double predicted() {
            return predicted;
        }

        /** Its value in the record. */
        public double observed() {
            return observed;
        }

        /** The difference that chance passes once in 100 times, by the scatter within both parts. */
        public double noise() {
            return noise;
        }

        /** How the prediction fares. */
        public Finding finding() {
            return finding;
        }

        @Override
        public String toString() {
            return subject + " " + finding + ": " + predicted + " against " + observed + " ± " + noise;
        }
    }

    private final @Nullable Omission omission;
    private final List<Half> halves;
    private final List<Prediction> predictions;
    private final boolean answeredOnly;

    private HoldOut(
            @Nullable Omission omission, List<Half> halves, List<Prediction> predictions, boolean answeredOnly) {
        this.omission = omission;
        this.halves = halves;
        this.predictions = predictions;
        this.answeredOnly = answeredOnly;
    }

    static HoldOut of(Half earlier, Half later, List<Prediction> predictions, boolean answeredOnly) {
        return new HoldOut(null, List.of(earlier, later), List.copyOf(predictions), answeredOnly);
    }

    static HoldOut leftOut(Omission omission) {
        return new HoldOut(omission, List.of(), List.of(), false);
    }

    /** Why the test was left out, or empty if it was made. */
    public Optional<Omission> omission() {
        return Optional.ofNullable(omission);
    }

    /** The part that was fitted. Of a very long record, it is only the end of the earlier half. */
    public Optional<Half> earlier() {
        return halves.stream().findFirst();
    }

    /** The part that was predicted. */
    public Optional<Half> later() {
        return halves.stream().skip(1).findFirst();
    }

    /** One for each subject that the record shows. */
    public List<Prediction> predictions() {
        return predictions;
    }

    /** Whether the wait and the stay are those of the answered alone, and leave out some who hung up. */
    public boolean answeredOnly() {
        return answeredOnly;
    }

    /** The worst finding among the predictions, or empty if the test was left out. */
    public Optional<Finding> finding() {
        return predictions.stream().map(Prediction::finding).max(Finding::compareTo);
    }

    @Override
    public String toString() {
        return "HoldOut" + (omission == null ? predictions : List.of(omission));
    }
}
