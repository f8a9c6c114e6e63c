package dev.balk.app.input.log.check;

import dev.balk.app.input.Unit;
import dev.balk.app.input.log.shapes.Evidence.Oddity;
import dev.balk.app.input.log.shapes.Evidence.Seen;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;

/**
 * Starts just before their arrivals, from rounding or from two clocks. They are those who did not wait, so leaving their
 * waits out would raise the mean.
 */
final class EarlyStarts implements Check {
    // Two clocks may differ by more than a tick, but not by a noticeable part of a service.
    private static final double SKEW = 0.05;

    @Override
    public Optional<Verdict> examine(Trial trial) throws IOException {
        int count = trial.evidence().count(Oddity.EARLY_START);
        if (count < 2 || trial.rules().clockError() != null) {
            return Optional.empty();
        }
        Crowd crowd = trial.crowd();
        List<Seen> early = crowd.of(Oddity.EARLY_START);
        // Each of two times may have been rounded.
        double error = Math.max(2.001 * crowd.tick(), SKEW * crowd.mean(Seen::length));
        List<Seen> near = early.stream()
                .filter(each -> each.arrival() - each.start() <= error)
                .toList();
        if (2 * near.size() <= early.size() || crowd.overtaking(near) > 0.5) {
            return Optional.empty();
        }
        double most = near.stream()
                .mapToDouble(each -> each.arrival() - each.start())
                .max()
                .orElseThrow();
        Unit unit = trial.reader().resolver.unit();
        return Verdict.better(
                trial.options().withRules(trial.rules().withClockError(error)),
                "Starts up to "
                        + new BigDecimal(most)
                                .round(new MathContext(3))
                                .stripTrailingZeros()
                                .toPlainString()
                        + (unit == null ? "" : " " + unit.symbol()) + " before the arrival, as on line "
                        + near.get(0).line() + ", are put down to the clock and count as no wait."
                        + " --early-start unknown leaves those waits out.");
    }
}
