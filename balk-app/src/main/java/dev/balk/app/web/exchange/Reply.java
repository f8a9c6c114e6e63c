package dev.balk.app.web.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import dev.balk.app.output.format.Format;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Report;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URLEncoder;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An answer to a request. */
public final class Reply {
    // The page may load and contact nothing but this server, and no other page may frame it.
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self';"
            + " img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    /** What the refusal of a model starts with. */
    public static final String OF_THE_FORM = "the form: ";

    // The prefix of a refusal, and the key that it starts with.
    private static final Pattern BLAME = Pattern.compile(
            "(?:" + OF_THE_FORM + ")?(([\\w.-]+?)(?:(?<=announceAbove)\\.\\d+)? (?:is|makes) .*|.*)", Pattern.DOTALL);

    private final int status;
    private final String type;
    private final byte[] body;
    private final String warning;

    public Reply(int status, String type, byte[] body) {
        this(status, type, body, "");
    }

    private Reply(int status, String type, byte[] body, String warning) {
        this.warning = warning;
        this.status = status;
        this.type = type;
        this.body = body;
    }

    public static Reply json(int status, Consumer<Json> members) {
        return new Reply(status, "application/json", Json.line(members).getBytes(UTF_8));
    }

    public static Reply refusal(int status, String message) {
        return json(status, json -> json.put("error", message));
    }

    /** Writes a refusal's members: its message, and the key at fault if it names one. */
    public static void blame(Json json, String message) {
        Matcher blame = BLAME.matcher(message);
        boolean unused = blame.matches();
        json.put("error", blame.group(1)).put("field", blame.group(2));
    }

    /** A report as the content of a file. */
    public static byte[] written(Format format, Report report) {
        StringWriter text = new StringWriter();
        format.write(report, new PrintWriter(text));
        return text.toString().getBytes(UTF_8);
    }

    public static Reply download(byte[] content) {
        return download(content, "");
    }

    /** The page shows the warning beside the button, unless it is empty. */
    public static Reply download(byte[] content, String warning) {
        return new Reply(200, "application/octet-stream", content, warning);
    }

    public byte[] body() {
        return body;
    }

    public void send(HttpExchange exchange) throws IOException {
        Headers headers = exchange.getResponseHeaders();
        headers.set("Content-Type", type);
        headers.set("Content-Security-Policy", POLICY);
        headers.set("X-Content-Type-Options", "nosniff");
        headers.set("Cross-Origin-Resource-Policy", "same-origin");
        headers.set("Cache-Control", "no-store");
        if (!warning.isEmpty()) {
            headers.set("Balk-Warning", URLEncoder.encode(warning, UTF_8).replace("+", "%20"));
        }
        boolean head = exchange.getRequestMethod().equals("HEAD");
        exchange.sendResponseHeaders(status, head ? -1 : body.length);
        if (!head) {
            exchange.getResponseBody().write(body);
        }
    }
}
