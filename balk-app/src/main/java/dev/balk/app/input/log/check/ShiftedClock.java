package dev.balk.app.input.log.check;

import dev.balk.app.input.log.shapes.Evidence.Seen;
import dev.balk.app.input.time.Stamp;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Arrivals in one zone and starts in another, so that those who were served at once seem to wait for whole hours. */
final class ShiftedClock implements Check {
    private static final double SOME = 0.05;

    @Override
    public Optional<Verdict> examine(Trial trial) throws IOException {
        if (!trial.clock()) {
            return Optional.empty();
        }
        List<Double> waits = trial.crowd().where(each -> each.served() && !Double.isNaN(each.start())).stream()
                .map(each -> each.start() - each.arrival())
                .sorted()
                .toList();
        double least = waits.isEmpty() ? 0 : waits.get(0);
        double hours = Math.rint(2 * least / Stamp.HOUR) / 2;
        double shift = hours * Stamp.HOUR;
        long prompt = waits.stream().filter(wait -> Math.abs(wait - shift) <= 2).count();
        return Math.abs(hours) >= 1
                        && Math.abs(hours) <= 14
                        && prompt >= Math.max(LostRows.FEWEST, SOME * waits.size())
                        && trial.crowd().grid(Seen::length) < 900
                ? Verdict.doubt("the shortest wait is " + Math.round(shift / 60) + " min, and "
                        + Words.rows((int) prompt, waits.size())
                        + " have just that. If the arrivals are in another time"
                        + " zone than the starts, every wait is out by that much: write them in one zone.")
                : Optional.empty();
    }
}
