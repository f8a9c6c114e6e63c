package dev.balk.app.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the packaged jar in a JVM of its own. */
class PackagedIT {
    private static final String LARGE = "../examples/waiting-room.yaml";

    @TempDir
    Path folder;

    private ProcessBuilder command(String... args) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Duser.language=de",
                "-jar",
                "target/balk.jar"));
        command.addAll(List.of(args));
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectError(folder.resolve("err").toFile());
        // The JVM announces this variable on standard error.
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        return builder;
    }

    private Run jar(String... args) throws IOException, InterruptedException {
        Process process = command(args).start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), out, Files.readString(folder.resolve("err")));
    }

    @Test
    void givesTheSameTextInAGermanLocaleAndNothingElse() throws Exception {
        assertThat(jar("solve", Run.PAPER)).isEqualTo(Run.of("solve", Run.PAPER));
    }

    // Where the C library has its translations, a broken pipe is then "Tubería rota".
    @Test
    void endsQuietlyWhenTheReaderLeavesWhateverTheSystemsLanguage() throws Exception {
        ProcessBuilder sweep = command("sweep", Run.PAPER, "--vary", "reward=1:10:1e-5");
        sweep.environment().putAll(Map.of("LC_ALL", "C.UTF-8", "LANGUAGE", "es"));
        Process process = sweep.start();
        process.getInputStream().close();

        assertThat(process.waitFor()).isZero();
        assertThat(folder.resolve("err")).isEmptyFile();
    }

    @Test
    void solvesALargeModelOnTheVectorKernelWithTheScalarKernelsAnswer() throws Exception {
        Run vector = jar("solve", LARGE, "--format", "json", "--verbose", "--threads", "2");
        Run scalar = Run.of("solve", LARGE, "--format", "json", "--verbose", "--threads", "1");

        assertThat(vector.err()).contains("vector kernel, 2 threads").doesNotContain("WARNING");
        assertThat(scalar.err()).contains("scalar kernel, 1 thread");
        assertThat(vector.text()).isEqualTo(scalar.text());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"-XX:TieredStopAtLevel=1", "-XX:TieredStopAtLevel=3", "-XX:CompilationMode=quick-only", "-Xint"})
    void keepsToTheScalarKernelWithoutTheOptimisingCompiler(String option) throws Exception {
        ProcessBuilder solve = command("solve", LARGE, "--verbose").redirectOutput(ProcessBuilder.Redirect.DISCARD);
        solve.command().add(1, option);

        assertThat(solve.start().waitFor()).isZero();
        assertThat(folder.resolve("err")).content().contains("scalar kernel");
    }

    // The jar has only a part of PDFBox, which by itself would log and keep a list of fonts in the home folder.
    @Test
    void writesAPdfQuietlyAndLeavesNoCache() throws Exception {
        Path home = Files.createDirectory(folder.resolve("home"));
        Path pdf = folder.resolve("a.pdf");
        ProcessBuilder plot = command("plot", Run.PAPER, "--out", pdf.toString());
        plot.command().add(1, "-Duser.home=" + home);

        assertThat(plot.start().waitFor()).isZero();
        assertThat(folder.resolve("err")).isEmptyFile();
        assertThat(home).isEmptyDirectory();
        assertThat(pdf).content(ISO_8859_1).contains("/FontFile2");
    }

    @Test
    void solvingLoadsNothingThatDrawsOrServes() throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process =
                new ProcessBuilder(java, "-verbose:class", "-jar", "target/balk.jar", "solve", Run.PAPER).start();

        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8).lines())
                .anyMatch(line -> line.contains("SolveReport"))
                .noneMatch(
                        line -> line.matches(".*(app\\.chart|app\\.web|letsPlot|jsvg|pdfbox|httpserver|java\\.awt).*"));
    }
}
