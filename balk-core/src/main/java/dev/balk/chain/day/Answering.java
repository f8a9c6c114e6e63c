package dev.balk.chain.day;

import dev.balk.chain.transients.Law;
import dev.balk.chain.transients.Tracking;
import dev.balk.chain.transients.Uniformization.Run;
import dev.balk.numeric.ClenshawCurtis;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * How many of a period's arrivals start their service within a time. Those whose time is up within the period all face the same rules, and
 * are followed together. The others meet the next period sooner or later, so their rate is integrated over the time of arrival.
 */
final class Answering {
    /** As a share of the arrivals. The estimate of the error is cautious. */
    private static final double TOLERANCE = 1e-7;

    private final Passage passage;
    private final Shift shift;
    private final Later later;
    private final double within;
    private final Tracking tracking;
    private final TreeMap<Double, Law> system = new TreeMap<>();

    Answering(Passage passage, Later later, double within) {
        this.passage = passage;
        this.later = later;
        this.within = within;
        shift = passage.shift;
        tracking = shift.tracking(true);
    }

    double total() {
        double total = passage.total(Total.JOINERS) - passage.total(Total.DELAYED);
        if (within == 0 || goesOn()) {
            return total + together(passage.whole().times());
        }
        double from = Math.max(0, shift.length - within);
        Run early = passage.until(from);
        total += together(early.times());
        system.put(from, early.end());
        // The rate jumps where the end of the time passes a boundary, so each stretch between those is integrated
        // alone.
        double passed = 0;
        Shift last = shift;
        for (int periods = 1; from < shift.length; periods++) {
            passed += last.closes ? Double.POSITIVE_INFINITY : later.get(periods - 1).length;
            last = last.closes ? last : later.get(periods - 1);
            double to = Math.min(shift.length, shift.length + passed - within);
            if (to > from) {
                int reached = periods;
                total += ClenshawCurtis.integrate(
                        time -> rateAt(time, reached), from, to, TOLERANCE * passage.total(Total.ARRIVALS));
                from = to;
            }
        }
        return total;
    }

    private boolean goesOn() {
        boolean same = !shift.closes;
        for (int next = 0; same && next * shift.length < within; next++) {
            same = later.get(next).equals(shift);
        }
        return same;
    }

    private double together(Law times) {
        Law delayed = tracking.delayed(times, any -> 1);
        return tracking.started(shift.day
                .uniformization
                .run(tracking, delayed, within, delayed.total())
                .times());
    }

    private double rateAt(double time, int periods) {
        Map.Entry<Double, Law> known = Objects.requireNonNull(system.floorEntry(time));
        Law law = passage.run(known.getValue(), time - known.getKey()).end();
        system.put(time, law);
        Law delayed = tracking.delayed(law, any -> 1);
        double rest = shift.length - time;
        Run run = shift.day.uniformization.run(tracking, delayed, rest, delayed.total());
        return tracking.started(run.times())
                + Fate.after(shift, run.end(), true, later, within - rest, periods, delayed.total())
                        .started();
    }
}
