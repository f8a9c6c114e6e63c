package dev.balk.app.input.formula;

import com.ezylang.evalex.config.ExpressionConfiguration;
import com.ezylang.evalex.config.FunctionDictionaryIfc;
import com.ezylang.evalex.config.MapBasedOperatorDictionary;
import com.ezylang.evalex.config.OperatorDictionaryIfc;
import com.ezylang.evalex.functions.FunctionIfc;
import com.ezylang.evalex.functions.basic.MinFunction;
import com.ezylang.evalex.operators.OperatorIfc;
import com.ezylang.evalex.operators.arithmetic.InfixDivisionOperator;
import com.ezylang.evalex.operators.arithmetic.InfixMinusOperator;
import com.ezylang.evalex.operators.arithmetic.InfixMultiplicationOperator;
import com.ezylang.evalex.operators.arithmetic.InfixPlusOperator;
import com.ezylang.evalex.operators.arithmetic.InfixPowerOfOperator;
import com.ezylang.evalex.operators.arithmetic.PrefixMinusOperator;
import com.ezylang.evalex.operators.arithmetic.PrefixPlusOperator;
import com.ezylang.evalex.parser.ASTNode;
import com.ezylang.evalex.parser.ParseException;
import com.ezylang.evalex.parser.ShuntingYardConverter;
import com.ezylang.evalex.parser.Token;
import com.ezylang.evalex.parser.Token.TokenType;
import com.ezylang.evalex.parser.Tokenizer;
import dev.balk.app.input.Echo;
import dev.balk.app.input.Limits;
import dev.balk.app.input.Quantity;
import dev.balk.app.input.Spelling;
import dev.balk.app.input.Unit;
import dev.balk.app.input.Value;
import dev.balk.app.input.formula.Term.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.numbers.fraction.BigFraction;

/** Reads a formula with the parser of EvalEx. Nothing of that library's is ever evaluated, so a formula can do only what {@link Op} lists. */
final class FormulaParser {
    private static final List<String> FUNCTIONS = List.of(
            "min", "max", "abs", "floor", "ceil", "round", "mod", "sqrt", "pow", "exp", "log", "ln", "log2", "log10",
            "tanh", "sin", "cos", "atan");
    private static final Pattern FOREIGN = Pattern.compile("[^\\p{L}0-9_.,()+*/^ -]");
    private static final Pattern NUMBER_BEFORE_NAME =
            Pattern.compile("(?<![\\p{L}\\d_.])([\\d.]++(?:[eE][+-]?\\d++)?+) *+([\\p{L}_][\\p{L}\\d_]*+)");
    private static final Pattern MODULE = Pattern.compile("(?<![\\p{L}\\d_.])\\p{L}++\\.(?=\\p{L})");
    private static final ExpressionConfiguration ARITHMETIC = arithmetic();

    private final Value value;
    private final Map<String, BigFraction> parameters;

    /** The parameters that the formula names. */
    final Map<String, BigFraction> used = new TreeMap<>();

    /** Whether the formula is rational whatever its parameters are. */
    boolean rational = true;

    private int namesRead;

    /** Refusals point to this value. */
    FormulaParser(Value value, Map<String, BigFraction> parameters) {
        this.value = value;
        this.parameters = parameters;
    }

    private static ExpressionConfiguration arithmetic() {
        OperatorDictionaryIfc operators = new MapBasedOperatorDictionary();
        operators.addOperator("+", new PrefixPlusOperator());
        operators.addOperator("-", new PrefixMinusOperator());
        operators.addOperator("+", new InfixPlusOperator());
        operators.addOperator("-", new InfixMinusOperator());
        operators.addOperator("*", new InfixMultiplicationOperator());
        operators.addOperator("/", new InfixDivisionOperator());
        operators.addOperator("^", new InfixPowerOfOperator());
        FunctionIfc anyArguments = new MinFunction();
        return ExpressionConfiguration.builder()
                .operatorDictionary(operators)
                // Names and arguments are checked on the tree, for better messages.
                .functionDictionary(new FunctionDictionaryIfc() {
                    @Override
                    public void addFunction(String name, FunctionIfc function) {
                        throw new UnsupportedOperationException();
                    }

                    @Override
                    public FunctionIfc getFunction(String name) {
                        return anyArguments;
                    }
                })
                .defaultConstants(Map.of())
                .arraysAllowed(false)
                .structuresAllowed(false)
                .implicitMultiplicationAllowed(false)
                // Both group from the right, so -n^2 and 2^-n are read as in mathematics. The library's own two
                // settings each misread one.
                .powerOfPrecedence(OperatorIfc.OPERATOR_PRECEDENCE_UNARY)
                .build();
    }

    Term parse(String written) {
        String text = written.replace("**", "^").replace('\u2212', '-').replace('\t', ' ');
        Matcher foreign = FOREIGN.matcher(text);
        if (foreign.find()) {
            throw value.refuse(
                    "a formula cannot hold " + Echo.value(foreign.group())
                            + (foreign.group().equals("%")
                                    ? ". For a remainder, write it like mod(n, 3)."
                                    : ". Use numbers, names, + - * / ^, round brackets, and functions such as min, max, sqrt and log."));
        }
        Matcher module = MODULE.matcher(text);
        if (module.find()) {
            throw value.refuse("a name in a formula has no prefix. Remove " + Echo.value(module.group()));
        }
        if (text.contains("//")) {
            throw value.refuse("a formula cannot hold //. For a whole quotient, write it like floor(n/2).");
        }
        Matcher joined = NUMBER_BEFORE_NAME.matcher(text);
        if (joined.find()) {
            throw missingOperator(joined.group(1), joined.group(2));
        }
        try {
            List<Token> tokens = new Tokenizer(text, ARITHMETIC).parse();
            requireAlternation(tokens);
            return term(new ShuntingYardConverter(text, tokens, ARITHMETIC).toAbstractSyntaxTree());
        } catch (ParseException e) {
            String cause = String.valueOf(e.getMessage());
            throw value.refuse(
                    cause.contains("brace")
                            ? "its brackets do not match. Close each one that is opened."
                            : cause.equals("Missing operator")
                                    ? "an operator is missing before a bracket. For a product, write *."
                                    : "it cannot be read at " + Echo.value(String.valueOf(e.getTokenString()))
                                            + ". Write a formula like 2 + log(n).");
        }
    }

    private RuntimeException missingOperator(String before, String after) {
        if (FUNCTIONS.contains(before) && !parameters.containsKey(before)) {
            return value.refuse(before + " is a function. Write it like " + before + "(n).");
        }
        return value.refuse("an operator is missing between " + Echo.value(before) + " and " + Echo.value(after)
                + ". For a product, write " + Echo.value(before + "*" + after) + ".");
    }

    /** The library would take "2 n +" for a sum, and a comma in any brackets for one between arguments. */
    private void requireAlternation(List<Token> tokens) {
        Deque<Boolean> calls = new ArrayDeque<>();
        boolean complete = false;
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            TokenType type = token.getType();
            boolean follows =
                    type == TokenType.INFIX_OPERATOR || type == TokenType.COMMA || type == TokenType.BRACE_CLOSE;
            if (complete && !follows) {
                throw missingOperator(tokens.get(i - 1).getValue(), token.getValue());
            }
            if (!complete && follows) {
                throw value.refuse("a value is missing before " + token.getValue() + ". Add one.");
            }
            if (type == TokenType.BRACE_OPEN) {
                calls.push(i > 0 && tokens.get(i - 1).getType() == TokenType.FUNCTION);
            } else if (type == TokenType.BRACE_CLOSE) {
                calls.pop();
            } else if (type == TokenType.COMMA && (calls.isEmpty() || !calls.peek())) {
                throw value.refuse(
                        "in a formula, a comma only parts the arguments of a function. Write decimals with a point.");
            }
            if (calls.size() > Limits.NESTING) {
                throw value.refuse("brackets are limited to " + Limits.NESTING + " deep. Remove some.");
            }
            complete = type == TokenType.NUMBER_LITERAL
                    || type == TokenType.VARIABLE_OR_CONSTANT
                    || type == TokenType.BRACE_CLOSE;
        }
        if (!complete) {
            throw value.refuse("a value is missing at its end. Add one.");
        }
    }

    private Term term(ASTNode node) {
        Token token = node.getToken();
        String text = token.getValue();
        List<Term> parts = new ArrayList<>();
        int namesBeforeLast = 0;
        for (ASTNode part : node.getParameters()) {
            namesBeforeLast = namesRead;
            parts.add(term(part));
        }
        Term term = switch (token.getType()) {
            case NUMBER_LITERAL -> Term.of(Quantity.number(value.withText(text).implying(null)));
            case VARIABLE_OR_CONSTANT -> named(text);
            case PREFIX_OPERATOR -> text.equals("-") ? negative(parts.get(0)) : parts.get(0);
            case FUNCTION -> call(text, parts);
            default ->
                switch (text) {
                    case "+" -> Term.of(Op.PLUS, parts.get(0), parts.get(1));
                    case "-" -> Term.of(Op.PLUS, parts.get(0), negative(parts.get(1)));
                    case "*" -> Term.of(Op.TIMES, parts.get(0), parts.get(1));
                    case "/" -> Term.of(Op.OVER, parts.get(0), parts.get(1));
                    default -> Term.of(Op.POWER, parts.get(0), parts.get(1));
                };
        };
        rational &= term.isRational() && (term.op() != Op.POWER || namesBeforeLast == namesRead || parts.size() < 2);
        return Values.folded(term);
    }

    private static Term negative(Term term) {
        return Term.of(Op.NEGATIVE, term);
    }

    private Term named(String name) {
        namesRead++;
        BigFraction parameter = parameters.get(name);
        if (parameter != null) {
            used.put(name, parameter);
            return Term.of(parameter);
        }
        return switch (name) {
            case "n" -> Term.COUNT;
            case "e" -> Term.of(Op.EXP, Term.ONE);
            case "pi" -> Term.of(Op.TIMES, Term.of(4), Term.of(Op.ATAN, Term.ONE));
            default ->
                throw value.refuse(
                        FUNCTIONS.contains(name) && Unit.named(name) == null
                                ? name + " is a function. Write it like " + name + "(n)."
                                : Echo.value(name) + " is neither the count n nor a parameter. "
                                        + (name.equals("N")
                                                        ? Optional.of("n")
                                                        : Spelling.nearest(name, List.copyOf(parameters.keySet())))
                                                .map(meant -> "Did you mean " + meant + "?")
                                                .orElse("Give it a value, like parameters: {" + Echo.value(name)
                                                        + ": 2}.")
                                        + (Unit.named(name) == null
                                                ? ""
                                                : " For a unit, write (...)/" + name + " around the whole formula."));
        };
    }

    private Term call(String written, List<Term> parts) {
        String name = written.toLowerCase(Locale.ROOT);
        if (!FUNCTIONS.contains(name)) {
            throw written.equals("n") || parameters.containsKey(written)
                    ? missingOperator(written, "(")
                    : value.refuse("there is no function " + Echo.value(written) + ". Use one of: "
                            + String.join(", ", FUNCTIONS) + ".");
        }
        if (name.equals("min") || name.equals("max")) {
            if (parts.size() < 2) {
                throw value.refuse(name + " takes two values or more. Write it like " + name + "(n, 5).");
            }
            return parts.stream()
                    .reduce((one, other) -> Term.of(name.equals("min") ? Op.MIN : Op.MAX, one, other))
                    .orElseThrow();
        }
        boolean two = name.equals("mod") || name.equals("pow");
        if (parts.size() != (two ? 2 : 1)) {
            throw value.refuse(name + " takes " + (two ? "two values" : "one value") + ". Write it like " + name
                    + (two ? "(n, 2)." : "(n), with a point in any decimal.")
                    + (name.equals("log") && parts.size() == 2 ? " For a base b, write log(n)/log(b)." : ""));
        }
        Term x = parts.get(0);
        Term half = Term.of(BigFraction.of(1, 2));
        return switch (name) {
            case "mod" -> Term.of(Op.MOD, x, parts.get(1));
            case "pow" -> Term.of(Op.POWER, x, parts.get(1));
            case "sqrt" -> Term.of(Op.POWER, x, half);
            case "ceil" -> negative(Term.of(Op.FLOOR, negative(x)));
            case "round" -> Term.of(Op.FLOOR, Term.of(Op.PLUS, x, half));
            case "ln" -> Term.of(Op.LOG, x);
            case "log2", "log10" ->
                Term.of(Op.OVER, Term.of(Op.LOG, x), Term.of(Op.LOG, Term.of(name.equals("log2") ? 2 : 10)));
            case "tanh" ->
                Term.of(
                        Op.PLUS,
                        Term.ONE,
                        Term.of(
                                Op.OVER,
                                Term.of(-2),
                                Term.of(Op.PLUS, Term.ONE, Term.of(Op.EXP, Term.of(Op.TIMES, Term.of(2), x)))));
            default -> Term.of(Op.valueOf(name.toUpperCase(Locale.ROOT)), x);
        };
    }
}
