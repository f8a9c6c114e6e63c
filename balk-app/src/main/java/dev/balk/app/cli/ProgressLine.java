package dev.balk.app.cli;

import dev.balk.Progress;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.function.LongSupplier;

/** Shows progress on one line of a terminal, and leaves nothing behind, even after Ctrl-C. */
final class ProgressLine implements Progress, AutoCloseable {
    private static final long QUIET_START = 400_000_000;
    private static final long BETWEEN_FRAMES = 100_000_000;
    private static final String CLEAR = "\r\033[K";

    private final PrintWriter err;
    private final boolean terminal;
    private final boolean verbose;
    private final LongSupplier nanos;
    private final Set<String> named = new HashSet<>();
    private long nextFrame;
    private boolean hooked;
    private boolean showing;
    private boolean closed;

    /** With {@code verbose}, each stage is also named once on a line of its own, terminal or not. */
    ProgressLine(Console console, boolean verbose, LongSupplier nanos) {
        this.err = console.err();
        this.terminal = console.terminal();
        this.verbose = verbose;
        this.nanos = nanos;
        nextFrame = nanos.getAsLong() + QUIET_START;
    }

    @Override
    public synchronized void report(String stage, double fraction) {
        if (closed) {
            return;
        }
        if (verbose && named.add(stage)) {
            say(stage);
        }
        if (terminal && nanos.getAsLong() - nextFrame >= 0) {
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

    @Override
    public void expect(Duration estimate) {
        long seconds = estimate.toSeconds();
        say("the next stage should take roughly "
                + (seconds < 90
                        ? (seconds + 5) / 10 * 10 + " seconds"
                        : seconds < 5400 ? (seconds + 30) / 60 + " minutes" : (seconds + 1800) / 3600 + " hours")
                + ". Ctrl-C stops it.");
    }

    /** Writes a message that stays. */
    synchronized void say(String message) {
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

    synchronized void clear() {
        if (showing) {
            showing = false;
            err.print(CLEAR);
            err.flush();
        }
    }
}
