package dev.balk.app.output.equilibrium;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.format.Words;
import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Level;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Why the queue grows for ever where those who always join are too many, and what would stop it. */
public final class GrowthText {
    private GrowthText() {}

    /** The cause and the remedy, as sentences. */
    public static String of(AboutModel about) {
        Game game = about.game();
        int worst = worst(game);
        Game version = game.versions().get(worst);
        OptionalDouble most = capacity(version);
        String who = game.everyoneJoins() ? "customers" : "those who always join";
        String cause = Words.capitalized(who) + " arrive at least as fast as they can be served.";
        String servers = "Add servers or speed them up";
        if (load(game).isPresent()) {
            String per = about.model().timeUnit().map(unit -> "/" + unit).orElse("");
            cause = Words.capitalized((game.beliefs().isEmpty()
                            ? ""
                            : "under belief " + (worst + 1) + " ("
                                    + about.beliefLabels().get(worst) + "), ")
                    + who + " arrive at a rate of "
                    + Words.number(arrivals(version).doubleValue()) + per
                    + " and at most " + Words.number(most.orElseThrow()) + per + " can be served, which is a load of "
                    + percent(load(game).getAsDouble()) + ". It must be under 100%.");
            Level last = last(version);
            if (last.servers() > 0 && last.batch() == 1 && version.stock() == 0) {
                BigFraction needed = arrivals(version).divide(last.rate());
                servers = "Give " + (version.service().levels().orElseThrow().size() > 1 ? "the last level " : "")
                        + "at least "
                        + needed.getNumerator().divide(needed.getDenominator()).add(BigInteger.ONE)
                        + " servers, or faster ones";
            }
        }
        return "The queue grows for ever, so there are no long-run measures. " + cause + " " + servers
                + "; or let customers give up with abandonAfter, decide with patience, or be turned away with room.";
    }

    /** A few words for a row. */
    public static String label(Game game) {
        OptionalDouble load = load(game);
        return "grows for ever" + (load.isPresent() ? " (load " + percent(load.getAsDouble()) + ")" : "");
    }

    /** The arrivals who always join over the most that can be served, under the worst belief; empty unless that shows the overload. */
    private static OptionalDouble load(Game game) {
        double load = ratio(game.versions().get(worst(game)));
        return load >= 1 && Double.isFinite(load) ? OptionalDouble.of(load) : OptionalDouble.empty();
    }

    private static int worst(Game game) {
        List<Game> versions = game.versions();
        return IntStream.range(0, versions.size())
                .boxed()
                .max(Comparator.comparingDouble(i -> ratio(versions.get(i))))
                .orElseThrow();
    }

    private static double ratio(Game version) {
        OptionalDouble most = capacity(version);
        return most.isPresent() ? arrivals(version).doubleValue() / most.getAsDouble() : 0;
    }

    private static BigFraction arrivals(Game version) {
        return version.customers().stream()
                .filter(each -> each.reward().isNone())
                .map(Customers::share)
                .reduce(BigFraction.ZERO, BigFraction::add)
                .multiply(version.arrivalRate());
    }

    private static Level last(Game version) {
        List<Level> levels = version.service().levels().orElseThrow();
        return levels.get(levels.size() - 1);
    }

    /** It is empty where the queue cannot grow for ever, or the pace of a long one depends on the modes. */
    private static OptionalDouble capacity(Game version) {
        Level last = last(version);
        return !version.modes().isEmpty()
                        || version.room().isPresent()
                        || version.abandonAfter().isPresent()
                        || last.takesAll()
                ? OptionalDouble.empty()
                : OptionalDouble.of(last.rate()
                        .multiply(last.servers())
                        .multiply(last.batch())
                        .doubleValue());
    }

    private static String percent(double load) {
        return Words.number(100 * load, 3) + "%";
    }
}
