package dev.balk.app.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.StringReader;
import dev.balk.app.input.BadInput;
import dev.balk.app.output.format.Format;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Report;
import dev.balk.app.terminal.Console;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What a command answers to one request. None of it is written until it is whole, so a late failure is still an error. */
public final class Reply implements AutoCloseable {
    private static final String NO_INPUT = "standard input is not open to a request of a batch. Give a file in place of -.";

    private final Request request;
    private final Spool result = new Spool();
    private final Spool text = new Spool();
    private final ByteArrayOutputStream said = new ByteArrayOutputStream();
    private Format format = Format.JSON;
    private boolean answered;
    private int status;

    Reply(Request request) {
        this.request = request;
    }

    /** The streams for the command. What it says on standard error becomes the messages, or the error. */
    public Console console() {
        InputStream closed = new InputStream() {
            @Override
            public int read() {
                throw new BadInput(NO_INPUT);
            }

            @Override
            public int read(byte[] bytes, int offset, int length) {
                return read();
            }
        };
        return Console.unattended(closed, said);
    }

    public void answer(Format format, Report report) {
        this.format = format;
        if (format == Format.JSON) {
            fill(result, out -> Json.line(out, report::json));
        } else {
            fill(result, out -> format.write(report, out));
        }
        if (request.text()) {
            fill(text, report::text);
        }
        answered = true;
    }

    private static void fill(Spool spool, Consumer<PrintWriter> content) {
        try {
            PrintWriter out = Console.strictWriter(spool);
            content.accept(out);
            out.flush();
        } catch (Console.OutputFailed e) {
            throw new BadInput("the result is large, and could not be kept in the temporary folder: " + e.getMessage()
                    + ". Make room there, or name another with BALK_JAVA_OPTIONS=-Djava.io.tmpdir=FOLDER.");
        }
    }

    public boolean answered() {
        return answered;
    }

    /** Ends it with the exit status that the command would have had. */
    public void end(int status, boolean failed) {
        this.status = status;
        answered &= !failed;
    }

    void write(PrintWriter out) throws IOException {
        List<String> messages = new ArrayList<>(Stream.of(said.toString(UTF_8).split("(?m)^balk: ", -1))
                .map(String::strip)
                .filter(message -> !message.isEmpty())
                .toList());
        try (Reader content = result.reader();
                Reader words = text.reader()) {
            Json.line(out, json -> {
                json.raw("id", new StringReader(request.id()));
                if (answered) {
                    if (format == Format.JSON) {
                        json.raw("result", content);
                    } else {
                        json.text("result", content);
                    }
                    json.put("status", status);
                } else {
                    json.object(
                            "error",
                            messages.remove(messages.size() - 1),
                            message ->
                                    json.put("message", message).put("status", status).put("line", request.line()));
                }
                json.put("messages", messages);
                if (answered && request.text()) {
                    json.text("text", words);
                }
            });
        }
        out.print('\n');
    }

    @Override
    public void close() {
        result.close();
        text.close();
    }
}
