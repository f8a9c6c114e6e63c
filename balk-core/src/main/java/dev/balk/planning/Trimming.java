package dev.balk.planning;

import dev.balk.InputException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Makes a plan cheaper, by branch and bound on a window of periods. One period and one step at a time, it goes on until none can be spared.
 * Wider windows, and at last the whole day, get a fixed amount of work. Periods that fail a requirement stay as they are.
 */
final class Trimming {
    private static final String STAGE = "Trimming the plan";

    // About half a second each.
    private static final long FOR_EXCHANGES = 600_000_000;
    private static final long FOR_THE_PROOF = 600_000_000;

    // For each period of an attempt. One that is answered from what is remembered computes nothing, but is not free.
    private static final long FOR_LOOKING_UP = 2_000;

    private static final int EXCHANGING = 3;
    private static final int STEPS_EXCHANGED = 2;

    // Past these, the proof would not end in its time.
    private static final int MOST_PERIODS = 8;
    private static final int MOST_OPTIONS = 1_500;

    private final Planning planning;
    private final Grid grid;
    private final int size;
    private final BitSet unmet = new BitSet();
    private final boolean forgets;
    private Draft best;
    private double expense;
    private long deadline = Long.MAX_VALUE;
    private long attempts;
    private boolean skipped;

    /** Takes a settled draft. */
    Trimming(Draft draft, Grid grid) {
        this.grid = grid;
        planning = draft.planning();
        size = draft.points().size();
        best = draft;
        expense = draft.schedule().expense(0, size);
        IntStream.range(0, size).filter(period -> !draft.meets(period)).forEach(unmet::set);
        forgets = draft.schedule().forgets();
    }

    Draft best() {
        return best;
    }

    /** Gives whether every cheaper plan was ruled out. */
    boolean run() {
        spare();
        deadline = effort() + FOR_EXCHANGES;
        for (int width = 2; width <= Math.min(size, EXCHANGING); width++) {
            slide(width, STEPS_EXCHANGED);
        }
        deadline = effort() + FOR_THE_PROOF;
        skipped = false;
        boolean proven = unmet.isEmpty()
                && size <= MOST_PERIODS
                && (long) size * grid.size <= MOST_OPTIONS
                && search(0, size, Integer.MAX_VALUE);
        deadline = Long.MAX_VALUE;
        if (!proven) {
            spare();
        }
        return proven && !skipped;
    }

    private long effort() {
        return planning.effort() + attempts * Math.min(size, MOST_PERIODS) * FOR_LOOKING_UP;
    }

    private void spare() {
        slide(1, 1);
    }

    /** Again and again, until a pass over the day gains nothing. */
    private void slide(int width, int steps) {
        for (double before = Double.POSITIVE_INFINITY; expense < before; ) {
            before = expense;
            for (int from = 0; from + width <= size && effort() < deadline; from++) {
                planning.work.report(STAGE, (double) from / size);
                for (double last = Double.POSITIVE_INFINITY; expense < last; ) {
                    last = expense;
                    search(from, width, steps);
                }
            }
        }
    }

    /** Gives whether it came to its end. */
    private boolean search(int from, int width, int steps) {
        List<List<Integer>> choices = new ArrayList<>();
        double[] floors = new double[width + 1];
        for (int period = from; period < from + width; period++) {
            Menu menu = best.menus().get(period);
            int point = best.points().get(period);
            choices.add((unmet.get(period)
                            ? IntStream.of(point)
                            : steps > grid.size ? IntStream.range(0, grid.size) : grid.near(point, steps))
                    .filter(each -> menu.at(each).isPresent())
                    .boxed()
                    .sorted(Comparator.comparingDouble(each -> floor(menu, each)))
                    .toList());
        }
        for (int i = width - 1; i >= 0; i--) {
            floors[i] = floors[i + 1]
                    + floor(best.menus().get(from + i), choices.get(i).get(0));
        }
        new Window(from, choices, floors).branch(new ArrayList<>(), 0);
        return effort() < deadline;
    }

    private double floor(Menu menu, int point) {
        Option option = menu.at(point).orElseThrow();
        return option.length() * option.floor;
    }

    private final class Window {
        private final int from;
        private final List<List<Integer>> choices;

        /** The least expense from each of its periods on. */
        private final double[] floors;

        private double toBeat;

        Window(int from, List<List<Integer>> choices, double[] floors) {
            this.from = from;
            this.choices = choices;
            this.floors = floors;
            toBeat = best.schedule().expense(from, from + choices.size());
        }

        /** Gives how many of the first points are enough to make the plan fail, so that other choices after those need no trial. */
        int branch(List<Integer> points, double spent) {
            int depth = points.size();
            if (depth == choices.size()) {
                return attempt(points);
            }
            for (int point : choices.get(depth)) {
                double floor = spent + floor(best.menus().get(from + depth), point);
                if (Score.compare(floor + floors[depth + 1], toBeat) >= 0 || effort() >= deadline) {
                    break;
                }
                points.add(point);
                int enough = branch(points, floor);
                points.remove(depth);
                if (enough <= depth) {
                    return enough;
                }
            }
            return depth;
        }

        private int attempt(List<Integer> points) {
            int width = points.size();
            attempts++;
            try {
                Draft tried = best.with(from, points);
                // Round the clock, a lap from the old queue tells nothing unless the change is forgotten before it
                // comes round.
                if (tried.schedule().closes || (forgets && 4 * width <= size)) {
                    int enough = failing(tried, width);
                    if (enough >= 0) {
                        return enough;
                    }
                }
                Optional<Draft> settled =
                        tried.settled().filter(lap -> lap.schedule().closes || failing(lap, width) < 0);
                double total =
                        settled.map(lap -> lap.schedule().expense(0, size)).orElse(expense);
                if (Score.compare(total, expense) < 0) {
                    best = settled.orElseThrow();
                    expense = total;
                    toBeat = best.schedule().expense(from, from + width);
                }
            } catch (InputException unsolved) {
                skipped = true;
            }
            return width;
        }

        /** How many of the window's points a failure rests on, or −1 if there is none. */
        private int failing(Draft tried, int width) {
            Schedule schedule = tried.schedule();
            for (int i = 0; i < size; i++) {
                // The window comes first, and then the period before it.
                int period = Math.floorMod(from + (i < width ? i : i == width ? -1 : i - 1), size);
                schedule.reached();
                if (!unmet.get(period) && !tried.meets(period)) {
                    boolean inOrder = schedule.turn(from) + width <= size;
                    return inOrder ? Math.max(1, Math.min(width, schedule.reached() - schedule.turn(from) + 1)) : width;
                }
            }
            return -1;
        }
    }
}
