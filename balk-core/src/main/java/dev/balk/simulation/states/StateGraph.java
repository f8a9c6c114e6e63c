package dev.balk.simulation.states;

import dev.balk.LimitException;
import dev.balk.simulation.states.Move.Cause;
import dev.balk.simulation.states.Reduction.Row;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The states that a queue can reach without passing a ceiling, in order of their counts. */
public final class StateGraph {
    public static final int MAX_STATES = 250_000;
    private static final int MAX_MOVES = 2_000_000;
    private static final int HEADROOM = 64;

    private final ServerRules rules;
    private final int ceiling;
    private final double mistakes;
    private final List<State> states;
    private final Map<State, Integer> places = new HashMap<>();
    private int moves;

    /** An arrival who would not join does so with the probability {@code mistakes}, if there is room. */
    StateGraph(ServerRules rules, Collection<State> starts, int ceiling, double mistakes) {
        this.rules = rules;
        this.ceiling = ceiling;
        this.mistakes = mistakes;
        Set<State> met = new LinkedHashSet<>(starts);
        for (Deque<State> open = new ArrayDeque<>(met); !open.isEmpty(); ) {
            for (Move move : movesOf(open.remove())) {
                moves++;
                if (met.add(move.to())) {
                    open.add(move.to());
                }
            }
            if (met.size() > MAX_STATES || moves > MAX_MOVES) {
                throw tooLarge(rules);
            }
        }
        states = met.stream()
                .sorted(Comparator.comparingInt(state -> state.count))
                .toList();
        states.forEach(state -> places.put(state, places.size()));
    }

    /**
     * The graph with a ceiling well above the starts, this count, and the last change of the rules.
     *
     * @throws dev.balk.InputException if the queue can grow for ever
     */
    public static StateGraph of(ServerRules rules, Collection<State> starts, int count) {
        int highest = starts.stream().mapToInt(state -> state.count).reduce(count, Math::max);
        int batch = rules.staffing.allLevels().stream()
                .mapToInt(level -> level.takesAll() ? 1 : level.batch())
                .reduce(1, Math::max);
        // A queue that climbs so far through unchanging rules has repeated itself, and can climb on.
        long ceiling = (long) Math.max(highest, rules.lastChange())
                + HEADROOM
                + batch
                + rules.game().modes().size();
        StateGraph graph = new StateGraph(rules, starts, (int) Math.min(Integer.MAX_VALUE, ceiling), 0);
        // Those who give up leave ever faster as the line grows.
        if (rules.game().room().isEmpty() && rules.game().abandonAfter().isEmpty()) {
            Growth.requireNone(rules, graph.atCeiling(), batch);
        }
        return graph;
    }

    /** The graph in which nobody joins at this count, or without a ceiling for a queue that is known to have a cap. */
    public static StateGraph upTo(State start, int ceiling) {
        return new StateGraph(start.rules, List.of(start), ceiling, 0);
    }

    static LimitException tooLarge(ServerRules rules) {
        return new LimitException(
                "the number of states",
                "too large",
                "the queue is limited to 250,000 states of the count and the server, with 2,000,000 moves. Give the"
                        + " model a smaller room or stock or lower switch points, or "
                        + (rules.game().abandonAfter().isPresent() ? "a shorter abandonAfter." : "let fewer join."));
    }

    /**
     * For a queue that is {@linkplain #isCut cut} and whose customers give up, a count above which it spends less than this share
     * of its time, and of the time that it spends at the given count. As many cross from each count to the next as cross back,
     * so a count's share is at most that of the one before, times the fastest joining over the slowest leaving.
     */
    public int seldomPassed(int count, double share) {
        int settled = rules.lastChange();
        List<State> high =
                states.stream().filter(state -> state.count > settled).toList();
        double joining = high.stream()
                .mapToDouble(state -> state.arrivalRate * state.join)
                .max()
                .orElseThrow();
        List<State> kinds = List.copyOf(high.stream()
                .collect(Collectors.toMap(state -> state.phase, state -> state, (first, later) -> first))
                .values());
        double givingUp = 1 / rules.game().abandonAfter().orElseThrow().doubleValue();
        double bound = 1;
        for (int top = Math.max(count, settled + 1); top < MAX_STATES; top++) {
            int next = top + 1;
            double leaving = kinds.stream()
                    .mapToDouble(state -> Math.min(next, state.serving.servers()) * slowestFrom(state)
                            + Math.max(0, next - state.safePlaces()) * givingUp)
                    .min()
                    .orElseThrow();
            double ratio = Math.min(1, joining / leaving);
            bound *= ratio;
            if (bound < share * (1 - ratio)) {
                return top;
            }
        }
        throw tooLarge(rules);
    }

    private double slowestFrom(State state) {
        return rules.staffing
                .serving(state.count, state.phase)
                .formula()
                .map(formula -> Math.max(
                        0,
                        formula.between(state.count, Double.POSITIVE_INFINITY).low()))
                .orElse(state.speed);
    }

    /** All that can happen in a state without passing the ceiling. */
    public List<Move> movesOf(State state) {
        List<Move> all = state.moves();
        if (state.count >= ceiling) {
            all.removeIf(move -> move.cause() == Cause.JOIN);
        } else if (mistakes > 0 && state.join == 0 && state.arrivalRate > 0 && !state.isFull()) {
            all.add(state.joined());
        }
        return all;
    }

    public List<State> states() {
        return states;
    }

    int placeOf(State state) {
        return Objects.requireNonNull(places.get(state));
    }

    int ceiling() {
        return ceiling;
    }

    /** Whether a graph of twice the size is within the limits. */
    boolean canDouble() {
        return 2 * states.size() < MAX_STATES && 2 * moves < MAX_MOVES;
    }

    /** About the highest ceiling within the limits, if the counts above have as many states and moves as those below. */
    int highestCeiling() {
        double factor = Math.min((double) MAX_STATES / states.size(), (double) MAX_MOVES / Math.max(1, moves));
        return (int) (factor * ceiling) - HEADROOM;
    }

    private List<State> atCeiling() {
        return states.stream().filter(this::isCutAt).toList();
    }

    /** Whether the queue can pass the ceiling from this state. */
    public boolean isCutAt(State state) {
        return state.count >= ceiling && state.arrivalRate > 0 && state.join > 0;
    }

    /** Whether the queue can pass the ceiling. */
    public boolean isCut() {
        return !atCeiling().isEmpty();
    }

    /** The rates between the states, with the time between the game's arrivals as the unit. */
    List<Row> rates() {
        double unit = rules.game().arrivalRate().doubleValue();
        List<Row> rows = new ArrayList<>();
        for (State state : states) {
            List<Move> all = movesOf(state);
            rows.add(new Row(
                    all.stream().mapToInt(move -> placeOf(move.to())).toArray(),
                    all.stream()
                            .mapToDouble(move -> move.cause() == Cause.JOIN && state.join == 0
                                    ? state.arrivalRate * mistakes / unit
                                    : state.rateOf(move) / unit)
                            .toArray()));
        }
        return rows;
    }

    /** The states with customers who will never leave. */
    public Set<State> stranded() {
        Set<State> stranded = neverComeTo(State::releases);
        stranded.removeIf(state -> state.count <= 0);
        return stranded;
    }

    /** Whether a queue from this empty start can come to hold somebody whose service never has started and never will. */
    public boolean strandsBeforeService(State start) {
        // Those who have never started are the last in line, so it is enough to know the most of them in each state.
        Map<State, Integer> unstarted = new HashMap<>(Map.of(start, 0));
        for (Deque<State> open = new ArrayDeque<>(List.of(start)); !open.isEmpty(); ) {
            State state = open.remove();
            for (Move move : movesOf(state)) {
                int before = unstarted.getOrDefault(state, 0) + (move.cause() == Cause.JOIN ? 1 : 0);
                int after = Math.max(
                        0, Math.min(before, move.to().count - move.to().serving.servers()));
                if (after > unstarted.getOrDefault(move.to(), -1)) {
                    unstarted.put(move.to(), after);
                    open.add(move.to());
                }
            }
        }
        return stranded().stream().anyMatch(state -> unstarted.getOrDefault(state, 0) > 0);
    }

    /** The states from which nobody will arrive again. */
    public Set<State> deserted() {
        return neverComeTo(state -> state.arrivalRate > 0);
    }

    private Set<State> neverComeTo(Predicate<State> goal) {
        Map<State, List<State>> sources = new HashMap<>();
        for (State state : states) {
            movesOf(state)
                    .forEach(move -> sources.computeIfAbsent(move.to(), to -> new ArrayList<>(2))
                            .add(state));
        }
        Deque<State> open = new ArrayDeque<>(states.stream().filter(goal).toList());
        Set<State> never = new HashSet<>(states.stream().filter(goal.negate()).toList());
        while (!open.isEmpty()) {
            for (State source : sources.getOrDefault(open.remove(), List.of())) {
                if (never.remove(source)) {
                    open.add(source);
                }
            }
        }
        return never;
    }

    /** The states in which the last in line at one of these starts can still be present, and with giving up perhaps a few more. */
    public Set<State> duringStay(Collection<State> starts) {
        record Place(State state, int inLine) {}
        // Whatever can befall one place in line can befall a later one, so only the latest in each state is followed.
        PriorityQueue<Place> open =
                new PriorityQueue<>(Comparator.comparingInt(Place::inLine).reversed());
        starts.forEach(state -> open.add(new Place(state, state.count)));
        Set<State> met = new HashSet<>();
        while (!open.isEmpty()) {
            Place place = open.remove();
            State state = place.state();
            if (place.inLine() > 0 && met.add(state)) {
                for (Move move : movesOf(state)) {
                    boolean overtaken = move.cause() == Cause.COMPLETION && place.inLine() < state.busy;
                    boolean fromBehind = move.cause() == Cause.GIVING_UP && place.inLine() < state.count;
                    int gone = overtaken || fromBehind ? 0 : Math.max(0, state.count - move.to().count);
                    open.add(new Place(move.to(), place.inLine() - gone));
                }
            }
        }
        return met;
    }
}
