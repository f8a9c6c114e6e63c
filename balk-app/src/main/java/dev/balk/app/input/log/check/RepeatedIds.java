package dev.balk.app.input.log.check;

import dev.balk.app.input.log.columns.Column;
import dev.balk.app.input.log.columns.Layout;
import dev.balk.app.input.log.shapes.Evidence.Seen;
import dev.balk.app.input.table.Cells;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * One id on rows that overlap or follow at once, as with the legs of a call. A customer who comes back later is
 * another arrival, and raises no doubt.
 */
final class RepeatedIds implements Check {
    private static final double SOME = 0.02;
    private static final double CLEAR = 0.9;
    private static final int MOST_LEGS = 5;

    @Override
    public Optional<Verdict> examine(Trial trial) throws IOException {
        if (trial.rules().id() != null || trial.reshaped()) {
            return Optional.empty();
        }
        for (Column column : trial.layout().unused()) {
            if (column.namesAnId()) {
                Optional<Verdict> verdict = examine(trial, column);
                if (verdict.isPresent()) {
                    return verdict;
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<Verdict> examine(Trial trial, Column column) throws IOException {
        Layout layout = trial.layout();
        Map<Integer, String> ids = new HashMap<>();
        layout.heading.rows().forEach(row -> ids.put(row.number(), row.cell(column.index())));
        boolean anonymous = Collections.frequency(ids.values(), "0") > MOST_LEGS;
        List<Seen> visits = trial.evidence().sample().stream()
                .filter(each -> Objects.equals(each.sheet(), layout.table.sheet())
                        && !Cells.missing(ids.getOrDefault(each.line(), ""))
                        && !(anonymous && ids.getOrDefault(each.line(), "").equals("0")))
                .sorted(Comparator.comparingDouble(Seen::arrival))
                .toList();
        double slack = trial.clock() ? 60 : 0;
        Map<String, Seen> last = new HashMap<>();
        List<Seen> close = new ArrayList<>();
        int following = 0;
        for (Seen visit : visits) {
            Seen before = last.put(ids.getOrDefault(visit.line(), ""), visit);
            if (before != null && (trial.arrivalsAlone() || visit.arrival() <= before.end() + slack)) {
                close.add(visit);
                following += visit.arrival() > before.arrival() && visit.arrival() >= before.end() - slack ? 1 : 0;
            }
        }
        int repeats = visits.size() - last.size();
        // Where few ids come round often, as with lanes or regulars, some meet by chance.
        if (close.size() < Math.max(3, (trial.arrivalsAlone() ? 0.4 : SOME) * visits.size())
                || visits.size() > MOST_LEGS * last.size()
                || 2 * close.size() < repeats) {
            return Optional.empty();
        }
        String found = Words.rows(
                        close.size(),
                        visits.size(),
                        layout.table.sheet(),
                        close.get(0).line())
                + (ids.size() < trial.evidence().used() ? " at the start of the log" : "") + " have the same "
                + column.label() + " as another";
        String option = Words.option("--id", layout.heading.handle(column));
        if (trial.arrivalsAlone()) {
            return Verdict.stop(found + ". If each row is an event, give --shape events " + option
                    + ". If each is an arrival, give --id none.");
        }
        if (following >= CLEAR * repeats) {
            return Verdict.better(
                    trial.options().withRules(trial.rules().withId(layout.heading.handle(column))),
                    found + " that they follow at once, so they are taken for legs of one visit. --id none counts each"
                            + " row as a customer.");
        }
        return Verdict.stop(found + " at the same time. Give " + option + " if such rows are one customer, or --id none"
                + " if each is a customer. If the ids start over with each queue or run, choose one with --where"
                + " COL=VALUE.");
    }
}
