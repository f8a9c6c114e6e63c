package dev.balk.app.input;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Input that the user must correct. The message is complete: it says where, what is wrong, and the remedy. */
public final class BadInput extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient @Nullable Origin origin;
    private final String problem;

    public BadInput(String message) {
        super(message);
        this.origin = null;
        this.problem = message;
    }

    BadInput(Origin origin, String problem) {
        super(origin + ": " + problem);
        this.origin = origin;
        this.problem = problem;
    }

    /** The place that the message starts with, if it has one. */
    public Optional<Origin> origin() {
        return Optional.ofNullable(origin);
    }

    /** The message without that place. */
    public String problem() {
        return problem;
    }
}
