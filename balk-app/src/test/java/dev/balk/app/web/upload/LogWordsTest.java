package dev.balk.app.web.upload;

import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.app.input.log.options.FitArguments;
import dev.balk.app.output.format.Plain;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

class LogWordsTest {
    @Test
    void everyOptionOfAFitHasAControlWithAllItsChoices() {
        for (OptionSpec option :
                new CommandLine(new FitArguments()).getCommandSpec().options()) {
            String key = option.longestName().substring(2);
            if (!Set.of("set", "blank-is-balk").contains(key)) {
                assertThat(LogControl.named(key, "")).as(key).isPresent();
            }
            if (option.type().isEnum()) {
                Stream.of(option.type().getEnumConstants())
                        .map(constant -> Plain.word((Enum<?>) constant))
                        .forEach(word -> assertThat(
                                        LogControl.named(key, "").orElseThrow().choices())
                                .containsKey(word));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            your file: it is empty.                       | The file is empty.
            Give --missing-wait zero if so.               | Choose “No wait or arrival: served at once” if so.
            Give --unit s, min or h, please.              | Choose “Unit of bare numbers”, please.
            Name it with --start COL, or --start none.    | Name it with “Start of service”, or “Start of service: none”.
            One at a time, as in --where Queue=Sales.     | One at a time, as in “Only rows where Queue is Sales”.
            Try larger values with --set patience=TIME.   | Try larger values with “Patience”.
            The agents' cell is '--by hour'; use --by 2h. | The agents' cell is '--by hour'; use “Kind of model: a day, by two hours”.
            """)
    void optionsBecomeControlsAndQuotedTextStays(String message, String onPage) {
        assertThat(new LogWords("customers", null).apply(message)).isEqualTo(onPage);
    }
}
