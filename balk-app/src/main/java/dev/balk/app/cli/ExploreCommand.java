package dev.balk.app.cli;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Numbers;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.output.format.Format;
import dev.balk.app.output.format.Json;
import dev.balk.app.web.Server;
import dev.balk.equilibrium.Solver;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "explore",
        description = "Serves a page on this computer, in which to change a model and see its equilibria follow.",
        footer = {"  balk explore", "  balk explore examples/call-centre.yaml --port 8080 --no-open"})
final class ExploreCommand implements Callable<Integer> {
    private static final int LAST_PORT = 65_535;

    @ParentCommand
    private Main main;

    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "MODEL",
            description = "The model to start with. Default: an example.")
    private @Nullable String path;

    @Option(names = "--port", paramLabel = "N", description = "The port to serve on. Default: a free one.")
    private int port;

    @Option(names = "--no-open", description = "Does not open a browser.")
    private boolean noOpen;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Overrides the file, as in reward=9.")
    private List<String> assignments = new ArrayList<>();

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "How to print the URL: text (the default), json or csv.")
    private Format format = Format.TEXT;

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            description = "The most time to spend on near ties, and again on other shapes. Default: 5s.")
    private String timeLimit = "5s";

    @Override
    public Integer call() {
        if (port < 0 || port > LAST_PORT) {
            throw new BadInput(
                    "--port is " + port + ": ports run up to 65535. Give one, or leave it out for a free one.");
        }
        Solver solver = Solver.standard().withTimeLimit(Numbers.duration("--time-limit", timeLimit));
        ModelFile first = first();
        // A slider can make any model large.
        VectorModule.loadFor(Double.POSITIVE_INFINITY);
        try (Server server = Server.start(port, first, solver, main.console.err())) {
            String url = server.address().toString();
            main.console
                    .out()
                    .println(
                            switch (format) {
                                case TEXT -> url;
                                case JSON -> Json.line(json -> json.put("url", url));
                                case CSV -> "url\n" + url;
                            });
            main.console.out().flush();
            main.console
                    .err()
                    .println("balk: serving until you press Ctrl-C."
                            + (noOpen || browse(url) ? "" : " Open the URL in a browser."));
            new CountDownLatch(1).await();
        } catch (IOException e) {
            throw new BadInput("--port is " + port + ": it cannot be used (" + e.getMessage()
                    + "). Give another, or leave it out for a free one.");
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
        return Main.DONE;
    }

    private @Nullable ModelFile first() {
        if (path == null) {
            if (!assignments.isEmpty()) {
                throw new BadInput(
                        "--set overrides a model file, and none is given. Name one, or change the value in the page.");
            }
            return null;
        }
        ModelFile file = ModelFile.read(path, main.console.in()).with(assignments);
        // A mistake is easier to mend here, where it has a line number.
        file.model().periodsNote().ifPresent(note -> main.console.err().println("balk: " + note));
        return file;
    }

    // java.awt.Desktop would need a display, which drawing a PNG rules out.
    private static boolean browse(String url) {
        String system = System.getProperty("os.name");
        List<String> command = system.startsWith("Windows")
                ? List.of("rundll32", "url.dll,FileProtocolHandler", url)
                : List.of(system.startsWith("Mac") ? "open" : "xdg-open", url);
        try {
            new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            return true;
        } catch (IOException noOpener) {
            return false;
        }
    }
}
