package dev.balk.estimation.days;

import dev.balk.Estimate;
import dev.balk.estimation.Fit;
import dev.balk.estimation.Warning;
import dev.balk.estimation.days.FittedPeriod.Staff;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The servers, the service and the customers of a day, from visits that have been replayed. */
record VisitDay(PeriodFitter fitter, Setting setting) {
    // A shorter pause between customers is within the error of the service time.
    private static final double LEAST_STRETCH = 1.05;

    /** The servers are given, or 0. */
    static VisitDay of(Diary diary, List<Occupancy> counts, Fit steady, int given) {
        return steady.meanWait().isPresent()
                ? withStarts(diary, counts, steady, given)
                : withoutStarts(diary, counts, steady, given);
    }

    private static VisitDay withStarts(Diary diary, List<Occupancy> counts, Fit steady, int given) {
        // The steady fit counts a pause between customers as service.
        Tally.Sum held = new Tally.Sum();
        steady.levels().forEach(level -> held.add(1 / level.rate().mean(), level.departures()));
        double ratio = held.mean().orElse(0) / steady.meanService().orElse(Double.NaN);
        double stretch = Double.isFinite(ratio) && ratio >= LEAST_STRETCH ? ratio : 1;
        PeriodFitter fitter = new PeriodFitter(diary, given, pooled(diary), stretch);
        fitter.staff(period -> {
            Tally tally = fitter.pooled.get(period);
            Tally.Sum busy = tally.servers.weight > 0 ? tally.servers : tally.serversInBacklog;
            if (busy.weight > 0) {
                return Staff.of(stretch * busy.total / busy.weight, ServerEvidence.WHILE_WAITING);
            }
            return tally.peak > 0 ? Staff.of(tally.peak, ServerEvidence.LOWER_BOUND) : Staff.UNKNOWN;
        });
        return new VisitDay(fitter, Setting.of(steady, steady.abandonAfter(), counts));
    }

    private static VisitDay withoutStarts(Diary diary, List<Occupancy> counts, Fit steady, int given) {
        int assumed = steady.levels().get(steady.levels().size() - 1).servers();
        boolean timed = steady.untimedHangUps() == 0;
        // The steady fit has one server only if nobody overtakes.
        int[] found = given > 0 || assumed == 1 ? new int[0] : HiddenServers.of(counts, timed);
        // It is the better judge of one number for all periods, since it allows for changes of speed.
        int[] varying = Arrays.stream(found).distinct().count() > 1 ? found : new int[0];
        int[] own =
                steady.warnings().contains(Warning.COARSE_CLOCK) ? HiddenServers.forTicks(found, counts, 60) : varying;
        List<Tally> pooled = pooled(diary);
        for (int period = 0; period < pooled.size(); period++) {
            Tally.Sum service = pooled.get(period).service;
            service.total = counts.get(period).busyTime(own.length == 0 ? assumed : own[period]);
            service.weight = counts.get(period).sum(count -> count.departures) + counts.get(period).passing;
            pooled.get(period).serviceSquares = 0;
        }
        PeriodFitter fitter = new PeriodFitter(diary, given, pooled, 1);
        if (own.length == 0) {
            fitter.staff(period -> Staff.of(assumed, ServerEvidence.STEADY_FIT));
            return new VisitDay(fitter, Setting.of(steady, steady.abandonAfter(), counts));
        }
        fitter.staff(period -> pooled.get(period).service.weight == 0
                ? Staff.UNKNOWN
                : Staff.of(
                        own[period],
                        own[period] < counts.get(period).top()
                                ? ServerEvidence.FROM_DEPARTURES
                                : ServerEvidence.LOWER_BOUND));
        Optional<Estimate> abandonAfter = ServiceTimes.meanTime(
                        IntStream.range(0, own.length)
                                .mapToDouble(period -> counts.get(period).waitingTime(own[period]))
                                .sum(),
                        counts.stream()
                                .mapToDouble(period -> period.sum(count -> count.hangUps))
                                .sum())
                .filter(time -> timed)
                .or(steady::abandonAfter);
        return new VisitDay(fitter, Setting.of(steady, abandonAfter, counts));
    }

    private static List<Tally> pooled(Diary diary) {
        return diary.bySlot().stream().map(Tally::of).toList();
    }
}
