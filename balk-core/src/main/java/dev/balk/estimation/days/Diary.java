package dev.balk.estimation.days;

import static dev.balk.estimation.days.WallClock.DAY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A record as totals for each period of each day on which it was open.
 *
 * @param tallies in order of time
 * @param slots the periods of a day, in order; none for a steady model
 * @param answeredOnly whether the waits and stays are those of the answered alone
 */
record Diary(List<Tally> tallies, List<Slot> slots, boolean answeredOnly) {
    /** A period of the day, in minutes from the midnight before it opens. */
    record Slot(int from, int to) {
        /** The minutes of the day that it shares with another. */
        int overlap(Slot other) {
            return IntStream.of(-DAY, 0, DAY)
                    .map(turn -> Math.max(0, Math.min(to, other.to + turn) - Math.max(from, other.from + turn)))
                    .sum();
        }
    }

    /** Cuts the opening hours every so many minutes, counted from a phase past midnight. */
    static List<Slot> slots(OpeningHours hours, int length, int phase, IntPredicate observed) {
        List<Slot> slots = new ArrayList<>();
        for (int at = hours.opens(); at < hours.closes(); ) {
            int next = Math.min(hours.closes(), at + length - Math.floorMod(at - phase, length));
            int[] seen = IntStream.range(at, next)
                    .filter(minute -> observed.test(minute % DAY))
                    .toArray();
            if (seen.length > 0) {
                slots.add(new Slot(seen[0], seen[seen.length - 1] + 1));
            }
            at = next;
        }
        return slots;
    }

    /** The tallies of each slot, or all of them as one. */
    List<List<Tally>> bySlot() {
        if (slots.isEmpty()) {
            return List.of(tallies);
        }
        int[] starts = slots.stream().mapToInt(Slot::from).toArray();
        List<List<Tally>> groups = new ArrayList<>();
        slots.forEach(slot -> groups.add(new ArrayList<>()));
        for (Tally tally : tallies) {
            int at = Arrays.binarySearch(starts, tally.minute);
            groups.get(at >= 0 ? at : Math.max(0, -at - 2)).add(tally);
        }
        return groups;
    }

    /** The same without the slots that were never open. */
    Diary withoutClosedSlots() {
        List<List<Tally>> groups = bySlot();
        return new Diary(
                tallies,
                IntStream.range(0, slots.size())
                        .filter(slot -> !groups.get(slot).isEmpty())
                        .mapToObj(slots::get)
                        .toList(),
                answeredOnly);
    }
}
