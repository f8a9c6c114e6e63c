package dev.balk.app.web;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.time.Duration;

/** Reads a log or a table that the page sends. */
final class Uploads {
    static final Duration MOST_WORK = Duration.ofMinutes(5);

    Reply answer(HttpExchange exchange) throws IOException {
        return Reply.refusal(404, "there is no such action.");
    }
}
