package dev.balk.chain.kinds;

import dev.balk.LimitException;
import dev.balk.chain.Evaluation;
import dev.balk.chain.PriceWindow;
import dev.balk.chain.ReservationPrice;
import dev.balk.chain.Span;
import dev.balk.chain.Steps;
import dev.balk.chain.ThresholdModel;
import dev.balk.chain.birthdeath.Admission;
import dev.balk.chain.birthdeath.Rates;
import dev.balk.chain.contour.DelayCurve;
import dev.balk.chain.contour.RisingEvaluation;
import dev.balk.chain.contour.RisingStay;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Rationals;
import dev.balk.model.Service;
import dev.balk.model.Strategy;
import dev.balk.numeric.Approximation;
import dev.balk.numeric.Fractions;
import dev.balk.work.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Customers who see the count, and one server who never slows down. More joining then never lengthens a stay, and stays
 * grow with the count, so that one {@link DelayCurve} tells every equilibrium.
 */
public final class RisingServer extends CountModel {
    private RisingServer(Game game, OptionalInt formulaBound) {
        super(game, formulaBound);
    }

    /**
     * This model if the service is known to be such, and else the general one. A function promises it, and levels are checked. So is a formula, as far as any equilibrium can reach, and
     * what goes further asks {@link #risesTo}.
     */
    static ThresholdModel orGeneral(Game game) {
        Service service = game.service();
        OptionalInt bound = formulaBound(game);
        boolean rises = service.hasFormula()
                ? bound.orElse(Integer.MAX_VALUE) <= MAX_THRESHOLD && rises(service, bound.getAsInt() + 1)
                : service.levels().isEmpty()
                        || rising(Rates.serving(service.levels().orElseThrow()));
        return rises ? new RisingServer(game, bound) : new CountModel(game, bound);
    }

    /** Whether the server never slows down up to a count. */
    public boolean risesTo(int count) {
        return !game.service().hasFormula() || rises(game.service(), count);
    }

    // In stages, since most formulas that fall do so early, and one that falls may have no rate further on.
    private static boolean rises(Service service, int count) {
        for (int upTo = 2; ; upTo *= 2) {
            if (!rising(Rates.serving(service.stepsUpTo(Math.min(upTo, count))))) {
                return false;
            }
            if (upTo >= count) {
                return true;
            }
        }
    }

    private static boolean rising(List<Level> levels) {
        return IntStream.range(0, levels.size())
                .allMatch(i -> levels.get(i).servers() == 1
                        && (i == 0
                                || levels.get(i)
                                                .rate()
                                                .compareTo(levels.get(i - 1).rate())
                                        >= 0));
    }

    /** r·μ(1) − 1 ≤ N ≤ r·M, for the accepted stay r and the top rate M. */
    @Override
    public Span candidates() {
        BigFraction accepted = game.acceptedStay();
        if (accepted.signum() <= 0) {
            return new Span(0, 0);
        }
        int last = game.service().hasFormula()
                ? lastOfFormula()
                : inReach(accepted.multiply(game.service().finalCapacity()), "");
        return new Span(Fractions.ceiling(accepted.multiply(Rates.of(game, 1).exactService(1))) - 1, last);
    }

    @Override
    public int choices() {
        return game.service().hasFormula()
                ? lastOfFormula()
                : whole(game.acceptedStay().multiply(game.service().finalCapacity()));
    }

    @Override
    public int highestThreshold() {
        return MAX_THRESHOLD;
    }

    @Override
    public void requireTables(int threshold) {
        if (threshold > MOST_WITH_TABLES && !Rates.of(game, threshold).flatUpTo(threshold)) {
            throw new LimitException(
                    "reward",
                    Rationals.format(game.reward()),
                    String.format(
                            Locale.ROOT,
                            "the queue might reach %,d, and a proof is limited to %,d. Solve it without the proof, or solve a smaller queue.",
                            threshold,
                            MOST_WITH_TABLES));
        }
    }

    @Override
    public Evaluation under(Strategy strategy, Work work) {
        Admission admission = admission(strategy);
        return risesTo(admission.lastCount()) ? RisingEvaluation.of(admission, work) : super.under(strategy, work);
    }

    /** The stay of one who joins on seeing this many under a threshold, to any precision. */
    public RisingStay stay(Rates rates, Number threshold, int seen) {
        return RisingStay.of(rates, admission(Strategy.threshold(threshold)), seen);
    }

    @Override
    public Steps steps(int last) {
        if (!risesTo(last + 1)) {
            return super.steps(last);
        }
        return new CountSteps(this, last) {
            @Override
            public List<PriceWindow> adjoiningWindows(Work work) {
                List<PriceWindow> windows = new ArrayList<>(super.adjoiningWindows(work));
                DelayCurve curve = DelayCurve.of(rates, 0, last, last + 1, work);
                for (int n = windows.size(); n <= last; n++) {
                    Approximation stay = curve.at(n);
                    windows.add(new PriceWindow(
                            Strategy.threshold(n),
                            ReservationPrice.after(game, stay.plus(1 / rates.service(n + 1)), Optional::empty),
                            ReservationPrice.after(game, stay, Optional::empty)));
                }
                return windows;
            }
        };
    }
}
