package dev.balk.testing;

import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Mode;
import dev.balk.model.Signal;
import dev.balk.model.Strategy;
import dev.balk.model.Switch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * A game with room, listed state by state and server by server, and solved densely. It shares nothing with the solver. Limits are
 * taken by small numbers: a rare restart gives the long run from empty, and a rare mistake the weights that are never met.
 */
public final class ListedChain {
    private static final double MISTAKE = 1e-13;
    private static final double RARE = 1e-40;

    private record State(int count, int mode, int level, boolean starting) {}

    /** Those from the first position to the last leave. */
    private record Event(double rate, State to, int first, int last, boolean served) {}

    private final Game game;
    private final Strategy strategy;
    private final List<Level> levels;
    private final List<Mode> modes;
    private final List<State> states = new ArrayList<>();
    private final double[] played;
    private final double[] mistaken;
    private final Map<List<Object>, Integer> cells = new HashMap<>();
    private final double[][] values;

    public ListedChain(Game game, Strategy strategy) {
        this.game = game;
        this.strategy = strategy;
        levels = game.service().levels().orElseThrow();
        modes = game.modes().isEmpty() ? List.of(Mode.named("only")) : game.modes();
        states.add(settle(new State(0, 0, 0, false)));
        for (int i = 0; i < states.size(); i++) {
            events(states.get(i), 1).stream()
                    .map(Event::to)
                    .distinct()
                    .filter(to -> !states.contains(to))
                    .forEach(states::add);
        }
        played = law(0, RARE);
        mistaken = law(MISTAKE, 1e-200);
        values = tagged();
    }

    private int modeNamed(String name) {
        return modes.stream().map(Mode::name).toList().indexOf(name);
    }

    private List<Switch> switches(State state) {
        return game.switches().stream()
                .filter(move -> modeNamed(move.from()) == state.mode && move.appliesAt(state.count))
                .toList();
    }

    private boolean ends(int level, int count) {
        return count
                <= levels.get(level).until().orElse(levels.get(level).above().orElseThrow());
    }

    private State settle(State s) {
        for (Switch move : switches(s)) {
            if (move.isImmediate()) {
                return settle(new State(s.count, modeNamed(move.to()), s.level, s.starting));
            }
        }
        if (s.starting && ends(s.level + 1, s.count)) {
            return settle(new State(s.count, s.mode, s.level, false));
        }
        if (s.level > 0
                && ends(s.level, s.count)
                && levels.get(s.level).cooldown().isEmpty()) {
            return settle(new State(s.count, s.mode, s.level - 1, false));
        }
        if (!s.starting
                && s.level + 1 < levels.size()
                && s.count > levels.get(s.level + 1).above().orElseThrow()) {
            boolean slow = levels.get(s.level + 1).startup().isPresent();
            return settle(new State(s.count, s.mode, s.level + (slow ? 0 : 1), slow));
        }
        return s;
    }

    private Signal signal(State s) {
        return Signal.of(game, s.count, s.mode, s.level + 1, s.starting);
    }

    private double arrivals(State s) {
        return modes.get(s.mode).arrivalRate().orElse(game.arrivalRate()).doubleValue();
    }

    private double join(State s) {
        return s.count < game.room().orElseThrow()
                ? strategy.probability(signal(s)).doubleValue()
                : 0;
    }

    private State joined(State s) {
        return settle(new State(s.count + 1, s.mode, s.level, s.starting));
    }

    private List<Event> events(State s, double mistake) {
        List<Event> events = new ArrayList<>();
        if (s.count < game.room().orElseThrow()) {
            events.add(new Event(arrivals(s) * Math.max(mistake, join(s)), joined(s), 1, 0, false));
        }
        Level level = modes.get(s.mode)
                .service()
                .map(own -> own.levelsUpTo(Math.max(0, s.count)))
                .map(own -> own.get(own.size() - 1))
                .orElse(levels.get(s.level));
        for (int server = 1; server <= Math.min(level.servers(), s.count + game.stock()); server++) {
            int taken = Math.min(level.batch(), s.count + game.stock());
            State left = new State(s.count - taken, s.mode, s.level, s.starting);
            double rest = level.rate().doubleValue();
            for (Switch move : switches(left)) {
                double rate = move.afterService()
                        .map(level.rate()::multiply)
                        .map(Number::doubleValue)
                        .orElse(0.0);
                rest -= rate;
                events.add(new Event(
                        rate,
                        settle(new State(left.count, modeNamed(move.to()), s.level, s.starting)),
                        server,
                        server + taken - 1,
                        true));
            }
            events.add(new Event(rest < 1e-12 ? 0 : rest, settle(left), server, server + taken - 1, true));
        }
        if (s.starting) {
            double rate = 1 / levels.get(s.level + 1).startup().orElseThrow().doubleValue();
            events.add(new Event(rate, settle(new State(s.count, s.mode, s.level + 1, false)), 1, 0, false));
        }
        if (s.level > 0 && ends(s.level, s.count)) {
            double rate = 1 / levels.get(s.level).cooldown().orElseThrow().doubleValue();
            events.add(new Event(rate, settle(new State(s.count, s.mode, s.level - 1, false)), 1, 0, false));
        }
        for (Switch move : switches(s)) {
            int leave = move.evicts() ? Math.max(0, s.count) : 0;
            events.add(new Event(
                    move.rate().map(Number::doubleValue).orElse(0.0),
                    settle(new State(s.count - leave, modeNamed(move.to()), s.level, s.starting)),
                    1,
                    leave,
                    false));
        }
        events.removeIf(event -> event.rate == 0);
        return events;
    }

    private double[] law(double mistake, double restart) {
        int size = states.size();
        double[][] rates = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (Event event : events(states.get(i), mistake)) {
                rates[i][states.indexOf(event.to)] += event.rate;
            }
            rates[i][0] += restart;
        }
        double[] out = eliminate(rates);
        double[] law = new double[size];
        law[0] = 1e-100;
        double total = law[0];
        for (int i = 1; i < size; i++) {
            for (int j = 0; j < i; j++) {
                law[i] += law[j] * rates[j][i] / out[i];
            }
            total += law[i];
        }
        for (int i = 0; i < size; i++) {
            law[i] /= total;
        }
        return law;
    }

    /** Folds each state into those before it, also in any further columns, and gives each one's rate to those. */
    private static double[] eliminate(double[][] rates) {
        double[] out = new double[rates.length];
        for (int i = rates.length - 1; i > 0; i--) {
            for (int j = 0; j < i; j++) {
                out[i] += rates[i][j];
            }
            for (int h = 0; h < i; h++) {
                for (int j = 0; j < rates[h].length && rates[h][i] > 0; j++) {
                    rates[h][j] += j < i || j >= rates.length ? rates[h][i] * (rates[i][j] / out[i]) : 0;
                }
            }
        }
        return out;
    }

    /** For each position and state, the stay and the chance of being served. Cell 0 stands for having left. */
    private double[][] tagged() {
        for (State state : states) {
            for (int position = 1; position <= state.count; position++) {
                cells.put(List.of(position, state), cells.size() + 1);
            }
        }
        int size = cells.size() + 1;
        double[][] rates = new double[size][size + 2];
        for (State state : states) {
            List<Event> events = events(state, 0);
            for (int position = 1; position <= state.count; position++) {
                double[] row = rates[cells.get(List.of(position, state))];
                row[0] = RARE;
                row[size] = 1;
                for (Event event : events) {
                    boolean leaves = event.first <= position && position <= event.last;
                    int next = event.last < position ? position - (event.last - event.first + 1) : position;
                    row[leaves ? 0 : cells.get(List.of(next, event.to))] += event.rate;
                    row[size + 1] += leaves && event.served ? event.rate : 0;
                }
            }
        }
        double[] out = eliminate(rates);
        double[][] found = new double[size][2];
        for (int i = 1; i < size; i++) {
            for (int what = 0; what < 2; what++) {
                double sum = rates[i][size + what];
                for (int j = 1; j < i; j++) {
                    sum += rates[i][j] * found[j][what];
                }
                found[i][what] = sum / out[i];
            }
        }
        return found;
    }

    private List<State> giving(Signal signal) {
        return states.stream()
                .filter(state -> state.count < game.room().orElseThrow()
                        && arrivals(state) > 0
                        && signal(state).equals(signal))
                .toList();
    }

    public boolean meets(Signal signal) {
        return giving(signal).stream().anyMatch(state -> played[states.indexOf(state)] > 1e-25);
    }

    private double expected(Signal signal, int what) {
        boolean met = meets(signal);
        double[] law = met ? played : mistaken;
        double most = giving(signal).stream()
                .mapToDouble(state -> law[states.indexOf(state)])
                .max()
                .orElseThrow();
        double sum = 0;
        double total = 0;
        for (State state : giving(signal)) {
            double share = law[states.indexOf(state)];
            double weight = share > (met ? 1e-25 : 1e-8 * most) || share == most
                    ? Math.max(1e-300, share) * arrivals(state)
                    : 0;
            total += weight;
            sum += weight * (state.count < 0 ? what : values[cells.get(List.of(state.count + 1, joined(state)))][what]);
        }
        return sum / total > 1e15 ? Double.POSITIVE_INFINITY : sum / total;
    }

    public double stay(Signal signal) {
        return expected(signal, 0);
    }

    public double served(Signal signal) {
        return expected(signal, 1);
    }

    public double gain(Signal signal) {
        return game.reward().doubleValue() * served(signal)
                - game.price().doubleValue()
                - game.waitingCost().doubleValue() * stay(signal);
    }

    private double mean(ToDoubleFunction<State> value) {
        return states.stream()
                .mapToDouble(state -> played[states.indexOf(state)] * value.applyAsDouble(state))
                .sum();
    }

    public double meanInSystem() {
        return mean(state -> Math.max(0, state.count));
    }

    public double balkFraction() {
        return mean(state -> arrivals(state) * (1 - join(state))) / mean(this::arrivals);
    }

    /** By following each who joins. */
    public double throughput() {
        return mean(state -> join(state) == 0 || arrivals(state) == 0
                ? 0
                : arrivals(state)
                        * join(state)
                        * (state.count < 0 ? 1 : values[cells.get(List.of(state.count + 1, joined(state)))][1]));
    }
}
