package dev.balk.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.atomic.AtomicLong;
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
}
