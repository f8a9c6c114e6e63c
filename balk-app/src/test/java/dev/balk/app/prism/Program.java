package dev.balk.app.prism;

import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.app.prism.Terms.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** A PRISM model of one module, read from its text with no knowledge of queues. */
public final class Program {
    private final Terms terms = new Terms();
    private final Map<String, Integer> initial = new LinkedHashMap<>();
    private final List<Command> commands = new ArrayList<>();
    private final Map<String, Term> labels = new HashMap<>();
    private final Map<String, Term> rewards = new HashMap<>();
    private final List<Map<Integer, BigFraction>> rates = new ArrayList<>();
    private List<Map<String, Integer>> states = List.of(Map.of());

    private record Command(Term guard, Term rate, Map<String, Term> updates) {}

    public Program(String text) {
        terms.feed(text);
        terms.expect("ctmc");
        while (!terms.ended()) {
            if (terms.accept("const")) {
                constant();
            } else if (terms.accept("formula")) {
                String name = terms.name();
                terms.expect("=");
                terms.define(name, terms.before(";"));
            } else if (terms.accept("label")) {
                String name = terms.quoted();
                terms.expect("=");
                labels.put(name, terms.before(";"));
            } else if (terms.accept("rewards")) {
                reward(terms.quoted());
            } else {
                module();
            }
        }
    }

    private void constant() {
        boolean whole = terms.accept("int");
        if (!whole) {
            terms.expect("double");
        }
        String name = terms.name();
        terms.expect("=");
        Object given = terms.before(";").apply(Map.of());
        Object value = whole ? (Integer) given : Terms.real(given);
        terms.define(name, state -> value);
    }

    private void reward(String name) {
        Term sum = state -> BigFraction.ZERO;
        do {
            Term before = sum;
            Term guard = terms.before(":");
            Term value = terms.before(";");
            sum = state -> Terms.real(before.apply(state))
                    .add(Terms.real((Boolean) guard.apply(state) ? value.apply(state) : 0));
        } while (!terms.accept("endrewards"));
        assertThat(rewards.put(name, sum)).isNull();
    }

    private void module() {
        terms.expect("module");
        terms.name();
        while (!terms.accept("endmodule")) {
            if (terms.accept("[")) {
                command();
            } else {
                variable(terms.name());
            }
        }
    }

    private void variable(String name) {
        terms.expect(":", "[");
        int low = (Integer) terms.before("..").apply(Map.of());
        int high = (Integer) terms.before("]").apply(Map.of());
        terms.expect("init");
        initial.put(name, (Integer) terms.before(";").apply(Map.of()));
        assertThat(initial.get(name)).isBetween(low, high);
        terms.define(name, state -> state.get(name));
        states = states.stream()
                .flatMap(state -> IntStream.rangeClosed(low, high).mapToObj(value -> {
                    Map<String, Integer> longer = new HashMap<>(state);
                    longer.put(name, value);
                    return longer;
                }))
                .toList();
    }

    private void command() {
        terms.expect("]");
        Term guard = terms.before("->");
        Term rate = terms.before(":");
        Map<String, Term> updates = new HashMap<>();
        if (!terms.accept("true")) {
            do {
                terms.expect("(");
                String primed = terms.name();
                assertThat(primed).endsWith("'");
                terms.expect("=");
                updates.put(primed.replace("'", ""), terms.before(")"));
            } while (terms.accept("&"));
        }
        terms.expect(";");
        commands.add(new Command(guard, rate, updates));
    }

    /**
     * Answers {@code R{"name"}=? [ F "label" ]}, the same with a bound, {@code R{"name"}=? [ S ]}, and {@code P=? [ F
     * "label" ]} with or without a bound on time.
     */
    public Object check(String property) {
        terms.feed(property);
        if (terms.accept("P")) {
            terms.expect("=", "?", "[", "F");
            BigFraction time = terms.accept("<=") ? Terms.real(terms.primary().apply(Map.of())) : null;
            Chain chain = chainToTarget();
            return time == null ? chain.probability() : (Object) chain.withinProbability(time.doubleValue());
        }
        terms.expect("R", "{");
        Term term = rewards.get(terms.quoted());
        IntFunction<BigFraction> reward = i -> Terms.real(term.apply(states.get(i)));
        terms.expect("}");
        Term bound = terms.accept("<=") ? terms.primary() : null;
        if (bound == null) {
            terms.expect("=", "?");
        }
        terms.expect("[");
        if (terms.accept("S")) {
            terms.expect("]");
            return new Chain(rates(), states.indexOf(initial), i -> false).longRun(reward);
        }
        terms.expect("F");
        Chain chain = chainToTarget();
        if (!chain.alwaysEnds()) {
            return bound == null ? Double.POSITIVE_INFINITY : (Object) false;
        }
        BigFraction expected = chain.expectedReward(reward);
        return bound == null ? expected : (Object) (expected.compareTo(Terms.real(bound.apply(Map.of()))) <= 0);
    }

    private Chain chainToTarget() {
        Term target = labels.get(terms.quoted());
        terms.expect("]");
        return new Chain(rates(), states.indexOf(initial), i -> (Boolean) target.apply(states.get(i)));
    }

    /** Whether each guard holds in some state that is reached. */
    public boolean usesEveryCommand() {
        Set<Integer> reached = new Chain(rates(), states.indexOf(initial), i -> false).reached();
        return commands.stream()
                .allMatch(command ->
                        reached.stream().anyMatch(i -> (Boolean) command.guard().apply(states.get(i))));
    }

    // Like PRISM's symbolic engines, it wants sound rates and updates in every state, reached or not.
    private List<Map<Integer, BigFraction>> rates() {
        if (!rates.isEmpty()) {
            return rates;
        }
        Map<Map<String, Integer>, Integer> index = new HashMap<>();
        states.forEach(state -> index.put(state, index.size()));
        for (Map<String, Integer> state : states) {
            Map<Integer, BigFraction> row = new HashMap<>();
            for (Command command : commands) {
                if ((Boolean) command.guard().apply(state)) {
                    Map<String, Integer> next = new HashMap<>(state);
                    command.updates().forEach((name, term) -> next.put(name, (Integer) term.apply(state)));
                    BigFraction rate = Terms.real(command.rate().apply(state));
                    assertThat(rate.signum()).isOne();
                    assertThat(index.get(next)).as("the update from %s", state).isNotNull();
                    row.merge(index.get(next), rate, BigFraction::add);
                }
            }
            rates.add(row);
        }
        return rates;
    }
}
