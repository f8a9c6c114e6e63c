package dev.balk.simulation;

import dev.balk.model.Game;
import dev.balk.simulation.states.ServerRules;
import dev.balk.simulation.states.State;
import dev.balk.simulation.states.StateForecast;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;

/**
 * What can happen in the long run. What cannot is reported as exact, and what merely was not seen keeps an interval.
 *
 * @param lowest the lowest count
 * @param cap the highest, or {@link Joining#ENDLESS}
 * @param ranges the number of ranges that customers are told of; 0 if they see the count or the server
 * @param costs what the operator pays under each tariff
 */
record Reach(
        Set<Happening> possible,
        int lowest,
        int cap,
        int ranges,
        Options levels,
        Options modes,
        Options tariffs,
        List<Double> costs) {

    enum Happening {
        JOINING,
        BALKING,
        SERVING,
        EVICTING,
        SWITCHING
    }

    /** So many things of which one holds at a time, and those among them that ever do. */
    record Options(int size, BitSet possible) {
        static Options first(int reached, int size) {
            BitSet possible = new BitSet();
            possible.set(0, reached);
            return new Options(size, possible);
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
        Options levels = Options.first(reached, rules.levels().size());
        List<Double> costs = rules.levels().stream()
                .limit(reached)
                .map(level -> game.capacityCost()
                        .multiply(level.capacity())
                        .add(level.cost())
                        .doubleValue())
                .toList();
        return new Reach(possible, 0, rules.cap(), rules.ranges(), levels, Options.first(0, 0), levels, costs);
    }

    static Reach of(ServerRules rules, StateForecast forecast) {
        Game game = rules.game();
        List<State> states = forecast.lasting();
        boolean cut = forecast.graph().isCut();
        Set<Happening> possible = EnumSet.noneOf(Happening.class);
        note(possible, Happening.BALKING, cut && game.room().isPresent());
        for (State state : states) {
            boolean joins = state.arrivalRate > 0 && state.join > 0;
            note(possible, Happening.JOINING, joins);
            note(possible, Happening.BALKING, state.arrivalRate > 0 && state.join < 1);
            note(possible, Happening.SERVING, state.count < 0 ? joins : state.count > 0 && state.busy > 0);
            note(possible, Happening.EVICTING, state.evicts());
            note(possible, Happening.SWITCHING, state.moves().stream().anyMatch(move -> move.calls() > 0));
        }
        return new Reach(
                possible,
                states.get(0).count,
                cut ? Joining.ENDLESS : states.get(states.size() - 1).count,
                game.ranges().size(),
                Options.in(states, state -> state.phase.level(), rules.levels().size()),
                Options.in(states, state -> state.phase.mode(), game.modes().size()),
                Options.in(states, state -> state.tariff, rules.tariffs().size()),
                rules.tariffs().stream().map(Number::doubleValue).toList());
    }

    private static void note(Set<Happening> possible, Happening happening, boolean can) {
        if (can) {
            possible.add(happening);
        }
    }
}
