package dev.balk.app.input.log.check;

import dev.balk.app.input.log.columns.RowRules.Zero;
import dev.balk.app.input.log.shapes.Evidence;
import dev.balk.app.input.log.shapes.Evidence.Oddity;
import dev.balk.app.input.log.shapes.Evidence.Seen;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Services that take no time, beyond those that a coarse clock makes. Their customers were not served. */
final class ZeroServices implements Check {
    private static final double SOME = 0.02;
    private static final double MANY = 0.05;
    // Where services last a few ticks or more, rounding makes about as many of no tick as of one.
    private static final int TICKS = 3;
    private static final double CROWDED = 0.75;

    @Override
    public Optional<Verdict> examine(Trial trial) throws IOException {
        Evidence evidence = trial.evidence();
        int count = evidence.count(Oddity.ZERO) + evidence.count(Oddity.SERVED_IN_NO_TIME);
        if (trial.rules().zero() != null || count < Math.max(3, SOME * trial.rows())) {
            return Optional.empty();
        }
        Crowd crowd = trial.crowd();
        List<Seen> zeros = crowd.where(each -> each.served() && each.length() == 0);
        if (rounded(crowd, zeros.size())) {
            return Optional.empty();
        }
        Seen first = evidence.first(Oddity.ZERO)
                .or(() -> evidence.first(Oddity.SERVED_IN_NO_TIME))
                .orElseThrow();
        boolean waited = Crowd.share(zeros, each -> each.stay() > 0) > 0.5;
        String found = Words.rows(trial, count, first)
                + (waited ? " wait and then have a service of no length" : " leave as they arrive")
                + ", far more than rounding explains.";
        boolean unstated = 2 * evidence.count(Oddity.ZERO) > count;
        if (unstated && waited) {
            return Verdict.better(
                    trial.options().withRules(trial.rules().with(Zero.HANGUP)),
                    found + " They count as hang-ups. --zero-is served counts them as served.");
        }
        if (unstated && zeros.size() >= LostRows.FEWEST && crowd.foundMore(zeros) >= CROWDED) {
            return Verdict.better(
                    trial.options().withRules(trial.rules().with(Zero.BALK)),
                    found + " They found more people there than the others did, so they count as balks."
                            + " --zero-is hangup, served or skip reads them otherwise.");
        }
        String remedy = " Give --zero-is hangup if they gave up, "
                + (waited ? "" : "--zero-is balk if they saw the queue and never joined, ")
                + "--zero-is skip if they are no customers, or --zero-is served if they needed no time.";
        return count >= Math.max(LostRows.FEWEST, MANY * trial.rows())
                ? Verdict.stop(found + remedy)
                : Verdict.doubt(found + " They count as served." + remedy);
    }

    private static boolean rounded(Crowd crowd, int zeros) {
        double tick = crowd.grid(Seen::length);
        List<Seen> timed = crowd.where(each -> each.served() && each.length() > 0);
        double mean = timed.stream().mapToDouble(Seen::length).average().orElse(0);
        // Exponential services that are cut down to whole ticks give this many, and no other rounding gives more.
        double expected = Math.max(timed.size() * tick / Math.max(tick, mean - tick), (double)
                timed.stream().filter(each -> each.length() < 1.5 * tick).count());
        return mean <= TICKS * tick || zeros <= 1.5 * expected + 4 * Math.sqrt(expected);
    }
}
