package dev.balk.app.input.log;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import java.util.Collection;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes messages that start with the log's name. */
record Refusals(String place) {
    static final int MOST_LISTED = 40;

    BadInput of(String message) {
        return new BadInput(place + ": " + message);
    }

    Refusals in(@Nullable String sheet) {
        return sheet == null ? this : new Refusals(place + ", sheet " + quoted(sheet));
    }

    static String quoted(String text) {
        return text.isEmpty() ? "empty" : "'" + Echo.value(text) + "'";
    }

    static String listed(Collection<String> texts) {
        return texts.stream().limit(MOST_LISTED).map(Refusals::quoted).collect(Collectors.joining(", "))
                + (texts.size() > MOST_LISTED ? ", ..." : "");
    }
}
