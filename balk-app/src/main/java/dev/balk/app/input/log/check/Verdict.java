package dev.balk.app.input.log.check;

import dev.balk.app.input.log.columns.LogOptions;
import java.util.Optional;

/** What a check has against a reading. */
sealed interface Verdict {
    /** Another reading is clearly better. It must settle something that was open, so that the search ends. */
    record Better(LogOptions options, String note) implements Verdict {}

    /** The evidence, and the options that settle it. */
    record Stop(String message) implements Verdict {}

    /** The reading stands, because the user asked for it or the harm is small. */
    record Doubt(String warning) implements Verdict {}

    static Optional<Verdict> better(LogOptions options, String note) {
        return Optional.of(new Better(options, note));
    }

    static Optional<Verdict> stop(String message) {
        return Optional.of(new Stop(message));
    }

    static Optional<Verdict> doubt(String warning) {
        return Optional.of(new Doubt(Words.sentence(warning)));
    }
}
