package dev.balk.app.input.log.check;

import dev.balk.app.input.log.columns.Column;
import dev.balk.app.input.log.columns.Layout;
import dev.balk.app.input.log.columns.LogOptions;
import dev.balk.app.input.log.columns.Role;
import dev.balk.app.input.log.shapes.Evidence.Oddity;
import dev.balk.app.input.log.shapes.Evidence.Seen;
import dev.balk.app.input.table.Cells;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * An unused column under which waits end just as others leave, though they do not as the log is read: a start with an
 * unusual name, or a service time beside a "closed" that is the clerk's and not the customer's.
 */
final class OverlookedTimes implements Check {
    private static final double CLEAR = 0.5;
    private static final double NONE = 0.2;
    private static final int MOST_TRIED = 4;
    private static final Pattern SERVERS = Pattern.compile(
            "(?i)(?:agent|server|operator|clerk|teller)[ _]?(?:id|name)?|(?:answered|served|handled)[ _]?by");

    @Override
    public Optional<Verdict> examine(Trial trial) throws IOException {
        Layout layout = trial.layout();
        if (trial.reshaped() || trial.arrivalsAlone()) {
            return Optional.empty();
        }
        return layout.has(Role.START) || layout.has(Role.WAIT) ? service(trial) : start(trial);
    }

    private static Optional<Verdict> start(Trial trial) throws IOException {
        if (trial.layout().has(Role.SERVICE)
                || trial.options().columns().containsKey(Role.START)
                || trial.options().columns().containsKey(Role.WAIT)) {
            return Optional.empty();
        }
        List<Column> candidates = trial.layout().unused().stream()
                .filter(each -> (each.holdsClockTimes() && !each.holdsOnlyDates()) || each.holdsEpochs())
                .limit(MOST_TRIED)
                .toList();
        for (Column column : candidates) {
            LogOptions options = trial.with(Role.START, column);
            Trial tried = trial.attempt(options).orElse(null);
            if (tried == null || SpoilingColumn.spoilt(tried)) {
                continue;
            }
            if (handsOver(tried)) {
                return Verdict.better(
                        options,
                        column.label() + " lies between the arrival and the departure, and its times come just as"
                                + " others leave, so it is taken for the start of service. --start none does without it.");
            }
            int blank = tried.evidence().count(Oddity.NO_START);
            if (blank >= Math.max(LostRows.FEWEST, tried.rows() / 20) && 2 * blank < tried.rows()) {
                return Verdict.doubt(column.label() + " lies between the arrival and the departure, and is blank in "
                        + Words.rows(blank, tried.rows()) + ", which count as served. If it is the start of service,"
                        + " give " + Words.option(trial, Role.START, column) + ", and otherwise --start none.");
            }
        }
        return unattended(trial.layout());
    }

    // Without starts or outcomes, a blank agent may be all that shows a hang-up.
    private static Optional<Verdict> unattended(Layout layout) {
        int rows = layout.heading.rows().size();
        return layout.unused().stream()
                .filter(each ->
                        !layout.hasOutcomes() && SERVERS.matcher(each.name()).matches())
                .filter(each -> {
                    long blank = layout.heading.rows().stream()
                            .filter(row -> Cells.missing(row.cell(each.index())))
                            .count();
                    return blank >= Math.max(LostRows.FEWEST, rows / 20) && 2 * blank < rows;
                })
                .findFirst()
                .flatMap(each -> Verdict.doubt(each.label() + " is often blank, yet every row counts as served. If"
                        + " those customers gave up, add a column 'abandoned' with yes or no."));
    }

    private static Optional<Verdict> service(Trial trial) throws IOException {
        if (!trial.guessed(Role.DEPARTURE)
                || trial.layout().unused().stream().noneMatch(each -> each.namesRole(Role.SERVICE))
                || trial.crowd().handovers() > NONE) {
            return Optional.empty();
        }
        LogOptions options = trial.without(Role.DEPARTURE);
        Trial tried = trial.attempt(options).orElse(null);
        return tried != null && tried.layout().has(Role.SERVICE) && !SpoilingColumn.spoilt(tried) && handsOver(tried)
                ? Verdict.better(
                        options,
                        "waits end just as the services in " + tried.layout().described(Role.SERVICE)
                                + " do, and not at the times in "
                                + trial.layout().described(Role.DEPARTURE)
                                + ", so those are not taken for the departures.")
                : Optional.empty();
    }

    private static boolean handsOver(Trial trial) throws IOException {
        Crowd crowd = trial.crowd();
        return crowd.waitedShare() * crowd.where(Seen::served).size() >= LostRows.FEWEST && crowd.handovers() > CLEAR;
    }
}
