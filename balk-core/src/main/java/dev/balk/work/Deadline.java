package dev.balk.work;

import java.time.Duration;

/** The end of the time allowed for near ties. */
public final class Deadline {
    private static final Duration LONGEST = Duration.ofNanos(Long.MAX_VALUE);

    private final Work work;
    private final long start = System.nanoTime();
    private final long nanos;

    /** Unwinds a calculation that has run out of time. It never reaches a user of the library. */
    public static final class Passed extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private Passed() {
            super(null, null, false, false);
        }
    }

    Deadline(Work work, Duration limit) {
        this.work = work;
        this.nanos = limit.compareTo(LONGEST) < 0 ? limit.toNanos() : Long.MAX_VALUE;
    }

    /** As {@link Work#checkpoint}, and throws {@link Passed} once the time is up. */
    public void checkpoint() {
        work.checkpoint();
        if (System.nanoTime() - start >= nanos) {
            throw new Passed();
        }
    }
}
