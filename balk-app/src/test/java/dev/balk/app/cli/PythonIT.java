package dev.balk.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the Python package's own tests against the packaged jar. */
class PythonIT {
    private static final String SKIPPED = "SKIPPED ";

    @Test
    void pytestPasses(@TempDir Path folder) throws Exception {
        Run run = Interpreter.python("the Python package's tests", "pytest")
                .run(
                        folder,
                        "-m",
                        "pytest",
                        "-q",
                        "-rsfE",
                        "--color=no",
                        Interpreter.ROOT.resolve("python/tests").toString());

        assertThat(run.status()).as(run.out()).isZero();
        run.out()
                .lines()
                .filter(line -> line.startsWith(SKIPPED))
                .forEach(line -> Interpreter.skip("Python tests " + line.substring(SKIPPED.length())));
        run.out()
                .lines()
                .filter(line -> line.matches("\\d+ passed.*"))
                .forEach(line -> System.out.println("Python: " + line));
    }
}
