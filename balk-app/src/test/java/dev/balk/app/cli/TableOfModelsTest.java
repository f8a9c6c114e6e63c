package dev.balk.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's table of models lists every example, and claims for it only what {@code solve} proves. */
class TableOfModelsTest {
    @ParameterizedTest
    @MethodSource("dev.balk.app.cli.Run#examples")
    void hasARowWithTheCoverageThatSolveGives(String example) throws IOException {
        List<String> rows = Files.readAllLines(Path.of("../docs/models.md")).stream()
                .filter(line -> line.startsWith("|") && line.contains("(" + example + ")"))
                .toList();
        String coverage =
                Run.of("solve", example, "--format=json").json().get("coverage").asString();

        assertThat(rows).singleElement().asString().endsWith("| `" + coverage + "` |");
    }
}
