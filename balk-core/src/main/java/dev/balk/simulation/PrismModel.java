package dev.balk.simulation;

import dev.balk.InputException;
import dev.balk.model.Game;
import dev.balk.model.Rationals;
import dev.balk.model.Situation;
import dev.balk.model.Strategy;
import dev.balk.simulation.prism.PrismChain;
import dev.balk.simulation.prism.PrismChain.Property;
import dev.balk.simulation.prism.PrismTerms;
import dev.balk.simulation.prism.QueueChain;
import dev.balk.simulation.prism.StayChain;
import dev.balk.simulation.states.Found;
import dev.balk.simulation.states.ServerRules;
import dev.balk.simulation.states.StrategyFit;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The stay of one customer, or the whole queue, as a continuous-time Markov chain in the language of the PRISM model
 * checker, with exact rates. Its length grows with the levels, the modes and the distinct join probabilities, not with
 * the number of states.
 *
 * <pre>{@code
 * String text = PrismModel.of(game, Strategy.threshold(36)).withWithin(8.5).text();
 * }</pre>
 */
public final class PrismModel {
    // Fractions take too long beyond about this many states.
    private static final long MOST_EXACT = 10_000;
    private static final String EXACT = "-exact";
    private static final String NUMERIC = "-explicit -topological -epsilon 1e-12";

    private final PrismChain chain;
    private final OptionalInt seen;
    private final @Nullable BigFraction within;
    private final List<String> comments;

    private PrismModel(PrismChain chain, OptionalInt seen, @Nullable BigFraction within, List<String> comments) {
        this.chain = chain;
        this.seen = seen;
        this.within = within;
        this.comments = comments;
    }

    private PrismModel(PrismChain chain, int seen) {
        this(chain, OptionalInt.of(seen), null, List.of());
    }

    /**
     * The chain of the last customer to join: one who sees the largest count at which anybody does.
     *
     * @throws InputException if nobody joins, or as {@link #of(Game, Strategy, int)} does
     */
    public static PrismModel of(Game game, Strategy strategy) {
        return of(game, strategy, Situation.ANY);
    }

    /**
     * The chain of the last customer to join in a situation with the given parts.
     *
     * @throws InputException if nobody joins then, or as {@link #of(Game, Strategy, int, Situation)} does
     */
    public static PrismModel of(Game game, Strategy strategy, Situation server) {
        if (game.isPlain()) {
            return of(game, strategy, PlainStay.lastJoiner(Joining.of(game, strategy)), server);
        }
        return ofStay(StayChain.lastJoiner(ServerRules.of(game, strategy, false), server), server);
    }

    /**
     * The chain of one who joins on seeing this many, whether or not the strategy would. With less than full
     * information, the strategy has exactly one probability for each range.
     *
     * @throws InputException if the queue behind that customer has no cap, or one above 1,000,000
     */
    public static PrismModel of(Game game, Strategy strategy, int seen) {
        return of(game, strategy, seen, Situation.ANY);
    }

    /**
     * The same for one who is also in the given parts of a situation, as {@link Simulator#place(Game, Strategy, int,
     * Situation)} takes them. A chain has one start, so the belief and the server's other parts are the likeliest ones, and the file names them.
     *
     * @throws InputException also if that state is never found, or the queue has more than 250,000 states
     */
    public static PrismModel of(Game game, Strategy strategy, int seen, Situation server) {
        if (game.isPlain()) {
            StrategyFit.requireUnseen(game, server);
            return new PrismModel(new PlainStay(game, Joining.of(game, strategy), seen).chain(), seen);
        }
        return ofStay(Found.at(ServerRules.of(game, strategy, false), seen, server), server);
    }

    private static PrismModel ofStay(Found found, Situation situation) {
        return new PrismModel(StayChain.of(found, situation), found.states().get(0).count);
    }

    /**
     * The chain of the whole queue from its empty start, whose properties are the long-run measures. With beliefs, its first move
     * draws the one that is true. An endless queue whose customers give up is cut where it spends less than 1e-12 of its time.
     *
     * @throws InputException if the queue has no cap and nobody gives up, it has more than 250,000 states, or its service is a function
     */
    public static PrismModel ofQueue(Game game, Strategy strategy) {
        return ofQueue(game, strategy, Situation.ANY);
    }

    /**
     * The same while one belief is true, counted from 1.
     *
     * @throws InputException also if the game has no such belief
     */
    public static PrismModel ofQueue(Game game, Strategy strategy, int belief) {
        return ofQueue(game, strategy, Situation.ANY.withBelief(belief));
    }

    private static PrismModel ofQueue(Game game, Strategy strategy, Situation known) {
        PrismChain chain = QueueChain.of(Found.within(ServerRules.of(game, strategy, false), known));
        return new PrismModel(chain, OptionalInt.empty(), null, List.of());
    }

    /**
     * This model with one more property: the probability of having finished within this time, which is zero or more.
     *
     * @throws InputException if it is negative, or the chain is that of the whole queue
     */
    public PrismModel withWithin(Number time) {
        BigFraction value = Rationals.of(time);
        if (seen.isEmpty()) {
            throw new InputException(
                    "within", Rationals.format(value), "the whole queue's chain follows no customer. Leave it out.");
        }
        if (value.signum() < 0 || Double.isInfinite(value.doubleValue())) {
            throw new InputException("within", Rationals.format(value), "give a time from 0 to 1e308.");
        }
        return new PrismModel(chain, seen, value, comments);
    }

    /** This model with one more line of comment at its top. Line breaks and other control characters become spaces. */
    public PrismModel withComment(String comment) {
        List<String> more = new ArrayList<>(comments);
        more.add(comment);
        return new PrismModel(chain, seen, within, List.copyOf(more));
    }

    /** Whether it is the chain of one customer's stay, and not that of the whole queue. */
    public boolean isStay() {
        return seen.isPresent();
    }

    /**
     * The number that the customer finds in the system.
     *
     * @throws IllegalStateException unless it {@link #isStay}
     */
    public int seen() {
        return seen.orElseThrow(() -> new IllegalStateException("The whole queue's chain follows no customer."));
    }

    /** The properties to check, the expected stay first. */
    public List<String> properties() {
        return explained().stream().map(Property::query).toList();
    }

    private List<Property> explained() {
        List<Property> properties = new ArrayList<>(chain.properties());
        if (within != null) {
            properties.add(new Property(
                    "The probability of being served within " + Rationals.format(within),
                    "P=? [ F<=within \"served\" ]"));
        }
        return properties;
    }

    /** The model file, with a command for each property in its opening comment. */
    public String text() {
        String file = isStay() ? "stay.prism" : "queue.prism";
        boolean small = chain.size() <= MOST_EXACT;
        List<String> opening = new ArrayList<>(comments);
        opening.addAll(chain.heading());
        opening.add("Save it as " + file + "."
                + (small ? "" : " It is too large for " + EXACT + ", so a verdict near a tie may be wrong."));
        List<String> lines = new ArrayList<>();
        opening.forEach(comment -> lines.add("// " + PrismTerms.comment(comment)));
        for (Property property : explained()) {
            // The exact engine rejects a bound on time.
            String engine = small && !property.query().contains("F<=") ? EXACT : NUMERIC;
            lines.addAll(List.of(
                    "//",
                    "// " + PrismTerms.comment(property.meaning()) + ":",
                    "//   prism " + file + " " + engine + " -pf '" + property.query() + "'"));
        }
        lines.addAll(List.of("", "ctmc", ""));
        lines.addAll(chain.constants());
        if (within != null) {
            lines.add("const double within = " + PrismTerms.real(within) + ";");
        }
        return lines.stream().collect(Collectors.joining("\n", "", "\n\n" + chain.body()));
    }

    @Override
    public String toString() {
        return "PrismModel[" + (isStay() ? "seen " + seen() : "the whole queue") + "]";
    }
}
