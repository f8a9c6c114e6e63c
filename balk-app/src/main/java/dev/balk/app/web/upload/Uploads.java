package dev.balk.app.web.upload;

import com.sun.net.httpserver.HttpExchange;
import dev.balk.app.input.Limits;
import dev.balk.app.web.exchange.Reply;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Reads a log or a table that the page sends. The file is in memory for one request and never on disk, so nothing is left
 * of it however the request or the process ends. The page sends it again with each correction.
 */
public final class Uploads {
    public static final Duration MOST_WORK = Duration.ofMinutes(5);
    // A file at both limits is fitted in a heap of 512 MB. The page's script has the first too.
    public static final int MOST_BYTES = 100_000_000;
    public static final int MOST_LINES = 2_000_000;
    /** Each row of totals is held whole. */
    public static final int MOST_LINES_OF_TOTALS = 200_000;

    // Well within the time that the server gives a request to arrive.
    private static final int SECONDS_IN_LINE = 5;
    private static final String SMALLER = " Export fewer days or fewer columns, or use Balk's command line.";

    private final Semaphore oneAtATime = new Semaphore(1);

    public Reply answer(HttpExchange exchange) throws IOException, InterruptedException {
        String stated = exchange.getRequestHeaders().getFirst("Content-Length");
        long length = stated == null ? -1 : Long.parseLong(stated.strip());
        if (length > MOST_BYTES) {
            return tooLarge();
        }
        InputStream body = exchange.getRequestBody();
        if (!oneAtATime.tryAcquire(SECONDS_IN_LINE, TimeUnit.SECONDS)) {
            // A browser does not hear the reply until it has sent everything.
            body.transferTo(OutputStream.nullOutputStream());
            return Reply.refusal(503, "Balk is still reading another file. Try again in a moment.");
        }
        try {
            return answer(body, (int) length, exchange.getRequestHeaders().getFirst("Balk-Options"));
        } catch (OutOfMemoryError e) {
            return Reply.refusal(413, "the file is too large for the memory that Balk has." + SMALLER);
        } finally {
            oneAtATime.release();
        }
    }

    private static Reply answer(InputStream body, int length, @Nullable String options) {
        byte[] bytes;
        try {
            bytes = length < 0 ? body.readNBytes(MOST_BYTES + 1) : exactly(length, body);
        } catch (IOException e) {
            return Reply.refusal(400, "only a part of the file arrived. Open it again.");
        }
        if (bytes.length > MOST_BYTES) {
            return tooLarge();
        }
        int lines = lines(bytes);
        if (lines > MOST_LINES) {
            return Reply.refusal(413, "the page takes files of up to " + Limits.show(MOST_LINES) + " lines." + SMALLER);
        }
        return LogReading.reply(bytes, lines, Objects.requireNonNullElse(options, ""));
    }

    // Reading all that there is would hold the file twice.
    private static byte[] exactly(int length, InputStream body) throws IOException {
        byte[] bytes = new byte[length];
        new DataInputStream(body).readFully(bytes);
        return bytes;
    }

    /** Those of a text, which may end in either character or in both. */
    private static int lines(byte[] bytes) {
        if (bytes.length > 3 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3) {
            return 0;
        }
        int feeds = 0;
        int returns = 0;
        for (byte each : bytes) {
            feeds += each == '\n' ? 1 : 0;
            returns += each == '\r' ? 1 : 0;
        }
        return Math.max(feeds, returns);
    }

    private static Reply tooLarge() {
        return Reply.refusal(413, "the page takes files of up to " + MOST_BYTES / 1_000_000 + " MB." + SMALLER);
    }
}
