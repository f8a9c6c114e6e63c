package dev.balk.estimation.days;

import dev.balk.Estimate;
import dev.balk.InputException;
import dev.balk.estimation.numerics.Confidence;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * What happened in each of some periods, as a call centre's interval report gives it. Times are on one axis, in any one
 * unit. Time that no row covers was closed, or not observed. It is immutable.
 */
public final class Totals {
    private final List<Row> rows;

    private Totals(List<Row> rows) {
        this.rows = rows;
    }

    /**
     * The totals with these rows, in any order.
     *
     * @throws InputException if two of them overlap
     */
    public static Totals of(List<Row> rows) {
        List<Row> sorted =
                rows.stream().sorted(Comparator.comparingDouble(Row::from)).toList();
        for (int i = 1; i < sorted.size(); i++) {
            if (sorted.get(i).from < sorted.get(i - 1).to) {
                throw new InputException(
                        "the period",
                        sorted.get(i).from + " to " + sorted.get(i).to,
                        "it overlaps the one before. Give each period once, for one queue.");
            }
        }
        return new Totals(sorted);
    }

    /** The rows, in order of time. */
    public List<Row> rows() {
        return rows;
    }

    /**
     * One period. Its counts and means are of the customers who came in it. Each method throws {@link InputException}
     * for a number that is negative or not finite.
     */
    public static final class Row {
        private enum Field {
            ANSWERED,
            ABANDONED,
            MEAN_WAIT,
            MEAN_WAIT_OF_ALL,
            MEAN_WAIT_OF_ABANDONED,
            MEAN_SERVICE,
            AGENTS
        }

        private final double from;
        private final double to;
        private final double offered;
        private final Map<Field, Double> values;

        private Row(double from, double to, double offered, Map<Field, Double> values) {
            this.from = from;
            this.to = to;
            this.offered = offered;
            this.values = values;
        }

        /** A period in which so many came, of whom nothing else is known yet. It must start before it ends. */
        public static Row of(double from, double to, double offered) {
            if (!(from < to) || !Double.isFinite(to - from)) {
                throw new InputException("the period", from + " to " + to, "it must start before it ends.");
            }
            return new Row(from, to, checked("offered", offered), Map.of());
        }

        /** This row with the number who were served. */
        public Row withAnswered(double count) {
            return with(Field.ANSWERED, checked("answered", count));
        }

        /** This row with the number who hung up. Without it, they are all who were not answered. */
        public Row withAbandoned(double count) {
            return with(Field.ABANDONED, checked("abandoned", count));
        }

        /** This row with the mean wait of those who were answered, or the average speed of answer. */
        public Row withMeanWait(double time) {
            return with(Field.MEAN_WAIT, checked("meanWait", time));
        }

        /** This row with the mean wait of the answered and the abandoned together. */
        public Row withMeanWaitOfAll(double time) {
            return with(Field.MEAN_WAIT_OF_ALL, checked("meanWaitOfAll", time));
        }

        /** This row with the mean time after which those who hung up did so. */
        public Row withMeanWaitOfAbandoned(double time) {
            return with(Field.MEAN_WAIT_OF_ABANDONED, checked("meanWaitOfAbandoned", time));
        }

        /** This row with the mean time for which an answered customer holds a server, wrap-up included. */
        public Row withMeanService(double time) {
            return with(Field.MEAN_SERVICE, checked("meanService", time));
        }

        /** This row with the mean number of servers on duty. */
        public Row withAgents(double count) {
            return with(Field.AGENTS, checked("agents", count));
        }

        /** When it starts. */
        public double from() {
            return from;
        }

        /** When it ends. */
        public double to() {
            return to;
        }

        /** How many came. */
        public double offered() {
            return offered;
        }

        /** Those over its length, with an exact Poisson interval. */
        Estimate arrivalRate() {
            Estimate whole = Confidence.rate(Math.round(offered), to - from);
            return Estimate.of(offered / (to - from), whole.low(), whole.high());
        }

        /** As given to {@link #withAnswered}. */
        public OptionalDouble answered() {
            return get(Field.ANSWERED);
        }

        /** As given to {@link #withAbandoned}. */
        public OptionalDouble abandoned() {
            return get(Field.ABANDONED);
        }

        /** As given to {@link #withMeanWait}. */
        public OptionalDouble meanWait() {
            return get(Field.MEAN_WAIT);
        }

        /** As given to {@link #withMeanWaitOfAll}. */
        public OptionalDouble meanWaitOfAll() {
            return get(Field.MEAN_WAIT_OF_ALL);
        }

        /** As given to {@link #withMeanWaitOfAbandoned}. */
        public OptionalDouble meanWaitOfAbandoned() {
            return get(Field.MEAN_WAIT_OF_ABANDONED);
        }

        /** As given to {@link #withMeanService}. */
        public OptionalDouble meanService() {
            return get(Field.MEAN_SERVICE);
        }

        /** As given to {@link #withAgents}. */
        public OptionalDouble agents() {
            return get(Field.AGENTS);
        }

        private OptionalDouble get(Field field) {
            Double value = values.get(field);
            return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
        }

        private Row with(Field field, double value) {
            Map<Field, Double> changed = new EnumMap<>(Field.class);
            changed.putAll(values);
            changed.put(field, value);
            return new Row(from, to, offered, changed);
        }

        private static double checked(String name, double value) {
            if (!(value >= 0) || Double.isInfinite(value)) {
                throw new InputException(name, value, "it must be a number of 0 or more. Correct it or leave it out.");
            }
            return value;
        }

        @Override
        public String toString() {
            return offered + " offered from " + from + " to " + to;
        }
    }
}
