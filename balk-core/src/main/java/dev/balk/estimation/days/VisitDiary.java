package dev.balk.estimation.days;

import static dev.balk.estimation.days.WallClock.DAY;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.estimation.Visits;
import dev.balk.estimation.Window;
import dev.balk.estimation.days.Diary.Slot;
import dev.balk.estimation.days.OpenTime.Stretch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;

/** Lays out the periods of each open day, and counts the arrivals in them. */
final class VisitDiary {
    private static final int MOST_TALLIES = 500_000;

    private VisitDiary() {}

    /** The visits are in order of arrival. Those outside the window are passed over. */
    static Diary of(Visits visits, int[] order, Window window, WallClock clock, int length, OptionalDouble gap) {
        OpenTime open = new OpenTime(gap);
        for (int visit : order) {
            if (window.contains(visits.arrival(visit))) {
                long minute = clock.minute(visits.arrival(visit));
                open.add(minute, minute + 1, gap.isEmpty() ? minute : clock.minute(visits.end(visit)), 1);
            }
        }
        if (open.isEmpty()) {
            throw new InputException("the number of usable visits", 0, "give a longer record, or a wider window.");
        }
        long[] days = open.someDays();
        boolean[] inWindow = new boolean[DAY];
        for (int minute = 0; minute < DAY; minute++) {
            int at = minute;
            inWindow[minute] = Arrays.stream(days)
                    .anyMatch(day -> window.overlap(clock.time(day * DAY + at), clock.time(day * DAY + at + 1)) > 0);
        }
        IntPredicate observed = minute -> inWindow[minute];
        OpeningHours hours = open.hours(observed);
        List<Slot> slots = Diary.slots(hours, length, 0, observed);
        List<Tally> tallies = tallies(open.stretches(hours), hours, slots, window, clock);
        int at = 0;
        for (int visit : order) {
            double arrival = visits.arrival(visit);
            while (at < tallies.size() - 1 && arrival >= tallies.get(at).to) {
                at++;
            }
            tallies.get(at).arrivals += window.contains(arrival) ? 1 : 0;
        }
        return new Diary(tallies, slots, false).withoutClosedSlots();
    }

    private static List<Tally> tallies(
            List<Stretch> open, OpeningHours hours, List<Slot> slots, Window window, WallClock clock) {
        List<Tally> tallies = new ArrayList<>();
        for (Stretch stretch : open) {
            for (long day = hours.dayOf(stretch.from()); day <= hours.dayOf(stretch.to() - 1); day++) {
                for (Slot slot : slots) {
                    long from = Math.max(stretch.from(), day * DAY + slot.from());
                    long to = Math.min(stretch.to(), day * DAY + slot.to());
                    double time = from < to ? window.overlap(clock.time(from), clock.time(to)) : 0;
                    if (time > 0) {
                        Tally tally = new Tally(clock.time(from), clock.time(to), day, slot.from());
                        tally.time = time;
                        tallies.add(tally);
                    }
                }
                if (tallies.size() > MOST_TALLIES) {
                    throw new LimitException(
                            "the number of periods in the record",
                            "above 500,000",
                            "a fit is limited to that many. Give longer periods, or fit fewer days.");
                }
            }
        }
        return tallies;
    }

    /** Adds what became of a customer. One who is still there tells nothing. */
    static void addOutcome(Tally tally, Visits visits, int visit, boolean answeredOnly) {
        double stay = visits.end(visit) - visits.arrival(visit);
        if (visits.balked(visit)) {
            tally.lost.add(1, 1);
        } else if (visits.hungUp(visit)) {
            tally.hungUp++;
            tally.lost.add(1, 1);
            tally.wait.add(stay, answeredOnly ? 0 : 1);
            tally.stay.add(stay, answeredOnly ? 0 : 1);
        } else if (visits.served(visit)) {
            tally.served++;
            tally.lost.add(0, 1);
            tally.stay.add(stay, 1);
            if (visits.started(visit)) {
                double wait = visits.start(visit) - visits.arrival(visit);
                tally.wait.add(wait, 1);
                tally.waitOfServed.add(wait, 1);
            }
        }
    }
}
