package dev.balk.app.input.log.check;

import dev.balk.app.input.log.columns.Column;
import dev.balk.app.input.log.columns.Dispositions.Disposition;
import dev.balk.app.input.log.columns.LogOptions;
import dev.balk.app.input.log.columns.Role;
import dev.balk.app.input.log.columns.RowRules.Blank;
import dev.balk.app.input.log.shapes.Evidence;
import dev.balk.app.input.log.shapes.Evidence.Oddity;
import dev.balk.app.input.log.shapes.Evidence.Seen;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rows with nothing but an arrival, which the queue moved on without. They hung up, balked, or were not followed up. */
final class BlankRows implements Check {
    private static final double MANY = 0.1;
    private static final double SOME = 0.02;
    private static final int CONVINCING = 20;
    private static final Pattern CALLS =
            Pattern.compile("(?i)(?<!\\p{L})(?:calls?(?![a-z])|caller|talk|answer|ring(?:ing)?(?![a-z]))");

    @Override
    public Optional<Verdict> examine(Trial trial) throws IOException {
        Blank stated = trial.rules().blank();
        if (stated != null) {
            return stated == Blank.BALK ? asBalks(trial) : Optional.empty();
        }
        Evidence evidence = trial.evidence();
        LogOptions hangUps = trial.options().withRules(trial.rules().with(Blank.HANGUP));
        int unanswered = evidence.count(Oddity.UNANSWERED);
        if (unanswered > 0 && (ofCalls(trial) || trial.passedOver(Oddity.UNANSWERED) > 0)) {
            return Verdict.better(
                    hangUps,
                    Words.rows(
                                    trial,
                                    unanswered,
                                    evidence.first(Oddity.UNANSWERED).orElseThrow()) + " have a no in "
                            + trial.layout().column(Role.SERVED).label() + " and no times, so they count as hang-ups."
                            + (ofCalls(trial) ? "" : " If they saw the queue and never joined, give --blank-is balk."));
        }
        int blank = trial.passedOver(Oddity.BLANK);
        if (blank < Math.max(3, SOME * trial.rows())) {
            return Optional.empty();
        }
        String found = Words.rows(
                        trial,
                        evidence.count(Oddity.BLANK),
                        evidence.first(Oddity.BLANK).orElseThrow())
                + " have nothing but an arrival, though later customers were served.";
        if (ofCalls(trial) && !records(trial, Disposition.HUNG_UP)) {
            return Verdict.better(
                    hangUps,
                    found + " In a log of calls they are the unanswered ones, so they count as hang-ups."
                            + " --blank-is unknown leaves them out.");
        }
        String remedy = " Give --blank-is hangup if they gave up waiting"
                + (ofCalls(trial) || records(trial, Disposition.BALKED)
                        ? ""
                        : ", or --blank-is balk if they saw the queue and never joined")
                + ".";
        return blank >= Math.max(LostRows.FEWEST, MANY * trial.rows())
                ? Verdict.stop(found + remedy + " If their times were just not recorded, --blank-is unknown fits the"
                        + " rest, whose demand is too low by that share.")
                : Verdict.doubt(found + " They are left out, so the demand is too low." + remedy);
    }

    private static Optional<Verdict> asBalks(Trial trial) throws IOException {
        if (trial.evidence().count(Oddity.UNANSWERED) > 0 && ofCalls(trial)) {
            return Verdict.doubt("unanswered calls count as balks, as asked, but a caller who cannot see the queue"
                    + " joins it and hangs up. For that, give --blank-is hangup.");
        }
        List<Seen> blanks = trial.evidence().count(Oddity.BLANK) < CONVINCING
                ? List.of()
                : trial.crowd().of(Oddity.BLANK);
        return blanks.size() >= CONVINCING && trial.crowd().foundMore(blanks) < 0.55
                ? Verdict.doubt("rows with nothing but an arrival count as balks, as asked, but they found no more"
                        + " people there than those who joined. They may be gaps in the record.")
                : Optional.empty();
    }

    private static boolean ofCalls(Trial trial) {
        return trial.layout().heading.columns().stream()
                .anyMatch(each -> CALLS.matcher(each.name()).find() && !each.equals(called(trial)));
    }

    // At a counter, "call time" is when a ticket's number was called.
    private static @Nullable Column called(Trial trial) {
        Column start = trial.layout().columns().get(Role.START);
        return start != null && start.name().matches("(?i)(?!.*answer).*call.*") ? start : null;
    }

    private static boolean records(Trial trial, Disposition outcome) throws IOException {
        return trial.evidence().sample().stream().anyMatch(each -> each.outcome() == outcome);
    }
}
