package dev.balk.app.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.1       | 1       | 10
            .5        | 1       | 2
            +5.       | 5       | 1
            010       | 10      | 1
            −2        | -2      | 1
            1 / -3    | -1      | 3
            2.5E-3    | 1       | 400
            8,5       | 17      | 2
            0,125     | 1       | 8
            1000,125  | 8001    | 8
            1,234.5   | 2469    | 2
            1.234,5   | 2469    | 2
            1,000,000 | 1000000 | 1
            1_000     | 1000    | 1
            """)
    void exactValues(String text, int numerator, int denominator) {
        assertThat(Numbers.parse("--threshold", text)).isEqualTo(BigFraction.of(numerator, denominator));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", ".", "NaN", "-inf", "1/0", "1/2/3", "1 1/2", "1,000", "1,2,3", "0x10", "1e", "5%", "5s", "2²"
            })
    void refusalsNameTheOption(String text) {
        assertThatThrownBy(() -> Numbers.parse("--threshold", text))
                .isInstanceOf(BadInput.class)
                .hasMessageStartingWith("--threshold is ");
    }

    @ParameterizedTest
    @CsvSource({
        "0, PT0S",
        "90, PT1M30S",
        "250ms, PT0.25S",
        "1.5 h, PT1H30M",
        "5m, PT5M",
        "1e-20, PT0.000000001S",
        "1e99, P36500D"
    })
    void durations(String text, Duration expected) {
        assertThat(Numbers.duration("--time-limit", text)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-1s", "3/s", "soon", "5M"})
    void badDurations(String text) {
        assertThatThrownBy(() -> Numbers.duration("--time-limit", text))
                .isInstanceOf(BadInput.class)
                .hasMessageStartingWith("--time-limit is " + text);
    }
}
