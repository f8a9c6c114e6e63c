package dev.balk.app.chart.files;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Pieces of HTML and XML. A user's text is kept from being read as either. */
final class Markup {
    private Markup() {}

    static String text(String text) {
        return legal(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    static String number(double value) {
        return BigDecimal.valueOf(value)
                .setScale(2, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }

    static String moved(double right, double down, String shapes) {
        return "<g transform=\"translate(" + number(right) + " " + number(down) + ")\">\n" + shapes + "</g>\n";
    }

    /** Replaces the characters that XML has no way to write. */
    static String legal(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}&&[^\\n\\r\\t]]", "?");
    }
}
