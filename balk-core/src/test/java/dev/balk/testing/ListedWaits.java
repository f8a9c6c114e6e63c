package dev.balk.testing;

import dev.balk.testing.ListedChain.Event;
import dev.balk.testing.ListedChain.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Follows the system, or customers one by one, through a listed chain by Taylor steps. It shares nothing with the solver. */
public final class ListedWaits {
    /** The system itself has position 0. */
    record Cell(int position, State state) {}

    /** What is left after some time, with the time spent in each cell and those who ended well: started, or served. */
    record Outcome(Map<Cell, Double> left, Map<Cell, Double> spent, double well) {}

    private record Link(int from, int to, double rate) {}

    private ListedWaits() {}

    static double total(Map<Cell, Double> mass) {
        return sum(mass, state -> 1);
    }

    static double sum(Map<Cell, Double> mass, ToDoubleFunction<State> value) {
        return mass.entrySet().stream()
                .mapToDouble(each ->
                        each.getValue() * value.applyAsDouble(each.getKey().state()))
                .sum();
    }

    /** Those who join and find no stock, at these rates by state. */
    static Map<Cell, Double> joiners(ListedChain chain, Map<Cell, Double> system, ToDoubleFunction<State> joining) {
        Map<Cell, Double> joiners = new HashMap<>();
        system.forEach((cell, mass) -> {
            State state = cell.state();
            double rate = mass * chain.arrivals(state) * joining.applyAsDouble(state);
            if (rate > 0 && state.count() >= 0) {
                joiners.merge(new Cell(state.count() + 1, chain.joined(state)), rate, Double::sum);
            }
        });
        return joiners;
    }

    static boolean inService(ListedChain chain, Cell cell) {
        return cell.position() <= chain.serving(cell.state()).servers();
    }

    static Outcome follow(ListedChain chain, Map<Cell, Double> start, double time, boolean untilStart, boolean open) {
        List<Cell> cells = new ArrayList<>(start.keySet());
        Map<Cell, Integer> places = new HashMap<>();
        cells.forEach(cell -> places.put(cell, places.size()));
        List<Link> links = new ArrayList<>();
        for (int i = 0; i < cells.size(); i++) {
            int position = cells.get(i).position();
            for (Event event : chain.events(cells.get(i).state(), 0)) {
                boolean leaves = position > 0 && event.first() <= position && position <= event.last();
                Cell next = new Cell(
                        event.last() < position ? position - (event.last() - event.first() + 1) : position, event.to());
                boolean well = leaves ? event.served() : untilStart && inService(chain, next);
                if (!leaves && !well && places.putIfAbsent(next, cells.size()) == null) {
                    cells.add(next);
                }
                if (open || event.to().count() <= cells.get(i).state().count()) {
                    links.add(new Link(i, well ? -2 : leaves ? -1 : places.get(next), event.rate()));
                }
            }
        }
        double[] mass = cells.stream()
                .mapToDouble(cell -> start.getOrDefault(cell, 0.0))
                .toArray();
        double[] spent = new double[mass.length];
        double[] leaving = new double[mass.length];
        links.forEach(link -> leaving[link.from] += link.rate);
        double step = 1 / Arrays.stream(leaving).reduce(1, Math::max);
        for (double left = time; left > 0 && Arrays.stream(mass).sum() > 1e-14 * total(start); left -= step) {
            advance(links, mass, spent, Math.min(step, left));
        }
        Outcome outcome = new Outcome(
                new HashMap<>(),
                new HashMap<>(),
                links.stream()
                        .filter(link -> link.to == -2)
                        .mapToDouble(link -> spent[link.from] * link.rate)
                        .sum());
        for (int i = 0; i < mass.length; i++) {
            outcome.left.put(cells.get(i), mass[i]);
            outcome.spent.put(cells.get(i), spent[i]);
        }
        return outcome;
    }

    private static void advance(List<Link> links, double[] mass, double[] spent, double step) {
        double[] term = mass.clone();
        for (int order = 1; order < 22; order++) {
            double[] next = new double[mass.length];
            for (Link link : links) {
                double flow = term[link.from] * link.rate * step / order;
                next[link.from] -= flow;
                next[Math.max(0, link.to)] += link.to < 0 ? 0 : flow;
            }
            for (int i = 0; i < mass.length; i++) {
                spent[i] += term[i] * step / order;
                mass[i] += next[i];
            }
            term = next;
        }
    }

    /** In a unit of time of the long run: who joins, who waits, their waiting, who starts within a time, and who waits longer. */
    public record Steady(
            double arrivals, double joiners, double delayed, double waiting, double answered, double late) {}

    /** Takes the places of the classes that count. */
    public static Steady steady(ListedChain chain, List<Integer> classes, double share, double time) {
        Map<Cell, Double> system = system(chain);
        ToDoubleFunction<State> joining =
                state -> classes.stream().mapToDouble(i -> chain.join(state, i)).sum();
        double joiners = sum(system, state -> chain.arrivals(state) * joining.applyAsDouble(state));
        Map<Cell, Double> delayed = joiners(chain, system, joining);
        delayed.keySet().removeIf(cell -> inService(chain, cell));
        Outcome soon = follow(chain, delayed, time, true, true);
        return new Steady(
                share * sum(system, chain::arrivals),
                joiners,
                total(delayed),
                total(follow(chain, delayed, 5_000, true, true).spent),
                joiners - total(delayed) + soon.well,
                total(soon.left));
    }

    private static Map<Cell, Double> system(ListedChain chain) {
        Map<Cell, Double> system = new HashMap<>();
        chain.stationary().forEach((state, share) -> system.put(new Cell(0, state), share < 1e-25 ? 0 : share));
        return system;
    }

    public static double onDuty(ListedChain chain) {
        return sum(system(chain), state -> chain.serving(state).servers());
    }

    public static double atWork(ListedChain chain, int stock) {
        return sum(system(chain), state -> Math.min(chain.serving(state).servers(), state.count() + stock));
    }
}
