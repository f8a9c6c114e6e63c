package dev.balk.app.input.log.check;

import dev.balk.Progress;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Refusals;
import dev.balk.app.input.log.columns.Layout;
import dev.balk.app.input.log.columns.LogColumns;
import dev.balk.app.input.log.columns.LogOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Holds a reading to every check, and moves to a better one until none is found. */
public final class ReadingCheck {
    // Doubts about columns come first, since a wrong column makes any row look odd.
    private static final List<Check> CHECKS = List.of(
            new FlagAsTime(),
            new DurationAsArrival(),
            new EmptyColumn(),
            new DatesAlone(),
            new CopiedSheets(),
            new RepeatedRows(),
            new EvenTimes(),
            new MissingWaits(),
            new EarlyStarts(),
            new ShiftedClock(),
            new SpoilingColumn(),
            new OverlookedTimes(),
            new LostRows(),
            new RepeatedIds(),
            new MissingStarts(),
            new EventsAsArrivals(),
            new BlankRows(),
            new ZeroServices());

    private final Set<String> notes = new LinkedHashSet<>();
    private final List<String> doubts = new ArrayList<>();
    private Trial trial;

    /** The notes are those from opening the file. */
    public ReadingCheck(
            List<Layout> layouts, LogOptions stated, Set<String> notes, Refusals refusals, Progress progress) {
        this.notes.addAll(notes);
        Map<Boolean, List<Layout>> alone = layouts.stream().collect(Collectors.partitioningBy(Layout::arrivalsAlone));
        List<Layout> whole = alone.getOrDefault(false, List.of());
        List<Layout> partial = alone.getOrDefault(true, List.of());
        if (!whole.isEmpty() && !partial.isEmpty()) {
            this.notes.add("Sheets with arrivals and no other times were not read: "
                    + Refusals.listed(CopiedSheets.names(partial)) + ".");
        }
        trial = new Trial(new Trial.Log(stated, refusals, progress), whole.isEmpty() ? partial : whole);
    }

    /** The latest reading. */
    public Trial trial() {
        return trial;
    }

    /**
     * Finds the reading to fit, under one of the {@linkplain Trial#orders orders} of day and month.
     *
     * @throws BadInput if only the user can settle it
     */
    public Trial settle(int order) throws IOException {
        trial = trial.inOrder(order);
        boolean moved = true;
        while (moved) {
            moved = improve();
        }
        return trial;
    }

    private boolean improve() throws IOException {
        doubts.clear();
        for (Check check : CHECKS) {
            Verdict verdict = check.examine(trial).orElse(null);
            if (verdict instanceof Verdict.Stop stop) {
                throw trial.refusals().of(stop.message());
            } else if (verdict instanceof Verdict.Doubt doubt) {
                doubts.add(doubt.warning());
            } else if (verdict instanceof Verdict.Better better) {
                String note = Words.sentence(better.note());
                notes.add(note);
                try {
                    trial = trial.under(better.options());
                } catch (BadInput lacking) {
                    throw trial.refusals()
                            .of(better.note() + " Then " + lacking.problem().replaceFirst("^.*?: (?=no column)", ""));
                }
                return true;
            }
        }
        return false;
    }

    /** How the log was read, in sentences. */
    public List<String> notes() throws IOException {
        List<String> columns = trial.reshaped()
                ? List.of()
                : trial.layouts().stream().map(Layout::described).toList();
        return Stream.of(columns, notes, trial.notes())
                .<String>flatMap(Collection::stream)
                .distinct()
                .toList();
    }

    /** What still speaks against the reading. */
    public List<String> doubts() {
        return List.copyOf(doubts);
    }

    public LogColumns columns() {
        return trial.reshaped()
                ? LogColumns.NONE
                : LogColumns.of(trial.layout(), trial.stated().columns().keySet());
    }
}
