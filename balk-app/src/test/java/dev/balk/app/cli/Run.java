package dev.balk.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.app.terminal.Console;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One run of the command line, in this process. */
public record Run(int status, String out, String err) {
    public static final String PAPER = "../examples/two-speed.yaml";

    /** The paths of the example models. */
    public static List<String> examples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("../examples"))) {
            return files.map(Path::toString)
                    .filter(name -> name.endsWith(".yaml"))
                    .sorted()
                    .toList();
        }
    }

    public static Run of(String... args) {
        return fed("", args);
    }

    /** Runs with this text on standard input, which the model {@code -} reads. */
    public static Run fed(String input, String... args) {
        return fed(new ByteArrayInputStream(input.getBytes(UTF_8)), args);
    }

    public static Run fed(InputStream input, String... args) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        int status = Main.run(Console.of(input, out, err, false), args);
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** The output of a run that must have succeeded. */
    public String text() {
        assertThat(status).as(err).isZero();
        return out;
    }

    /** The same on one line, since sentences wrap anywhere. */
    public String prose() {
        return text().replaceAll("\\s+", " ");
    }

    public List<String> lines() {
        return text().lines().toList();
    }

    public JsonNode json() {
        return JsonMapper.shared().readTree(text());
    }

    /** The message of a run that must have been refused, with no results and no stack trace. */
    public String refusal() {
        assertThat(status).as(out + err).isEqualTo(2);
        assertThat(out).isEmpty();
        assertThat(err).startsWith("balk: ").doesNotContain("Exception", "\tat ");
        return err;
    }
}
