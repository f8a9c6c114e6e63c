package dev.balk.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.app.terminal.Console;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One run of the command line, in this process. */
record Run(int status, String out, String err) {
    static final String PAPER = "../examples/two-speed.yaml";

    /** The paths of the example models. */
    static List<String> examples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("../examples"))) {
            return files.map(Path::toString)
                    .filter(name -> name.endsWith(".yaml"))
                    .sorted()
                    .toList();
        }
    }

    static Run of(String... args) {
        return fed("", args);
    }

    /** Runs with this text on standard input, which the model {@code -} reads. */
    static Run fed(String input, String... args) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        int status = Main.run(Console.of(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, false), args);
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** The output of a run that must have succeeded. */
    String text() {
        assertThat(status).as(err).isZero();
        return out;
    }

    /** The same on one line, since sentences wrap anywhere. */
    String prose() {
        return text().replaceAll("\\s+", " ");
    }

    List<String> lines() {
        return text().lines().toList();
    }

    JsonNode json() {
        return JsonMapper.shared().readTree(text());
    }

    /** The message of a run that must have been refused, with no results and no stack trace. */
    String refusal() {
        assertThat(status).as(out + err).isEqualTo(2);
        assertThat(out).isEmpty();
        assertThat(err).startsWith("balk: ").doesNotContain("Exception", "\tat ");
        return err;
    }
}
