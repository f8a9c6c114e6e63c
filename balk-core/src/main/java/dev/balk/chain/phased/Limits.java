package dev.balk.chain.phased;

import dev.balk.LimitException;
import dev.balk.chain.rules.Horizon;
import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Reward;
import java.util.Comparator;
import java.util.Locale;

/** The size of chain that fits in a heap of 512 MB. */
final class Limits {
    static final int COUNTS = 10_000;
    static final int STATES = 30_000;

    /** Those of an endless queue, or of one that everyone joins, whose tables grow with the count and not with its square. */
    static final int COUNTS_IF_CUT = 100_000;

    static final int STATES_IF_CUT = 150_000;

    static final int MOVES = 500_000;

    /** The links of an elimination, and the cells of the rows that a batch reaches back over. */
    static final int ENTRIES = 2_500_000;

    private Limits() {}

    /** The cells of a table in which every row is banded. They take several seconds. */
    static final int BANDED_CELLS = 200_000_000;

    private static Reward highestReward(Game game) {
        return game.versions().stream()
                .flatMap(version -> version.customers().stream())
                .map(Customers::reward)
                .max(Comparator.comparing(Reward::mean))
                .orElseThrow();
    }

    /** Blames what sets the length of the queue. */
    static LimitException exceeded(Game game, int top, String what, int limit) {
        String cause = String.format(
                Locale.ROOT,
                "the counts would run from %,d to %,d, and such a game is limited to %,d %s. ",
                game.lowestCount(),
                top,
                limit,
                what);
        Horizon horizon = Horizon.of(game);
        if (EndlessTail.exists(game) && game.stock() <= top) {
            return new LimitException(
                    "room",
                    "missing",
                    (game.everyoneJoins() ? "everyone joins" : "customers do not see the count")
                            + ", so the queue can now and then grow very long: " + cause
                            + "Check the units, or give more service. If the system can hold only so many, give that as room.");
        }
        if (game.stock() > top) {
            return new LimitException("stock", game.stock(), cause + "Give less stock.");
        }
        if (game.room().orElse(-1) == top) {
            return new LimitException("room", top, cause + "Give less room, or fewer modes and levels.");
        }
        if (top == horizon.past(0)) {
            return new LimitException(
                    "service",
                    "too long",
                    cause + "Give lower switch points and smaller batches, or limit the queue with room.");
        }
        return new LimitException(
                "reward", highestReward(game), cause + "Check the units, or limit the queue with room.");
    }
}
