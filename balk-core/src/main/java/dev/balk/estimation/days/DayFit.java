package dev.balk.estimation.days;

import static dev.balk.estimation.numerics.Rounding.rounded;

import dev.balk.Estimate;
import dev.balk.estimation.days.Diary.Slot;
import dev.balk.estimation.days.FittedPeriod.Staff;
import dev.balk.model.DayPart;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Service;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The demand and the service of each period of a day, or of one steady period. It is immutable. */
public final class DayFit {
    // A game needs some arrivals, and so few leave no trace in any result.
    private static final double NO_DEMAND = 1e-50;
    private static final double ABOVE_A_SERVICE = 1.01;
    private static final int WEEK = 7;
    private static final int RUNS = 4;

    final Diary diary;
    final boolean balksRecorded;
    private final List<FittedPeriod> periods;
    private final Tally all;
    private final Optional<Estimate> serviceTime;
    private final double variation;
    private final double stretch;
    private final OptionalDouble crowding;
    private final Optional<Estimate> abandonAfter;
    private final Game customers;
    private final boolean clock;
    private final long uncounted;
    private final @Nullable Supplier<HoldOut> test;

    DayFit(PeriodFitter fitter, Setting setting, @Nullable Supplier<HoldOut> test) {
        diary = fitter.diary;
        periods = fitter.periods();
        all = Tally.of(diary.tallies());
        // Without starts, only the periods as a whole know their services.
        all.service.total = Tally.of(fitter.pooled).service.total;
        all.service.weight = Tally.of(fitter.pooled).service.weight;
        balksRecorded = setting.balksRecorded();
        crowding = setting.crowding();
        stretch = fitter.services.stretch;
        serviceTime = fitter.services.common();
        variation = fitter.services.variation();
        abandonAfter = setting.abandonAfter();
        customers = willing(setting.customers(), periods);
        clock = setting.clock();
        uncounted = setting.uncounted();
        this.test = test;
    }

    /** Customers came in every period, so their patience covers its service, whatever the steady fit has. */
    private static Game willing(Game game, List<FittedPeriod> periods) {
        double least = ABOVE_A_SERVICE
                * periods.stream()
                        .flatMap(period -> period.serviceTime().stream())
                        .mapToDouble(Estimate::mean)
                        .reduce(0, Math::max);
        return game.everyoneJoins() || game.hasSpread() || game.reward().doubleValue() >= least
                ? game
                : game.withReward(rounded(least));
    }

    /** Whether it has one period that lasts for ever, since no length of periods was asked for. */
    public boolean isSteady() {
        return diary.slots().isEmpty();
    }

    /** The periods of the day, from its opening on. */
    public List<FittedPeriod> periods() {
        return periods;
    }

    /** All the periods as one, with the mean of their servers, and the service time that most of them share. */
    public FittedPeriod whole() {
        if (isSteady()) {
            return periods.get(0);
        }
        Tally.Sum servers = new Tally.Sum();
        periods.forEach(period ->
                period.meanServers().ifPresent(mean -> servers.add(mean, period.slot.to() - period.slot.from())));
        FittedPeriod last = periods.get(periods.size() - 1);
        Staff staff = servers.weight == 0
                ? Staff.UNKNOWN
                : Staff.of(servers.total / servers.weight, periods.get(0).serverEvidence());
        return new FittedPeriod(
                new Slot(periods.get(0).slot.from(), last.slot.to()), last.closes(), all, staff, serviceTime, false);
    }

    /** The demand in each hour of the day. Empty without clock times, or if the periods are longer than an hour. */
    public List<FittedPeriod> hours() {
        double inLongRows = diary.tallies().stream()
                .filter(tally -> tally.to - tally.from > 3_600)
                .mapToDouble(tally -> tally.time)
                .sum();
        if (!clock || inLongRows > all.time / 4) {
            return List.of();
        }
        return diary.tallies().stream()
                .collect(Collectors.groupingBy(DayFit::hour, TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(hour -> new FittedPeriod(
                        new Slot(60 * hour.getKey(), 60 * hour.getKey() + 60),
                        false,
                        Tally.of(hour.getValue()),
                        Staff.UNKNOWN,
                        Optional.empty(),
                        false))
                .toList();
    }

    private static int hour(Tally tally) {
        return Math.floorMod(tally.minute, WallClock.DAY) / 60;
    }

    /** How demand varies over the hours of the day, or over a record without a clock, beyond what the model has. */
    public Optional<DemandVariation> variationOverHours() {
        if (!isSteady()) {
            return Optional.empty();
        }
        return DemandVariation.among(
                diary, clock ? DayFit::hour : tally -> (long) (8 * (tally.from - all.from) / (all.to - all.from)));
    }

    /** How it varies between the days of the week, which are numbered from 0 as the clock's days are. */
    public Optional<DemandVariation> variationOverWeekdays() {
        // One day alone says nothing about its weekday.
        Map<Long, Long> seen = diary.tallies().stream()
                .map(tally -> tally.day)
                .distinct()
                .collect(Collectors.groupingBy(DayFit::weekday, Collectors.counting()));
        return DemandVariation.among(diary, tally -> weekday(tally.day))
                .filter(found -> seen.getOrDefault(found.quietNumber(), 0L) > 1
                        && seen.getOrDefault(found.busyNumber(), 0L) > 1);
    }

    private static long weekday(long day) {
        return Math.floorMod(day, (long) WEEK);
    }

    /** How it varies between up to four runs of whole weeks, which are numbered by their first day on the clock. */
    public Optional<DemandVariation> variationOverWeeks() {
        long first = diary.tallies().get(0).day;
        long weeks = (diary.tallies().get(diary.tallies().size() - 1).day - first + 1) / WEEK;
        long runs = Math.min(RUNS, weeks);
        if (runs < 2) {
            return Optional.empty();
        }
        long length = WEEK * (weeks / runs);
        return DemandVariation.among(diary, tally -> first + length * Math.min(runs - 1, (tally.day - first) / length));
    }

    /** How it varies from day to day. */
    public Optional<DemandVariation> variationOverDays() {
        return DemandVariation.among(diary, tally -> tally.day);
    }

    /**
     * How many times as fast customers come in the fullest quarter of each period as in the emptiest. It is empty unless
     * visits show a factor of 1.5 either way, beyond chance. The model has 1.
     */
    public OptionalDouble crowding() {
        return crowding;
    }

    /** How many times as long a server is held as a recorded service takes. A pause between customers makes it over 1. */
    public double serviceStretch() {
        return stretch;
    }

    /** Whether the model's queue stays bounded. It does unless it never closes, loses nobody, and cannot keep up. */
    public boolean settles() {
        List<DayPart> parts = parts();
        return parts.isEmpty() || !Forecast.outgrows(parts);
    }

    /** How many came. */
    public long customers() {
        return Math.round(all.arrivals) + uncounted;
    }

    /** How many of them were served. For totals that do not tell, it is all of them. */
    public long served() {
        return Math.round(all.served);
    }

    /** How many of them joined and left unserved. */
    public long hungUp() {
        return Math.max(0, Math.round(all.hungUp));
    }

    /** The days on which it was open, in whole or in part. It is 1 without clock times. */
    public int days() {
        return (int) diary.tallies().stream()
                .mapToLong(tally -> tally.day)
                .distinct()
                .count();
    }

    /** How many stretches of observation there are. The time between them does not count. */
    public int sittings() {
        List<Tally> tallies = diary.tallies();
        return (int) IntStream.range(0, tallies.size())
                .filter(i -> i == 0 || tallies.get(i).from > tallies.get(i - 1).to)
                .count();
    }

    /** The standard deviation of a service over its mean, within periods. It is 1 if the record does not show it. */
    public double serviceVariation() {
        return variation;
    }

    /** The mean time after which a customer in the line gives up, if the record has hang-ups and waits. */
    public Optional<Estimate> abandonAfter() {
        return abandonAfter;
    }

    /** Whether the record gives the waits of the answered alone, and so that of all had to be worked out. */
    public boolean answeredOnly() {
        return diary.answeredOnly();
    }

    /** The steady game of a period, if the record shows its service and servers. */
    public Optional<Game> game(FittedPeriod period) {
        if (period.servers().isEmpty() || period.serviceTime().isEmpty()) {
            return Optional.empty();
        }
        Level level = Level.of(rounded(1 / period.serviceTime().orElseThrow().mean()))
                .withServers(period.servers().getAsInt());
        return Optional.of(
                gameWith(rounded(Math.max(NO_DEMAND, period.tally.rate())), Service.ofLevels(List.of(level))));
    }

    /** A game with any demand and service, whose customers give up and balk as the fitted ones do. */
    public Game gameWith(Number arrivalRate, Service service) {
        return customers.withService(service).withArrivalRate(arrivalRate);
    }

    /** The day for a {@link dev.balk.planning.Planner}, in seconds. Empty unless the record shows the service. */
    public List<DayPart> parts() {
        return periods.stream()
                .flatMap(period -> game(period).stream()
                        .map(game -> DayPart.of(60 * (period.slot.to() - period.slot.from()), game))
                        .map(part -> period.closes() ? part.closing() : part))
                .toList();
    }

    /** Fits the earlier part of the record anew, and tests that on the later part. */
    public HoldOut holdOut() {
        return test == null ? HoldOut.leftOut(HoldOut.Omission.TOO_SHORT) : test.get();
    }

    /** The same, but given up after so long. */
    public HoldOut holdOut(Duration limit) {
        return TimeLimit.run(this::holdOut, limit).orElse(HoldOut.leftOut(HoldOut.Omission.TIME_LIMIT));
    }

    /**
     * What the model gets wrong about the very record that it was fitted to, by a factor of 1.25 and more than chance.
     * It is empty too if there is no prediction within so long.
     */
    public List<HoldOut.Prediction> misfits(Duration limit) {
        return TimeLimit.run(() -> DiaryHoldOut.misfits(this), limit).orElse(List.of());
    }

    @Override
    public String toString() {
        return "DayFit" + periods;
    }
}
