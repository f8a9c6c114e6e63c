package dev.balk.app.input.log.check;

import dev.balk.app.input.log.columns.Column;
import dev.balk.app.input.log.columns.Layout;
import dev.balk.app.input.log.columns.Role;
import dev.balk.app.input.log.shapes.Evidence.Seen;
import dev.balk.app.input.time.ClockAxis;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Rows at exactly even times. They are the totals of periods, unless they are appointments. */
final class EvenTimes implements Check {
    private static final int FEWEST = 8;
    private static final int FEWEST_NAMED = 3;
    private static final double MINUTE = 60;
    // A program that writes a row on the minute may be a moment late.
    private static final double LATE = 5;
    private static final double SHORTEST_PERIOD = 300;
    private static final Pattern SUMS = Pattern.compile("(?i)(?<!\\p{L})(?:avg|average|mean|aht|asa|offered|volume"
            + "|calls|arrivals|customers|visitors|count)(?-i:(?![a-z]))");

    @Override
    public Optional<Verdict> examine(Trial trial) throws IOException {
        Layout layout = trial.layout();
        if (trial.reshaped() || layout.hasGaps()) {
            return Optional.empty();
        }
        List<Seen> visits = trial.evidence().sample();
        Optional<Column> sums = layout.heading.columns().stream()
                .filter(each -> !each.equals(layout.column(Role.ARRIVAL)) && each.holdsTimes() && !each.countsRows())
                .filter(each -> !each.holdsDates()
                        && !each.holdsFlags()
                        && SUMS.matcher(each.name()).find())
                .findFirst();
        double step = step(visits, sums.isPresent(), trial.clock());
        if (Double.isNaN(step) || timed(trial)) {
            return Optional.empty();
        }
        // Mean waits do not end just as others leave.
        Crowd crowd = new Crowd(visits, true);
        double handovers = crowd.handovers();
        boolean noQueue = step >= MINUTE && crowd.waitedShare() > 0.5 && handovers < 0.2;
        boolean queue = handovers > 0.5 && crowd.waitedShare() * visits.size() >= FEWEST;
        if (sums.isEmpty() && (queue || !trial.clock() || (step < SHORTEST_PERIOD && !noQueue))) {
            return Optional.empty();
        }
        String evidence = "the rows come at exactly even times"
                + (trial.clock() && step % 60 == 0 ? ", every " + Math.round(step / 60) + " min" : "")
                + sums.map(each -> ", and " + each.label() + " is named like a count or a mean")
                        .orElse("")
                + ". If each row sums up a period, give --shape totals.";
        if (trial.rules().assured().customers()) {
            return sums.isPresent() ? Verdict.doubt(evidence) : Optional.empty();
        }
        return Verdict.stop(evidence + " If each is one customer, as with appointments, give --shape customers.");
    }

    // A period has no time at which it was served, and it ends after the same time as any other.
    private static boolean timed(Trial trial) throws IOException {
        List<Double> stays = trial.evidence().sample().stream().map(Seen::stay).toList();
        double usual = usual(stays);
        return trial.layout().has(Role.DEPARTURE) && Crowd.share(stays, stay -> stay == usual) < 0.9;
    }

    /** The usual time between rows, if they keep to it; otherwise NaN. Closed hours leave a few longer gaps. */
    private static double step(List<Seen> visits, boolean named, boolean clock) {
        boolean late = clock && Crowd.share(visits, each -> Math.abs(offMinute(each.arrival())) <= LATE) >= 0.9;
        double[] times = visits.stream()
                .mapToDouble(each -> each.arrival() - (late ? offMinute(each.arrival()) : 0))
                .sorted()
                .toArray();
        List<Double> gaps = new ArrayList<>();
        List<Integer> rows = new ArrayList<>();
        for (int from = 0, to = 1; to <= times.length; to++) {
            if (to == times.length || times[to] > times[from]) {
                rows.add(to - from);
                if (to < times.length) {
                    gaps.add(ClockAxis.micros(times[to] - times[from]));
                }
                from = to;
            }
        }
        if (rows.size() < (named ? FEWEST_NAMED : FEWEST)) {
            return Double.NaN;
        }
        double step = usual(gaps);
        int each = usual(rows);
        // A coarse clock also gives even times, but with a number of rows at each that varies.
        boolean even = Crowd.share(gaps, gap -> gap == step) >= 0.7
                && Crowd.share(gaps, gap -> gap % step == 0) >= 0.9
                && Crowd.share(rows, count -> count == each) >= (named ? 0.6 : 0.9);
        return even ? step : Double.NaN;
    }

    private static double offMinute(double time) {
        return Math.IEEEremainder(time, MINUTE);
    }

    private static <T extends Comparable<T>> T usual(List<T> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }
}
