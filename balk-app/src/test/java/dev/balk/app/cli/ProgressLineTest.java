package dev.balk.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
    private static String shown(boolean terminal, boolean verbose, long millis) {
        var err = new ByteArrayOutputStream();
        var clock = new AtomicLong();
        Console console = Console.of(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, terminal);
        try (ProgressLine line = new ProgressLine(console, verbose, clock::get)) {
            clock.set(millis * 1_000_000);
            line.report("Working", 0.5);
            line.report("Working", 0.6);
        }
        return err.toString(UTF_8);
    }

    @Test
    void showsLongWorkOnATerminalAndClearsIt() {
        assertThat(shown(true, false, 1000)).isEqualTo("\r\033[KWorking: 50%\r\033[K");
    }

    @Test
    void isSilentForShortWorkAndInAPipe() {
        assertThat(shown(true, false, 100)).isEmpty();
        assertThat(shown(false, false, 1000)).isEmpty();
    }

    @Test
    void namesEachStageOnceWhenVerbose() {
        assertThat(shown(false, true, 0).lines()).containsExactly("balk: Working");
    }

    /** What a pipe is told of a stage that has come so far after each of six seconds. */
    private static List<String> announced(IntToDoubleFunction fraction, Consumer<ProgressLine> before) {
        var err = new ByteArrayOutputStream();
        var clock = new AtomicLong();
        Console console = Console.of(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, false);
        try (ProgressLine line = new ProgressLine(console, false, clock::get)) {
            before.accept(line);
            for (int second = 0; second <= 6; second++) {
                clock.set(second * 1_000_000_000L);
                line.report("Working", fraction.applyAsDouble(second));
            }
        }
        return err.toString(UTF_8).lines().toList();
    }

    @Test
    void estimatesLongWorkOnceFromItsPace() {
        assertThat(announced(second -> second / 604.0, line -> {}))
                .singleElement()
                .asString()
                .contains("roughly 10 minutes");
        assertThat(announced(second -> second / 1e10, line -> {}))
                .singleElement()
                .asString()
                .contains("roughly 115,741 days");
        assertThat(announced(second -> second / 10.0, line -> {})).isEmpty();
    }

    @Test
    void addsNoEstimateToTheLibrarys() {
        assertThat(announced(second -> second / 100.0, line -> line.expect(Duration.ofSeconds(32))))
                .containsExactly("balk: the next stage should take roughly 30 seconds. Ctrl-C stops it.");
    }

    @Test
    void trustsNoPaceOfAStageThatSpeedsUpOrStartsAgain() {
        assertThat(announced(second -> Math.pow(2, second) / 1e4, line -> {})).isEmpty();
        assertThat(announced(second -> (1 + second % 3) / 100.0, line -> {})).isEmpty();
    }
}
