package dev.balk.app.input.log.shapes;

import dev.balk.app.input.log.columns.Dispositions.Disposition;
import dev.balk.estimation.Visits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a reading met on its way, by which it is judged afterwards: counts over all the rows, and the first visits in
 * full. Its size does not grow with the log.
 */
public final class Evidence {
    /** The visits that are kept in full. */
    public static final int SAMPLE = 20_000;

    /** A kind of row that has more than one meaning. */
    public enum Oddity {
        /** It has nothing but an arrival. */
        BLANK,
        /** It has nothing but an arrival, and a flag that says it was not served. */
        UNANSWERED,
        /** It started, or is said to be served, and has no end. */
        UNENDED,
        /** It has no arrival or no wait, and is taken to be served at once. */
        UNQUEUED,
        /** It has an end, and a blank where others have a wait. */
        NO_WAIT,
        /** It has an end, and a blank where others have a start or a service time. */
        NO_START,
        EARLY_START,
        LATE_START,
        /** Its service, or without a start its stay, takes no time. */
        ZERO,
        /** The same, though it is said to be served. */
        SERVED_IN_NO_TIME
    }

    /**
     * One visit.
     *
     * @param written the arrival before a log without dates was put on one axis
     * @param start as written, even if it is out of order; or NaN
     */
    public record Seen(
            @Nullable String sheet,
            int line,
            double written,
            double arrival,
            double start,
            double end,
            Disposition outcome,
            @Nullable Oddity oddity) {
        public boolean served() {
            return outcome == Disposition.SERVED;
        }

        public double stay() {
            return end - arrival;
        }

        /** The service, or without a start the stay. */
        public double length() {
            return Double.isNaN(start) ? stay() : end - start;
        }
    }

    /** The rows that cannot be used for one reason. */
    public record Loss(UnusableRow.Fault fault, Remark first, int rows) {}

    public final RowPrints prints = new RowPrints();

    private final Visits.Builder visits;
    private final List<Seen> sample = new ArrayList<>();
    private final Map<Oddity, Integer> counts = new EnumMap<>(Oddity.class);
    private final Map<Oddity, Seen> firsts = new EnumMap<>(Oddity.class);
    private final Map<String, Loss> losses = new LinkedHashMap<>();
    private int used;

    Evidence(Visits.Builder visits) {
        this.visits = visits;
    }

    void add(Seen visit) {
        boolean started = visit.start >= visit.arrival && visit.start <= visit.end;
        switch (visit.outcome) {
            case BALKED -> visits.balked(visit.arrival);
            case HUNG_UP -> visits.hungUp(visit.arrival, visit.end);
            case SERVED -> {
                if (started) {
                    visits.served(visit.arrival, visit.start, visit.end);
                } else {
                    visits.served(visit.arrival, visit.end);
                }
            }
            case UNFINISHED -> {
                if (started) {
                    visits.stillPresent(visit.arrival, visit.start);
                } else {
                    visits.stillPresent(visit.arrival);
                }
            }
        }
        if (used++ < SAMPLE) {
            sample.add(visit);
        }
        if (visit.oddity != null && counts.merge(visit.oddity, 1, Integer::sum) == 1) {
            firsts.put(visit.oddity, visit);
        }
    }

    void lose(@Nullable String sheet, int line, UnusableRow why) {
        if (why.fault != UnusableRow.Fault.NONE) {
            losses.merge(
                    why.general,
                    new Loss(why.fault, new Remark(sheet, line, why.specific), 1),
                    (old, one) -> new Loss(old.fault, old.first, old.rows + 1));
        }
    }

    public int used() {
        return used;
    }

    /** The first visits, in the order of their rows. */
    public List<Seen> sample() {
        return sample;
    }

    public int count(Oddity oddity) {
        return counts.getOrDefault(oddity, 0);
    }

    public Optional<Seen> first(Oddity oddity) {
        return Optional.ofNullable(firsts.get(oddity));
    }

    /** How many customers' rows cannot be used. Totals, titles and rows left out on purpose are no loss. */
    public int lost() {
        return losses.values().stream().mapToInt(Loss::rows).sum();
    }

    /** The losses, from the largest down. */
    public List<Loss> losses() {
        return losses.values().stream()
                .sorted(Comparator.comparingInt(Loss::rows).reversed())
                .toList();
    }
}
