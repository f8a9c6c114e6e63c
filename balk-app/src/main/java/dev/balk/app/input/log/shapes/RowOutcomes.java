package dev.balk.app.input.log.shapes;

import dev.balk.app.input.log.columns.Dispositions;
import dev.balk.app.input.log.columns.Dispositions.Disposition;
import dev.balk.app.input.log.columns.Layout;
import dev.balk.app.input.log.columns.Role;
import dev.balk.app.input.table.TableLine;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads what the flags and words of a row say of how its visit ended. */
final class RowOutcomes {
    private static final int MOST_UNKNOWN_OUTCOMES = 20;

    private final Layout layout;
    private final Set<String> unknown;

    RowOutcomes(Layout layout, Set<String> unknown) {
        this.layout = layout;
        this.unknown = unknown;
    }

    /** An outcome that is written in place of a time, such as "abandoned". */
    @Nullable
    Disposition word(TableLine line, Role role) {
        Disposition named = Dispositions.named(layout.cell(line, role));
        return named == Disposition.SERVED ? null : named;
    }

    /** The outcome that the row states, or null if its times must tell. */
    @Nullable
    Disposition stated(TableLine line) throws UnusableRow {
        Disposition stated = null;
        for (Role role : Role.FLAGS) {
            Disposition flagged = flag(line, role);
            if (flagged == Disposition.BALKED) {
                return flagged;
            }
            stated = stated == Disposition.HUNG_UP || flagged == null ? stated : flagged;
        }
        String word = layout.cell(line, Role.OUTCOME);
        Disposition named = word.isEmpty() ? null : Dispositions.ofOutcome(word);
        if (named == null && !word.isEmpty() && unknown.size() < MOST_UNKNOWN_OUTCOMES) {
            unknown.add(word);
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
