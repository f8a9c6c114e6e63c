package dev.balk.app.input.log.shapes;

import dev.balk.app.input.log.columns.Dispositions;
import dev.balk.app.input.log.columns.Dispositions.Disposition;
import dev.balk.app.input.log.columns.Layout;
import dev.balk.app.input.log.columns.Role;
import dev.balk.app.input.table.TableLine;
import dev.balk.app.input.time.Stamp;
import dev.balk.estimation.Visits;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Works out what happened to the customer of each row in one table. */
final class RowReader {
    private static final Pattern NEVER = Pattern.compile("-1(?:\\.0++)?|0[0:.]*+");
    private static final int MOST_UNKNOWN_OUTCOMES = 20;

    private final Layout layout;
    private final RowTimes times;
    private final Visits.Builder visits;
    private final Conventions conventions;

    /**
     * What blanks mean in this log.
     *
     * @param startsRecorded whether a blank start shows that there was no service
     * @param unknownOutcomes gathers the words in an outcome column that say nothing to us
     */
    record Conventions(boolean blankIsBalk, boolean startsRecorded, Set<String> unknownOutcomes) {}

    RowReader(Layout layout, RowTimes times, Visits.Builder visits, Conventions conventions) {
        this.layout = layout;
        this.times = times;
        this.visits = visits;
        this.conventions = conventions;
    }

    /** Adds the row's visit, and gives what had to be assumed for it, if anything. */
    @Nullable
    String read(TableLine line, double arrival) throws UnusableRow {
        Disposition outcome = outcome(line);
        if (outcome == Disposition.BALKED) {
            visits.balked(arrival);
            return null;
        }
        // Some systems write 0, 0:00:00 or −1 for both where there was no service.
        boolean never = never(line, Role.START) && never(line, Role.DEPARTURE) && !nearMidnight(line);
        double start = never ? Double.NaN : times.moment(line, Role.START, arrival);
        double end = never ? Double.NaN : times.moment(line, Role.DEPARTURE, arrival);
        boolean timed = !Double.isNaN(start) && !Double.isNaN(end);
        start = Double.isNaN(start) ? times.sum(arrival, times.span(line, Role.WAIT)) : start;
        end = Double.isNaN(end) ? times.sum(arrival, times.span(line, Role.STAY)) : end;
        if (outcome == Disposition.HUNG_UP) {
            return hangUp(arrival, Double.isNaN(end) ? start : end);
        }
        double service = times.span(line, Role.SERVICE);
        if (service < 0 || (timed && end < start && end >= arrival)) {
            throw new UnusableRow("its service ends before it starts");
        }
        end = Double.isNaN(end) ? times.sum(start, service) : end;
        start = Double.isNaN(start) ? times.sum(end, -service) : start;
        if (end < arrival) {
            throw new UnusableRow("it leaves before it arrives");
        }
        return Double.isNaN(end) ? unended(outcome, arrival, start, service) : ended(outcome, arrival, start, end);
    }

    private @Nullable String ended(@Nullable Disposition outcome, double arrival, double start, double end) {
        if (Double.isNaN(start) && outcome == null && conventions.startsRecorded()) {
            visits.hungUp(arrival, end);
            return "it leaves with no start of service, so it counts as a hang-up";
        }
        boolean misplaced = start < arrival || start > end;
        if (misplaced || Double.isNaN(start)) {
            visits.served(arrival, end);
        } else {
            visits.served(arrival, start, end);
        }
        return !misplaced
                ? null
                : (start < arrival ? "it starts before it arrives" : "its wait is longer than its stay")
                        + ", so only its arrival and departure are used";
    }

    private @Nullable String unended(@Nullable Disposition outcome, double arrival, double start, double service)
            throws UnusableRow {
        if (!Double.isNaN(service)) {
            throw new UnusableRow("it has a service time, but no start or wait to count it from");
        }
        if (start < arrival) {
            throw new UnusableRow("it starts before it arrives, and has no departure");
        }
        if (Double.isNaN(start) && outcome == null && conventions.blankIsBalk()) {
            visits.balked(arrival);
            return null;
        }
        if (!Double.isNaN(start) && outcome == null && !times.has(Role.START) && times.has(Role.SERVICE)) {
            visits.hungUp(arrival, start);
            return "it has a wait and no service, so it counts as a hang-up";
        }
        if (Double.isNaN(start)) {
            visits.stillPresent(arrival);
        } else {
            visits.stillPresent(arrival, start);
        }
        return "it has no departure, and counts as still there when observation ended";
    }

    private @Nullable String hangUp(double arrival, double left) throws UnusableRow {
        if (left < arrival) {
            throw new UnusableRow("it hangs up before it arrives");
        }
        visits.hungUp(arrival, Double.isNaN(left) ? arrival : left);
        return Double.isNaN(left) ? "it hangs up at an unknown time, which is taken to be at once" : null;
    }

    private boolean never(TableLine line, Role role) {
        String cell = layout.cell(line, role);
        return cell.isEmpty()
                || (cell.length() <= "00:00:00.000".length()
                        && times.has(role)
                        && (!times.relative(role) || cell.startsWith("-"))
                        && NEVER.matcher(cell).matches());
    }

    private boolean nearMidnight(TableLine line) {
        double written = times.unplaced(line);
        return written <= 0 || (times.clock() && written > Stamp.DAY * 23 / 24);
    }

    /** The outcome that the row states, or null if its times must tell. */
    private @Nullable Disposition outcome(TableLine line) throws UnusableRow {
        Disposition stated = null;
        for (Role role : Role.FLAGS) {
            Disposition flagged = flag(line, role);
            if (flagged == Disposition.BALKED) {
                return flagged;
            }
            stated = stated == Disposition.HUNG_UP || flagged == null ? stated : flagged;
        }
        String word = layout.cell(line, Role.OUTCOME);
        Disposition named = word.isEmpty() ? null : Dispositions.named(word);
        if (named == null && !word.isEmpty() && conventions.unknownOutcomes().size() < MOST_UNKNOWN_OUTCOMES) {
            conventions.unknownOutcomes().add(word);
        }
        return named == null || (stated == Disposition.HUNG_UP && named == Disposition.SERVED) ? stated : named;
    }

    private @Nullable Disposition flag(TableLine line, Role role) throws UnusableRow {
        String cell = layout.cell(line, role);
        if (cell.isEmpty()) {
            return null;
        }
        Boolean truth = Dispositions.truth(cell);
        if (truth == null) {
            Disposition named = Dispositions.named(cell);
            if (named == null && !cell.equalsIgnoreCase("joined")) {
                throw UnusableRow.unreadable(layout.column(role), cell, "yes or no");
            }
            return named;
        }
        return switch (role) {
            case BALKED -> truth ? Disposition.BALKED : null;
            case JOINED -> truth ? null : Disposition.BALKED;
            case HUNG_UP -> truth ? Disposition.HUNG_UP : Disposition.SERVED;
            // One who was not served may have balked, hung up or still be waiting.
            default -> truth ? Disposition.SERVED : unserved(line);
        };
    }

    private @Nullable Disposition unserved(TableLine line) {
        boolean left = !layout.cell(line, Role.DEPARTURE).isEmpty()
                || Role.DURATIONS.stream()
                        .anyMatch(role -> !layout.cell(line, role).isEmpty());
        return left ? Disposition.HUNG_UP : null;
    }
}
