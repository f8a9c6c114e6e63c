package dev.balk.app.input.log.check;

import dev.balk.app.input.log.columns.Column;
import dev.balk.app.input.log.columns.LogOptions;
import dev.balk.app.input.log.columns.Role;
import dev.balk.app.input.log.columns.RowRules.MissingWait;
import dev.balk.app.input.log.shapes.Evidence.Loss;
import dev.balk.app.input.log.shapes.Evidence.Oddity;
import dev.balk.app.input.log.shapes.Evidence.Seen;
import dev.balk.app.input.log.shapes.UnusableRow.Fault;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Served rows with no arrival, or no wait. A column such as "queue start" is blank for all who never queued, and to
 * leave them out would raise the mean wait.
 */
final class MissingWaits implements Check {
    private static final double FEW = 0.1;
    private static final double NEARLY_ALL = 0.9;

    @Override
    public Optional<Verdict> examine(Trial trial) throws IOException {
        if (trial.rules().missingWait() != null) {
            return trial.stated().rules().missingWait() == MissingWait.ZERO ? asStated(trial) : Optional.empty();
        }
        Optional<Loss> found = missing(trial);
        Optional<Seen> kept = trial.evidence().first(Oddity.NO_WAIT);
        int count = found.map(Loss::rows).orElse(trial.evidence().count(Oddity.NO_WAIT));
        if (trial.reshaped() || count < 2) {
            return Optional.empty();
        }
        boolean arrival = found.isPresent() && found.get().fault() == Fault.NO_ARRIVAL;
        Role role = arrival ? Role.ARRIVAL : Role.WAIT;
        String evidence = (found.isPresent()
                        ? Words.rows(count, trial.rows(), found.get().first())
                        : Words.rows(trial, count, kept.orElseThrow()))
                + " have no " + role.noun + " in " + trial.layout().described(role);
        LogOptions atOnce = trial.options().withRules(trial.rules().with(MissingWait.ZERO));
        Optional<Trial> started = trial.attempt(atOnce);
        boolean haveStarts = started.isPresent()
                && !started.get().crowd().of(Oddity.UNQUEUED).isEmpty();
        if (haveStarts && neverQueued(started.get().crowd(), Oddity.UNQUEUED)) {
            return Verdict.better(
                    atOnce,
                    evidence + ". They started when nobody was waiting and all the others waited, so they count as"
                            + " served at once. --missing-wait unknown leaves their waits out.");
        }
        for (Column column : arrival && trial.guessed(role) ? trial.layout().unused() : List.<Column>of()) {
            if (column.couldBeTimes() && standsIn(column, trial)) {
                return Verdict.better(
                        trial.with(Role.ARRIVAL, column),
                        evidence + ". " + column.label() + " agrees with it on the others and has no such gaps, so"
                                + " it is taken for the arrival.");
            }
        }
        if (!haveStarts || count < Math.max(LostRows.FEWEST, FEW * trial.rows())) {
            return Optional.empty();
        }
        String remedy = " Give --missing-wait zero if they were served at once.";
        return found.isEmpty()
                ? Verdict.doubt(evidence + ", so the mean wait leaves them out." + remedy)
                : Verdict.stop(evidence + ", though they were served." + remedy + " If it was just not recorded,"
                        + " --missing-wait unknown fits the rest, whose demand is too low by that share.");
    }

    private static Optional<Verdict> asStated(Trial trial) throws IOException {
        List<Seen> unqueued = trial.crowd().of(Oddity.UNQUEUED);
        return unqueued.size() >= LostRows.FEWEST && trial.crowd().overtaking(unqueued) > 0.5
                ? Verdict.doubt(
                        "most rows with no arrival or no wait came while others were waiting, so they are unlikely to"
                                + " have been served at once, as --missing-wait zero says. The mean wait may be too low.")
                : Optional.empty();
    }

    private static Optional<Loss> missing(Trial trial) throws IOException {
        return trial.evidence().losses().stream()
                .filter(each -> each.fault() == Fault.NO_ARRIVAL || each.fault() == Fault.NO_WAIT)
                .findFirst();
    }

    // Arrivals that were lost at random would leave others with no wait, and would seem to jump the queue.
    static boolean neverQueued(Crowd crowd, Oddity kind) {
        List<Seen> unqueued = crowd.of(kind);
        List<Seen> others = crowd.where(each -> each.served() && each.oddity() != kind);
        long prompt =
                others.stream().filter(each -> each.start() <= each.arrival()).count();
        return prompt <= FEW * Math.min(others.size(), 2 * unqueued.size()) && crowd.overtaking(unqueued) <= 2 * FEW;
    }

    private static boolean standsIn(Column column, Trial trial) throws IOException {
        Optional<Trial> tried = trial.attempt(trial.with(Role.ARRIVAL, column));
        if (tried.isEmpty()
                || tried.get().evidence().lost()
                        > FEW * missing(trial).orElseThrow().rows()) {
            return false;
        }
        Map<String, Double> stays = new HashMap<>();
        tried.get().evidence().sample().forEach(each -> stays.put(each.sheet() + "/" + each.line(), each.stay()));
        double slack = 2 * trial.crowd().tick();
        List<Seen> both = trial.crowd().where(each -> stays.containsKey(each.sheet() + "/" + each.line()));
        return Crowd.share(
                        both,
                        each -> Math.abs(stays.getOrDefault(each.sheet() + "/" + each.line(), 0.0) - each.stay())
                                <= slack)
                >= NEARLY_ALL;
    }
}
