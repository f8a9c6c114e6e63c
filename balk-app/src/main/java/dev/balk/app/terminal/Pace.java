package dev.balk.app.terminal;

/**
 * Times one stage of work in laps. It trusts a pace only when two laps in a row agree, since a stage runs many times
 * slower until its code has been compiled.
 */
final class Pace {
    private static final double LAP_SECONDS = 2;
    private static final double MOST_CHANGE = 1.5;

    private final String stage;
    private final long start;
    private final double doneAtStart;
    private double done;
    private long lastAdvance;
    private double doneBeforeLap;
    private long lapStart;
    private double lastPace = Double.NaN;

    Pace(String stage, double fraction, long nanos) {
        this.stage = stage;
        start = nanos;
        doneAtStart = fraction;
        lastAdvance = nanos;
        done = fraction;
        doneBeforeLap = fraction;
        lapStart = nanos;
    }

    /** Whether a report is of this stage. One that falls back has started again, on another part of the work. */
    boolean continues(String reported, double fraction) {
        return reported.equals(stage) && fraction >= done;
    }

    /** Takes a report, and gives what is left at the end of a steady lap, or else NaN. */
    double secondsLeft(double fraction, long nanos) {
        lastAdvance = fraction > done ? nanos : lastAdvance;
        done = fraction;
        double lap = (nanos - lapStart) / 1e9;
        if (lap < LAP_SECONDS || done == doneBeforeLap) {
            return Double.NaN;
        }
        double pace = (done - doneBeforeLap) / lap;
        boolean steady = Math.max(pace / lastPace, lastPace / pace) <= MOST_CHANGE;
        lastPace = pace;
        doneBeforeLap = done;
        lapStart = nanos;
        return steady ? (1 - done) / pace : Double.NaN;
    }

    /** What is left at the mean pace, steady or not. It is NaN for a stage that is young, is over, or mostly stood still. */
    double secondsLeftOnAverage(long nanos) {
        double moving = (lastAdvance - start) / 1e9;
        double still = (nanos - lastAdvance) / 1e9;
        return moving < LAP_SECONDS || still > moving || done >= 1
                ? Double.NaN
                : (moving + still) * (1 - done) / (done - doneAtStart);
    }

    /** The stage and how far it has come; empty before the first and after its end. */
    String position() {
        return stage.isEmpty() || done >= 1 ? "" : " (" + stage + ": " + (int) (100 * done) + "%)";
    }
}
