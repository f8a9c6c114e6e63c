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
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs each request of a batch as the command line that it stands for, so that the two cannot differ. */
final class BatchedCommands implements Batch.Commands {
    private static final List<String> WITHOUT_JSON = List.of("explore", "batch");
    private static final List<String> WRITING = List.of("--out", "--plot", "--log", "--skipped");

    private final List<String> served =
            Main.names().stream().filter(name -> !WITHOUT_JSON.contains(name)).toList();

    @Override
    public void run(Request request, int threads, Reply reply) {
        Console console = reply.console();
        int status;
        try {
            status = new Served(console, request, threads, reply).execute(arguments(request));
            if (status == Main.DONE && !reply.answered()) {
                throw new BadInput("--help and --version give no result. Leave them out of a request.");
            }
        } catch (OutOfMemoryError e) {
            throw e;
        } catch (RuntimeException | Error e) {
            status = new Ending(console.err()).explain(e);
        }
        reply.end(status, status != Main.DONE && status != Main.UNDECIDED);
    }

    @Override
    public void fail(OutOfMemoryError e, Reply reply) {
        reply.end(new Ending(reply.console().err()).explain(e), true);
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

    /** The surroundings of a command whose model may be in the request, and whose report goes into the reply. */
    private static final class Served extends Main {
        private final Request request;
        private final int threads;
        private final Reply reply;

        Served(Console console, Request request, int threads, Reply reply) {
            super(console);
            this.request = request;
            this.threads = threads;
            this.reply = reply;
        }

        @Override
        ModelFile model(String path) {
            String model = request.model();
            return model == null ? super.model(path) : ModelFile.parse(Origin.REQUEST, model.getBytes(UTF_8));
        }

        @Override
        int threads() {
            return threads;
        }

        @Override
        void write(Format format, Report report) {
            reply.answer(format, report);
        }
    }
}
