package dev.balk.app.input.time;

import dev.balk.app.input.Numerals;
import java.util.Locale;

/** A place in a short text. Patterns would be several times slower over millions of cells. */
final class Cursor {
    private final String text;
    int at;

    Cursor(String text) {
        this.text = text;
    }

    boolean atEnd() {
        return at == text.length();
    }

    /** The next character, or 0 at the end. */
    char peek() {
        return atEnd() ? 0 : text.charAt(at);
    }

    /** Passes the next character if it is one of these. */
    boolean take(String any) {
        boolean found = !atEnd() && any.indexOf(text.charAt(at)) >= 0;
        at += found ? 1 : 0;
        return found;
    }

    /** Passes all the next characters that are among these. */
    void skip(String any) {
        while (!atEnd() && any.indexOf(text.charAt(at)) >= 0) {
            at++;
        }
    }

    /** How many digits come next. */
    int digits() {
        int end = at;
        while (end < text.length() && Numerals.isDigit(text.charAt(end))) {
            end++;
        }
        return end - at;
    }

    /** Passes this many digits, at most nine, and gives their value. */
    int number(int digits) {
        at += digits;
        return Integer.parseInt(text, at - digits, at, 10);
    }

    /** Passes the next digits, and gives their value as decimals. */
    double fraction() {
        int end = at + digits();
        int used = Math.min(9, end - at);
        double fraction = number(used) / Math.pow(10, used);
        at = end;
        return fraction;
    }

    /** Passes the next letters, and gives them in lower case. */
    String word() {
        int from = at;
        while (Character.isLetter(peek())) {
            at++;
        }
        return text.substring(from, at).toLowerCase(Locale.ROOT);
    }

    String rest() {
        return text.substring(at);
    }
}
