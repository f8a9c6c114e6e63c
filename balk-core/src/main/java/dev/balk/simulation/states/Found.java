package dev.balk.simulation.states;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.model.Game;
import dev.balk.model.Mode;
import dev.balk.model.Situation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The states that an arrival may find, given the count and some of the situation, with the likeliest first. Each is weighted
 * by the chance of its belief, its long-run probability and its rate of arrivals, under exponential work and delays. Where none is met
 * in the long run, the weights are those when everyone joins by mistake with a tiny probability.
 */
public final class Found {
    private static final double MISTAKES = 1e-12;
    private static final int MISTAKES_FOLLOWED = 2_000;
    private static final double LOG_UNRELIABLE = Math.log(Reduction.LEAST) / 2;
    private static final int MOST_NAMED = 6;

    private final List<State> states;
    private final double[] cumulative;

    /** A state and the log of its weight, with whether its chain's smallest shares were {@linkplain LongRun#rounded rounded}. */
    private record Weighed(State state, double log, boolean rounded) {}

    /** A state is left out if its weight is below the share {@code least} of the largest. */
    private Found(List<Weighed> possible, double least) {
        List<Weighed> order = possible.stream()
                .sorted(Comparator.comparingDouble(each -> -each.log()))
                .toList();
        List<State> all = order.stream().map(Weighed::state).toList();
        double most = order.get(0).log();
        if (all.size() > 1 && (most == Double.NEGATIVE_INFINITY || (order.get(0).rounded() && most < LOG_UNRELIABLE))) {
            throw new InputException(
                    "seen",
                    all.get(0).count,
                    "the long run does not say which state of the server goes with that count. Name one of: "
                            + listed(all) + ".");
        }
        cumulative = order.stream()
                .mapToDouble(each -> all.size() == 1 ? 1 : Math.exp(each.log() - most))
                .filter(weight -> weight >= least)
                .toArray();
        states = all.subList(0, cumulative.length);
        for (int i = 1; i < cumulative.length; i++) {
            cumulative[i] += cumulative[i - 1];
        }
    }

    /** The wanted states among these places, as the class of the situation finds them. */
    private static List<Weighed> weigh(LongRun law, IntStream places, Predicate<State> wanted, Situation situation) {
        ServerRules rules = law.states.get(0).rules;
        OptionalInt customers = StrategyFit.classOf(rules.whole(), situation);
        double prior = Math.log(rules.whole().chances().get(rules.belief()).doubleValue())
                + (customers.isPresent() ? Math.log(rules.share(customers.getAsInt())) : 0);
        return places.filter(i -> wanted.test(law.states.get(i)))
                .mapToObj(i -> new Weighed(
                        law.states.get(i),
                        prior + law.logShare[i] + Math.log(law.states.get(i).arrivalRate),
                        law.rounded))
                .toList();
    }

    /** The rules of those beliefs that the situation leaves possible. */
    public static List<ServerRules> within(List<ServerRules> versions, Situation situation) {
        StrategyFit.requireNamed(versions.get(0).whole(), situation);
        return situation.belief().isPresent()
                ? List.of(versions.get(situation.belief().getAsInt() - 1))
                : versions;
    }

    /**
     * What one finds who arrives at this count in a situation with the given parts. A mode is named as it is shown, or else by
     * its own name.
     *
     * @throws InputException if nobody can arrive and find room in such a state
     */
    public static Found at(List<ServerRules> versions, int seen, Situation situation) {
        List<ServerRules> possible = within(versions, situation);
        requireCount(possible.stream().map(ServerRules::game).toList(), seen);
        Predicate<State> atCount = state -> state.count == seen && state.arrivalRate > 0 && !state.isFull();
        List<LongRun> laws = new ArrayList<>();
        List<Weighed> met = new ArrayList<>();
        for (ServerRules rules : possible) {
            Predicate<State> wanted = atCount.and(matching(rules, situation));
            LongRun law = StateForecast.of(rules, seen, 1).law();
            laws.add(law);
            met.addAll(weigh(law, law.recurrent(), wanted, situation));
        }
        if (!met.isEmpty()) {
            return new Found(met, 0);
        }
        List<State> others = new ArrayList<>();
        for (LongRun law : laws) {
            ServerRules rules = law.states.get(0).rules;
            int highest = Math.max(seen, law.states.get(law.states.size() - 1).count);
            int ceiling = Math.min(law.graph.ceiling(), highest + MISTAKES_FOLLOWED);
            LongRun erring =
                    new LongRun(new StateGraph(rules, List.of(rules.start()), ceiling, MISTAKES), rules.start());
            met.addAll(weigh(erring, erring.places(), atCount.and(matching(rules, situation)), situation));
            erring.states.stream().filter(atCount).forEach(others::add);
        }
        if (met.isEmpty()) {
            throw new InputException(
                    "seen",
                    seen,
                    others.isEmpty()
                            ? "nobody can arrive at that count, whoever joins. Give another."
                            : "at that count the server is never in the state given (" + situation + "). It can be in: "
                                    + listed(others) + ".");
        }
        return new Found(met, 1e3 * MISTAKES);
    }

    private static void requireCount(List<Game> games, int seen) {
        int lowest = -games.stream().mapToInt(Game::stock).max().orElseThrow();
        int room = games.stream()
                .mapToInt(game -> game.room().orElse(Integer.MAX_VALUE))
                .max()
                .orElseThrow();
        if (seen < lowest) {
            throw new InputException("seen", seen, "the count is never so low. Give " + lowest + " or more.");
        }
        if (seen >= room && room < Integer.MAX_VALUE) {
            throw new InputException(
                    "seen", seen, "the room holds " + room + ", so nobody can join there. Give fewer.");
        }
        if (seen >= StateGraph.MAX_STATES) {
            throw new LimitException("seen", seen, "the queue is limited to 250,000 states. Give fewer.");
        }
    }

    /**
     * What the last joiner finds: the largest count at which anybody joins in a situation with the given parts.
     *
     * @param wholes all that can be reached under each belief that the situation leaves possible
     * @throws InputException if nobody joins then
     */
    public static Found byLastJoiner(List<StateGraph> wholes, Situation situation) {
        List<Weighed> joined = new ArrayList<>();
        for (StateGraph whole : wholes) {
            ServerRules rules = whole.states().get(0).rules;
            OptionalInt customers = StrategyFit.classOf(rules.whole(), situation);
            Predicate<State> joins = state -> state.arrivalRate > 0
                    && (customers.isPresent() ? state.join(customers.getAsInt()) : state.join) > 0;
            LongRun law = new LongRun(whole, rules.start());
            joined.addAll(weigh(law, law.places(), matching(rules, situation).and(joins), situation));
        }
        Weighed last = joined.stream()
                .max(Comparator.<Weighed>comparingInt(each -> each.state().count)
                        .thenComparingDouble(Weighed::log))
                .orElseThrow(() -> new InputException(
                        "seen",
                        "missing",
                        "nobody joins under this strategy" + (situation.equals(Situation.ANY) ? "" : " in that state")
                                + ", so there is no last joiner. Give a count."));
        return new Found(List.of(last), 0);
    }

    private static Predicate<State> matching(ServerRules rules, Situation server) {
        Game game = rules.game();
        List<String> shown = game.modes().stream().map(Mode::shownAs).toList();
        List<String> own = game.modes().stream().map(Mode::name).toList();
        String mode = server.mode().orElse(null);
        // A name may be shown under one belief and not under another.
        boolean isShown = rules.whole().versions().stream()
                .flatMap(version -> version.modes().stream())
                .anyMatch(each -> each.shownAs().equals(mode));
        List<String> names = isShown ? shown : own;
        if (mode != null && !isShown && !own.contains(mode)) {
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
