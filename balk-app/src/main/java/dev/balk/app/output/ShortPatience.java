package dev.balk.app.output;

import dev.balk.app.output.format.Words;
import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Reward;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Says when nobody would gain by joining because the stay that they accept is shorter than one service. The user most often meant the wait. */
public final class ShortPatience {
    private ShortPatience() {}

    /** The cause and the remedy, as sentences; empty unless that holds of some class under every belief. */
    public static String of(AboutModel about) {
        Game game = about.game();
        List<Customers> impatient = impatient(game);
        if (impatient.isEmpty()) {
            return "";
        }
        String who = impatient.size() == game.customers().size()
                ? "Nobody"
                : "Nobody in "
                        + Words.some(impatient.stream()
                                .map(each -> Words.quoted(each.name().orElseThrow()))
                                .toList());
        return who
                + " would gain by joining, because the stay that they accept is shorter than one service, which takes "
                + about.time(quickest(game).orElseThrow().doubleValue())
                + (Servers.levels(game).map(Level::rate).distinct().count() > 1 ? " at the quickest." : " on average.")
                + remedy(about);
    }

    public static boolean applies(Game game) {
        return !impatient(game).isEmpty();
    }

    /** It starts with a space, unless it is empty. */
    public static String remedy(AboutModel about) {
        if (about.model().usesAcceptedWait()) {
            return "";
        }
        return about.model().rewardKey().equals(Optional.of("patience"))
                ? " A patience covers the service too. If you mean the wait before service, write acceptedWait in its place."
                : " To give the wait that they accept before service, use acceptedWait.";
    }

    private static List<Customers> impatient(Game game) {
        return IntStream.range(0, game.customers().size())
                .filter(place -> game.versions().stream()
                        .allMatch(version ->
                                neverJoins(version, version.customers().get(place))))
                .mapToObj(game.customers()::get)
                .toList();
    }

    private static boolean neverJoins(Game version, Customers customers) {
        Reward reward = customers.reward();
        // Stock is had without a service, and a subsidy is kept by those who leave before theirs.
        if (reward.isNone()
                || version.hasFormula()
                || version.stock() > 0
                || (customers.price().signum() < 0 && AboutModel.leavesUnserved(version))
                || (reward.isSpread() && reward.distribution().orElseThrow() != Reward.Distribution.UNIFORM)) {
            return false;
        }
        BigFraction most = reward.isSpread() ? reward.shift().add(reward.scale().multiply(2)) : reward.mean();
        BigFraction accepted = most.subtract(customers.price()).divide(customers.waitingCost());
        return accepted.signum() > 0
                && quickest(version)
                        .filter(service -> accepted.compareTo(service) < 0)
                        .isPresent();
    }

    private static Optional<BigFraction> quickest(Game game) {
        return Servers.fastestRate(game).map(BigFraction::reciprocal);
    }
}
