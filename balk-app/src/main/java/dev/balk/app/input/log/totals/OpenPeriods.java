package dev.balk.app.input.log.totals;

import static dev.balk.app.input.periods.Clock.DAY;
import static dev.balk.app.input.periods.Clock.HOUR;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Tells closed time from time in which nobody came. One report leaves out both, and the next writes 0 for both. Either
 * mistake changes the demand.
 */
final class OpenPeriods {
    /** With a mean of more, a period without anybody has a chance below 1%. */
    static final double QUIET = 5;

    private static final double EXPECTED_IF_OPEN = 30;
    private static final int SHORTEST_CLOSURE = 2 * HOUR;
    private static final int ENOUGH_DAYS = 3;

    /**
     * A period and its counts.
     *
     * @param offered NaN for a row that is skipped
     * @param index its place in its table, or -1 if it has no row
     */
    record Entry(Period period, double offered, boolean empty, double agents, int index) {}

    /** A time of day, on Saturdays, on Sundays or on the other days. */
    private record Slot(long kindOfDay, int seconds) {}

    private final boolean dated;
    private final Findings findings;

    OpenPeriods(boolean dated, Findings findings) {
        this.dated = dated;
        this.findings = findings;
    }

    /** The entries, which are in order, without the closed ones and with those that the report leaves out. */
    List<Entry> of(List<Entry> entries, boolean mayAdd) {
        boolean writesZeros = entries.stream().anyMatch(Entry::empty);
        return writesZeros || !mayAdd ? withoutClosed(entries) : withQuiet(entries);
    }

    private List<Entry> withoutClosed(List<Entry> entries) {
        double rate = entries.stream()
                .filter(entry -> entry.offered > 0)
                .mapToDouble(entry -> entry.offered / entry.period.length())
                .sorted()
                .skip(entries.stream().filter(entry -> entry.offered > 0).count() / 4)
                .findFirst()
                .orElse(0);
        List<Entry> open = new ArrayList<>();
        int from = 0;
        while (from < entries.size()) {
            int to = from + 1;
            while (entries.get(from).empty && to < entries.size() && entries.get(to).empty) {
                to++;
            }
            List<Entry> run = entries.subList(from, to);
            double length =
                    run.stream().mapToDouble(entry -> entry.period.length()).sum();
            boolean closed = length >= SHORTEST_CLOSURE && rate * length >= EXPECTED_IF_OPEN;
            for (Entry entry : run) {
                if (entry.empty && (entry.agents == 0 || (closed && !(entry.agents > 0)))) {
                    findings.skipped()
                            .add(
                                    entry.period
                                            .row()
                                            .remark(
                                                    entry.agents == 0
                                                            ? "it has neither customers nor agents, so the queue was closed"
                                                            : "nobody came for hours, so the queue is taken to have been closed"));
                } else {
                    open.add(entry);
                }
            }
            from = to;
        }
        return open;
    }

    private List<Entry> withQuiet(List<Entry> entries) {
        Map<Slot, DoubleSummaryStatistics> slots = new HashMap<>();
        Set<Double> days = new HashSet<>();
        for (Entry entry : entries) {
            days.add(entry.period.day());
            if (entry.offered >= 0) {
                slots.computeIfAbsent(slot(entry.period), slot -> new DoubleSummaryStatistics())
                        .accept(entry.offered);
            }
        }
        List<Entry> all = new ArrayList<>();
        int unobserved = 0;
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            all.add(entry);
            Entry next = entries.get(Math.min(i + 1, entries.size() - 1));
            double length = entry.period.length();
            for (Period gap = entry.period.moved(length);
                    length < DAY / 2.0 && gap.start() + length <= next.period.start();
                    gap = gap.moved(length)) {
                if (!days.contains(gap.day())) {
                    // On to the last period before the next row's day.
                    gap = gap.moved(length
                            * Math.max(
                                    0,
                                    Math.ceil(((next.period.day() - gap.day()) * DAY - gap.seconds()) / length) - 1));
                    continue;
                }
                DoubleSummaryStatistics usual = slots.get(slot(gap));
                boolean inside = entry.period.day() == next.period.day();
                double expected = usual != null
                        ? usual.getAverage()
                        : inside && days.size() < ENOUGH_DAYS ? (entry.offered + next.offered) / 2 : Double.NaN;
                if (expected <= QUIET) {
                    all.add(new Entry(gap, 0, true, Double.NaN, -1));
                } else if (inside) {
                    unobserved++;
                }
            }
        }
        note(all.size() - entries.size(), "in quiet hours, and taken as open with nobody coming.");
        note(unobserved, "between the rows of a day, and taken as closed or not observed.");
        return all;
    }

    private void note(int count, String rest) {
        if (count > 0) {
            findings.notes()
                    .add(String.format(
                            Locale.ROOT, "%,d %s missing %s", count, count == 1 ? "period is" : "periods are", rest));
        }
    }

    private Slot slot(Period period) {
        // 1 January 1970 was a Thursday.
        long weekday = Math.floorMod((long) period.day() + 3, 7);
        return new Slot(dated && weekday >= 5 ? weekday : 0, period.seconds());
    }
}
