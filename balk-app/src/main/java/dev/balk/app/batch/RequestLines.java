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

    RequestLines(Reader in) {
        this.in = in;
    }

    /** The request of the next line that is not blank, or null at the end. */
    @Nullable
    Request next() throws IOException {
        while (true) {
            StringBuilder line = new StringBuilder();
            boolean more = readLine(line);
            size = line.length();
            number++;
            if (size > Limits.BYTES) {
                return Request.refused(
                        number,
                        RequestParser.parse(number, line.substring(0, buffer.length))
                                .id(),
                        "a request is limited to " + Limits.show(Limits.BYTES)
                                + " characters. Check that each is on a line of its own.");
            }
            // Files that are joined keep their byte-order marks, and trimming also drops an end-of-file mark.
            String text = line.toString().trim();
            text = text.startsWith("\ufeff") ? text.substring(1) : text;
            if (!text.isBlank()) {
                return RequestParser.parse(number, text);
            }
            if (!more) {
                return null;
            }
        }
    }

    /** The length of the last request. */
    int size() {
        return size;
    }

    private boolean readLine(StringBuilder line) throws IOException {
        while (fill()) {
            char c = buffer[at++];
            boolean secondHalf = afterReturn && c == '\n';
            afterReturn = c == '\r';
            if (secondHalf) {
                continue;
            }
            if (c == '\n' || c == '\r') {
                return true;
            }
            if (line.length() <= Limits.BYTES) {
                line.append(c);
            }
        }
        return false;
    }

    private boolean fill() throws IOException {
        if (at == end) {
            at = 0;
            end = in.read(buffer);
        }
        return end > 0;
    }
}
