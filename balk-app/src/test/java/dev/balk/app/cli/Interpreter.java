package dev.balk.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Python or R, with the packaged jar as its {@code balk} command and the checkout's Python package. */
record Interpreter(String program) {
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    /**
     * The Python that BALK_PYTHON names, or else one that has the needed modules, and pandas if any does. Without one,
     * the test is skipped.
     */
    static Interpreter python(String tests, String needed) throws InterruptedException {
        String named = System.getenv("BALK_PYTHON");
        for (String modules : List.of(needed + ", pandas", needed)) {
            for (String program : named == null ? List.of("python3", "/usr/bin/python3") : List.of(named)) {
                if (succeeds(program, "-c", "import sys, " + modules + "; sys.exit(sys.version_info < (3, 9))")) {
                    return new Interpreter(program);
                }
            }
        }
        return missing(tests, "Python 3.9 or later with " + needed + ". BALK_PYTHON names the Python to use.");
    }

    static Interpreter r(String tests) throws InterruptedException {
        return succeeds("Rscript", "-e", "library(jsonlite)")
                ? new Interpreter("Rscript")
                : missing(tests, "R with jsonlite.");
    }

    private static Interpreter missing(String tests, String needed) {
        String why = tests + ": they need a POSIX shell, and " + needed;
        skip(why);
        return abort(why);
    }

    private static boolean succeeds(String... command) throws InterruptedException {
        try {
            return Files.exists(Path.of("/bin/sh"))
                    && new ProcessBuilder(command)
                                    .redirectErrorStream(true)
                                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                                    .start()
                                    .waitFor()
                            == 0;
        } catch (IOException notInstalled) {
            return false;
        }
    }

    /** Says what was left out, which CI does not allow. */
    static void skip(String what) {
        assertThat(Boolean.getBoolean("balk.requireScripts"))
                .as("nothing may be skipped, but it skipped " + what)
                .isFalse();
        System.err.println("Skipping " + what);
    }

    /** Runs in a scratch folder. Both streams are in the result's {@code out}. */
    Run run(Path folder, String... arguments) throws IOException, InterruptedException {
        Path bin = Files.createDirectories(folder.resolve("bin"));
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        // These runs end before the optimising compiler could repay its time.
        Path balk = Files.writeString(
                bin.resolve("balk"),
                "#!/bin/sh\nexec '" + java
                        + "' -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:+DisplayVMOutputToStderr -jar '"
                        + ROOT.resolve("balk-app/target/balk.jar") + "' \"$@\"\n");
        Files.setPosixFilePermissions(balk, PosixFilePermissions.fromString("rwx------"));

        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of(program), Stream.of(arguments)).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment()
                .putAll(Map.of(
                        "PATH",
                        bin + File.pathSeparator + System.getenv("PATH"),
                        "BALK_COMMAND",
                        balk.toString(),
                        "PYTHONPATH",
                        ROOT.resolve("python/src").toString(),
                        "PYTHONDONTWRITEBYTECODE",
                        "1",
                        "PYTHONUTF8",
                        "1"));
        Process process = builder.start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), output, "");
    }
}
