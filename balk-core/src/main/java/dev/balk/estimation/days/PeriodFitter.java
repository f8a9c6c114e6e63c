package dev.balk.estimation.days;

import dev.balk.Estimate;
import dev.balk.estimation.days.Diary.Slot;
import dev.balk.estimation.days.FittedPeriod.Staff;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Finds the service time and the servers of each period from its tallies, and for totals the time to give up. */
final class PeriodFitter {
    static final Slot WHOLE_DAY = new Slot(0, WallClock.DAY);

    private static final int ROUNDS = 8;
    // A wait that is reported as 0 is taken to be under this share of a service.
    private static final double NO_WAIT = 1.0 / 400;

    final Diary diary;
    final List<Tally> pooled;
    final ServiceTimes services;
    private final int given;
    private List<Staff> staff = List.of();

    /** The servers are given, or 0. */
    PeriodFitter(Diary diary, int given) {
        this(diary, given, diary.bySlot().stream().map(Tally::of).toList(), 1);
    }

    /** The tallies are those of each period. A server is held so many times as long as a recorded service takes. */
    PeriodFitter(Diary diary, int given, List<Tally> pooled, double stretch) {
        this.diary = diary;
        this.given = given;
        this.pooled = pooled;
        services = new ServiceTimes(pooled, stretch);
    }

    /**
     * The servers that totals show, and the mean time to give up: all the waiting over the number who hung up. Where
     * only the wait of the answered is known, the Erlang A queue gives that of all. It needs the servers, as they may
     * need the time to give up, so the two are found in turn.
     */
    Optional<Estimate> staffFromTotals() {
        Optional<Estimate> abandonAfter = abandonAfter(0);
        for (int round = 0; round < ROUNDS; round++) {
            double givingUp = abandonAfter.map(time -> 1 / time.mean()).orElse(0.0);
            staff(period -> fromTotals(period, givingUp));
            if (givingUp == 0 || !diary.answeredOnly()) {
                break;
            }
            abandonAfter = abandonAfter(givingUp);
        }
        return abandonAfter;
    }

    private Optional<Estimate> abandonAfter(double givingUp) {
        double waited = 0;
        double hungUp = 0;
        for (int period = 0; period < pooled.size(); period++) {
            Tally tally = pooled.get(period);
            if (tally.wait.weight > 0) {
                double ratio = givingUp > 0 && tally.arrivals > 0 && isKnown(period)
                        ? ErlangA.of(
                                        tally.rate(),
                                        serviceTime(period),
                                        staff.get(period).servers(),
                                        givingUp)
                                .allOverAnswered()
                        : 1;
                waited += ratio * tally.wait.total / tally.wait.weight * tally.lost.weight;
                hungUp += tally.lost.total;
            }
        }
        return ServiceTimes.meanTime(waited, hungUp);
    }

    private boolean isKnown(int period) {
        return serviceTime(period) > 0 && staff.get(period).evidence() != ServerEvidence.UNKNOWN;
    }

    private double serviceTime(int period) {
        return services.of(period).map(Estimate::mean).orElse(0.0);
    }

    private Staff fromTotals(int period, double givingUp) {
        Tally tally = pooled.get(period);
        if (tally.servers.weight > 0) {
            return Staff.of(tally.servers.total / tally.servers.weight, ServerEvidence.REPORTED);
        }
        double service = serviceTime(period);
        if (tally.wait.weight == 0 || service == 0 || tally.arrivals == 0) {
            return Staff.UNKNOWN;
        }
        double wait = tally.wait.total / tally.wait.weight;
        return Staff.of(
                ErlangA.serversFor(
                        wait > 0 ? wait : NO_WAIT * service, diary.answeredOnly(), tally.rate(), service, givingUp),
                wait > 0 ? ServerEvidence.FROM_WAITS : ServerEvidence.LOWER_BOUND);
    }

    /** Takes the servers that each period shows, unless they were given, and fills the gaps. */
    void staff(Function<Integer, Staff> shown) {
        List<Staff> each = IntStream.range(0, pooled.size())
                .mapToObj(period -> given > 0 ? Staff.of(given, ServerEvidence.GIVEN) : shown.apply(period))
                .toList();
        Staff neighbour = each.stream()
                .filter(one -> !one.equals(Staff.UNKNOWN))
                .findFirst()
                .orElse(Staff.UNKNOWN);
        List<Staff> filled = new ArrayList<>();
        for (Staff one : each) {
            boolean lacking = one.equals(Staff.UNKNOWN) && !neighbour.equals(Staff.UNKNOWN);
            neighbour = lacking ? Staff.of(neighbour.servers(), ServerEvidence.NEIGHBOUR) : one;
            filled.add(neighbour);
        }
        staff = filled;
    }

    List<FittedPeriod> periods() {
        List<Slot> slots = diary.slots().isEmpty() ? List.of(WHOLE_DAY) : diary.slots();
        return IntStream.range(0, slots.size())
                .mapToObj(i -> new FittedPeriod(
                        slots.get(i),
                        (slots.get((i + 1) % slots.size()).from() - slots.get(i).to()) % WallClock.DAY != 0,
                        pooled.get(i),
                        staff.get(i),
                        services.of(i),
                        services.differs(i)))
                .toList();
    }
}
