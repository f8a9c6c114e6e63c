package dev.balk.app.input.log.check;

import dev.balk.app.input.Refusals;
import dev.balk.app.input.log.columns.Layout;
import dev.balk.app.input.log.shapes.Evidence.Seen;
import dev.balk.app.input.log.shapes.RowPrints.Print;
import dev.balk.app.input.time.UndatedRows;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Sheets that hold the same customers, or the same hours. They may be copies, one queue, or separate queues. */
final class CopiedSheets implements Check {
    private static final int FEWEST = 4;
    private static final double COPY = 0.95;
    private static final double ALIKE = 0.6;

    @Override
    public Optional<Verdict> examine(Trial trial) throws IOException {
        if (trial.layouts().size() < 2) {
            return Optional.empty();
        }
        List<String> names = names(trial.layouts());
        boolean named = !trial.stated().sheets().isEmpty();
        Map<String, List<Print>> sheets = trial.evidence().prints.all().stream()
                .collect(Collectors.groupingBy(
                        each -> String.valueOf(each.visit().sheet())));
        // Even or coarse times are the same on any two days.
        boolean telling = trial.crowd().grid(Seen::written) < 60 && trial.clock();
        for (String kept : names) {
            List<Print> own = sheets.getOrDefault(kept, List.of());
            Set<List<Long>> visits = own.stream().map(CopiedSheets::key).collect(Collectors.toSet());
            Set<Long> arrivals = own.stream().map(Print::arrival).collect(Collectors.toSet());
            for (String other : names) {
                List<Print> prints = sheets.getOrDefault(other, List.of());
                if (other.equals(kept) || prints.size() < FEWEST || prints.size() > own.size()) {
                    continue;
                }
                double same = Crowd.share(prints, each -> visits.contains(key(each)));
                boolean alike = (trial.arrivalsAlone() && !telling)
                        ? same == 1
                        : same >= ALIKE
                                || (telling
                                        && sparse(own)
                                        && Crowd.share(prints, each -> arrivals.contains(each.arrival())) >= COPY);
                String pair = "sheet " + Refusals.quoted(other) + " repeats " + (same >= COPY ? "the" : "many")
                        + " customers of " + Refusals.quoted(kept);
                if (alike && named) {
                    return Verdict.doubt(pair + ", and both are read as --sheet asks, so they count twice.");
                }
                if (alike && same >= COPY) {
                    return Verdict.better(
                            trial.options()
                                    .withSheets(names.stream()
                                            .filter(each -> !each.equals(other))
                                            .toList()),
                            pair + ", so it is not read.");
                }
                if (alike) {
                    return Verdict.stop(pair + ". Name the sheets to read, without the copy, with --sheet NAME for"
                            + " each. They are " + Refusals.listed(names) + ".");
                }
            }
        }
        int overlap = named ? -1 : UndatedRows.overlap(trial.read().ranges());
        return overlap < 0
                ? Optional.empty()
                : Verdict.stop("sheet " + Refusals.quoted(names.get(overlap))
                        + " covers the same time as another. Choose among " + Refusals.listed(names)
                        + " with --sheet NAME. Repeat the option if they share one queue.");
    }

    static List<String> names(List<Layout> layouts) {
        return layouts.stream().map(each -> String.valueOf(each.table.sheet())).toList();
    }

    /** Whether most seconds have no arrival, so that two sheets do not share them by chance. */
    private static boolean sparse(List<Print> prints) {
        DoubleSummaryStatistics times =
                prints.stream().mapToDouble(each -> each.visit().written()).summaryStatistics();
        return times.getMax() - times.getMin() > prints.size();
    }

    private static List<Long> key(Print print) {
        return List.of(print.arrival(), print.length());
    }
}
