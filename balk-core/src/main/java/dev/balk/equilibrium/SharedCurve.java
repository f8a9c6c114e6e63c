package dev.balk.equilibrium;

import dev.balk.chain.DelayCurve;
import dev.balk.chain.Rates;
import dev.balk.chain.StoredCurve;
import dev.balk.model.Game;
import dev.balk.work.Work;

/** The delay curve of one queue, for all games that differ from it only in money and have no higher candidates. */
record SharedCurve(Game game, int last, Rates rates, DelayCurve curve) {
    static SharedCurve of(Game game, Work work) {
        int last = Candidates.of(game).to();
        Rates rates = Rates.of(game, last + 1);
        return new SharedCurve(game, last, rates, new StoredCurve(rates, last, work));
    }

    boolean serves(Game other, ThresholdRange candidates) {
        return candidates.to() <= last
                && other.arrivalRate().equals(game.arrivalRate())
                && other.service().equals(game.service());
    }
}
