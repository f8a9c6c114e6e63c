package dev.balk.app.chart.files;

import org.jspecify.annotations.Nullable;

/**
 * What is asked of a picture, whatever it shows.
 *
 * @param size null for the usual one
 * @param bare whether the title, the name and the caption are left out
 */
public record Framing(@Nullable Size size, boolean bare) {
    public static final Framing DEFAULT = new Framing(null, false);
}
