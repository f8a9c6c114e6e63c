package dev.balk.simulation;

import dev.balk.Estimate;
import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Mode;
import dev.balk.model.Signal;
import dev.balk.simulation.Reach.Happening;
import dev.balk.simulation.Replication.Leavers;
import dev.balk.simulation.intervals.RatioEstimator;
import dev.balk.simulation.states.StrategyFit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The independent runs of a game, one under each belief, and what they come to when each is weighed by its chance. */
record Pool(List<Run> runs) {
    private static final Leavers NOBODY = new Leavers();

    /** The run in which this version is true. */
    record Run(double chance, Game version, Summary summary, Accounts accounts) {
        Run(double chance, Game version, Summary summary) {
            this(chance, version, summary, Accounts.of(version, summary));
        }

        /** The runs of several periods under one belief, as one. */
        static Run together(List<Run> periods) {
            Summary whole = Summary.together(periods.stream().map(Run::summary).toList());
            Accounts money =
                    Accounts.together(whole, periods.stream().map(Run::accounts).toList());
            return new Run(periods.get(0).chance, periods.get(0).version, whole, money);
        }

        Pool alone() {
            return new Pool(List.of(new Run(1, version, summary, accounts)));
        }
    }

    /** Some of the totals of one run, by replication. */
    record Sample<T>(Run run, List<T> each) {
        double[] amounts(ToDoubleFunction<T> amount) {
            return each.stream().mapToDouble(amount).toArray();
        }

        /** What one of them stands for, since the runs last different times. */
        double weight() {
            return run.chance() / Arrays.stream(run.summary().times()).sum();
        }
    }

    /** The expectation. The runs are independent, so the distances to each end of their intervals add up in squares. */
    Estimate expected(Function<Run, Estimate> measure) {
        return expected(runs.stream().map(measure).toList());
    }

    private Estimate expected(List<Estimate> each) {
        if (each.stream().distinct().count() == 1
                && (each.size() == 1 || each.get(0).low() == each.get(0).high())) {
            return each.get(0);
        }
        double mean = 0;
        double below = 0;
        double above = 0;
        for (int i = 0; i < each.size(); i++) {
            double chance = runs.get(i).chance();
            mean += chance * each.get(i).mean();
            below = Math.hypot(below, chance * (each.get(i).mean() - each.get(i).low()));
            above = Math.hypot(above, chance * (each.get(i).high() - each.get(i).mean()));
        }
        return Estimate.of(mean, mean - below, mean + above);
    }

    /** The same for each of a list of shares, which are 0 past the end of a run's own list. */
    List<Estimate> expectedShares(Function<Summary, List<Estimate>> shares) {
        List<List<Estimate>> each =
                runs.stream().map(run -> shares.apply(run.summary())).toList();
        return IntStream.range(0, each.stream().mapToInt(List::size).max().orElseThrow())
                .mapToObj(i -> expected(each.stream()
                        .map(own -> i < own.size() ? own.get(i) : Estimate.exactly(0))
                        .toList()))
                .toList();
    }

    /** The mean stay of all who join, among the whole of each run or a class of it. */
    Optional<Estimate> meanTime(Function<Run, Summary> among) {
        if (runs.stream().map(among).anyMatch(summary -> summary.stranding().stays())) {
            return Optional.of(Estimate.exactly(Double.POSITIVE_INFINITY));
        }
        return stay(samples(among, Replication::leavers, some -> some.number), true);
    }

    /** The mean stay of those who were told each range. */
    List<Optional<Estimate>> delays() {
        return IntStream.range(0, runs.get(0).summary().reach().ranges())
                .mapToObj(range ->
                        stay(samples(Run::summary, totals -> totals.leavers(range), some -> some.number), true))
                .toList();
    }

    /** The servers at work over those on duty, both as expectations; empty if none was ever on duty. */
    Optional<Estimate> occupancy() {
        List<Sample<Replication>> samples = samples(Run::summary, totals -> totals, Pool::onDuty);
        if (samples.isEmpty()) {
            return Optional.empty();
        }
        if (!can(Happening.WORKING) || !can(Happening.IDLING)) {
            return Optional.of(Estimate.exactly(can(Happening.WORKING) ? 1 : 0));
        }
        double episode = runs.stream()
                .map(Run::summary)
                .mapToDouble(summary ->
                        summary.episodeTime() * summary.reach().duty().most())
                .max()
                .orElseThrow();
        return Optional.of(Summary.part(
                        pooled(samples, totals -> totals.working),
                        () -> pooled(samples, totals -> totals.idling),
                        pooled(samples, Pool::onDuty),
                        1,
                        episode)
                .interval());
    }

    private static double onDuty(Replication totals) {
        return totals.working + totals.idling;
    }

    private boolean can(Happening happening) {
        return runs.stream().anyMatch(run -> run.summary().reach().has(happening));
    }

    /** A part of the totals of each run in which that part has any size. */
    <T> List<Sample<T>> samples(Function<Run, Summary> among, Function<Replication, T> part, ToDoubleFunction<T> size) {
        return runs.stream()
                .map(run -> new Sample<>(
                        run, among.apply(run).replications().stream().map(part).toList()))
                .filter(sample -> sample.each().stream().anyMatch(some -> size.applyAsDouble(some) > 0))
                .toList();
    }

    /** If all were served from stock though some could have waited, the bound on unseen waiting is shared among them. */
    private Optional<Estimate> stay(List<Sample<Leavers>> samples, boolean mayWait) {
        if (samples.isEmpty()) {
            return Optional.empty();
        }
        double[] stays = pooled(samples, some -> some.stays);
        double[] numbers = pooled(samples, some -> some.number);
        double episode = runs.stream()
                .map(Run::summary)
                .filter(summary -> mayWait && summary.reach().cap() > 0)
                .mapToDouble(Summary::episodeTime)
                .max()
                .orElse(0);
        return RatioEstimator.average(stays, numbers, 1)
                .map(stay ->
                        stay.high() == 0 && episode > 0 ? new RatioEstimator(stays, numbers).positive(episode) : stay);
    }

    static <T> double[] pooled(List<Sample<T>> samples, ToDoubleFunction<T> amount) {
        return weighed(samples, sample -> spread(samples, sample, amount));
    }

    /** The sum over the samples, in which a customer of the weightiest counts as one. */
    private static <T> double[] weighed(List<Sample<T>> samples, Function<Sample<T>, double[]> amounts) {
        double most = samples.stream().mapToDouble(Sample::weight).max().orElseThrow();
        double[] sums = new double
                [samples.stream().mapToInt(sample -> sample.each().size()).min().orElseThrow()];
        for (Sample<T> sample : samples) {
            double weight = samples.size() == 1 ? 1 : sample.weight() / most;
            double[] own = amounts.apply(sample);
            for (int i = 0; i < own.length; i++) {
                sums[i % sums.length] += weight * own[i];
            }
        }
        return sums;
    }

    /**
     * A sample's amount by replication. Among several samples, the length of a run is part of its weight and is itself random, so
     * the total is shared out by each replication's rate, and their spread then shows that error too.
     */
    private static <T> double[] spread(List<Sample<T>> samples, Sample<T> sample, ToDoubleFunction<T> amount) {
        double[] amounts = sample.amounts(amount);
        double total = Arrays.stream(amounts).sum();
        if (samples.size() > 1 && total > 0) {
            double[] times = sample.run().summary().times();
            Arrays.setAll(amounts, i -> amounts[i] / times[i]);
            double rates = Arrays.stream(amounts).sum();
            Arrays.setAll(amounts, i -> total * (amounts[i] / rates));
        }
        return amounts;
    }

    /** The signals on which enough replications timed a stay, by class, belief, mode, level, start-up and count. */
    List<SignalEstimates> bySignal() {
        Map<Signal, List<Sample<Leavers>>> bySignal = new HashMap<>();
        for (Run run : runs) {
            List<Replication> replications = run.summary().replications();
            Map<Signal, List<Leavers>> own = new HashMap<>();
            for (int i = 0; i < replications.size(); i++) {
                for (Map.Entry<Signal, Leavers> entry :
                        replications.get(i).bySignal.entrySet()) {
                    own.computeIfAbsent(
                                    entry.getKey(),
                                    key -> new ArrayList<>(Collections.nCopies(replications.size(), NOBODY)))
                            .set(i, entry.getValue());
                }
            }
            own.forEach((signal, leavers) ->
                    bySignal.computeIfAbsent(signal, key -> new ArrayList<>()).add(new Sample<>(run, leavers)));
        }
        List<String> modes = runs.stream()
                .flatMap(run -> run.version().modes().stream().map(Mode::shownAs))
                .distinct()
                .toList();
        return bySignal.entrySet().stream()
                .flatMap(entry -> stayOn(entry.getKey(), entry.getValue()).stream())
                .sorted(Comparator.comparing(
                        SignalEstimates::signal,
                        Comparator.comparingInt(this::classOf)
                                .thenComparingInt(
                                        signal -> signal.situation().belief().orElse(0))
                                .thenComparingInt(signal -> signal.situation()
                                        .mode()
                                        .map(modes::indexOf)
                                        .orElse(0))
                                .thenComparingInt(
                                        signal -> signal.situation().level().orElse(0))
                                .thenComparing(
                                        signal -> signal.situation().starting().orElse(false))
                                .thenComparingInt(Signal::index)))
                .toList();
    }

    private int classOf(Signal signal) {
        return StrategyFit.classOf(runs.get(0).version(), signal.situation()).orElse(0);
    }

    private Optional<SignalEstimates> stayOn(Signal signal, List<Sample<Leavers>> samples) {
        boolean mayWait = signal.count().orElse(0) >= 0;
        int customers = classOf(signal);
        Function<Sample<Leavers>, Customers> who =
                sample -> sample.run().version().customers().get(customers);
        return stay(samples, mayWait).map(stay -> {
            double[] numbers = pooled(samples, some -> some.number);
            Estimate served = mayWait && can(Happening.LOSING)
                    ? Summary.part(
                                    pooled(samples, Leavers::served),
                                    () -> pooled(samples, some -> some.unserved),
                                    numbers,
                                    1,
                                    1)
                            .interval()
                    : Estimate.exactly(1);
            Estimate gain = SignalEstimates.gain(
                    samples.stream().map(who).toList(),
                    stay,
                    served,
                    () -> new RatioEstimator(
                                    weighed(
                                            samples,
                                            sample -> SignalEstimates.gains(
                                                    who.apply(sample), amount -> spread(samples, sample, amount))),
                                    numbers)
                            .symmetric());
            long timed = samples.stream()
                    .flatMap(sample -> sample.each().stream())
                    .mapToLong(some -> some.number)
                    .sum();
            return new SignalEstimates(signal, timed, stay, served, gain);
        });
    }
}
