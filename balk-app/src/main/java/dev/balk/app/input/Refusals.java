package dev.balk.app.input;

import java.util.Collection;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes messages that start with the name of a file or one of its sheets. */
public record Refusals(String place) {
    public static final int MOST_LISTED = 40;

    public BadInput of(String message) {
        return new BadInput(place + ": " + message);
    }

    public Refusals in(@Nullable String sheet) {
        return sheet == null ? this : new Refusals(place + ", sheet " + quoted(sheet));
    }

    public static String quoted(String text) {
        return text.isEmpty() ? "empty" : "'" + Echo.value(text) + "'";
    }

    public static String listed(Collection<String> texts) {
        return texts.stream().limit(MOST_LISTED).map(Refusals::quoted).collect(Collectors.joining(", "))
                + (texts.size() > MOST_LISTED ? ", ..." : "");
    }
}
