package dev.balk.app.input.log.check;

import dev.balk.app.input.Refusals;
import dev.balk.app.input.log.columns.Role;
import dev.balk.app.input.log.shapes.Evidence;
import dev.balk.app.input.log.shapes.Evidence.Loss;
import dev.balk.app.input.log.shapes.Evidence.Oddity;
import dev.balk.app.input.log.shapes.Remark;
import dev.balk.app.input.log.shapes.UnusableRow.Fault;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Rows that no reading can use. They were customers all the same, so a fit of the rest is of a quieter queue. */
final class LostRows implements Check {
    static final int FEWEST = 5;

    private static final double NOTICEABLE = 0.05;
    private static final double TOO_MANY = 0.2;

    @Override
    public Optional<Verdict> examine(Trial trial) throws IOException {
        Evidence evidence = trial.evidence();
        if (evidence.used() == 0 || evidence.used() < evidence.lost()) {
            return Verdict.stop(hopeless(trial));
        }
        int unended = trial.passedOver(Oddity.UNENDED);
        int lost = evidence.lost() + unended;
        if (lost >= Math.max(FEWEST, NOTICEABLE * trial.rows())) {
            String all = (unended > evidence.lost() ? unended(trial) : evidence(trial))
                    + " Without them the demand and the queue come out too low.";
            if (lost < TOO_MANY * trial.rows() || trial.rules().assured().skips()) {
                return Verdict.doubt(all);
            }
            return Verdict.stop(
                    all + " Mend the rows" + marks(evidence) + ". --accept-skipped fits the rest all the same.");
        }
        int misplaced = evidence.count(Oddity.EARLY_START) + evidence.count(Oddity.LATE_START);
        if (misplaced >= Math.max(FEWEST, NOTICEABLE * trial.rows())) {
            return Verdict.doubt(misplaced(trial) + " The mean wait and the mean service leave them out."
                    + (2 * evidence.count(Oddity.EARLY_START) > misplaced
                            ? " If they were served at once, give --early-start zero."
                            : ""));
        }
        return Optional.empty();
    }

    static String evidence(Trial trial) throws IOException {
        return Words.rows(trial.evidence().lost(), trial.rows()) + " cannot be used. "
                + example(trial.evidence().losses().get(0).first());
    }

    static String unended(Trial trial) throws IOException {
        return Words.rows(
                        trial,
                        trial.passedOver(Oddity.UNENDED),
                        trial.evidence().first(Oddity.UNENDED).orElseThrow())
                + " were served and have no departure.";
    }

    static String misplaced(Trial trial) throws IOException {
        Evidence evidence = trial.evidence();
        boolean early = evidence.count(Oddity.EARLY_START) >= evidence.count(Oddity.LATE_START);
        Oddity kind = early ? Oddity.EARLY_START : Oddity.LATE_START;
        return Words.rows(trial, evidence.count(kind), evidence.first(kind).orElseThrow())
                + (early ? " start before they arrive." : " wait for longer than they stay.");
    }

    private static String hopeless(Trial trial) throws IOException {
        List<Remark> skipped = trial.read().reading().audit().skipped();
        List<Loss> losses = trial.evidence().losses();
        int used = trial.evidence().used();
        return "only " + Words.rows(used, losses.isEmpty() ? used + skipped.size() : trial.rows()) + " can be used. "
                + (skipped.isEmpty()
                        ? ""
                        : example(
                                losses.isEmpty()
                                        ? skipped.get(0)
                                        : losses.get(0).first()))
                + remedy(trial);
    }

    private static String example(Remark row) {
        return "On line " + row.line() + (row.sheet() == null ? "" : " of " + Refusals.quoted(row.sheet()))
                + ", for one, " + row.reason() + ".";
    }

    private static String marks(Evidence evidence) {
        return evidence.losses().stream().limit(1).anyMatch(each -> each.fault() == Fault.UNREADABLE)
                ? "; 'abandoned' or 'balked' may stand in place of a time"
                : "";
    }

    private static String remedy(Trial trial) {
        if (trial.reshaped()) {
            return " Mend the rows.";
        }
        boolean hoursLost = Role.MOMENTS.stream()
                .filter(trial.layout()::has)
                .flatMap(role -> trial.layout().column(role).sample().stream().limit(1))
                .anyMatch(cell -> cell.matches("\\d\\d:\\d\\d[.,]\\d"));
        return hoursLost
                ? " Such times have lost their hours. In a spreadsheet, format them as hh:mm:ss and save again, or give"
                        + " the workbook itself."
                : " " + trial.layout().described() + " Mend the rows, or name the right columns with their options,"
                        + " such as --arrival COL. The name none does without a column.";
    }
}
