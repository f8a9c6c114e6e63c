package dev.balk.app.input.log.check;

import dev.balk.app.input.Refusals;
import dev.balk.app.input.log.columns.Column;
import dev.balk.app.input.log.columns.Layout;
import dev.balk.app.input.log.columns.LogOptions;
import dev.balk.app.input.log.columns.Role;
import dev.balk.app.input.log.shapes.Evidence;
import dev.balk.app.input.log.shapes.Evidence.Loss;
import dev.balk.app.input.log.shapes.Evidence.Oddity;
import dev.balk.app.input.log.shapes.Evidence.Seen;
import dev.balk.app.input.log.shapes.UnusableRow.Fault;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Many rows that cannot be true as they are read. If they can without one guessed column, the fault is the guess's. */
final class SpoilingColumn implements Check {
    private static final double MANY = 0.2;
    private static final double MOST = 0.5;
    private static final double CURED = 0.1;
    private static final double SAME = 0.02;

    private static final List<Role> DISPENSABLE = Stream.concat(
                    Role.TIMED.stream().filter(role -> role != Role.ARRIVAL), Role.FLAGS.stream())
            .toList();
    private static final List<List<Role>> CONFUSED = List.of(
            List.of(Role.ARRIVAL, Role.START),
            List.of(Role.START, Role.DEPARTURE),
            List.of(Role.ARRIVAL, Role.DEPARTURE),
            List.of(Role.WAIT, Role.STAY));

    /** Another reading that does away with the faults, and the options that ask for it. */
    private record Cure(String typed, Trial trial) {}

    static boolean spoilt(Trial trial) throws IOException {
        return faults(trial) >= Math.max(3, MANY * trial.rows());
    }

    private static int faults(Trial trial) throws IOException {
        return trial.evidence().lost() + misplaced(trial) + trial.passedOver(Oddity.UNENDED);
    }

    private static int misplaced(Trial trial) throws IOException {
        return trial.evidence().count(Oddity.EARLY_START) + trial.evidence().count(Oddity.LATE_START);
    }

    @Override
    public Optional<Verdict> examine(Trial trial) throws IOException {
        if (trial.reshaped() || !spoilt(trial)) {
            return Optional.empty();
        }
        Trial head = trial.rows() <= Evidence.SAMPLE
                ? trial
                : trial.attempt(trial.options()).orElse(trial);
        if (!spoilt(head)) {
            return Optional.empty();
        }
        Map<Role, Cure> drops = new EnumMap<>(Role.class);
        for (Role role : DISPENSABLE) {
            if (trial.guessed(role)) {
                cure(head, trial.without(role), role.option + " none").ifPresent(cure -> drops.put(role, cure));
            }
        }
        List<Cure> others = rearranged(head);
        String evidence = evidence(trial);
        if (others.isEmpty() && drops.isEmpty()) {
            return Optional.empty();
        }
        if (others.isEmpty() && !columnAtFault(trial)) {
            return Optional.empty();
        }
        if (others.isEmpty() && agree(drops.values())) {
            Role role = drops.keySet().iterator().next();
            return Verdict.better(
                    trial.without(role),
                    evidence + " They can be read without " + trial.layout().described(role)
                            + ", so it is not taken for the " + role.noun + ".");
        }
        List<Cure> borneOut = new ArrayList<>();
        for (Cure cure : others) {
            if (cure.trial().crowd().handovers() > MOST) {
                borneOut.add(cure);
            }
        }
        if (borneOut.size() == 1) {
            String proof = evidence + " Under " + borneOut.get(0).typed()
                    + " they make sense, and waits end just as others leave";
            if (Role.TIMED.stream()
                    .allMatch(role -> trial.guessed(role) || !trial.layout().has(role))) {
                return Verdict.better(borneOut.get(0).trial().options(), proof + ", so that reading is taken.");
            }
            return 2 * trial.evidence().lost() > trial.rows()
                    ? Verdict.stop(proof + ". Give that.")
                    : Verdict.doubt(proof + ".");
        }
        List<String> remedies = new ArrayList<>();
        others.forEach(cure -> remedies.add(cure.typed() + " if that is what they hold"));
        drops.forEach((role, cure) ->
                remedies.add(cure.typed() + " if " + trial.layout().column(role).label() + " is not the " + role.noun));
        boolean open = Role.TIMED.stream().anyMatch(trial::guessed)
                && !trial.rules().assured().skips();
        String message = evidence + " " + trial.layout().described() + " The rows make sense under other columns: give "
                + String.join(", or ", remedies) + ".";
        return open || 2 * trial.evidence().lost() > trial.rows() ? Verdict.stop(message) : Verdict.doubt(message);
    }

    // A minority of unreadable cells marks something about those rows, and a minority of early starts costs only waits.
    private static boolean columnAtFault(Trial trial) throws IOException {
        int contradictions = trial.evidence().losses().stream()
                .filter(each -> each.fault() == Fault.CONTRADICTION)
                .mapToInt(Loss::rows)
                .sum();
        int others = contradictions + trial.passedOver(Oddity.UNENDED);
        return faults(trial) >= MOST * trial.rows() || others >= MANY * trial.rows();
    }

    /** Readings with two columns swapped, or one replaced. They go against the names, so they need more proof. */
    private static List<Cure> rearranged(Trial trial) throws IOException {
        Layout layout = trial.layout();
        Map<String, LogOptions> candidates = new LinkedHashMap<>();
        for (List<Role> pair : CONFUSED) {
            Role one = pair.get(0);
            Role other = pair.get(1);
            if (layout.has(one) && layout.has(other)) {
                candidates.put(
                        Words.option(trial, one, layout.column(other)) + " "
                                + Words.option(trial, other, layout.column(one)),
                        trial.with(one, layout.column(other))
                                .withColumn(other, layout.heading.handle(layout.column(one))));
            }
        }
        for (Role role : Role.MOMENTS) {
            for (Column column : layout.has(role) ? layout.unused() : List.<Column>of()) {
                if (column.holdsClockTimes() && !column.holdsOnlyDates() && candidates.size() < Refusals.MOST_LISTED) {
                    candidates.put(Words.option(trial, role, column), trial.with(role, column));
                }
            }
        }
        List<Cure> cures = new ArrayList<>();
        for (Map.Entry<String, LogOptions> candidate : candidates.entrySet()) {
            Optional<Cure> cure = cure(trial, candidate.getValue(), candidate.getKey());
            if (cure.isPresent() && isQueue(cure.get().trial())) {
                cures.add(cure.get());
            }
        }
        return cures;
    }

    private static boolean isQueue(Trial trial) throws IOException {
        Crowd crowd = trial.crowd();
        return crowd.waitingAlone() < MOST && crowd.spread() > crowd.mean(Seen::stay) / 2;
    }

    private static Optional<Cure> cure(Trial trial, LogOptions options, String typed) throws IOException {
        Optional<Trial> tried = trial.attempt(options);
        return tried.isPresent()
                        && faults(tried.get()) <= CURED * faults(trial)
                        && tried.get().crowd().mean(Seen::stay) > 0
                        && tried.get().passedOver(Oddity.BLANK) <= trial.passedOver(Oddity.BLANK)
                ? Optional.of(new Cure(typed, tried.get()))
                : Optional.empty();
    }

    private static boolean agree(Collection<Cure> cures) throws IOException {
        DoubleSummaryStatistics stays = new DoubleSummaryStatistics();
        for (Cure cure : cures) {
            stays.accept(cure.trial().crowd().mean(Seen::stay));
        }
        return stays.getMax() <= (1 + SAME) * stays.getMin();
    }

    private static String evidence(Trial trial) throws IOException {
        int unended = trial.passedOver(Oddity.UNENDED);
        if (trial.evidence().lost() >= Math.max(unended, misplaced(trial))) {
            return LostRows.evidence(trial);
        }
        return unended > misplaced(trial) ? LostRows.unended(trial) : LostRows.misplaced(trial);
    }
}
