package dev.balk.chain;

import dev.balk.work.Work;
import java.util.function.DoubleFunction;

/** The curve from one table for each value, with a proven bound. It is the faster one for few or small thresholds. */
final class TableCurve implements DelayCurve {
    private final Rates rates;
    private final Work work;

    TableCurve(Rates rates, Work work) {
        this.rates = rates;
        this.work = work;
    }

    @Override
    public Estimate at(int n) {
        return n == 0 ? Estimate.within(0, 0) : marginal(n - 1, 1);
    }

    @Override
    public DoubleFunction<Estimate> step(int n) {
        return q -> marginal(n, q);
    }

    @Override
    public String method() {
        return "tables";
    }

    private Estimate marginal(int n, double q) {
        if (rates.flatUpTo(n + 1)) {
            return Estimate.within(0, 0).plus((n + 1) / rates.service(1));
        }
        return new DelayTable(rates, m -> m < n ? 1 : q, n + 1).at(n, n + 1, share -> work.checkpoint());
    }
}
