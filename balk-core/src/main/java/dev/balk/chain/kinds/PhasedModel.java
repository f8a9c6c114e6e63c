package dev.balk.chain.kinds;

import dev.balk.chain.QueueModel;
import dev.balk.model.Game;

final class PhasedModel {
    private PhasedModel() {}

    static QueueModel of(Game game) {
        throw new UnsupportedOperationException("no model of " + game);
    }
}
