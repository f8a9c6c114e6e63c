package dev.balk.app.input.model;

import static dev.balk.app.input.model.Models.refusal;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableAsModelTest {
    @ParameterizedTest
    @ValueSource(strings = {"forecast.csv", "simulated-calls.csv", "simulated-counter.csv", "simulated-queue-log.txt"})
    void aTableIsSentToTheCommandsThatReadIt(String name) throws IOException {
        assertThat(refusal(Files.readString(Path.of("../examples", name)))).contains("'balk fit'", "plan --periods");
    }

    @Test
    void soIsAWorkbookOrAnotherEncoding() {
        for (byte[] content : List.of(new byte[] {'P', 'K', 3, 4, 0, 0}, "a\tb\n1\t2\n".getBytes(UTF_16))) {
            assertThatThrownBy(() -> ModelFile.parse("t", content)).hasMessageContaining("looks like a table");
        }
    }

    @Test
    void aBrokenModelWithManyCommasKeepsItsOwnError() {
        assertThat(refusal("service: [\n 1, 2,\n 3, 4,\n 5, 6,\n")).contains("not valid YAML");
    }

    @Test
    void aModelCannotNameItsTableOfPeriods() {
        assertThat(refusal("service: 2\nperiods: week.xlsx#Mon")).contains("line 2", "with --periods");
    }
}
