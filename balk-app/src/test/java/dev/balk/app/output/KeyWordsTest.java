package dev.balk.app.output;

import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.app.input.model.Field;
import dev.balk.app.input.model.ModelFile;
import java.io.InputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class KeyWordsTest {
    @ParameterizedTest
    @CsvSource({
        "acceptedWait, Accepted wait",
        "customers.2.patience.mean, Mean patience of class 2",
        "beliefs.1.set.service.2.above, Switch point of level 2 under belief 1",
        "switches.1.above, Lower limit of switch 1",
        "parameters.rate, Parameter rate"
    })
    void namesAKey(String path, String words) {
        assertThat(KeyWords.of(path)).isEqualTo(words);
    }

    @ParameterizedTest
    @MethodSource("dev.balk.app.cli.Run#examples")
    void everyKeyOfAnExampleHasWordsOfItsOwn(String example) {
        ModelFile file = ModelFile.read(example, InputStream.nullInputStream());

        assertThat(file.fields().stream().map(Field::path).map(KeyWords::of))
                .doesNotHaveDuplicates()
                .noneMatch(words -> words.matches(".*(\\.|[a-z][A-Z]).*"));
    }
}
