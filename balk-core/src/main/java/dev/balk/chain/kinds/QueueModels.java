package dev.balk.chain.kinds;

import dev.balk.chain.QueueModel;
import dev.balk.model.Game;
import dev.balk.model.Information;

/** The one place that tells what kind a game is. A fast path is taken only where its conditions have been checked. */
public final class QueueModels {
    private QueueModels() {}

    public static QueueModel of(Game game) {
        if (!game.requireConsistent().isPlain()) {
            throw new UnsupportedOperationException("no model of this kind of game");
        }
        return game.information().equals(Information.FULL)
                ? RisingServer.of(game).orElseGet(() -> new CountModel(game))
                : new RangeModel(game);
    }
}
