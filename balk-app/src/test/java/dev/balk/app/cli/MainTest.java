package dev.balk.app.cli;

import static dev.balk.app.cli.Run.PAPER;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.app.terminal.Console;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
    @ParameterizedTest
    @ValueSource(strings = {"solve", "check", "curve", "compare", "sweep", "price", "optimize", "staff", "plan"})
    void theExamplesInTheHelpRun(String command) {
        List<String> examples = Run.of(command, "--help").lines().stream()
                .filter(line -> line.startsWith("  balk "))
                .toList();

        assertThat(examples).isNotEmpty();
        for (String example : examples) {
            String[] args = Stream.of(example.strip().replace("'", "").split(" "))
                    .skip(1)
                    .map(arg -> arg.replaceFirst("^examples/", "../examples/"))
                    .toArray(String[]::new);
            assertThat(Run.of(args).text()).isNotBlank();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solv                          | Did you mean solve?
            solve                         | MODEL
            solve nowhere.yaml            | nowhere.yaml
            slove                         | Did you mean solve?
            sim                           | Did you mean simulate?
            check PAPER --treshold 3      | Did you mean --threshold?
            check PAPER --treshold=3      | Did you mean --threshold?
            solve PAPER -format json      | Did you mean --format?
            staff --cals 200/h            | Did you mean --calls?
            solve PAPER --formt json      | Did you mean --format?
            solve PAPER --format xml      | 'xml'
            solve PAPER --threads 0       | --threads is 0
            solve PAPER --time-limit soon | --time-limit
            solve PAPER --set rewrd=3     | reward
            """)
    void refusesMisuse(String line, String message) {
        assertThat(Run.of(line.replace("PAPER", PAPER).split(" ")).refusal()).contains(message);
    }

    @Test
    void theHelpListsEveryCommandAndEachRunsAlone() {
        String help = Run.of("--help").text();

        assertThat(Main.described().getSubcommands().keySet())
                .contains("solve", "export")
                .allSatisfy(name -> {
                    assertThat(help).contains("\n  " + name + " ");
                    assertThat(Run.of(name, "--help").text()).startsWith("Usage: balk " + name);
                });
    }

    @Test
    void refusesNoCommand() {
        assertThat(Run.of().refusal()).contains("balk --help");
    }

    @ParameterizedTest
    @ValueSource(strings = {"solve " + PAPER, "solve --help", "--help", "--version"})
    void endsQuietlyWhenTheReaderLeavesButNotWhenTheDiskIsFull(String line) {
        assertThat(writingFails("Broken pipe", line)).isEqualTo(new Run(0, "", ""));
        assertThat(writingFails("No space left on device", line).refusal()).contains("No space left");
    }

    private static Run writingFails(String reason, String line) {
        OutputStream failing = new OutputStream() {
            @Override
            public void write(int oneByte) throws IOException {
                throw new IOException(reason);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                write(0);
            }
        };
        var err = new ByteArrayOutputStream();
        int status = Main.run(Console.of(InputStream.nullInputStream(), failing, err, false), line.split(" "));
        return new Run(status, "", err.toString(UTF_8));
    }
}
