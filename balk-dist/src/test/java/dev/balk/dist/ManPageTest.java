package dev.balk.dist;

import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.app.cli.Main;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

class ManPageTest {
    private static String page(CommandLine command) {
        return ManPage.of(command, "1.0", LocalDate.EPOCH);
    }

    @Test
    void everyCommandIsListedAndItsPageHasEveryVisibleOption() {
        CommandLine balk = Main.described();

        assertThat(balk.getSubcommands()).isNotEmpty().allSatisfy((name, command) -> {
            assertThat(page(balk)).contains("balk\\-" + name + "(1)");
            for (OptionSpec option : command.getCommandSpec().options()) {
                String entry = ".B\n" + option.names()[0].replace("-", "\\-");
                assertThat(page(command).contains(entry)).as(entry).isEqualTo(!option.hidden());
            }
        });
    }

    @Test
    void textIsNeverReadAsRoff() {
        CommandSpec spec = CommandSpec.create()
                .name("balk")
                .addOption(OptionSpec.builder("--out")
                        .description(".svg, 'a\\b' or 95%% of \u03bb")
                        .build());

        assertThat(page(new CommandLine(spec))).contains("\n\\&.svg, \\(aqa\\eb\\(aq or 95% of \\[u03BB]\n");
    }
}
