package dev.balk.chain;

import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Reward;
import dev.balk.model.Signal;
import java.util.stream.Stream;

/** Those customers of a game who have a reward, and so weigh a price. */
public final class Deciders {
    private Deciders() {}

    /** Each class of them, under each belief. */
    public static Stream<Customers> of(Game game) {
        return game.versions().stream()
                .flatMap(version -> version.customers().stream())
                .filter(each -> !each.reward().isNone());
    }

    /** Whether it is they who get a signal. */
    public static boolean get(Game game, Signal signal) {
        return rewards(game, signal).findAny().isPresent();
    }

    /** Whether those who get a signal have a spread under some belief. */
    public static boolean haveSpread(Game game, Signal signal) {
        return rewards(game, signal).anyMatch(Reward::isSpread);
    }

    private static Stream<Reward> rewards(Game game, Signal signal) {
        return of(game).filter(each -> each.name().equals(signal.situation().customers()))
                .map(Customers::reward);
    }
}
