package dev.balk.chain.kinds;

import dev.balk.InputException;
import dev.balk.chain.QueueModel;
import dev.balk.chain.ThresholdModel;
import dev.balk.model.Game;
import dev.balk.model.Information;

/** The one place that tells what kind a game is. A fast path is taken only where its conditions have been checked. */
public final class QueueModels {
    private QueueModels() {}

    public static QueueModel of(Game game) {
        return game.isPlain() ? withThresholds(game) : PhasedModel.of(game.requireConsistent());
    }

    /** The model for work that runs along the thresholds, which is refused for a game that has none. */
    public static ThresholdModel withThresholds(Game game) {
        if (!game.isPlain()) {
            throw new InputException(
                    game.hasPlainCustomers() ? "the server" : "the game",
                    game.hasPlainCustomers()
                            ? "one with a state"
                            : "one whose customers give up, differ, hold beliefs or always join",
                    "what customers do in such a game need not follow one threshold, so there is no curve along the"
                            + " thresholds. Solve the game, or check a strategy.");
        }
        return game.information().equals(Information.FULL) ? RisingServer.orGeneral(game) : new RangeModel(game);
    }
}
