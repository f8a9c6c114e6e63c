package dev.balk.app.batch;

import dev.balk.app.input.BadInput;
import dev.balk.app.output.format.Format;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Report;
import dev.balk.app.terminal.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.StringReader;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a command answers to one request. None of it is written until it is whole, so a late failure is still an error. */
public final class Reply implements AutoCloseable {
    private final Request request;
    private final Spool result = new Spool();
    private final Spool text = new Spool();
    private List<String> messages = List.of();
    private @Nullable String error;
    private Format format = Format.JSON;
    private boolean answered;
    private int status;

    Reply(Request request) {
        this.request = request;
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

    /**
     * Ends it with the exit status that the command would have had.
     *
     * @param error what stopped the command, if anything did
     */
    public void end(int status, List<String> messages, @Nullable String error) {
        this.status = status;
        this.messages = List.copyOf(messages);
        this.error = error;
    }

    void write(PrintWriter out) throws IOException {
        try (Reader content = result.reader();
                Reader words = text.reader()) {
            Json.line(out, json -> {
                json.raw("id", new StringReader(request.id()));
                if (error == null) {
                    if (format == Format.JSON) {
                        json.raw("result", content);
                    } else {
                        json.text("result", content);
                    }
                    json.put("status", status);
                } else {
                    json.object(
                            "error",
                            error,
                            message -> json.put("message", message)
                                    .put("status", status)
                                    .put("line", request.line()));
                }
                json.put("messages", messages);
                if (error == null && request.text()) {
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
