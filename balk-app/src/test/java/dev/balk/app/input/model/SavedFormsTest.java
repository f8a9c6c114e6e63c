package dev.balk.app.input.model;

import static dev.balk.app.input.model.Models.TWO_SPEED;
import static dev.balk.app.input.model.Models.TWO_SPEED_GAME;
import static dev.balk.app.input.model.Models.game;
import static dev.balk.app.input.model.Models.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavedFormsTest {
    private static final String JSON = """
            {
            \t"arrivalRate": 3,
            \t"reward": 8.5,
            \t"service": [{"rate": 2}, {"above": 23, "rate": 5}]
            }
            """;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void unicodeWithAndWithoutAMark(String charset) {
        for (String mark : List.of("", "\ufeff")) {
            Model model = read(mark + "name: Café 𝜆\n" + TWO_SPEED, charset);

            assertThat(model.name()).contains("Café 𝜆");
            assertThat(model.game()).isEqualTo(TWO_SPEED_GAME);
            assertThat(read(mark + JSON, charset).game()).isEqualTo(TWO_SPEED_GAME);
        }
    }

    @Test
    void aWesternCodePageKeepsTheName() {
        assertThat(read("name: Café – 5 €\n" + TWO_SPEED, "windows-1252").name())
                .contains("Café – 5 €");
    }

    @Test
    void aStrayByteLeavesTheRestAsUtf8() {
        byte[] content = ("#?\nname: Café\n" + TWO_SPEED).getBytes(UTF_8);
        content[1] = (byte) 0xe9;

        assertThat(ModelFile.parse("m", content).model().name()).contains("Café");
    }

    @ParameterizedTest
    @CsvSource({"windows-1251, Очередь", "Shift_JIS, 待ち行列表", "Shift_JIS, 火表示", "GBK, 排队", "GBK, 排聛"})
    void otherCodePagesKeepTheGame(String charset, String name) {
        assertThat(read("# " + name + "\nname: \"" + name + "\"\n" + TWO_SPEED, charset)
                        .game())
                .isEqualTo(TWO_SPEED_GAME);
    }

    static Stream<String> sameGame() {
        return Stream.of(
                TWO_SPEED.replace("\n", "\r\n"),
                TWO_SPEED.replace("\n", "\r"),
                TWO_SPEED.replace(' ', '\u00a0'),
                TWO_SPEED.replace("  ", "\t"),
                TWO_SPEED.replace(": ", ":\t"),
                TWO_SPEED.replace("arrivalRate", "arrival_rate").replace("rate:", "RATE:"),
                TWO_SPEED.replace("arrivalRate", "Arrival-Rate"),
                TWO_SPEED.replace("8.5", "8,5"),
                TWO_SPEED.replace("8.5", "'17/2'\u200b"),
                TWO_SPEED.replace("23", "23.0"),
                "---\n" + TWO_SPEED + "---\n",
                TWO_SPEED + "\u001a",
                "{arrivalRate: 3, reward: 8,5, service: [{rate: 2}, {above: 23, rate: 5}]}",
                "// a note\n" + JSON.replace("}]", "},],"),
                JSON.replace("8.5", "17/2"),
                JSON.replace("8.5", "8,5"));
    }

    @ParameterizedTest
    @MethodSource
    void sameGame(String text) {
        assertThat(game(text)).isEqualTo(TWO_SPEED_GAME);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void linesAreCountedWithAnyEnding(String ending) {
        assertThat(refusal(TWO_SPEED.replace("rate: 5", "rate: 0").replace("\n", ending)))
                .startsWith("m.yaml, line 6: ");
        assertThat(refusal(JSON.replace("8.5", "true").replace("\n", ending))).startsWith("m.yaml, line 3: ");
    }

    @Test
    void refusesWhatIsNotText() {
        assertThat(refusal("GIF89a\0\0\10x")).contains("not a text file");
        assertThatThrownBy(() -> ModelFile.parse("m", new byte[] {-1, -2, 'a', 0, 'b'}))
                .hasMessageContaining("UTF-16LE");
    }

    private static Model read(String text, String charset) {
        return ModelFile.parse("m", text.getBytes(Charset.forName(charset))).model();
    }
}
