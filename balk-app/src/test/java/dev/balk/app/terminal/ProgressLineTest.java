package dev.balk.app.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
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

    /** What is said in a run of so many seconds, each line after its second. The timer fires after each second's work. */
    private static List<String> heard(int seconds, boolean terminal, ObjIntConsumer<ProgressLine> work) {
        var err = new ByteArrayOutputStream();
        var clock = new AtomicLong();
        List<String> lines = new ArrayList<>();
        Console console = Console.of(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, terminal);
        try (ProgressLine line = new ProgressLine(console, false, clock::get)) {
            for (int second = 0; second <= seconds; second++) {
                clock.set(second * 1_000_000_000L);
                work.accept(line, second);
                assertThat(line.tick()).isTrue();
                if (err.size() > 0) {
                    lines.add(second + " " + err.toString(UTF_8).strip());
                    err.reset();
                }
            }
        }
        return lines;
    }

    @Test
    void speaksAtTenSecondsAndEverMoreRarelyWhenNoReportComes() {
        assertThat(heard(9, false, (line, second) -> {})).isEmpty();
        assertThat(heard(100, false, (line, second) -> {}))
                .allMatch(line -> line.contains("at least that long"))
                .map(line -> line.replaceFirst("\\..*", ""))
                .containsExactly(
                        "10 balk: still working after 10 seconds",
                        "30 balk: still working after 30 seconds",
                        "90 balk: still working after 2 minutes");
    }

    @Test
    void estimatesAnUnsteadyStageFromItsMeanPace() {
        // Laps alternate between 0.1% and 1%, so 2.3% is done in 10 seconds and the rest takes 425.
        double[] done = {0, 0.001, 0.011, 0.012, 0.022, 0.023};
        assertThat(heard(10, false, (line, second) -> line.report("Working", done[second / 2])))
                .singleElement()
                .asString()
                .startsWith("10 balk: still working after 10 seconds (Working: 2%).")
                .contains("roughly 7 minutes");
    }

    @Test
    void claimsNoPaceForManyShortStagesOrForOneThatIsStuck() {
        assertThat(heard(10, false, (line, second) -> line.report("Stage " + second / 2, second % 2 * 0.5)))
                .singleElement()
                .asString()
                .contains("at least that long");
        assertThat(heard(10, false, (line, second) -> line.report("Grid", Math.min(second, 3) * 0.3)))
                .singleElement()
                .asString()
                .contains("(Grid: 89%)", "at least that long");
    }

    @Test
    void estimatesAGridOnceItsFirstSlowPointIsDone() {
        assertThat(heard(24, false, (line, second) -> line.report("Grid", second < 20 ? 0 : 0.1)))
                .satisfiesExactly(
                        first -> assertThat(first).startsWith("10 ").contains("at least that long"),
                        second -> assertThat(second).startsWith("20 ").contains("roughly 3 minutes"));
    }

    @Test
    void speaksAgainOnlyWhenAnEstimateIsMissedByFar() {
        assertThat(heard(100, false, (line, second) -> {
                    if (second == 0) {
                        line.expect(Duration.ofSeconds(40));
                    }
                }))
                .map(line -> line.replaceFirst(" .*", ""))
                .containsExactly("0", "80");
    }

    @Test
    void stillEstimatesWhereResultsStreamToTheTerminal() {
        assertThat(heard(12, true, (line, second) -> {
                    line.dropFrames();
                    line.report("Grid", second / 604.0);
                }))
                .singleElement()
                .asString()
                .contains("roughly 10 minutes")
                .doesNotContain("\033");
    }

    @Test
    void isSilentWhileItsReaderKeepsItWaitingAndOnceClosed() {
        var err = new ByteArrayOutputStream();
        var clock = new AtomicLong();
        var line = new AtomicReference<ProgressLine>();
        OutputStream pager = new OutputStream() {
            @Override
            public void write(int oneByte) {
                clock.set(60_000_000_000L);
                assertThat(Objects.requireNonNull(line.get()).tick()).isTrue();
            }
        };
        Console console = Console.of(InputStream.nullInputStream(), pager, err, false);
        ProgressLine progress = new ProgressLine(console, false, clock::get);
        line.set(progress);

        console.out().append('x').flush();
        progress.close();

        assertThat(progress.tick()).isFalse();
        assertThat(err.size()).isZero();
    }
}
