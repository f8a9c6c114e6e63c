package dev.balk.search;

import dev.balk.chain.Span;
import dev.balk.chain.ThresholdModel;
import dev.balk.chain.birthdeath.Rates;
import dev.balk.chain.contour.DelayCurve;
import dev.balk.chain.contour.StoredCurve;
import dev.balk.chain.kinds.RisingServer;
import dev.balk.work.Work;
import org.jspecify.annotations.Nullable;

/** The delay curve of one queue, for all games that differ from it only in money and have no higher candidates. */
public record SharedCurve(Object dynamics, int last, Rates rates, DelayCurve curve) {
    /** Null for a game that has no such curve. */
    public static @Nullable SharedCurve of(ThresholdModel model, Work work) {
        if (!(model instanceof RisingServer)) {
            return null;
        }
        int last = model.candidates().to();
        Rates rates = Rates.of(model.game(), last + 1);
        return new SharedCurve(model.dynamics(), last, rates, new StoredCurve(rates, last, work));
    }

    boolean serves(ThresholdModel model, Span candidates) {
        return candidates.to() <= last && model.dynamics().equals(dynamics);
    }
}
