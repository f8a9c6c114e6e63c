package dev.balk.chain.rules;

import static dev.balk.chain.RateBounds.lasts;

import dev.balk.chain.Levels;
import dev.balk.chain.RateBounds;
import dev.balk.chain.rules.Move.Kind;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Mode;
import dev.balk.model.Switch;
import dev.balk.numeric.Fractions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The rules of a game's server under one belief: what can happen in each state. This is all that the engine knows of levels and modes. */
public final class Moves {
    private final Game game;
    private final int belief;
    private final Optional<BigFraction> impatience;
    private final List<Level> levels;
    private final List<Mode> modes;
    private final List<String> names;
    private final List<List<Switch>> switches = new ArrayList<>();
    private final BitSet entered = new BitSet();

    /** Whether the count alone does not tell the level. */
    private final boolean lagging;

    private int fewestServers = -1;

    /** Those under each belief. */
    public static List<Moves> of(Game game) {
        List<Game> versions = game.versions();
        return IntStream.range(0, versions.size())
                .mapToObj(belief -> new Moves(versions.get(belief), belief))
                .toList();
    }

    /** Those under each belief, with constants in place of formulas. */
    public static List<Moves> of(Game game, RateBounds.Choice constants) {
        List<Game> versions = game.versions();
        return IntStream.range(0, versions.size())
                .mapToObj(belief -> new Moves(RateBounds.constant(versions.get(belief), constants), belief))
                .toList();
    }

    /** Those under one. */
    public static Moves of(Game game, int belief) {
        return new Moves(game.versions().get(belief), belief);
    }

    private Moves(Game game, int belief) {
        this.belief = belief;
        impatience = delay(game.abandonAfter());
        this.game = game;
        levels = game.service().levels().orElseThrow();
        lagging = levels.stream()
                .anyMatch(level -> level.until().isPresent() || lasts(level.startup()) || lasts(level.cooldown()));
        modes = game.modes().isEmpty() ? List.of(Mode.named("only")) : game.modes();
        names = modes.stream().map(Mode::name).toList();
        for (String name : names) {
            switches.add(game.switches().stream()
                    .filter(move -> move.from().equals(name))
                    .toList());
        }
    }

    /** The version of the game that it follows. */
    public Game game() {
        return game;
    }

    /** The state of a system that has just opened, empty and without stock. */
    public State start() {
        return settled(Kind.CHANGE, BigFraction.ONE, new State(0, belief, 0, 0, false), 0)
                .to();
    }

    /** What happens at once as these rules take over a state of others, which have the same modes. */
    public Move takingOver(State state) {
        int level = Math.min(state.level(), levels.size() - 1);
        boolean starting = state.starting() && canStart(state.level() + 1);
        return settled(
                Kind.CHANGE, BigFraction.ONE, new State(state.count(), belief, state.mode(), level, starting), 0);
    }

    private boolean canStart(int level) {
        return level < levels.size() && lasts(levels.get(level).startup());
    }

    /** The states of a count in which nothing happens at once, in the order of level, mode and start. Not all need ever occur. */
    public List<State> statesAt(int count) {
        List<State> states = new ArrayList<>();
        int own = Levels.indexAt(levels, count);
        for (int level = lagging ? 0 : own; level <= (lagging ? levels.size() - 1 : own); level++) {
            if (level > 0 && count <= until(level) && !lasts(levels.get(level).cooldown())) {
                continue;
            }
            for (int mode = 0; mode < modes.size(); mode++) {
                if (immediately(mode, count) < 0 && level >= own) {
                    states.add(new State(count, belief, mode, level, false));
                }
                if (immediately(mode, count) < 0 && canStart(level + 1) && count > until(level + 1)) {
                    states.add(new State(count, belief, mode, level, true));
                }
            }
        }
        return states;
    }

    /** The fewest who are ever on duty. */
    public int fewestServers() {
        if (fewestServers < 0) {
            fewestServers =
                    Horizon.inUse(game).stream().mapToInt(Level::servers).min().orElseThrow();
        }
        return fewestServers;
    }

    /** No state costs less. */
    public BigFraction leastCost() {
        boolean ownService = modes.stream().anyMatch(mode -> mode.service().isPresent());
        return RateBounds.constant(game.service(), RateBounds::slowest).levels().orElseThrow().stream()
                .map(level -> ownService
                        ? level.cost()
                        : level.cost().add(level.capacity().multiply(game.capacityCost())))
                .reduce(Fractions::smaller)
                .orElseThrow();
    }

    /** Whether a state or move that was asked for so far entered this mode, if only for an instant. */
    public boolean entered(int mode) {
        return entered.get(mode);
    }

    /** The moves in the order of their kinds. Nobody arrives at the top count, or where the room is full. */
    public List<Move> from(State state, int top) {
        List<Move> moves = new ArrayList<>();
        if (busy(state) > 0) {
            addCompletions(state, moves);
        }
        if (state.starting()) {
            BigFraction rate = delay(levels.get(state.level() + 1).startup()).orElseThrow();
            moves.add(settled(Kind.CHANGE, rate, state.withLevel(state.level() + 1), 0));
        }
        if (state.level() > 0 && state.count() <= until(state.level())) {
            BigFraction rate = delay(levels.get(state.level()).cooldown()).orElseThrow();
            moves.add(settled(Kind.CHANGE, rate, state.withLevel(state.level() - 1), 0));
        }
        for (Switch move : switches.get(state.mode())) {
            if (move.rate().isPresent() && move.appliesAt(state.count())) {
                boolean evicts = move.evicts() && state.count() > 0;
                State next = state.withMode(names.indexOf(move.to())).withCount(evicts ? 0 : state.count());
                moves.add(settled(
                        evicts ? Kind.EVICTION : Kind.CHANGE, move.rate().orElseThrow(), next, 0));
            }
        }
        if (impatient(state) > 0) {
            moves.add(settled(Kind.ABANDONMENT, impatience.orElseThrow(), state.withCount(state.count() - 1), 0));
        }
        moves.removeIf(move -> move.to().equals(state));
        moves.sort(Comparator.comparing(Move::kind));
        if (state.count() < Math.min(top, game.room().orElse(top))
                && arrivalRate(state).signum() > 0) {
            State next = state.withCount(state.count() + 1);
            boolean ownLevelRises = modes.get(state.mode()).service().isPresent()
                    && !inForce(next).equals(inForce(state));
            moves.add(settled(Kind.ARRIVAL, arrivalRate(state), next, ownLevelRises ? 1 : 0));
        }
        return moves;
    }

    private void addCompletions(State state, List<Move> moves) {
        Level level = serving(state);
        State left = state.withCount(state.count() - Math.min(level.batch(), state.count() + game.stock()));
        BigFraction stays = BigFraction.ONE;
        for (Switch move : switches.get(state.mode())) {
            if (move.afterService().isPresent() && move.appliesAt(left.count())) {
                BigFraction chance = move.afterService().orElseThrow();
                stays = stays.subtract(chance);
                moves.add(settled(
                        Kind.COMPLETION, level.rate().multiply(chance), left.withMode(names.indexOf(move.to())), 0));
            }
        }
        if (stays.signum() > 0) {
            BigFraction rate =
                    stays.equals(BigFraction.ONE) ? level.rate() : level.rate().multiply(stays);
            moves.add(settled(Kind.COMPLETION, rate, left, 0));
        }
    }

    /** The move to a state, carried on through all that then happens at once. */
    private Move settled(Kind kind, BigFraction rate, State state, int callsBefore) {
        int count = state.count();
        int mode = state.mode();
        for (int next = mode; next >= 0; next = immediately(mode, count)) {
            mode = next;
            entered.set(mode);
        }
        int level = state.level();
        boolean starting = state.starting() && count > until(level + 1);
        while (level > 0 && count <= until(level) && !lasts(levels.get(level).cooldown())) {
            level--;
        }
        int calls = callsBefore;
        while (!starting
                && level + 1 < levels.size()
                && count >= levels.get(level + 1).firstCount()) {
            calls++;
            starting = lasts(levels.get(level + 1).startup());
            level += starting ? 0 : 1;
        }
        return new Move(kind, rate, new State(count, belief, mode, level, starting), calls);
    }

    /** The mode that follows this one at once, or −1. */
    private int immediately(int mode, int count) {
        for (Switch move : switches.get(mode)) {
            if (move.isImmediate() && move.appliesAt(count)) {
                return names.indexOf(move.to());
            }
        }
        return -1;
    }

    private int until(int level) {
        return levels.get(level).until().orElse(levels.get(level).firstCount() - 1);
    }

    private static Optional<BigFraction> delay(Optional<BigFraction> time) {
        return time.map(BigFraction::reciprocal);
    }

    public BigFraction arrivalRate(State state) {
        return modes.get(state.mode()).arrivalRate().orElse(game.arrivalRate());
    }

    /** The level that serves, at the rate of this count. */
    public Level serving(State state) {
        return inForce(state).at(state.count());
    }

    /** The mode's own level, or the game's. */
    private Level inForce(State state) {
        return modes.get(state.mode())
                .service()
                .map(own -> at(own.levels().orElseThrow(), state.count()))
                .orElse(levels.get(state.level()));
    }

    private static Level at(List<Level> own, int count) {
        return own.get(Levels.indexAt(own, count));
    }

    /** The servers at work, on customers or on stock. */
    public int busy(State state) {
        return Math.max(0, Math.min(inForce(state).servers(), state.count() + game.stock()));
    }

    /** Those at the end of the line who may give up. */
    public int impatient(State state) {
        Level level = inForce(state);
        return impatience.isEmpty() ? 0 : Math.max(0, state.count() - (level.batch() > 1 ? 0 : level.servers()));
    }

    /** What the operator pays in a unit of time, apart from stock and switches. */
    public BigFraction cost(State state) {
        Mode mode = modes.get(state.mode());
        Level paid = levels.get(state.level() + (state.starting() ? 1 : 0));
        boolean ownServes = mode.service().stream()
                .flatMap(own -> own.levels().orElseThrow().stream())
                .anyMatch(level -> level.servers() > 0);
        return paid.cost()
                .add(mode.cost())
                .add(mode.service().isPresent() ? serving(state).cost() : BigFraction.ZERO)
                .add((ownServes ? serving(state) : paid.at(state.count()))
                        .capacity()
                        .multiply(game.capacityCost()));
    }
}
