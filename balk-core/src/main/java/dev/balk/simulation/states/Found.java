package dev.balk.simulation.states;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.model.Game;
import dev.balk.model.Mode;
import dev.balk.model.Situation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The states that an arrival may find, given the count and some of the server's state, with the likeliest first. Each
 * is weighted by its long-run probability and its rate of arrivals, under exponential work and delays. Where none is met
 * in the long run, the weights are those when everyone joins by mistake with a tiny probability.
 */
public final class Found {
    private static final double MISTAKES = 1e-12;
    private static final int MISTAKES_FOLLOWED = 2_000;
    private static final double LOG_UNRELIABLE = Math.log(Reduction.LEAST) / 2;
    private static final int MOST_NAMED = 6;

    private final List<State> states;
    private final double[] cumulative;

    /** A state is left out if its weight is below the share {@code least} of the largest. */
    private Found(LongRun law, int[] places, double least) {
        List<Integer> order = Arrays.stream(places)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -logWeight(law, i)))
                .toList();
        List<State> all = order.stream().map(law.states::get).toList();
        double most = logWeight(law, order.get(0));
        if (all.size() > 1 && (most == Double.NEGATIVE_INFINITY || (law.rounded && most < LOG_UNRELIABLE))) {
            throw new InputException(
                    "seen",
                    all.get(0).count,
                    "the long run does not say which state of the server goes with that count. Name one of: "
                            + listed(all) + ".");
        }
        cumulative = order.stream()
                .mapToDouble(i -> all.size() == 1 ? 1 : Math.exp(logWeight(law, i) - most))
                .filter(weight -> weight >= least)
                .toArray();
        states = all.subList(0, cumulative.length);
        for (int i = 1; i < cumulative.length; i++) {
            cumulative[i] += cumulative[i - 1];
        }
    }

    private static double logWeight(LongRun law, int place) {
        return law.logShare[place] + Math.log(law.states.get(place).arrivalRate);
    }

    /**
     * What one finds who arrives at this count while the server has the given parts of its state. A mode is named as it
     * is shown, or else by its own name.
     *
     * @throws InputException if nobody can arrive and find room in such a state
     */
    public static Found at(ServerRules rules, int seen, Situation server) {
        Game game = rules.game();
        if (seen < -game.stock()) {
            throw new InputException("seen", seen, "the count is never so low. Give " + -game.stock() + " or more.");
        }
        if (seen >= game.room().orElse(Integer.MAX_VALUE)) {
            throw new InputException(
                    "seen",
                    seen,
                    "the room holds " + game.room().orElseThrow() + ", so nobody can join there. Give fewer.");
        }
        if (seen >= StateGraph.MAX_STATES) {
            throw new LimitException("seen", seen, "the queue is limited to 250,000 states. Give fewer.");
        }
        Predicate<State> atCount = state -> state.count == seen && state.arrivalRate > 0;
        Predicate<State> wanted = atCount.and(matching(game, server));
        LongRun law = StateForecast.of(rules, seen, 1).law();
        int[] met = law.recurrent().filter(i -> wanted.test(law.states.get(i))).toArray();
        if (met.length > 0) {
            return new Found(law, met, 0);
        }
        int highest = Math.max(seen, law.states.get(law.states.size() - 1).count);
        int ceiling = Math.min(law.graph.ceiling(), highest + MISTAKES_FOLLOWED);
        LongRun erring = new LongRun(new StateGraph(rules, List.of(rules.start()), ceiling, MISTAKES), rules.start());
        int[] possible = places(erring, wanted);
        if (possible.length == 0) {
            List<State> others = erring.states.stream().filter(atCount).toList();
            throw new InputException(
                    "seen",
                    seen,
                    others.isEmpty()
                            ? "nobody can arrive at that count, whoever joins. Give another."
                            : "at that count the server is never in the state given (" + server + "). It can be in: "
                                    + listed(others) + ".");
        }
        return new Found(erring, possible, 1e3 * MISTAKES);
    }

    /**
     * What the last joiner finds: the largest count at which anybody joins while the server has the given parts.
     *
     * @throws InputException if nobody joins then
     */
    public static Found byLastJoiner(ServerRules rules, StateGraph whole, Situation server) {
        Predicate<State> joins = matching(rules.game(), server).and(state -> state.arrivalRate > 0 && state.join > 0);
        int seen = whole.states().stream()
                .filter(joins)
                .mapToInt(state -> state.count)
                .max()
                .orElseThrow(() -> new InputException(
                        "seen",
                        "missing",
                        "nobody joins under this strategy" + (server.equals(Situation.ANY) ? "" : " in that state")
                                + ", so there is no last joiner. Give a count."));
        LongRun law = new LongRun(whole, rules.start());
        int[] places = places(law, joins.and(state -> state.count == seen));
        int likeliest = Arrays.stream(places)
                .reduce((a, b) -> logWeight(law, b) > logWeight(law, a) ? b : a)
                .orElseThrow();
        return new Found(law, new int[] {likeliest}, 0);
    }

    private static int[] places(LongRun law, Predicate<State> wanted) {
        return IntStream.range(0, law.states.size())
                .filter(i -> wanted.test(law.states.get(i)))
                .toArray();
    }

    private static Predicate<State> matching(Game game, Situation server) {
        List<String> shown = game.modes().stream().map(Mode::shownAs).toList();
        List<String> own = game.modes().stream().map(Mode::name).toList();
        String mode = server.mode().orElse(null);
        List<String> names = shown.contains(mode == null ? "" : mode) ? shown : own;
        if (mode != null && !names.contains(mode)) {
            throw new InputException(
                    "mode",
                    mode,
                    own.isEmpty()
                            ? "the model has no modes. Leave it out."
                            : "there is no such mode. Give one of: " + String.join(", ", own) + ".");
        }
        return state -> (mode == null || names.get(state.phase.mode()).equals(mode))
                && server.level().orElse(state.phase.level() + 1) == state.phase.level() + 1
                && server.starting().orElse(state.phase.starting()) == state.phase.starting();
    }

    private static String listed(List<State> states) {
        return states.stream().limit(MOST_NAMED).map(State::server).collect(Collectors.joining("; "))
                + (states.size() > MOST_NAMED ? "; and so on" : "");
    }

    public List<State> states() {
        return states;
    }

    /** The state that a uniform number from 0 to 1 picks. */
    public State draw(double uniform) {
        int found = Arrays.binarySearch(cumulative, uniform * cumulative[cumulative.length - 1]);
        return states.get(found < 0 ? -found - 1 : found);
    }
}
