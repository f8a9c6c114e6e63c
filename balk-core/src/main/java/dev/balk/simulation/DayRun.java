package dev.balk.simulation;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.model.DayPart;
import dev.balk.model.Game;
import dev.balk.model.Strategy;
import dev.balk.simulation.StatefulFacility.Setting;
import dev.balk.simulation.Summary.Stranding;
import dev.balk.simulation.line.Crowd;
import dev.balk.simulation.states.Growth;
import dev.balk.simulation.states.ServerRules;
import dev.balk.work.Work;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Plans and makes the run of a list of periods, under one belief. One pass through the list is called a day. */
final class DayRun {
    private static final int REPLICATIONS = Simulator.REPLICATIONS;
    private static final double NANOS_FOR_A_CUSTOMER = 250;

    // A queue is taken to remember for this many of its longest mean times, unless the run shows that it is slower.
    private static final double TIMES_TO_FORGET = 10;

    private final Settings settings;
    private final List<DayPart> periods;
    private final List<ServerRules> rules;
    private final List<Reach> reaches;
    private final boolean repeats;
    private final double arrivals;
    private final double memory;
    private final double settling;
    private final long days;
    private final long warmUp;

    /** One replication: the totals of each period, and how far the count rose over them. */
    private record Ended(List<Replication> totals, int rise) {}

    /** The run of each period, how many days were measured after what warm-up, and how many it takes. */
    record Result(List<Pool.Run> periods, long days, long warmUp, double daysNeeded) {}

    static DaySimulation simulate(Settings settings, List<DayPart> periods, List<Strategy> strategies) {
        requireOneQueue(periods, strategies);
        List<List<ServerRules>> rules = IntStream.range(0, periods.size())
                .mapToObj(i -> ServerRules.of(periods.get(i).game(), strategies.get(i), settings.fixedDelays()))
                .toList();
        int beliefs = rules.get(0).size();
        List<DayRun> planned = IntStream.range(0, beliefs)
                .mapToObj(belief -> new DayRun(
                        settings.forBelief(belief, beliefs),
                        periods,
                        rules.stream().map(each -> each.get(belief)).toList()))
                .toList();
        double steps = planned.stream().mapToDouble(run -> run.steps(run.days)).sum();
        if (steps > Simulator.MAX_CUSTOMERS) {
            throw new LimitException(
                    "the length of the run",
                    planned.stream().mapToLong(run -> run.days).sum() + " days",
                    "a run is limited to 10,000,000,000 arrivals, and to as many periods. Give a shorter one.");
        }
        Work work = settings.work();
        work.expect(NANOS_FOR_A_CUSTOMER
                * planned.stream()
                        .mapToDouble(run -> run.steps(run.days + REPLICATIONS * run.warmUp))
                        .sum());
        List<List<Crowd>> crowds =
                periods.stream().map(period -> Crowd.of(period.game())).toList();
        return new DaySimulation(
                settings.seed(),
                IntStream.range(0, beliefs)
                        .mapToObj(i ->
                                work.inBatch(i, beliefs, () -> planned.get(i).run(crowds, work)))
                        .toList());
    }

    private static void requireOneQueue(List<DayPart> periods, List<Strategy> strategies) {
        if (periods.isEmpty()) {
            throw new InputException("periods", "empty", "a day needs at least one. Add a period.");
        }
        if (strategies.size() != periods.size()) {
            throw new InputException(
                    "the number of strategies",
                    strategies.size(),
                    "each period has its own. Give " + periods.size() + ".");
        }
        Game first = periods.get(0).game();
        for (int i = 1; i < periods.size(); i++) {
            Game game = periods.get(i).game();
            if (!game.chances().equals(first.chances())
                    || game.modes().size() != first.modes().size()) {
                throw new InputException(
                        "periods." + (i + 1),
                        "unlike the first",
                        "the mode and the true belief carry over. Give every period as many modes, and beliefs with the same chances.");
            }
        }
    }

    private DayRun(Settings settings, List<DayPart> periods, List<ServerRules> rules) {
        this.settings = settings;
        this.periods = periods;
        this.rules = rules;
        reaches = Reach.ofPeriods(rules);
        repeats = periods.stream().noneMatch(DayPart::closes);
        double[] lengths = periods.stream()
                .mapToDouble(period -> period.length().doubleValue())
                .toArray();
        if (repeats) {
            Growth.requireNone(rules, lengths);
        }
        arrivals = IntStream.range(0, lengths.length)
                .mapToDouble(i -> lengths[i] * pace(i))
                .sum();
        memory = TIMES_TO_FORGET
                * rules.stream().mapToDouble(ServerRules::longestTime).max().orElseThrow();
        settling = repeats
                ? memory
                        / IntStream.range(0, lengths.length)
                                .mapToDouble(i -> lengths[i])
                                .sum()
                : 0;
        days = settings.days() > 0
                ? settings.days()
                : Math.max(REPLICATIONS, (long) Math.ceil((double) settings.customers() / arrivals));
        // Nothing forecasts how slowly a repeating day forgets its start, so it warms up for as long as it is measured.
        warmUp = repeats
                ? Math.max(daysOf(0), (long) Math.ceil(Math.min(settling, Settings.WARM_UP_ALWAYS_AFFORDED / steps(1))))
                : 0;
    }

    /** Roughly the arrivals in a unit of time. */
    private double pace(int period) {
        Game game = rules.get(period).game();
        double ofModes = game.modes().stream()
                .mapToDouble(
                        mode -> mode.arrivalRate().orElse(game.arrivalRate()).doubleValue())
                .average()
                .orElse(0);
        return ofModes > 0 ? ofModes : game.arrivalRate().doubleValue();
    }

    private double steps(long length) {
        return (double) length * Math.max(arrivals, periods.size());
    }

    private long daysOf(int replication) {
        return Settings.share(days, replication, REPLICATIONS);
    }

    private Result run(List<List<Crowd>> crowds, Work work) {
        int belief = rules.get(0).belief();
        List<Setting> each = IntStream.range(0, rules.size())
                .mapToObj(i -> new Setting(
                        rules.get(i), crowds.get(i).get(belief), settings.workload(), Set.of(), Set.of(), work))
                .toList();
        List<Ended> ended = settings.replicate(work, RandomStreams.MEASURE, REPLICATIONS, 0, (index, random) -> {
            DayWatch watch = new DayWatch(periods, each, random);
            watch.watch(warmUp, this::blank);
            int count = watch.count();
            List<Replication> totals = watch.watch(daysOf(index), this::blank);
            return new Ended(totals, watch.count() - count);
        });
        List<Pool.Run> runs = IntStream.range(0, rules.size())
                .mapToObj(i -> ofPeriod(
                        i, ended.stream().map(one -> one.totals().get(i)).toList()))
                .toList();
        return new Result(runs, days, warmUp, daysNeeded(ended, runs));
    }

    private List<Replication> blank() {
        return IntStream.range(0, rules.size())
                .mapToObj(i -> Replication.ofPeriod(
                        reaches.get(i), rules.get(i).game().customers().size(), settings.answeredWithin()))
                .toList();
    }

    private Pool.Run ofPeriod(int period, List<Replication> totals) {
        ServerRules own = rules.get(period);
        double episode = Math.min(periods.get(period).length().doubleValue(), memory);
        Summary summary = new Summary(
                reaches.get(period), totals, Math.max(1, episode * pace(period)), episode, Stranding.in(totals));
        return new Pool.Run(own.chance(), own.game(), summary, Accounts.ofPeriod(own.game(), summary));
    }

    private double daysNeeded(List<Ended> ended, List<Pool.Run> runs) {
        double needed = settings.customersNeeded(0, 0) / arrivals;
        if (!repeats) {
            return needed;
        }
        Summary whole = Pool.Run.together(runs).summary();
        boolean unsettled = Summary.stillRising(ended.stream().map(Ended::rise).toList())
                || Math.max(whole.disagreement(), whole.serverDisagreement()) > Settings.MOST_DISAGREEMENT;
        return Math.max(
                Math.max(needed, settling > (double) warmUp ? REPLICATIONS * Math.ceil(settling) : 0),
                unsettled ? 10.0 * (double) days : 0);
    }
}
