package dev.balk.app.terminal;

import dev.balk.Progress;
import dev.balk.app.output.format.Words;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongSupplier;

/**
 * Shows progress on one line of a terminal, and leaves nothing behind, even after Ctrl-C. It announces long work with the
 * library's estimate, or where there is none, with one from the pace so far. A run that is still going after ten
 * seconds, or long after its estimate, says so in any case.
 */
public final class ProgressLine implements Progress, AutoCloseable {
    private static final long QUIET_START = 400_000_000;
    private static final long BETWEEN_FRAMES = 100_000_000;

    private static final double SECONDS_WORTH_ANNOUNCING = 10;
    // Notices thin out as a run goes on, and an estimate stands until it is missed by this factor.
    private static final double BACKOFF = 3;
    private static final double OVERRUN = 2;
    private static final String CLEAR = "\r\033[K";

    private final PrintWriter err;
    private final AtomicBoolean writing;
    private final boolean verbose;
    private final boolean attended;
    private final LongSupplier nanos;
    private final Set<String> named = new HashSet<>();
    private final long start;
    private boolean frames;
    private long nextFrame;
    private double secondOfNextNotice = SECONDS_WORTH_ANNOUNCING;
    private boolean estimateOwed;
    private Pace pace = new Pace("", 0, 0);
    private boolean announced;
    private boolean nextAnnounced;
    private boolean hooked;
    private boolean showing;
    private boolean closed;

    /** With {@code verbose}, each stage is also named once on a line of its own, terminal or not. */
    ProgressLine(Console console, boolean verbose, LongSupplier nanos) {
        this.err = console.err();
        this.writing = console.writing();
        this.frames = console.terminal();
        this.verbose = verbose;
        this.attended = console.attended();
        this.nanos = nanos;
        start = nanos.getAsLong();
        nextFrame = start + QUIET_START;
    }

    /** A line on the system's clock, with a timer that runs until it is closed. */
    public static ProgressLine started(Console console, boolean verbose) {
        ProgressLine line = new ProgressLine(console, verbose, System::nanoTime);
        if (line.attended) {
            new Ticker(line).start();
        }
        return line;
    }

    /** Keeps to whole lines, for when results stream to the same terminal. */
    public synchronized void dropFrames() {
        frames = false;
    }

    @Override
    public synchronized void report(String stage, double fraction) {
        if (closed) {
            return;
        }
        if (verbose && named.add(stage)) {
            say(stage);
        }
        estimate(stage, fraction);
        if (frames && nanos.getAsLong() - nextFrame >= 0) {
            if (!hooked) {
                hooked = true;
                clearOnExit();
            }
            nextFrame = nanos.getAsLong() + BETWEEN_FRAMES;
            showing = true;
            err.print(CLEAR + stage + ": " + (int) (100 * fraction) + "%");
            err.flush();
        }
    }

    private void estimate(String stage, double fraction) {
        if (!pace.continues(stage, fraction)) {
            pace = new Pace(stage, fraction, nanos.getAsLong());
            announced = nextAnnounced;
            nextAnnounced = false;
        }
        double left = pace.secondsLeft(fraction, nanos.getAsLong());
        if (!announced && left >= SECONDS_WORTH_ANNOUNCING) {
            announce("at this pace, the rest of this stage", left);
        }
    }

    @Override
    public synchronized void expect(Duration estimate) {
        nextAnnounced = true;
        announce("the next stage", (double) estimate.toSeconds());
    }

    /** Speaks if the run has outlasted what was said of it. It is false once the line is closed. */
    synchronized boolean tick() {
        // A run that waits for its reader, such as a pager, is not working.
        if (closed || writing.get()) {
            return !closed;
        }
        double elapsed = elapsed();
        double left = pace.secondsLeftOnAverage(nanos.getAsLong());
        if (elapsed >= secondOfNextNotice || (estimateOwed && left >= SECONDS_WORTH_ANNOUNCING)) {
            String still = "still working after " + roughly(elapsed) + pace.position() + ". ";
            secondOfNextNotice = BACKOFF * elapsed;
            if (Double.isNaN(left)) {
                estimateOwed = true;
                say(
                        still
                                + "It takes at least that long, and has shown no pace to estimate the rest from. Ctrl-C stops it.");
            } else {
                announce(still + "At the pace so far, the rest of this stage", left);
            }
        }
        return true;
    }

    private double elapsed() {
        return (nanos.getAsLong() - start) / 1e9;
    }

    private void announce(String what, double seconds) {
        if (!attended) {
            return;
        }
        announced = true;
        estimateOwed = false;
        secondOfNextNotice = Math.max(secondOfNextNotice, elapsed() + OVERRUN * seconds);
        say(what + " should take " + (seconds < 5 ? "a few seconds" : "roughly " + roughly(seconds))
                + ". Ctrl-C stops it.");
    }

    private static String roughly(double seconds) {
        if (seconds < 90) {
            return Math.round(seconds / 10) * 10 + " seconds";
        }
        if (seconds < 90 * 60) {
            return Math.round(seconds / 60) + " minutes";
        }
        double hours = seconds / 3600;
        return hours < 48 ? Math.round(hours) + " hours" : Words.count(Math.round(hours / 24), "day", "days");
    }

    /** Writes a message that stays. */
    public synchronized void say(String message) {
        clear();
        err.println("balk: " + message);
    }

    @Override
    public synchronized void close() {
        closed = true;
        clear();
    }

    private void clearOnExit() {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(this::close));
        } catch (IllegalStateException alreadyExiting) {
            closed = true;
        }
    }

    public synchronized void clear() {
        if (showing) {
            showing = false;
            err.print(CLEAR);
            err.flush();
        }
    }
}
