package dev.balk.simulation.states;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Mode;
import dev.balk.model.Signal;
import dev.balk.model.Strategy;
import dev.balk.model.Switch;
import dev.balk.simulation.states.Move.Cause;
import dev.balk.simulation.states.State.Phase;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** What each event does to the server of one game, while one belief is true. States are made as they are met, and threads may share them. */
public final class ServerRules {
    private static final int MOST_KEPT = 2 * StateGraph.MAX_STATES;
    private static final int MOST_KEPT_FOR_A_DAY = 750_000;
    private static final int MOST_MOVES_FOR_A_DAY = 2_000_000;

    private final Game whole;
    private final int belief;
    private final Game game;
    private final double[] shares;
    private final Strategy strategy;
    private final boolean fixedDelays;
    private final List<Level> levels;
    private final List<Mode> modes;
    private final List<List<Exit>> exits = new ArrayList<>();
    final Staffing staffing;
    private final Map<Key, State> states = new ConcurrentHashMap<>();

    /** The moves that those states keep, which with many switches take more memory than they do. */
    private final LongAdder movesKept = new LongAdder();

    private record Key(int count, Phase phase) {}

    /** A switch, with its place in the game's list and that of the mode that it enters. */
    private record Exit(int index, Switch rule, int to) {}

    /**
     * The rules under each of the game's versions. With fixed delays, a timed switch that another always forestalls is left out.
     *
     * @throws InputException if the game is not consistent, or the strategy does not fit it
     */
    public static List<ServerRules> of(Game game, Strategy strategy, boolean fixedDelays) {
        if (game.requireConsistent().isPlain() && game.service().levels().isEmpty()) {
            throw new InputException("service", game.service(), "a function's states cannot be listed. Give levels.");
        }
        StrategyFit.require(game, strategy);
        return IntStream.range(0, game.versions().size())
                .mapToObj(belief -> new ServerRules(game, belief, strategy, fixedDelays))
                .toList();
    }

    private ServerRules(Game whole, int belief, Strategy strategy, boolean fixedDelays) {
        this.whole = whole;
        this.belief = belief;
        this.strategy = strategy;
        this.fixedDelays = fixedDelays;
        game = whole.versions().get(belief);
        shares = game.customers().stream()
                .mapToDouble(each -> each.share().doubleValue())
                .toArray();
        levels = game.service().levels().orElseThrow();
        modes = game.modes().isEmpty() ? List.of(Mode.named("only")) : game.modes();
        staffing = new Staffing(game, levels, modes);
        List<String> names = modes.stream().map(Mode::name).toList();
        for (int mode = 0; mode < modes.size(); mode++) {
            String name = names.get(mode);
            List<Exit> all = IntStream.range(0, game.switches().size())
                    .filter(i -> game.switches().get(i).from().equals(name))
                    .mapToObj(i -> new Exit(
                            i,
                            game.switches().get(i),
                            names.indexOf(game.switches().get(i).to())))
                    .toList();
            exits.add(all.stream()
                    .filter(exit -> !fixedDelays || all.stream().noneMatch(other -> forestalls(other, exit)))
                    .toList());
        }
    }

    private static boolean forestalls(Exit first, Exit second) {
        Switch a = first.rule();
        Switch b = second.rule();
        if (a.rate().isEmpty()
                || b.rate().isEmpty()
                || a.to().equals(a.from())
                || a.above().orElse(Integer.MIN_VALUE) > b.above().orElse(Integer.MIN_VALUE)
                || a.atMost().orElse(Integer.MAX_VALUE) < b.atMost().orElse(Integer.MAX_VALUE)) {
            return false;
        }
        int order = a.rate().orElseThrow().compareTo(b.rate().orElseThrow());
        return order > 0 || (order == 0 && first.index() < second.index());
    }

    /** The version that is true. */
    public Game game() {
        return game;
    }

    /** The game with all its beliefs. */
    public Game whole() {
        return whole;
    }

    /** The place of that version among the whole game's, from 0. */
    public int belief() {
        return belief;
    }

    /** The chance that this version is the true one. */
    public double chance() {
        return whole.chances().get(belief).doubleValue();
    }

    double share(int customers) {
        return shares[customers];
    }

    Signal signal(int customers, int count, Phase phase) {
        // More stock than this period would make looks like the most that it would.
        int seen = Math.max(count, whole.lowestCount());
        return Signal.of(whole, belief, customers, seen, phase.mode(), phase.level(), phase.starting());
    }

    Strategy strategy() {
        return strategy;
    }

    public boolean fixedDelays() {
        return fixedDelays;
    }

    /** The game's own levels. */
    public List<Level> levels() {
        return levels;
    }

    /** Every level of the game and of its modes. */
    public List<Level> allLevels() {
        return staffing.allLevels();
    }

    /** Whether any level takes more than one at a time, under any belief. */
    public boolean hasBatches() {
        return whole.versions().stream()
                .flatMap(version -> Stream.concat(
                        Stream.of(version.service()),
                        version.modes().stream().flatMap(mode -> mode.service().stream())))
                .flatMap(service -> service.levels().orElseThrow().stream())
                .anyMatch(level -> level.batch() > 1);
    }

    /** The longest mean time of a service, a delay or a customer's patience. */
    public double longestTime() {
        Stream<Optional<BigFraction>> ofLevels = allLevels().stream()
                .flatMap(level -> Stream.of(
                        level.startup(),
                        level.cooldown(),
                        Optional.of(level.rate())
                                .filter(rate -> rate.signum() > 0)
                                .map(BigFraction::reciprocal)));
        Stream<Optional<BigFraction>> ofSwitches =
                game.switches().stream().map(rule -> rule.rate().map(BigFraction::reciprocal));
        return Stream.concat(Stream.concat(ofLevels, ofSwitches), Stream.of(game.abandonAfter()))
                .flatMap(Optional::stream)
                .mapToDouble(BigFraction::doubleValue)
                .max()
                .orElse(0);
    }

    /** What the operator pays in a unit of time for each mode and level, without the stock and the switches. */
    public List<BigFraction> tariffs() {
        return staffing.tariffs();
    }

    /** One more than the highest {@link Move#clock}. */
    public int clocks() {
        return game.switches().size() + 2 * levels.size();
    }

    /** The empty system in the first mode, once it has settled. */
    public State start() {
        return opening().to();
    }

    /** The move to the {@link #start}. */
    public Move opening() {
        return settle(Cause.SWITCH, -1, BigFraction.ONE, 0, new Phase(0, 0, false), 0, false);
    }

    /** The move by which this period takes over from the state in which another ends. Modes and levels go by their places. */
    public Move takeOver(State from) {
        int level = Math.min(from.phase.level(), levels.size() - 1);
        boolean starting = from.phase.starting()
                && level + 1 < levels.size()
                && lasts(levels.get(level + 1).startup());
        return settle(
                Cause.SWITCH, -1, BigFraction.ONE, from.count, new Phase(from.phase.mode(), level, starting), 0, false);
    }

    /** Refuses to go on with periods that together keep too many states or moves. */
    public static void requireFewStates(Collection<ServerRules> periods) {
        long kept = periods.stream().mapToLong(rules -> rules.states.size()).sum();
        long moves = periods.stream().mapToLong(rules -> rules.movesKept.sum()).sum();
        if (kept > MOST_KEPT_FOR_A_DAY || moves > MOST_MOVES_FOR_A_DAY) {
            throw new LimitException(
                    "the number of states",
                    "too large",
                    "the periods together are limited to 750,000 states with 2,000,000 moves, and the queue may grow"
                            + " for ever. Give fewer periods, more servers, or a room.");
        }
    }

    State at(int count, Phase phase) {
        State state = states.computeIfAbsent(new Key(count, phase), key -> {
            movesKept.add(movesFrom(count, phase));
            return new State(this, count, phase);
        });
        if (states.size() > MOST_KEPT) {
            throw new LimitException(
                    "the number in the system",
                    count,
                    "the queue has met 500,000 states, which is the limit, and may grow for ever. Give the model a"
                            + " room, or let fewer join.");
        }
        return state;
    }

    /** Counted ahead, since threads may race to list the moves themselves. Start-ups and cool-downs are left out. */
    private int movesFrom(int count, Phase phase) {
        int moves = game.abandonAfter().isPresent() ? 3 : 2;
        for (Exit exit : exits.get(phase.mode())) {
            moves += exit.rule().appliesAt(count) ? 1 : 0;
        }
        return moves;
    }

    BigFraction arrivalRate(int mode) {
        return modes.get(mode).arrivalRate().orElse(game.arrivalRate());
    }

    Move joined(State from) {
        int ownCalls = staffing.ownCalls(from.count, from.phase.mode());
        return settle(Cause.JOIN, -1, BigFraction.ONE, from.count + 1, from.phase, ownCalls, false);
    }

    Move gaveUp(State from) {
        BigFraction rate = game.abandonAfter().orElseThrow().reciprocal();
        return settle(Cause.GIVING_UP, -1, rate, from.count - 1, from.phase, 0, false);
    }

    List<Move> completions(State from) {
        if (from.busy == 0) {
            return List.of();
        }
        int left = (int) Math.max(-game.stock(), (long) from.count - from.serving.batch());
        List<Move> ends = new ArrayList<>();
        BigFraction stays = BigFraction.ONE;
        for (Exit exit : exits.get(from.phase.mode())) {
            if (exit.rule().afterService().isPresent() && exit.rule().appliesAt(left)) {
                BigFraction chance = exit.rule().afterService().orElseThrow();
                ends.add(settle(Cause.COMPLETION, -1, chance, left, through(exit, from), 0, true));
                stays = stays.subtract(chance);
            }
        }
        if (stays.signum() > 0) {
            ends.add(settle(Cause.COMPLETION, -1, stays, left, from.phase, 0, false));
        }
        return List.copyOf(ends);
    }

    List<Move> delays(State from) {
        List<Move> moves = new ArrayList<>();
        int mode = from.phase.mode();
        for (Exit exit : exits.get(mode)) {
            Switch rule = exit.rule();
            if (rule.rate().isPresent() && rule.appliesAt(from.count)) {
                moves.add(settle(
                        rule.evicts() ? Cause.EVICTION : Cause.SWITCH,
                        exit.index(),
                        rule.rate().orElseThrow(),
                        rule.evicts() ? Math.min(from.count, 0) : from.count,
                        through(exit, from),
                        0,
                        exit.to() != mode));
            }
        }
        int level = from.phase.level();
        int clock = game.switches().size() + 2 * level;
        if (from.phase.starting()) {
            BigFraction rate = levels.get(level + 1).startup().orElseThrow().reciprocal();
            moves.add(settle(Cause.STARTUP, clock, rate, from.count, new Phase(mode, level + 1, false), 0, false));
        } else if (level > 0 && from.count <= end(level)) {
            BigFraction rate = levels.get(level).cooldown().orElseThrow().reciprocal();
            moves.add(settle(Cause.COOLDOWN, clock + 1, rate, from.count, new Phase(mode, level - 1, false), 0, false));
        }
        return List.copyOf(moves);
    }

    private static Phase through(Exit exit, State from) {
        return new Phase(exit.to(), from.phase.level(), from.phase.starting());
    }

    /** Applies the switches that happen at once, and then calls off, ends and calls levels until none is due. */
    private Move settle(
            Cause cause, int clock, BigFraction weight, int count, Phase phase, int called, boolean entered) {
        int mode = phase.mode();
        boolean enters = entered;
        for (int next = immediate(mode, count); next >= 0; next = immediate(mode, count)) {
            mode = next;
            enters = true;
        }
        int level = phase.level();
        boolean starting = phase.starting() && count > end(level + 1);
        while (level > 0 && count <= end(level) && !lasts(levels.get(level).cooldown())) {
            level--;
        }
        int calls = called;
        while (!starting
                && level + 1 < levels.size()
                && count >= levels.get(level + 1).firstCount()) {
            calls++;
            starting = lasts(levels.get(level + 1).startup());
            level += starting ? 0 : 1;
        }
        State to = at(count, new Phase(mode, level, starting));
        return new Move(cause, clock, weight, weight.doubleValue(), to, calls, enters);
    }

    private int immediate(int mode, int count) {
        for (Exit exit : exits.get(mode)) {
            if (exit.rule().isImmediate() && exit.rule().appliesAt(count)) {
                return exit.to();
            }
        }
        return -1;
    }

    private int end(int level) {
        return levels.get(level).until().orElse(levels.get(level).firstCount() - 1);
    }

    static boolean lasts(Optional<BigFraction> time) {
        return time.isPresent() && time.orElseThrow().signum() > 0;
    }

    String describe(Phase phase) {
        return (game.modes().isEmpty() ? "" : "mode '" + modes.get(phase.mode()).name() + "', ") + "level "
                + (phase.level() + 1) + (phase.starting() ? " with the next starting" : "")
                + (whole.beliefs().isEmpty() ? "" : " under belief " + (belief + 1));
    }

    /** A count from which neither the rules nor the strategy change, the room aside. */
    int lastChange() {
        IntStream.Builder counts = IntStream.builder().add(1);
        staffing.allLevels().forEach(level -> counts.add(level.firstCount()));
        game.switches()
                .forEach(rule -> counts.add(
                        1 + Math.max(rule.above().orElse(0), rule.atMost().orElse(0))));
        game.customers().forEach(each -> each.ranges().forEach(counts::add));
        if (game.customers().stream().anyMatch(each -> each.information().showsCount())) {
            StrategyFit.lists(strategy).forEach(list -> counts.add(list.size() + whole.lowestCount()));
        }
        return counts.build().max().orElseThrow();
    }
}
