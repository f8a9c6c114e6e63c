package dev.balk.app.batch;

import dev.balk.app.input.Limits;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** Cuts a stream into requests. It never waits for more than the line in hand, and holds no more than the limit. */
final class RequestLines {
    private final Reader in;
    private final char[] buffer = new char[1 << 13];
    private int at;
    private int end;
    private long number;
    private boolean afterReturn;
    private int size;
    private StringBuilder line = new StringBuilder();
    private boolean whole;

    RequestLines(Reader in) {
        this.in = in;
    }

    /** The request of the next line that is not blank, or null at the end. If memory runs out, it can be asked again. */
    @Nullable
    Request next() throws IOException {
        while (true) {
            readLine(Limits.BYTES + 1);
            Request request = line.length() > Limits.BYTES
                    ? refused("a request is limited to " + Limits.show(Limits.BYTES)
                            + " characters. Check that each is on a line of its own.")
                    : parsed();
            advance();
            if (request != null || end < 0) {
                return request;
            }
        }
    }

    /** Passes over the line that did not fit in memory, and keeps only its id. */
    Request skip() throws IOException {
        line = new StringBuilder(start());
        readLine(0);
        Request request = refused("the request is too large.");
        advance();
        return request;
    }

    /** The length of the last request. */
    int size() {
        return size;
    }

    private @Nullable Request parsed() {
        // Files that are joined keep their byte-order marks, and trimming also drops an end-of-file mark.
        String text = line.toString().trim();
        text = text.startsWith("\ufeff") ? text.substring(1) : text;
        return text.isBlank() ? null : RequestParser.parse(number + 1, text);
    }

    private Request refused(String why) {
        return Request.refused(
                number + 1, RequestParser.parse(number + 1, start()).id(), why);
    }

    private String start() {
        return line.substring(0, Math.min(line.length(), buffer.length));
    }

    private void advance() {
        size = line.length();
        line = new StringBuilder();
        whole = false;
        number++;
    }

    // A character counts as read only once it is kept.
    private void readLine(int mostKept) throws IOException {
        while (!whole && fill()) {
            char c = buffer[at];
            if (c == '\n' || c == '\r') {
                whole = c == '\r' || !afterReturn;
            } else if (line.length() < mostKept) {
                line.append(c);
            }
            afterReturn = c == '\r';
            at++;
        }
    }

    private boolean fill() throws IOException {
        if (at == end) {
            end = in.read(buffer);
            at = 0;
        }
        return end > 0;
    }
}
