package dev.balk.simulation;

import dev.balk.InputException;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Rationals;
import dev.balk.model.Strategy;
import dev.balk.simulation.prism.PrismTerms;
import dev.balk.simulation.prism.PrismTerms.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The stay of one customer as a continuous-time Markov chain in the language of the PRISM model checker, with exact
 * rates. Its length grows with the levels and the distinct join probabilities, not with the number of states.
 *
 * <pre>{@code
 * String text = PrismModel.of(game, Strategy.threshold(36)).withWithin(8.5).text();
 * }</pre>
 */
public final class PrismModel {
    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

    // Fractions take too long beyond about this many pairs of a place and a count.
    private static final long MOST_EXACT = 10_000;
    private static final String EXACT = "-exact";
    private static final String NUMERIC = "-explicit -topological -epsilon 1e-12";

    // PRISM checks every state in range, reached or not, so the guards keep each update inside it.
    private static final String MODULE = """
            formula busy = min(m, servers);

            module customer
              k : [0..seen+1] init seen+1; // the place in line: 1 at the head, 0 once served
              m : [0..cap] init seen+1;    // the number in the system

            %s  // The customer leaves.
              [] k>0 & k<=busy -> speed : (k'=0) & (m'=0);
              [] k=0 -> 1 : true;
            endmodule

            label "served" = k=0;

            rewards "time"
              k>0 : 1;
            endrewards
            """;

    private final Game game;
    private final Joining joining;
    private final int seen;
    private final int cap;
    private final @Nullable BigFraction within;
    private final List<String> comments;

    /** A query, and what it answers in words. */
    private record Property(String meaning, String query) {}

    private PrismModel(Game game, Joining joining, int seen, @Nullable BigFraction within, List<String> comments) {
        this.game = game;
        this.joining = joining;
        this.seen = seen;
        this.cap = finite(joining, joining.capAfter(seen));
        this.within = within;
        this.comments = comments;
    }

    /**
     * The chain of the last customer to join: one who sees the largest count at which anybody does.
     *
     * @throws InputException if nobody joins, or as {@link #of(Game, Strategy, int)} does
     */
    public static PrismModel of(Game game, Strategy strategy) {
        Joining joining = Joining.of(game, strategy);
        int cap = finite(joining, joining.cap());
        if (cap == 0) {
            throw new InputException(
                    "seen", "missing", "nobody joins under this strategy, so there is no last joiner. Give a count.");
        }
        return new PrismModel(game, joining, cap - 1, null, List.of());
    }

    /**
     * The chain of one who joins on seeing this many, whether or not the strategy would. With less than full
     * information, the strategy has exactly one probability for each range.
     *
     * @throws InputException if the queue behind that customer has no cap, or one above 1,000,000
     */
    public static PrismModel of(Game game, Strategy strategy, int seen) {
        return new PrismModel(game, Joining.of(game, strategy), seen, null, List.of());
    }

    private static int finite(Joining joining, int cap) {
        if (cap == Joining.ENDLESS) {
            throw new InputException(
                    "join." + joining.spans().size(),
                    Rationals.format(joining.last().probability()),
                    "customers join in a range that has no end, so the chain has infinitely many states, and PRISM"
                            + " needs a finite one. Add a last boundary under announceAbove and give 0 beyond it, or"
                            + " simulate the queue.");
        }
        return cap;
    }

    /**
     * This model with one more property: the probability of being served within this time, which is zero or more.
     *
     * @throws InputException if it is negative
     */
    public PrismModel withWithin(Number time) {
        BigFraction value = Rationals.of(time);
        if (value.signum() < 0 || Double.isInfinite(value.doubleValue())) {
            throw new InputException("within", Rationals.format(value), "give a time from 0 to 1e308.");
        }
        return new PrismModel(game, joining, seen, value, comments);
    }

    /** This model with one more line of comment at its top. Line breaks and other control characters become spaces. */
    public PrismModel withComment(String comment) {
        List<String> more = new ArrayList<>(comments);
        more.add(CONTROLS.matcher(comment).replaceAll(" "));
        return new PrismModel(game, joining, seen, within, List.copyOf(more));
    }

    /** The number that the customer finds in the system. */
    public int seen() {
        return seen;
    }

    /** The properties to check, the expected stay first. */
    public List<String> properties() {
        return explained().stream().map(Property::query).toList();
    }

    private List<Property> explained() {
        List<Property> properties = new ArrayList<>();
        properties.add(new Property("The expected stay, service included", "R{\"time\"}=? [ F \"served\" ]"));
        if (game.acceptedStay().signum() > 0) {
            properties.add(
                    new Property("Whether joining is no worse than balking", "R{\"time\"}<=accepted [ F \"served\" ]"));
        }
        if (within != null) {
            properties.add(new Property(
                    "The probability of being served within " + Rationals.format(within),
                    "P=? [ F<=within \"served\" ]"));
        }
        return properties;
    }

    /** The model file, with a command for each property in its opening comment. */
    public String text() {
        List<String> lines = new ArrayList<>();
        comments.forEach(comment -> lines.add("// " + comment));
        lines.add("// The stay of one customer who joins on seeing " + seen + " in the system.");
        boolean small = (seen + 1L) * cap <= MOST_EXACT;
        lines.add("// Save it as stay.prism."
                + (small ? "" : " It is too large for " + EXACT + ", so a verdict near a tie may be wrong."));
        for (Property property : explained()) {
            // The exact engine rejects a bound on time.
            String engine = small && property.query().startsWith("R") ? EXACT : NUMERIC;
            lines.addAll(List.of(
                    "//",
                    "// " + property.meaning() + ":",
                    "//   prism stay.prism " + engine + " -pf '" + property.query() + "'"));
        }
        lines.addAll(List.of("", "ctmc", ""));
        lines.add("const int seen = " + seen + ";");
        lines.add("const int cap = " + cap + "; // the most in the system during the stay");
        lines.add("const double lambda = " + PrismTerms.real(game.arrivalRate()) + "; // the arrival rate");
        lines.add("const double accepted = " + PrismTerms.real(game.acceptedStay())
                + "; // (reward - price) / waiting cost");
        if (within != null) {
            lines.add("const double within = " + PrismTerms.real(within) + ";");
        }
        lines.addAll(
                List.of("", "// With m in the system: the probability of joining, the servers, and each one's rate."));
        lines.add("formula joins = " + joins() + ";");
        List<Level> levels = game.service().levelsUpTo(cap);
        lines.add("formula servers = " + byLevel(levels, level -> Integer.toString(level.servers())) + ";");
        lines.add("formula speed = " + byLevel(levels, level -> PrismTerms.real(level.rate())) + ";");
        return lines.stream().collect(Collectors.joining("\n", "", "\n" + MODULE.formatted(others())));
    }

    /** The commands for what others do, without any that can never happen. */
    private String others() {
        // The largest count that a joiner brings about. At each from 2 up to it, the customer can be first with others
        // behind.
        int top = 0;
        List<Joining.Span> spans = joining.spans();
        for (int i = 0; i + 1 < spans.size() && spans.get(i).from() < cap; i++) {
            top = spans.get(i).probability().isZero() ? top : spans.get(i + 1).from();
        }
        boolean overtaken = top > 1
                && game.service().levelsUpTo(top).stream()
                        .skip(game.service().levelsUpTo(2).size() - 1L)
                        .anyMatch(level -> level.servers() > 1);
        return command(top > 1, "joins behind", "k>0 & m<cap & joins>0 -> lambda*joins : (m'=m+1)")
                + command(seen > 0, "ahead leaves", "k>1 & m>=k -> min(k-1, busy)*speed : (k'=k-1) & (m'=m-1)")
                + command(overtaken, "behind finishes first", "k>0 & k<busy -> (busy-k)*speed : (m'=m-1)");
    }

    private static String command(boolean possible, String event, String text) {
        return possible ? "  // Somebody " + event + ".\n  [] " + text + ";\n" : "";
    }

    private String joins() {
        return PrismTerms.function(joining.spans().stream()
                .takeWhile(span -> span.from() <= cap)
                .map(span -> new Step(span.from(), PrismTerms.real(span.probability())))
                .toList());
    }

    private static String byLevel(List<Level> levels, Function<Level, String> value) {
        return PrismTerms.function(levels.stream()
                .map(level -> new Step(level.firstCount(), value.apply(level)))
                .toList());
    }

    @Override
    public String toString() {
        return "PrismModel[seen " + seen + "; cap " + cap + "]";
    }
}
