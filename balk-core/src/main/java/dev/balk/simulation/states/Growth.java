package dev.balk.simulation.states;

import dev.balk.InputException;
import dev.balk.model.Game;
import dev.balk.simulation.states.Move.Cause;
import dev.balk.simulation.states.Reduction.Classes;
import dev.balk.simulation.states.Reduction.Row;
import dev.balk.simulation.states.State.Phase;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * Refuses a queue that can grow for ever. Behind a very long line the server's phase is a chain of its own, and in each
 * of its closed classes customers must leave faster than they join, unless the whole line is sometimes cleared. This is
 * the mean drift condition of Neuts, Matrix-Geometric Solutions in Stochastic Models (1981).
 */
public final class Growth {
    // A queue that is this near to its capacity is far past the limit on states in any case.
    private static final double TIE = 1e-12;

    private final ServerRules rules;
    private final int count;

    // The chain's state 0 stands for a line that has been cleared, and these follow it.
    private final List<Phase> phases = new ArrayList<>();

    private Growth(ServerRules rules, int count) {
        this.rules = rules;
        this.count = count;
    }

    /** Follows the server on from these states, in which the line is long and can grow. */
    static void requireNone(ServerRules rules, List<State> longLines, int largestBatch) {
        int allBusy = rules.staffing.allLevels().stream()
                .mapToInt(level -> level.servers())
                .reduce(rules.lastChange(), Math::max);
        Growth growth = new Growth(rules, allBusy + largestBatch);
        longLines.forEach(state -> growth.placeOf(state.phase));
        growth.check();
    }

    /**
     * Refuses a repeating day over which a very long line gains at least as many as it loses. Such a line is at each period's last level.
     * With modes, its rates depend on where in the day each mode falls, and the run itself has to show the growth.
     */
    public static void requireNone(List<ServerRules> periods, double[] lengths) {
        if (periods.stream()
                .map(ServerRules::game)
                .anyMatch(game -> !game.modes().isEmpty() || game.abandonAfter().isPresent())) {
            return;
        }
        double joining = 0;
        double leaving = 0;
        boolean climbs = false;
        for (int i = 0; i < lengths.length; i++) {
            ServerRules rules = periods.get(i);
            Game game = rules.game();
            int top = rules.levels().size() - 1;
            State state = rules.at(Math.max(rules.lastChange(), game.room().orElse(0)), new Phase(0, top, false));
            joining += lengths[i] * state.arrivalRate * state.join;
            leaving += state.serving.takesAll() && state.serving.servers() > 0
                    ? Double.POSITIVE_INFINITY
                    : lengths[i] * state.serving.servers() * farSpeed(state) * state.serving.batch();
            climbs = climbs
                    || (state.join > 0
                            && StateGraph.upTo(rules.start(), state.count).isCut());
        }
        if (climbs && joining >= leaving * (1 - TIE)) {
            throw new InputException(
                    "periods",
                    "overloaded",
                    "once a long line has formed, " + text(joining) + " customers join in a day and " + text(leaving)
                            + " are served, so the queue grows from day to day. Serve faster, or give the model a closing time,"
                            + " a room or an abandonAfter.");
        }
    }

    /** The speed in this state's phase behind a very long line, where a formula has all but reached its limit. */
    private static double farSpeed(State state) {
        return state.rules
                .staffing
                .serving(state.count, state.phase)
                .inTheLimit()
                .rate()
                .doubleValue();
    }

    private int placeOf(Phase phase) {
        if (!phases.contains(phase)) {
            phases.add(phase);
        }
        return 1 + phases.indexOf(phase);
    }

    private void check() {
        List<Row> rows = new ArrayList<>(List.of(new Row(new int[0], new double[0])));
        while (rows.size() <= phases.size()) {
            State state = rules.at(count, phases.get(rows.size() - 1));
            List<Move> moves =
                    state.moves().stream().filter(move -> rate(state, move) > 0).toList();
            rows.add(new Row(
                    moves.stream()
                            .mapToInt(move -> move.to().count <= 0 ? 0 : placeOf(move.to().phase))
                            .toArray(),
                    moves.stream().mapToDouble(move -> rate(state, move)).toArray()));
        }
        Classes classes = new Reduction(rows, new BitSet()).classes();
        double[] joining = new double[rows.size()];
        double[] leaving = new double[rows.size()];
        for (int i = 1; i < rows.size(); i++) {
            if (classes.first()[i] > 0) {
                State state = rules.at(count, phases.get(i - 1));
                double share = Math.exp(classes.logShare()[i]);
                joining[classes.first()[i]] += share * state.arrivalRate * state.join;
                leaving[classes.first()[i]] += share * state.busy * farSpeed(state) * state.serving.batch();
            }
        }
        for (int i = 1; i < rows.size(); i++) {
            if (joining[i] > 0 && joining[i] >= leaving[i] * (1 - TIE)) {
                boolean decide = !rules.game().everyoneJoins();
                throw new InputException(
                        decide ? "join" : "arrivalRate",
                        "too high for a queue without a cap",
                        "once a long line has formed (" + rules.describe(phases.get(i - 1))
                                + "), customers join at a mean rate of " + text(joining[i]) + " but are served at "
                                + text(leaving[i])
                                + ", so the queue grows for ever and has no long run. "
                                + (decide
                                        ? "Let fewer join, or give the model a room."
                                        : "Serve faster, or give the model a room or an abandonAfter."));
            }
        }
    }

    /**
     * Of fixed switches only the first to be due happens, unless a completion leads out of the mode before. Its rate is
     * the one that gives that race the same odds and the same mean length.
     */
    private double rate(State state, Move move) {
        if (!rules.fixedDelays() || (move.cause() != Cause.SWITCH && move.cause() != Cause.EVICTION)) {
            return state.rateOf(move) * (move.cause() == Cause.COMPLETION ? farSpeed(state) / state.speed : 1);
        }
        Move due = state.delays().stream()
                .filter(Move::entersMode)
                .max(Comparator.comparingDouble(Move::weight))
                .orElse(move);
        if (move.clock() != due.clock() && move.weight() <= due.weight()) {
            return 0;
        }
        double rival = state.completions().stream()
                .filter(Move::entersMode)
                .mapToDouble(state::rateOf)
                .sum();
        return rival == 0 ? move.weight() : Math.max(Reduction.LEAST, rival / Math.expm1(rival / move.weight()));
    }

    private static String text(double rate) {
        return new BigDecimal(rate, new MathContext(6)).stripTrailingZeros().toPlainString();
    }
}
