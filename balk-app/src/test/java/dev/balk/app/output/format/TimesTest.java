package dev.balk.app.output.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimesTest {
    @ParameterizedTest
    @CsvSource({
        "h, 1, 30, 2 min",
        "h, 1, 180, 20 s",
        "h, 1, 60, 1 min",
        "h, 1, 36, 100 s",
        "h, 3, 40, 4.5 min",
        "s, 1, 20, 50 ms",
        "s, 240, 1, 4 min",
        "s, 200, 1, 200 s",
        "s, 7200, 1, 2 h",
        "min, 90, 1, 90 min",
        "min, 5, 3, 100 s",
        "min, 22, 7, 3.14286 min",
        "min, 0, 1, 0 min",
        "d, 400, 1, 400 d",
        "wk, 1, 7, 1 d"
    })
    void aTimeIsGivenAsOneWouldSayIt(String unit, double over, double under, String text) {
        assertThat(new Times(Optional.of(unit)).text(over / under, 6)).isEqualTo(text);
    }

    @Test
    void aColumnHasOneUnitAndAModelWithoutUnitsHasNone() {
        Times.Scale scale = new Times(Optional.of("h")).scale(0.075);
        Times bare = new Times(Optional.empty());

        assertThat(scale.heading("Stay")).isEqualTo("Stay (min)");
        assertThat(scale.factor()).isEqualTo(60);
        assertThat(new Times(Optional.of("h")).scale(1.5).symbol()).isEqualTo("min");
        assertThat(new Times(Optional.of("h")).own().symbol()).isEqualTo("h");
        assertThat(bare.scale(0.075).heading("Stay")).isEqualTo("Stay");
        assertThat(bare.text(0.075, 6)).isEqualTo("0.075");
    }
}
