package dev.balk.app.output.equilibrium;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.format.Words;
import dev.balk.model.Game;
import dev.balk.model.Level;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** Why the queue grows for ever where those who always join are too many, and what would stop it. */
public final class GrowthText {
    private GrowthText() {}

    /** The cause and the remedy, as sentences. */
    public static String of(AboutModel about) {
        String who = about.game().everyoneJoins() ? "customers" : "those who always join";
        Optional<Overload> overload = Overload.of(about.game());
        return "The queue grows for ever, so there are no long-run measures. "
                + Words.capitalized(overload.map(found -> cause(about, who, found))
                        .orElse(who + " arrive at least as fast as they can be served. "))
                + overload.flatMap(found -> servers(about.game().versions().get(found.belief())))
                        .orElse("Add servers or speed them up")
                + "; or let customers give up with abandonAfter, decide with patience, or be turned away with room.";
    }

    /** A few words for a row. */
    public static String label(Game game) {
        return "grows for ever"
                + Overload.of(game).map(found -> " (load " + load(found) + ")").orElse("");
    }

    private static String cause(AboutModel about, String who, Overload overload) {
        String per = about.model().timeUnit().map(unit -> "/" + unit).orElse("");
        String belief = about.game().beliefs().isEmpty()
                ? ""
                : "under belief " + (overload.belief() + 1) + " ("
                        + about.beliefLabels().get(overload.belief()) + "), ";
        return belief + who + " arrive at a rate of " + Words.number(overload.arrivals(), 5) + per + " and at most "
                + Words.number(overload.capacity(), 5) + per + " can be served, which is a load of " + load(overload)
                + ". It must be under 100%. ";
    }

    /** How many servers would do, where the last level alone decides that and can have several. */
    private static Optional<String> servers(Game version) {
        List<Level> levels = version.service().levels().orElseThrow();
        Level last = levels.get(levels.size() - 1);
        if (!version.modes().isEmpty()
                || last.batch() > 1
                || version.stock() > 0
                || last.formula().isPresent()) {
            return Optional.empty();
        }
        BigFraction busy =
                version.arrivalRate().multiply(Overload.joining(version)).divide(last.rate());
        return Optional.of("Give " + (levels.size() > 1 ? "the last level " : "") + "at least "
                + busy.getNumerator().divide(busy.getDenominator()).add(BigInteger.ONE) + " servers, or faster ones");
    }

    private static String load(Overload overload) {
        return Words.number(100 * overload.load(), 4) + "%";
    }
}
