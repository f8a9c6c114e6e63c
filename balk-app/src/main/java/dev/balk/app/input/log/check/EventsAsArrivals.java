package dev.balk.app.input.log.check;

import dev.balk.app.input.Refusals;
import dev.balk.app.input.log.columns.Column;
import dev.balk.app.input.log.columns.Layout;
import dev.balk.app.input.log.columns.Role;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A list of times that is taken for arrivals, though each customer has a row for coming and another for going. */
final class EventsAsArrivals implements Check {
    private static final int FEWEST = 8;
    private static final int MOST_KINDS = 6;
    private static final Pattern EVENTS =
            Pattern.compile("(?i).*(?:event|action|activity|direction|state|stage|step|transition).*");

    @Override
    public Optional<Verdict> examine(Trial trial) {
        Layout layout = trial.layout();
        if (!trial.arrivalsAlone()
                || trial.rules().assured().arrivalsAlone()
                || trial.rules().assured().customers()
                || !trial.options().where().isEmpty()
                || layout.column(Role.ARRIVAL).namesRole(Role.ARRIVAL)) {
            return Optional.empty();
        }
        for (Column column : layout.heading.columns()) {
            Map<String, Long> kinds = column.sample().stream()
                    .collect(Collectors.groupingBy(each -> each, LinkedHashMap::new, Collectors.counting()));
            if (column.sample().size() >= FEWEST
                    && kinds.size() > 1
                    && kinds.size() <= MOST_KINDS
                    && !column.holdsDates()
                    && (EVENTS.matcher(column.name()).matches() || balanced(kinds.values(), column))) {
                return Verdict.stop("it has one time in each row, and " + column.label() + " ("
                        + Refusals.listed(kinds.keySet())
                        + ") may say what happened then. If so, pick the arrivals with "
                        + Words.option("--where", layout.heading.handle(column) + "=VALUE")
                        + (layout.unused().stream().anyMatch(Column::namesAnId) ? ", or give --shape events" : "")
                        + ". If every row is an arrival, give --arrivals-only.");
            }
        }
        return Optional.empty();
    }

    // All who come also go, so the kinds of event are about as common as each other.
    private static boolean balanced(Collection<Long> counts, Column column) {
        return counts.size() <= 3
                && Collections.max(counts) - Collections.min(counts)
                        <= 1 + column.sample().size() / 10;
    }
}
