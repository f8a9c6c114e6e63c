package dev.balk.estimation.days;

import dev.balk.InputException;
import dev.balk.estimation.days.Diary.Slot;
import dev.balk.estimation.days.Forecast.Impossible;
import dev.balk.estimation.days.HoldOut.Finding;
import dev.balk.estimation.days.HoldOut.Half;
import dev.balk.estimation.days.HoldOut.Omission;
import dev.balk.estimation.days.HoldOut.Prediction;
import dev.balk.estimation.days.HoldOut.Subject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The hold-out test of a record that has become totals. */
final class DiaryHoldOut {
    static final int FEWEST_CUSTOMERS = 100;
    static final int BATCHES = 8;
    /** With fewer days than this, a part's batches are stretches of its days. */
    static final int FEWEST_DAYS = 3;

    private static final int FEWEST_ROWS = 8;
    private static final double POOR = 1.25;
    // Fewer customers may by chance have met none of the long queues that make the scatter.
    private static final int WELL_SCATTERED = 500;

    /** Fits the record from one time up to another, as if there were no more of it. */
    interface Refit {
        DayFit between(double from, double to) throws Impossible;
    }

    private DiaryHoldOut() {}

    /** The earlier part is cut, by whole days, to about so many customers. */
    static HoldOut of(Diary diary, double mostCustomers, Refit refit) {
        List<Tally> tallies = diary.tallies();
        double total = Tally.of(tallies).arrivals;
        int[] days = IntStream.range(0, tallies.size())
                .filter(i -> i == 0 || tallies.get(i).day != tallies.get(i - 1).day)
                .toArray();
        int split = days.length < 2 ? 0 : days[(days.length + 1) / 2];
        boolean byDays = !diary.slots().isEmpty() || isFair(Tally.of(tallies.subList(0, split)).arrivals, total);
        split = byDays ? split : tallies.size() / 2;
        if (split == 0) {
            return HoldOut.leftOut(diary.slots().isEmpty() ? Omission.TOO_SHORT : Omission.ONE_DAY);
        }
        int first = split;
        double taken = 0;
        while (first > 0 && (taken < mostCustomers || tallies.get(first - 1).day == tallies.get(first).day)) {
            taken += tallies.get(--first).arrivals;
        }
        List<Tally> earlier = tallies.subList(first, split);
        List<Tally> later = tallies.subList(split, tallies.size());
        boolean fewRows = diary.slots().isEmpty() && tallies.size() < FEWEST_ROWS;
        if (fewRows
                || Math.min(earlier.size(), later.size()) < 2
                || Math.min(taken, Tally.of(later).arrivals) < FEWEST_CUSTOMERS) {
            return HoldOut.leftOut(Omission.TOO_SHORT);
        }
        try {
            DayFit model =
                    refit.between(first == 0 ? Double.NEGATIVE_INFINITY : earlier.get(0).from, later.get(0).from);
            Map<Tally, Forecast> forecasts = forecasts(diary, model);
            Scoring scoring = new Scoring(
                    batches(earlier),
                    batches(later),
                    tally -> forecasts.getOrDefault(tally, Forecast.CLOSED),
                    !byDays || half(later, true).days() < FEWEST_DAYS);
            return HoldOut.of(
                    half(earlier, byDays),
                    half(later, byDays),
                    scoring.predictions(),
                    diary.answeredOnly() && Tally.of(tallies).hungUp > 0);
        } catch (Impossible e) {
            return HoldOut.leftOut(e.why);
        } catch (InputException e) {
            return HoldOut.leftOut(Omission.NO_MODEL);
        }
    }

    /** The predictions that miss the record which the model was fitted to. Its demand is right by construction. */
    static List<Prediction> misfits(DayFit model) {
        if (model.customers() < FEWEST_CUSTOMERS) {
            return List.of();
        }
        List<Tally> tallies = model.diary.tallies();
        try {
            Map<Tally, Forecast> forecasts = forecasts(model.diary, model);
            Scoring scoring = new Scoring(
                    List.of(),
                    batches(tallies),
                    tally -> forecasts.getOrDefault(tally, Forecast.CLOSED),
                    model.days() < BATCHES
                            || model.customers() < WELL_SCATTERED
                            || !model.whole().closes());
            return scoring.predictions().stream()
                    .filter(each -> each.finding() == Finding.MISSES && each.subject() != Subject.ARRIVAL_RATE)
                    .filter(each -> Math.max(each.predicted(), each.observed())
                            > POOR * Math.min(each.predicted(), each.observed()))
                    .toList();
        } catch (Impossible e) {
            return List.of();
        }
    }

    /** Whether a split between days leaves enough on both sides. A log that just passes midnight is one day. */
    static boolean isFair(double earlier, double total) {
        return Math.min(earlier, total - earlier) >= Math.max(FEWEST_CUSTOMERS, total / 10);
    }

    /** The earlier part may have kept other hours, so each period takes the forecast of the one it overlaps most. */
    private static Map<Tally, Forecast> forecasts(Diary diary, DayFit model) throws Impossible {
        List<Forecast> each = Forecast.of(model);
        List<FittedPeriod> periods = model.periods();
        List<List<Tally>> groups = diary.bySlot();
        Map<Tally, Forecast> forecasts = new HashMap<>();
        for (int i = 0; i < groups.size(); i++) {
            Slot slot = diary.slots().isEmpty()
                    ? PeriodFitter.WHOLE_DAY
                    : diary.slots().get(i);
            int best = IntStream.range(0, periods.size())
                    .boxed()
                    .max(Comparator.comparingInt(period -> slot.overlap(periods.get(period).slot)))
                    .orElseThrow();
            if (slot.overlap(periods.get(best).slot) > 0) {
                groups.get(i).forEach(tally -> forecasts.put(tally, each.get(best)));
            }
        }
        return forecasts;
    }

    private static List<List<Tally>> batches(List<Tally> part) {
        List<List<Tally>> days = new ArrayList<>(part.stream()
                .collect(Collectors.groupingBy(tally -> tally.day, TreeMap::new, Collectors.toList()))
                .values());
        List<List<Tally>> units =
                days.size() >= FEWEST_DAYS ? days : part.stream().map(List::of).toList();
        int count = Math.min(units.size(), days.size() >= FEWEST_DAYS ? 3 * BATCHES : BATCHES);
        return IntStream.range(0, count)
                .mapToObj(i -> units.subList(i * units.size() / count, (i + 1) * units.size() / count).stream()
                        .flatMap(List::stream)
                        .toList())
                .toList();
    }

    private static Half half(List<Tally> part, boolean byDays) {
        Tally all = Tally.of(part);
        long days = part.stream().mapToLong(tally -> tally.day).distinct().count();
        return new Half(all.from, all.to, Math.round(all.arrivals), byDays ? (int) days : 0);
    }
}
