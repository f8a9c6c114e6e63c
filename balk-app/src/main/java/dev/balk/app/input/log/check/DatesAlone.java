package dev.balk.app.input.log.check;

import dev.balk.app.input.log.columns.Column;
import dev.balk.app.input.log.columns.Layout;
import dev.balk.app.input.log.columns.Role;
import dev.balk.app.input.log.shapes.Evidence.Seen;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Arrivals with a date and no time of day. They show a queue only where stays last for days, as on a ward. */
final class DatesAlone implements Check {
    private static final double DAY = 86_400;

    @Override
    public Optional<Verdict> examine(Trial trial) throws IOException {
        Layout layout = trial.layout();
        Column arrival = layout.column(Role.ARRIVAL);
        List<Seen> visits = trial.evidence().sample();
        if (!trial.clock() || visits.isEmpty() || !arrival.holdsOnlyDates()) {
            return Optional.empty();
        }
        double first = visits.get(0).arrival();
        long days = visits.stream().mapToDouble(Seen::arrival).distinct().count();
        // A row for each day may hold its totals, and arrivals alone on several days still give the demand.
        if (days == visits.size()
                || visits.stream().anyMatch(each -> (each.arrival() - first) % DAY != 0)
                || (trial.arrivalsAlone() ? days > 1 : Crowd.share(visits, each -> each.stay() >= DAY) >= 0.5)) {
            return Optional.empty();
        }
        String remedy = layout.unused().stream()
                .filter(each -> each.holdsClockTimes() && !each.holdsOnlyDates())
                .findFirst()
                .map(times -> " If " + times.label() + " holds them, give " + Words.option(trial, Role.ARRIVAL, times)
                        + " and " + Words.option(trial, Role.DATE, arrival) + ".")
                .orElse(" Export the log again with them. A spreadsheet drops them if its cells show only the date.");
        return Verdict.stop(arrival.label() + " has dates but no times of day, so the log does not show who was there"
                + " together." + remedy + (days > 1 ? " To fit the demand alone, give --arrivals-only." : ""));
    }
}
