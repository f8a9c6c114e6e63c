package dev.balk.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own can show: its memory, its standard input, and being stopped. */
@Timeout(120)
class SimulateIT {
    @TempDir
    Path folder;

    private ProcessBuilder simulate(String model, String options, Path log) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of(java, "-Xmx24m", "-jar", "target/balk.jar", "simulate", model));
        command.addAll(List.of(options.split(" ")));
        command.addAll(List.of("--log", log.toString()));
        return new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD);
    }

    private long files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.count();
        }
    }

    // Keeping 24 bytes of each customer would exhaust this heap.
    @Test
    void memoryDoesNotGrowWithTheCustomers() throws Exception {
        Path log = folder.resolve("visits.csv");
        String options = "--threshold 36 --customers 1e6 --set service.2.servers=2";
        assertThat(simulate(Run.PAPER, options, log).start().waitFor()).isZero();
        try (Stream<String> lines = Files.lines(log)) {
            assertThat(lines.count()).isEqualTo(1_000_001);
        }
    }

    @Test
    void theLogDoesNotReplaceAModelOnStandardInput() throws Exception {
        Path model = Files.copy(Path.of(Run.PAPER), folder.resolve("model.yaml"));
        ProcessBuilder run = simulate("-", "--threshold 3", model).redirectInput(model.toFile());
        assertThat(run.start().waitFor()).isEqualTo(2);
        assertThat(model).hasSameTextualContentAs(Path.of(Run.PAPER));
    }

    @Test
    void aStoppedRunLeavesNoFile() throws Exception {
        Process process = simulate(Run.PAPER, "--threshold 36 --customers 1e8", folder.resolve("visits.csv"))
                .start();
        try {
            while (files() == 0 && process.isAlive()) {
                Thread.sleep(50);
            }
            assertThat(process.isAlive()).isTrue();
        } finally {
            process.destroy();
            process.waitFor();
        }
        assertThat(files()).isZero();
    }
}
