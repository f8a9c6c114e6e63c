package dev.balk.simulation.line;

import java.util.Arrays;

/**
 * The countdowns that run on one clock, in a binary heap by when they end. Each knows its place, so that stopping one takes
 * logarithmic time where a {@link java.util.PriorityQueue} would search.
 */
final class Countdowns<T extends Countdown> {
    private Countdown[] heap = new Countdown[4];
    private int size;

    /** The reading of the clock, which may be set back while nothing runs. */
    double clock;

    int size() {
        return size;
    }

    @SuppressWarnings("unchecked") // Only start adds any.
    T get(int place) {
        return (T) heap[place];
    }

    /** How far the clock is from the end of the first; infinite if none runs. */
    double untilFirst() {
        return size == 0 ? Double.POSITIVE_INFINITY : heap[0].ends - clock;
    }

    @SuppressWarnings("ReferenceEquality")
    boolean runs(T countdown) {
        return countdown.place < size && heap[countdown.place] == countdown;
    }

    void start(T countdown) {
        if (size == heap.length) {
            heap = Arrays.copyOf(heap, 2 * size);
        }
        countdown.ends += clock;
        settle(countdown, size++);
    }

    void stop(T countdown) {
        Countdown last = heap[--size];
        if (countdown.place < size) {
            settle(last, countdown.place);
        }
        countdown.ends -= clock;
    }

    /** Runs the clock to the end of the first, and gives that one. */
    T finishFirst() {
        T first = get(0);
        clock = first.ends;
        stop(first);
        return first;
    }

    /** Fills a hole with this countdown, moving it up or down as far as the order needs. */
    private void settle(Countdown countdown, int hole) {
        int at = hole;
        while (at > 0 && heap[(at - 1) / 2].ends > countdown.ends) {
            put(heap[(at - 1) / 2], at);
            at = (at - 1) / 2;
        }
        for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && heap[child + 1].ends < heap[child].ends) {
                child++;
            }
            if (heap[child].ends >= countdown.ends) {
                break;
            }
            put(heap[child], at);
            at = child;
        }
        put(countdown, at);
    }

    private void put(Countdown countdown, int place) {
        heap[place] = countdown;
        countdown.place = place;
    }
}
