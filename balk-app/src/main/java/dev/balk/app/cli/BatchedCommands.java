package dev.balk.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.balk.app.batch.Batch;
import dev.balk.app.batch.Reply;
import dev.balk.app.batch.Request;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import dev.balk.app.input.Origin;
import dev.balk.app.input.Spelling;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.output.format.Format;
import dev.balk.app.output.format.Report;
import dev.balk.app.terminal.Console;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Runs each request of a batch as the command line that it stands for, so that the two cannot differ. */
final class BatchedCommands implements Batch.Commands {
    private static final List<String> WITHOUT_JSON = List.of("explore", "batch");
    private static final Pattern MESSAGE = Pattern.compile("(?m)^balk: ");
    private static final Pattern OWN_STREAM =
            Pattern.compile("(--[\\w-]+=)?/(dev/std(in|out)|(dev|proc/self)/fd/[01])");
    private static final List<String> WRITING = List.of("--out", "--plot", "--log", "--skipped");

    private final List<String> served =
            Main.names().stream().filter(name -> !WITHOUT_JSON.contains(name)).toList();

    private final ThreadLocal<Served> mains = ThreadLocal.withInitial(() -> new Served(new ByteArrayOutputStream()));

    @Override
    public void run(Request request, int threads, Reply reply) {
        Served main = mains.get();
        int status;
        try {
            status = main.execute(new Call(request, threads, reply), arguments(request));
            if (status == Main.DONE && !reply.answered()) {
                throw new BadInput("--help and --version give no result. Leave them out of a request.");
            }
        } catch (OutOfMemoryError e) {
            mains.remove();
            throw e;
        } catch (RuntimeException | Error e) {
            status = new Ending(main.console.err()).explain(e);
        }
        main.end(reply, status);
    }

    @Override
    public void fail(OutOfMemoryError e, Reply reply) {
        Served main = mains.get();
        main.end(reply, new Ending(main.console.err()).explain(e));
    }

    @Override
    public boolean writesFile(Request request) {
        return WRITING.stream().anyMatch(request::has);
    }

    private String[] arguments(Request request) {
        requireServed(request);
        List<String> arguments = new ArrayList<>(List.of(request.command()));
        String path = request.model() == null ? request.path() : "-";
        if (path != null) {
            // A name must not pass for an option.
            arguments.add(path.startsWith("-") && !path.equals("-") ? "./" + path : path);
        }
        if (!request.has("--format")) {
            arguments.add("--format=json");
        }
        return Stream.concat(arguments.stream(), request.options().stream()).toArray(String[]::new);
    }

    private void requireServed(Request request) {
        String command = request.command();
        if (request.problem() != null) {
            throw new BadInput(request.problem());
        }
        if (!served.contains(command)) {
            throw new BadInput("command is " + Echo.value(command) + ": a batch has no such command. "
                    + Spelling.nearest(command, served)
                            .map(near -> "Did you mean " + near + "?")
                            .orElse("Give one of " + String.join(", ", served) + "."));
        }
        if (Stream.concat(Stream.ofNullable(request.path()), request.options().stream())
                .anyMatch(OWN_STREAM.asMatchPredicate())) {
            throw new BadInput("standard input and output carry the batch's requests and replies. Give a file.");
        }
        if (request.model() != null && command.equals("fit")) {
            throw new BadInput("fit reads a log, and not a model. Give the name of its file as log.");
        }
        if (request.model() != null && command.equals("staff")) {
            throw new BadInput("staff takes no model. Give its numbers as options.");
        }
        if (request.text() && command.equals("sweep")) {
            throw new BadInput("a sweep is written as it is solved, and so in one format only."
                    + " Leave out text, or give --format text among the options.");
        }
    }

    private record Call(Request request, int threads, Reply reply) {}

    /** The surroundings of one thread's commands, whose model may be in the request and whose report goes into the reply. */
    private static final class Served extends Main {
        // Reading a command's annotations takes longer than solving a small model. Picocli resets every option as it
        // parses.
        private final Map<String, CommandLine> parsers = new HashMap<>();
        private final ByteArrayOutputStream said;
        private @Nullable Call call;

        Served(ByteArrayOutputStream said) {
            super(Console.unattended(new NoInput(), said));
            this.said = said;
        }

        int execute(Call next, String... arguments) {
            call = next;
            return parsers.computeIfAbsent(arguments[0], this::commandLine).execute(arguments);
        }

        /** What the command said on standard error becomes the messages, and its last words the error if it failed. */
        void end(Reply reply, int status) {
            List<String> messages = new ArrayList<>(MESSAGE.splitAsStream(said.toString(UTF_8))
                    .map(String::strip)
                    .filter(message -> !message.isEmpty())
                    .toList());
            said.reset();
            call = null;
            String error = status == DONE || status == UNDECIDED ? null : messages.remove(messages.size() - 1);
            reply.end(status, messages, error);
        }

        @Override
        ModelFile model(String path) {
            String model = Objects.requireNonNull(call).request().model();
            return model == null ? super.model(path) : ModelFile.parse(Origin.REQUEST, model.getBytes(UTF_8));
        }

        @Override
        int threads() {
            return Objects.requireNonNull(call).threads();
        }

        @Override
        void write(Format format, Report report) {
            Objects.requireNonNull(call).reply().answer(format, report);
        }
    }

    private static final class NoInput extends InputStream {
        @Override
        public int read() {
            throw new BadInput("standard input is not open to a request of a batch. Give a file in place of -.");
        }

        @Override
        public int read(byte[] bytes, int offset, int length) {
            return read();
        }
    }
}
