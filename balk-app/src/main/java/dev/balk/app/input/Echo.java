package dev.balk.app.input;

/** Makes the user's text safe to repeat in a message: on one line, short, and without terminal escapes. */
public final class Echo {
    private static final int VALUE_LENGTH = 60;
    private static final int PROSE_LENGTH = 300;

    private Echo() {}

    public static String value(String text) {
        return text.isEmpty() ? "empty" : shown(text, VALUE_LENGTH);
    }

    /** For paths and for the words of other libraries, which need more room than a value. */
    public static String prose(String text) {
        return shown(text, PROSE_LENGTH);
    }

    private static String shown(String text, int length) {
        StringBuilder shown = new StringBuilder();
        int at = 0;
        while (at < text.length() && shown.length() < length) {
            int character = text.codePointAt(at);
            shown.append(escaped(character));
            at += Character.charCount(character);
        }
        return at < text.length() ? shown + "..." : shown.toString();
    }

    private static String escaped(int character) {
        return switch (Character.getType(character)) {
            case Character.CONTROL,
                    Character.FORMAT,
                    Character.SURROGATE,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR -> character == '\n' ? "\\n" : String.format("\\u%04x", character);
            default -> Character.toString(character);
        };
    }
}
