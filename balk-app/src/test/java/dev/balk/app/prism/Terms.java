package dev.balk.app.prism;

import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.model.Rationals;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Reads PRISM's tokens and expressions, as strictly as PRISM does: integers have 32 bits, other numbers fit a double,
 * and a reserved word is no name. A value is a Boolean, an Integer or a BigFraction.
 */
final class Terms {
    private static final Pattern TOKEN =
            Pattern.compile("//[^\\n\\r]*[\\n\\r]|\\d*\\.?\\d+(?:[eE][-+]?\\d+)?|[A-Za-z_]\\w*'?|->|\\.\\.|<=|>=|\\S");
    private static final Set<String> RESERVED = Set.of(("A bool clock const ctmc C double dtmc E endinit endinvariant"
                    + " endmodule endobservables endrewards endsystem false formula filter func F global G init invariant"
                    + " I int label max mdp min module X nondeterministic observable observables of Pmax Pmin P pomdp"
                    + " popta probabilistic prob pta rate rewards Rmax Rmin R S stochastic system true U W")
            .split(" "));
    private static final List<Set<String>> PRECEDENCE =
            List.of(Set.of("&"), Set.of("="), Set.of("<", "<=", ">", ">="), Set.of("+", "-"), Set.of("*", "/"));

    interface Term extends Function<Map<String, Integer>, Object> {}

    private final Deque<String> tokens = new ArrayDeque<>();
    private final Map<String, Term> defined = new HashMap<>();

    void feed(String text) {
        TOKEN.matcher(text)
                .results()
                .map(match -> match.group())
                .filter(token -> !token.startsWith("//"))
                .forEach(tokens::add);
    }

    boolean ended() {
        return tokens.isEmpty();
    }

    boolean accept(String token) {
        return token.equals(tokens.peek()) && tokens.remove() != null;
    }

    void expect(String... expected) {
        for (String token : expected) {
            assertThat(tokens.poll()).isEqualTo(token);
        }
    }

    String name() {
        String name = tokens.remove();
        assertThat(name).matches("[A-Za-z_]\\w*'?").isNotIn(RESERVED);
        return name;
    }

    String quoted() {
        expect("\"");
        String name = name();
        expect("\"");
        return name;
    }

    void define(String name, Term term) {
        assertThat(defined.put(name, term)).as("an earlier " + name).isNull();
    }

    /** An expression and the token that must follow it. */
    Term before(String end) {
        Term term = expression();
        expect(end);
        return term;
    }

    private Term expression() {
        Term condition = binary(0);
        if (!accept("?")) {
            return condition;
        }
        Term yes = binary(0);
        expect(":");
        Term no = expression();
        return state -> ((Boolean) condition.apply(state) ? yes : no).apply(state);
    }

    private Term binary(int level) {
        if (level == PRECEDENCE.size()) {
            return primary();
        }
        Term term = binary(level + 1);
        while (!ended() && PRECEDENCE.get(level).contains(tokens.peek())) {
            String operator = tokens.remove();
            Term left = term;
            Term right = binary(level + 1);
            term = state -> operate(operator, left.apply(state), right.apply(state));
        }
        return term;
    }

    Term primary() {
        if (accept("(")) {
            return before(")");
        }
        if (accept("true")) {
            return state -> true;
        }
        if (accept("-")) {
            Term negated = primary();
            return state -> operate("-", 0, negated.apply(state));
        }
        if (accept("min")) {
            expect("(");
            Term a = before(",");
            Term b = before(")");
            return state -> Math.min((Integer) a.apply(state), (Integer) b.apply(state));
        }
        if (Character.isDigit(tokens.element().charAt(0))) {
            Object literal = literal(tokens.remove());
            return state -> literal;
        }
        String name = name();
        // A formula may name a variable that is declared after it.
        return state -> defined.get(name).apply(state);
    }

    private static Object literal(String text) {
        if (text.matches("\\d+")) {
            return Integer.valueOf(text);
        }
        assertThat(Double.parseDouble(text)).isFinite();
        return Rationals.of(new BigDecimal(text));
    }

    static BigFraction real(Object value) {
        return value instanceof Integer whole ? BigFraction.of(whole) : (BigFraction) value;
    }

    private static Object operate(String operator, Object left, Object right) {
        if (operator.equals("&")) {
            return (Boolean) left && (Boolean) right;
        }
        BigFraction a = real(left);
        BigFraction b = real(right);
        boolean whole = left instanceof Integer && right instanceof Integer;
        return switch (operator) {
            case "=" -> a.compareTo(b) == 0;
            case "<" -> a.compareTo(b) < 0;
            case "<=" -> a.compareTo(b) <= 0;
            case ">" -> a.compareTo(b) > 0;
            case ">=" -> a.compareTo(b) >= 0;
            case "+" -> typed(a.add(b), whole);
            case "-" -> typed(a.subtract(b), whole);
            case "*" -> typed(a.multiply(b), whole);
            default -> a.divide(b);
        };
    }

    private static Object typed(BigFraction value, boolean whole) {
        return whole ? (Object) value.bigDecimalValue().intValueExact() : value;
    }
}
