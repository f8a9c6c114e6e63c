package dev.balk.app.cli;

import dev.balk.InputException;
import dev.balk.app.batch.Batch;
import dev.balk.app.batch.ParentWatch;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Source;
import dev.balk.equilibrium.Solver;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "batch",
        description = "Answers many requests in one process: a line of JSON in, and a line of JSON out.",
        footer = {
            "  balk batch requests.jsonl > replies.jsonl",
            "  echo '{\"id\": 7, \"command\": \"solve\", \"model\": \"examples/two-speed.yaml\"}' | balk batch"
        })
final class BatchCommand implements Callable<Integer> {
    @ParentCommand
    private Main main;

    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "REQUESTS",
            description = "A file with a request on each line. Default: standard input.")
    private String path = "-";

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "The threads that the requests share. Default: one for each processor.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--parent",
            paramLabel = "PID",
            description = "Stops at once when this process, which started it, has ended.")
    private @Nullable Long parent;

    @Override
    public Integer call() {
        try {
            var unused = Solver.standard().withThreads(threads);
        } catch (InputException e) {
            throw new BadInput("--" + e.getMessage());
        }
        if (parent != null) {
            ParentWatch watch = new ParentWatch(parent);
            if (!watch.descends()) {
                throw new BadInput("--parent is " + parent
                        + ": that process did not start this one, or has ended. Give the caller's own id.");
            }
            watch.start();
        }
        return Source.reading(path, this::serve);
    }

    private int serve() throws IOException {
        Batch batch = new Batch(new BatchedCommands(), threads);
        if (path.equals("-")) {
            batch.serve(main.console.in(), main.console.out());
        } else {
            try (InputStream in = Files.newInputStream(Path.of(path))) {
                batch.serve(in, main.console.out());
            }
        }
        return Main.DONE;
    }
}
