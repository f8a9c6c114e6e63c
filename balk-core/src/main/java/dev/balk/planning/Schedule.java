package dev.balk.planning;

import dev.balk.chain.day.Cohort;
import dev.balk.chain.day.Later;
import dev.balk.chain.day.Passage;
import dev.balk.chain.day.Shift;
import dev.balk.chain.transients.Law;
import dev.balk.model.Game;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An option for each period, and the queue for one lap of the day from some period, the <em>origin</em>. It is worked out as far as it is
 * asked about. Where a period closes, the origin follows such a one, and the lap is the same for ever.
 */
final class Schedule {
    private static final int MOST_LAPS = 5_000;
    private static final int FEWEST_LAPS = 4;

    // A queue that still rises by this share of the last lap's rise is taken to grow for ever.
    private static final double STEADY_RISE = 0.999;
    private static final double REAL_RISE = 1e-3;

    /** How many periods before a change a lap starts, since their waits can reach it. */
    private static final int LOOKBACK = 2;

    private final Planning planning;
    private final List<Option> options;
    private final int origin;
    private final List<Law> start;
    final boolean closes;
    private final boolean batches;

    /** From the origin on, and by belief. */
    private final List<List<Passage>> passages;

    private int reached;

    private Schedule(
            Planning planning,
            List<Option> options,
            int origin,
            List<Law> start,
            boolean closes,
            List<List<Passage>> known) {
        this.planning = planning;
        this.options = options;
        this.origin = origin;
        this.start = start;
        this.closes = closes;
        batches = options.stream().anyMatch(option -> option.batches);
        passages = new ArrayList<>(known);
    }

    /** One that starts empty. */
    static Schedule of(Planning planning, List<Option> options) {
        int lastClosing = IntStream.range(0, options.size())
                .filter(period -> options.get(period).period.closes())
                .reduce(-1, Math::max);
        return new Schedule(
                planning, options, (lastClosing + 1) % options.size(), empty(planning), lastClosing >= 0, List.of());
    }

    static List<Law> empty(Planning planning) {
        return Collections.nCopies(planning.chances().size(), Shift.EMPTY);
    }

    int size() {
        return options.size();
    }

    Option option(int period) {
        return options.get(period);
    }

    /** The same with other options for some periods in a row. */
    Schedule with(int from, List<Option> changed) {
        List<Option> all = new ArrayList<>(options);
        int kept = passages.size();
        for (int i = 0; i < changed.size(); i++) {
            all.set(from + i, changed.get(i));
            kept = changed.get(i).equals(options.get(from + i)) ? kept : Math.min(kept, turn(from + i));
        }
        if (closes) {
            return new Schedule(planning, all, origin, start, true, passages.subList(0, kept));
        }
        int before = Math.floorMod(from - Math.min(LOOKBACK, size() - changed.size()), size());
        return new Schedule(
                planning,
                all,
                before,
                passages(before).stream().map(Passage::entering).toList(),
                false,
                List.of());
    }

    /** How many periods after the origin one comes. */
    int turn(int period) {
        return Math.floorMod(period - origin, size());
    }

    /** The latest turn that anything has rested on since this was last asked. */
    int reached() {
        int latest = reached;
        reached = 0;
        return latest;
    }

    private List<Passage> passages(int period) {
        while (passages.size() <= turn(period)) {
            List<Law> entering = passages.isEmpty() ? start : handedOn(passages.size() - 1);
            List<Shift> shifts =
                    options.get((origin + passages.size()) % size()).shifts();
            passages.add(IntStream.range(0, shifts.size())
                    .mapToObj(belief -> shifts.get(belief).from(entering.get(belief)))
                    .toList());
        }
        return passages.get(turn(period));
    }

    private List<Law> handedOn(int turn) {
        return passages((origin + turn) % size()).stream()
                .map(Passage::handedOn)
                .toList();
    }

    CarriedMeasures measures(int period) {
        return measures(period, period + 1);
    }

    CarriedMeasures measures(int from, int to) {
        return planning.measures(
                IntStream.range(from, to).mapToObj(this::cohorts).toList(), batches);
    }

    private List<Cohort> cohorts(int period) {
        reached = Math.max(reached, turn(period));
        List<Cohort> cohorts = new ArrayList<>();
        for (Passage passage : passages(period)) {
            int belief = cohorts.size();
            cohorts.add(new Cohort(
                    passage,
                    new Later(
                            place -> {
                                reached = Math.max(reached, turn(period) + place + 1);
                                return options.get((period + place + 1) % size())
                                        .shifts()
                                        .get(belief);
                            },
                            size())));
        }
        return cohorts;
    }

    /** The expense over the length of some periods. */
    double expense(int from, int to) {
        return IntStream.range(from, to)
                .mapToDouble(period -> options.get(period).length() * planning.expense.of(measures(period)))
                .sum();
    }

    Schedule nextLap() {
        return new Schedule(planning, options, origin, handedOn(size() - 1), closes, List.of());
    }

    /** The lap that ends as it starts; empty if the queue grows from lap to lap. */
    Optional<Schedule> settled() {
        Schedule lap = this;
        double rise = Double.POSITIVE_INFINITY;
        for (int laps = 1; laps <= MOST_LAPS && !closes; laps++) {
            Schedule next = lap.nextLap();
            double distance = 0;
            double before = rise;
            rise = 0;
            for (int belief = 0; belief < start.size(); belief++) {
                distance += next.start.get(belief).distance(lap.start.get(belief));
                rise += endless(belief)
                        ? next.start.get(belief).present()
                                - lap.start.get(belief).present()
                        : 0;
            }
            // A lap that is near enough to an earlier one is that one, and ends as it did.
            if (distance < Shift.SAME || next.passages(origin).equals(lap.passages(origin))) {
                return Optional.of(lap);
            }
            if (laps >= FEWEST_LAPS && rise > REAL_RISE && rise >= STEADY_RISE * before) {
                break;
            }
            lap = next;
        }
        return closes ? Optional.of(this) : Optional.empty();
    }

    /** Whether nothing but service ever holds a long queue back. */
    private boolean endless(int belief) {
        return options.stream()
                .map(option -> option.period.game().versions().get(belief))
                .allMatch(Schedule::endless);
    }

    static boolean endless(Game version) {
        return version.room().isEmpty()
                && version.abandonAfter().isEmpty()
                && version.customers().stream()
                        .anyMatch(each ->
                                each.reward().isNone() || !each.information().showsCount());
    }

    /** Whether the queue is forgotten within half a lap, so that a change to a few periods is not felt when they come round again. */
    boolean forgets() {
        int half = (origin + size() / 2) % size();
        return closes
                || new Schedule(planning, options, origin, empty(planning), false, List.of())
                        .passages(half)
                        .equals(passages(half));
    }
}
