package dev.balk.app.chart.files;

/** Keeps a user's text from being read as HTML or XML. */
final class Markup {
    private Markup() {}

    static String text(String text) {
        return legal(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** Replaces the characters that XML has no way to write. */
    static String legal(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}&&[^\\n\\r\\t]]", "?");
    }
}
