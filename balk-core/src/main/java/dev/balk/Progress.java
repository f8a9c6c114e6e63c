package dev.balk;

import java.time.Duration;

/** Hears how far long work has come. Calls may come from any thread, but never two at once. */
@FunctionalInterface
public interface Progress {
    /** Ignores every report. */
    Progress NONE = (stage, fraction) -> {};

    /**
     * Reports on the current stage.
     *
     * @param stage a description for people; its wording may change between releases
     * @param fraction the share of this stage that is done, from 0 to 1
     */
    void report(String stage, double fraction);

    /** Hears, before a stage of ten seconds or more starts, how long it should take, to within a factor of about three. */
    default void expect(Duration estimate) {}
}
