package dev.balk.app.web.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.balk.app.input.BadInput;
import java.net.URLDecoder;
import java.util.function.BiConsumer;

/** Keys and values as a browser encodes them, as in {@code by=hour&where=Queue%3DSales}. */
public final class UrlEncoded {
    private UrlEncoded() {}

    /** Gives each key and its value in turn, or refuses a damaged text with this message. */
    public static void forEach(String text, String ifDamaged, BiConsumer<String, String> action) {
        for (String pair : text.split("&", -1)) {
            String[] sides = pair.split("=", 2);
            action.accept(decoded(sides[0], ifDamaged), sides.length < 2 ? "" : decoded(sides[1], ifDamaged));
        }
    }

    private static String decoded(String text, String ifDamaged) {
        try {
            return URLDecoder.decode(text, UTF_8);
        } catch (IllegalArgumentException e) {
            throw new BadInput(ifDamaged);
        }
    }
}
