package dev.balk.testing;

import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Mode;
import dev.balk.model.Signal;
import dev.balk.model.Strategy;
import dev.balk.model.Switch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A game with room under one belief, listed state by state and server by server, and solved densely. It shares nothing with the solver. Limits are
 * taken by small numbers: a rare restart gives the long run from empty, and a rare mistake the weights that are never met.
 */
public final class ListedChain {
    private static final double MISTAKE = 1e-13;
    private static final double RARE = 1e-40;

    record State(int count, int mode, int level, boolean starting) {}

    /** Those from the first position to the last leave. */
    record Event(double rate, State to, int first, int last, boolean served) {}

    /** One class's arrivals in one state. The rate has the chance of the belief in it. */
    public record Arrival(
            Signal signal,
            Customers who,
            double rate,
            double join,
            double played,
            double mistaken,
            double stay,
            double served) {}

    private final Game whole;
    private final int belief;
    private final Game game;
    private final Strategy strategy;
    private final List<Level> levels;
    private final List<Mode> modes;
    private final List<State> states = new ArrayList<>();
    private final double[] played;
    private final double[] mistaken;
    private final Map<List<Object>, Integer> cells = new HashMap<>();
    private final double[][] values;

    ListedChain(Game whole, int belief, Strategy strategy) {
        this.whole = whole;
        this.belief = belief;
        game = whole.versions().get(belief);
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

    State settle(State s) {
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

    private Signal signal(State s, int customers) {
        return Signal.of(whole, belief, customers, s.count, s.mode, s.level, s.starting);
    }

    double arrivals(State s) {
        return modes.get(s.mode).arrivalRate().orElse(game.arrivalRate()).doubleValue();
    }

    double join(State s) {
        return IntStream.range(0, game.customers().size())
                .mapToDouble(i -> join(s, i))
                .sum();
    }

    State joined(State s) {
        return settle(new State(s.count + 1, s.mode, s.level, s.starting));
    }

    Level serving(State s) {
        return modes.get(s.mode)
                .service()
                .map(own -> own.levelsUpTo(Math.max(0, s.count)))
                .map(own -> own.get(own.size() - 1))
                .orElse(levels.get(s.level));
    }

    Map<State, Double> stationary() {
        Map<State, Double> law = new LinkedHashMap<>();
        states.forEach(state -> law.put(state, played[law.size()]));
        return law;
    }

    private BigFraction probability(State s, int customers) {
        return game.customers().get(customers).reward().isNone()
                ? BigFraction.ONE
                : strategy.probability(signal(s, customers));
    }

    double join(State s, int customers) {
        return s.count < game.room().orElseThrow()
                ? game.customers()
                        .get(customers)
                        .share()
                        .multiply(probability(s, customers))
                        .doubleValue()
                : 0;
    }

    List<Event> events(State s, double mistake) {
        List<Event> events = new ArrayList<>();
        if (s.count < game.room().orElseThrow()) {
            events.add(
                    new Event(arrivals(s) * (join(s) > 0 && mistake < 1 ? join(s) : mistake), joined(s), 1, 0, false));
        }
        Level level = serving(s);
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
        for (int place = level.batch() > 1 ? 1 : level.servers() + 1; place <= s.count; place++) {
            double rate =
                    game.abandonAfter().map(time -> 1 / time.doubleValue()).orElse(0.0);
            events.add(
                    new Event(rate, settle(new State(s.count - 1, s.mode, s.level, s.starting)), place, place, false));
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

    Stream<Arrival> arrivals() {
        return IntStream.range(0, game.customers().size()).boxed().flatMap(this::arrivalsOf);
    }

    private Stream<Arrival> arrivalsOf(int customers) {
        Customers who = game.customers().get(customers);
        return states.stream()
                .filter(state -> state.count < game.room().orElseThrow() && arrivals(state) > 0)
                .map(state -> {
                    double[] value = state.count < 0
                            ? new double[] {0, 1}
                            : values[cells.get(List.of(state.count + 1, joined(state)))];
                    return new Arrival(
                            signal(state, customers),
                            who,
                            arrivals(state)
                                    * who.share()
                                            .multiply(whole.chances().get(belief))
                                            .doubleValue(),
                            probability(state, customers).doubleValue(),
                            played[states.indexOf(state)],
                            mistaken[states.indexOf(state)],
                            value[0],
                            value[1]);
                });
    }

    /** What those of a class who join bring in a unit of time. */
    public double flow(int customers, ToDoubleFunction<Arrival> value) {
        return arrivalsOf(customers)
                        .filter(each -> each.join > 0)
                        .mapToDouble(each -> each.played * each.rate * each.join * value.applyAsDouble(each))
                        .sum()
                / whole.chances().get(belief).doubleValue();
    }

    /** With the mean reward of those who join by the midpoint rule, in a variable that crowds the highest. */
    public double surplus(int customers) {
        return flow(customers, each -> {
            int points = each.who.reward().isSpread() ? 300 : 1;
            double reward = IntStream.range(0, points)
                    .mapToDouble(i -> (i + 0.5) / points)
                    .map(u -> 2 * u * ListedGame.atRank(each.who.reward(), each.join * u * u) / points)
                    .sum();
            return reward * each.served
                    - each.who.price().doubleValue()
                    - each.who.waitingCost().doubleValue() * each.stay;
        });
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
        return IntStream.range(0, game.customers().size())
                .mapToDouble(i -> flow(i, Arrival::served))
                .sum();
    }
}
