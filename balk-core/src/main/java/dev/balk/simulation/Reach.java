package dev.balk.simulation;

import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Switch;
import dev.balk.simulation.states.ServerRules;
import dev.balk.simulation.states.State;
import dev.balk.simulation.states.StateForecast;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What can happen in the long run. What cannot is reported as exact, and what merely was not seen keeps an interval.
 *
 * @param lowest the lowest count
 * @param cap the highest, or {@link Joining#ENDLESS}
 * @param ranges the number of ranges that customers are told of; 0 if they see the count or the server, or have classes
 * @param costs what the operator pays under each tariff
 * @param byClass what can happen to each of the game's classes, which has no part in the server
 */
record Reach(
        Set<Happening> possible,
        int lowest,
        int cap,
        int ranges,
        Duty duty,
        Options levels,
        Options modes,
        Options tariffs,
        List<Double> costs,
        List<Reach> byClass) {

    enum Happening {
        JOINING,
        BALKING,
        SERVING,
        LOSING,
        SWITCHING,
        WAITING,
        STARTING_AT_ONCE,
        /** The model has a batch somewhere, so that waits are not told. */
        BATCHING,
        WORKING,
        IDLING
    }

    /** The fewest and the most servers on duty. For several periods, each is a mean over the time. */
    record Duty(double fewest, double most) {
        static Duty of(Stream<Level> levels) {
            IntSummaryStatistics servers = levels.mapToInt(Level::servers).summaryStatistics();
            return new Duty(servers.getMin(), servers.getMax());
        }
    }

    /** So many things of which one holds at a time, and those among them that ever do. */
    record Options(int size, BitSet possible) {
        static Options first(int reached, int size) {
            BitSet possible = new BitSet();
            possible.set(0, reached);
            return new Options(size, possible);
        }

        static Options all(int size) {
            return first(size, size);
        }

        static Options in(List<State> states, ToIntFunction<State> option, int size) {
            return new Options(size, states.stream().mapToInt(option).collect(BitSet::new, BitSet::set, BitSet::or));
        }
    }

    boolean has(Happening happening) {
        return possible.contains(happening);
    }

    static Reach of(Game game, Rules rules) {
        int reached = rules.at(rules.lastListed()).level() + 1;
        Set<Happening> possible = EnumSet.noneOf(Happening.class);
        note(possible, Happening.JOINING, rules.cap() > 0);
        note(possible, Happening.SERVING, rules.cap() > 0);
        note(possible, Happening.BALKING, rules.anyoneBalks());
        note(possible, Happening.SWITCHING, reached > 1);
        note(possible, Happening.STARTING_AT_ONCE, rules.cap() > 0);
        note(possible, Happening.WAITING, rules.anyoneWaits());
        note(possible, Happening.WORKING, rules.cap() > 0);
        possible.add(Happening.IDLING);
        Options levels = Options.first(reached, rules.levels().size());
        List<Double> costs = rules.levels().stream()
                .limit(reached)
                .map(level -> game.capacityCost()
                        .multiply(level.capacity())
                        .add(level.cost())
                        .doubleValue())
                .toList();
        return new Reach(
                possible,
                0,
                rules.cap(),
                rules.ranges(),
                Duty.of(rules.levels().stream().limit(reached)),
                levels,
                Options.first(0, 0),
                levels,
                costs,
                List.of());
    }

    static Reach of(ServerRules rules, StateForecast forecast) {
        Game game = rules.game();
        List<State> states = forecast.lasting();
        boolean cut = forecast.graph().isCut();
        boolean fills = cut && game.room().isPresent();
        Set<Happening> possible = joining(forecast, state -> state.join, fills);
        for (State state : states) {
            boolean joins = state.arrivalRate > 0 && state.join > 0;
            note(possible, Happening.SERVING, state.count < 0 ? joins : state.count > 0 && state.busy > 0);
            note(possible, Happening.LOSING, state.loses());
            note(possible, Happening.SWITCHING, state.moves().stream().anyMatch(move -> move.calls() > 0));
            note(possible, Happening.WORKING, state.busy > 0);
            note(possible, Happening.IDLING, state.busy < state.serving.servers());
        }
        return new Reach(
                possible,
                states.get(0).count,
                cut ? Joining.ENDLESS : states.get(states.size() - 1).count,
                game.classes().isEmpty() ? game.customers().get(0).ranges().size() : 0,
                Duty.of(states.stream().map(state -> state.serving)),
                Options.in(states, state -> state.phase.level(), rules.levels().size()),
                Options.in(states, state -> state.phase.mode(), game.modes().size()),
                Options.in(states, state -> state.tariff, rules.tariffs().size()),
                rules.tariffs().stream().map(Number::doubleValue).toList(),
                IntStream.range(0, game.classes().size())
                        .mapToObj(customers -> ofClass(customers, forecast, possible, fills))
                        .toList());
    }

    private static Set<Happening> joining(StateForecast forecast, ToDoubleFunction<State> join, boolean fills) {
        Set<Happening> possible = EnumSet.noneOf(Happening.class);
        note(possible, Happening.BALKING, fills);
        note(possible, Happening.BATCHING, forecast.lasting().get(0).rules.hasBatches());
        for (State state : forecast.lasting()) {
            if (state.arrivalRate > 0 && join.applyAsDouble(state) > 0) {
                boolean waits = state.count >= state.joined().to().serving.servers();
                possible.add(waits ? Happening.WAITING : Happening.STARTING_AT_ONCE);
                // There may be more servers than the counts that are listed.
                note(possible, Happening.WAITING, forecast.graph().isCutAt(state));
            }
            note(possible, Happening.JOINING, state.arrivalRate > 0 && join.applyAsDouble(state) > 0);
            note(possible, Happening.BALKING, state.arrivalRate > 0 && join.applyAsDouble(state) < 1);
        }
        return possible;
    }

    private static Reach ofClass(int customers, StateForecast forecast, Set<Happening> ofAll, boolean fills) {
        List<State> states = forecast.lasting();
        Predicate<State> queues = state -> state.count >= 0 && state.arrivalRate > 0 && state.join(customers) > 0;
        boolean waits = states.stream().anyMatch(queues);
        Set<Happening> possible = joining(forecast, state -> state.join(customers), fills);
        note(possible, Happening.SERVING, possible.contains(Happening.JOINING) && ofAll.contains(Happening.SERVING));
        note(possible, Happening.LOSING, waits && ofAll.contains(Happening.LOSING));
        // Those who joined before the long run began may be in the system still.
        boolean stranded = !waits
                && forecast.graph().states().stream().anyMatch(queues)
                && !forecast.graph().stranded().isEmpty();
        Options none = Options.first(0, 0);
        return new Reach(
                possible,
                0,
                waits || stranded ? Joining.ENDLESS : 0,
                0,
                new Duty(0, 0),
                none,
                none,
                none,
                List.of(),
                List.of());
    }

    /** That of each period of a day. Its states are not listed, so all can happen that the keys of the games allow. */
    static List<Reach> ofPeriods(List<ServerRules> periods) {
        boolean batches = periods.stream().anyMatch(ServerRules::hasBatches);
        boolean loses = periods.stream()
                .map(ServerRules::game)
                .anyMatch(game -> game.abandonAfter().isPresent()
                        || game.switches().stream().anyMatch(Switch::evicts));
        int stock =
                periods.stream().mapToInt(rules -> rules.game().stock()).max().orElseThrow();
        return periods.stream()
                .map(rules -> ofPeriod(rules, batches, loses, stock))
                .toList();
    }

    private static Reach ofPeriod(ServerRules rules, boolean batches, boolean loses, int stock) {
        Game game = rules.game();
        Set<Happening> possible = EnumSet.complementOf(
                EnumSet.of(Happening.BALKING, Happening.LOSING, Happening.SWITCHING, Happening.BATCHING));
        note(possible, Happening.BALKING, !game.everyoneJoins() || game.room().isPresent());
        note(possible, Happening.LOSING, loses);
        note(
                possible,
                Happening.SWITCHING,
                rules.allLevels().stream().anyMatch(level -> level.above().isPresent()));
        note(possible, Happening.BATCHING, batches);
        return new Reach(
                possible,
                -stock,
                Joining.ENDLESS,
                0,
                Duty.of(rules.allLevels().stream()),
                Options.all(rules.levels().size()),
                Options.all(game.modes().size()),
                Options.all(rules.tariffs().size()),
                rules.tariffs().stream().map(Number::doubleValue).toList(),
                List.of());
    }

    /** That of several periods, without their tariffs. */
    static Reach together(List<Reach> periods, Duty duty) {
        Set<Happening> possible = EnumSet.noneOf(Happening.class);
        periods.forEach(period -> possible.addAll(period.possible));
        return new Reach(
                possible,
                periods.get(0).lowest,
                Joining.ENDLESS,
                0,
                duty,
                Options.all(periods.stream()
                        .mapToInt(period -> period.levels.size())
                        .max()
                        .orElseThrow()),
                periods.get(0).modes,
                Options.all(0),
                List.of(),
                List.of());
    }

    private static void note(Set<Happening> possible, Happening happening, boolean can) {
        if (can) {
            possible.add(happening);
        }
    }
}
