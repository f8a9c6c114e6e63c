package dev.balk.app.input.log.check;

import dev.balk.app.input.log.check.Crowd.Freed;
import dev.balk.app.input.log.columns.Role;
import dev.balk.app.input.log.columns.RowRules.MissingStart;
import dev.balk.app.input.log.shapes.Evidence.Oddity;
import dev.balk.app.input.log.shapes.Evidence.Seen;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Rows with a departure and no start. They hung up, unless the start is blank for those who were served at once, or was
 * not always noted. One who was served frees a server on leaving, and one who hangs up does not.
 */
final class MissingStarts implements Check {
    private static final double SOME = 0.02;
    private static final double MANY = 0.1;
    private static final int CONVINCING = 8;
    private static final double IN_A_CROWD = 0.7;
    private static final String REMEDY = " Give --missing-start hangup if they gave up waiting, --missing-start arrival"
            + " if they were served at once, or --missing-start served if the start was just not recorded."
            + " If there are both kinds, add a column of outcomes.";

    @Override
    public Optional<Verdict> examine(Trial trial) throws IOException {
        int count = trial.evidence().count(Oddity.NO_START);
        if (trial.rules().missingStart() != null || count < Math.max(3, SOME * trial.rows())) {
            return Optional.empty();
        }
        Crowd crowd = trial.crowd();
        List<Seen> unstarted = crowd.of(Oddity.NO_START);
        List<Seen> started = crowd.where(each -> each.served() && !Double.isNaN(each.start()));
        if (unstarted.isEmpty() || started.isEmpty()) {
            return Optional.empty();
        }
        Role role = trial.layout().has(Role.START) ? Role.START : Role.SERVICE;
        String found =
                Words.rows(trial, count, trial.evidence().first(Oddity.NO_START).orElseThrow())
                        + " have a departure and "
                        + (trial.reshaped()
                                ? "no start"
                                : "nothing in " + trial.layout().described(role)) + ".";
        boolean asServed = unstarted.stream().allMatch(Seen::served);
        Freed freed = crowd.freedBy(unstarted, each -> each.served() && each.oddity() != Oddity.NO_START);
        Freed usual = crowd.freedBy(started, each -> false);
        double expected = (usual.servers() - usual.chance()) / started.size() * unstarted.size();
        boolean outcomes = trial.layout().hasOutcomes();

        if (asServed
                && expected >= CONVINCING
                && freed.servers() - freed.chance() < expected / 10
                && !MissingWaits.neverQueued(crowd, Oddity.NO_START)) {
            String unlike = found + " Unlike the others they free no server as they leave";
            return outcomes
                    ? Verdict.doubt(unlike + ", though they are marked as served. If they gave up, give"
                            + " --missing-start hangup.")
                    : better(
                            trial,
                            MissingStart.HANGUP,
                            unlike + ", so they count as hang-ups. --missing-start served counts them as served.");
        }
        double stay = mean(unstarted, Seen::stay);
        // A caller who gives up while a telephone rings frees it too, but long before a service would end.
        if (!asServed && stay < mean(started, Seen::length) / 2) {
            return Optional.empty();
        }
        if ((freed.beyondChance() || (asServed && outcomes))
                && role == Role.START
                && MissingWaits.neverQueued(crowd, Oddity.NO_START)) {
            return better(
                    trial,
                    MissingStart.ARRIVAL,
                    found + " They came when nobody was waiting and all the others waited, so they count as served at"
                            + " once. --missing-start served leaves their waits out.");
        }
        if (asServed) {
            return Optional.empty();
        }
        if (freed.beyondChance() && freed.servers() >= 0.75 * expected) {
            return better(
                    trial,
                    MissingStart.SERVED,
                    found + " Waits end just as they leave, so they count as served, with no known wait."
                            + " --missing-start hangup counts them as hang-ups.");
        }
        boolean outwaited = stay > 10 * mean(started, each -> each.start() - each.arrival())
                && crowd.foundMore(unstarted) < IN_A_CROWD;
        if (!freed.beyondChance() && !(outwaited && unstarted.size() >= LostRows.FEWEST)) {
            return Optional.empty();
        }
        String doubt = found + " They look like hang-ups, but "
                + (outwaited
                        ? "they stay as long as a service while the others hardly wait."
                        : "some of them free a server as they leave.")
                + REMEDY;
        return count >= MANY * trial.rows() ? Verdict.stop(doubt) : Verdict.doubt(doubt);
    }

    private static Optional<Verdict> better(Trial trial, MissingStart meaning, String note) {
        return Verdict.better(trial.options().withRules(trial.rules().with(meaning)), note);
    }

    private static double mean(List<Seen> visits, ToDoubleFunction<Seen> value) {
        return visits.stream().mapToDouble(value).average().orElseThrow();
    }
}
