package dev.balk.app.input.log.check;

import dev.balk.app.input.Refusals;
import dev.balk.app.input.log.columns.Column;
import dev.balk.app.input.log.columns.Dispositions;
import dev.balk.app.input.log.columns.Layout;
import dev.balk.app.input.log.columns.Role;
import dev.balk.app.input.table.Cells;
import java.util.Optional;

/** A column of yes and no whose name, such as "resolved" or "waited", would suit a time. */
final class FlagAsTime implements Check {
    // Fewer may be 0 and 1 by chance.
    private static final int CONVINCING = 12;

    @Override
    public Optional<Verdict> examine(Trial trial) {
        Layout layout = trial.layout();
        for (Role role : Role.TIMED) {
            if (!trial.reshaped() && layout.has(role) && isFlag(layout, role)) {
                Column column = layout.column(role);
                String evidence = column.label() + " holds only "
                        + Refusals.listed(
                                column.sample().stream().distinct().limit(4).toList());
                if (trial.guessed(role)) {
                    return Verdict.better(
                            trial.without(role),
                            evidence + ", so it is taken for a flag and not for the " + role.noun + ".");
                }
                if (column.holdsTimes()) {
                    return Verdict.doubt(evidence + ", like a flag, but is read as the " + role.noun + " as "
                            + role.option + " asks.");
                }
            }
        }
        return Optional.empty();
    }

    private static boolean isFlag(Layout layout, Role role) {
        Column column = layout.column(role);
        if (!column.holdsFlags() || !column.holdsTimes()) {
            return column.holdsFlags();
        }
        // Whole minutes of waiting may well be 0 or 1, and a column of zeros may be waits that nobody had.
        boolean length = Role.DURATIONS.contains(role) || (role == Role.ARRIVAL && layout.hasGaps());
        return column.sample().size() >= CONVINCING
                && layout.heading.rows().stream()
                        .map(row -> layout.cell(row, role))
                        .noneMatch(cell -> Cells.temporal(cell) && Dispositions.truth(cell) == null)
                && (!length
                        || (!column.namesATime()
                                && column.name().matches("(?i).*(?:ed|\\?)|(?:is|has|was|did)[ _].*|.*flag.*")));
    }
}
