package dev.balk.chain.day;

import dev.balk.chain.transients.Law;
import dev.balk.chain.transients.Tracking;
import dev.balk.chain.transients.Uniformization.Run;

/**
 * What becomes of some customers while they are followed.
 *
 * @param started those tagged whose service starts
 * @param time all that they wait if they are tagged, and else all that they stay. It is infinite if some may be left for ever.
 * @param unserved those not tagged who leave unserved
 */
record Fate(double started, double time, double unserved) {
    static final Fate NONE = new Fate(0, 0, 0);
    private static final Fate LEFT_FOR_EVER = new Fate(0, Double.POSITIVE_INFINITY, 0);
    private static final double UNCHANGED = 1e-12;

    static Fate of(Tracking tracking, Run run) {
        return tracking.tagged()
                ? new Fate(tracking.started(run.times()), run.times().total(), 0)
                : new Fate(0, Tracking.stayed(run.times()), tracking.unserved(run.times()));
    }

    Fate plus(Fate other) {
        return new Fate(started + other.started, time + other.time, unserved + other.unserved);
    }

    /**
     * Follows those who are left at the end of a shift.
     *
     * @param time for how long
     * @param periods into how many later ones at most
     * @param size the mass against which a part is negligible
     */
    static Fate after(Shift first, Law left, boolean tagged, Later later, double time, int periods, double size) {
        Fate fate = NONE;
        Shift shift = first;
        Law law = left;
        Law cycleBefore = left;
        double rest = time;
        for (int next = 0; next < periods && law.size() > 0; next++) {
            if (shift.closes) {
                Tracking closed = shift.tracking(tagged).closed();
                Run run = shift.day.uniformization.run(closed, law, rest, size);
                return fate.plus(of(closed, run))
                        .plus(Double.isInfinite(rest) && run.end().size() > 0 ? LEFT_FOR_EVER : NONE);
            }
            shift = later.get(next);
            Tracking tracking = shift.tracking(tagged);
            Tracking.Entry entry = tracking.enter(law);
            Run run = shift.day.uniformization.run(tracking, entry.law(), Math.min(rest, shift.length), size);
            fate = fate.plus(of(tracking, run)).plus(new Fate(entry.started(), 0, 0));
            law = run.end();
            rest -= shift.length;
            if ((next + 1) % later.cycle() == 0 && Double.isInfinite(rest)) {
                if (law.distance(cycleBefore) < UNCHANGED * law.total()) {
                    return fate.plus(LEFT_FOR_EVER);
                }
                cycleBefore = law;
            }
        }
        return fate;
    }

    /** To the end. */
    static Fate after(Shift first, Law left, boolean tagged, Later later, double size) {
        return after(first, left, tagged, later, Double.POSITIVE_INFINITY, Integer.MAX_VALUE, size);
    }
}
