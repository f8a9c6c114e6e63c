package dev.balk.app.cli.fit;

import static dev.balk.app.cli.fit.Logs.assertRight;
import static dev.balk.app.cli.fit.Logs.fit;
import static dev.balk.app.cli.fit.Logs.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.app.cli.Run;
import java.io.InputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The stated limits of a log, from both sides. */
class LogLimitsTest {
    private static final String SMALL = Logs.log("HH:mm");

    @Test
    void charactersInARow() {
        String most = SMALL.replace("departure", "departure,note").strip() + "," + "x".repeat(1_000_000 - 3 * 5);

        assertRight(json(most), 60);
        assertThat(fit(most + "x").refusal()).contains("after line 4", "1,000,000 characters");
    }

    @Test
    void cellsInARow() {
        String most = SMALL.strip() + ",".repeat(16_384 - 3);

        assertRight(json(most), 60);
        assertThat(fit(most + ",").refusal()).contains("after line 4", "16,384 cells");
    }

    @Test
    void rowsAboveTheHeader() {
        assertRight(json("Title\n".repeat(99) + SMALL), 60);
        assertThat(fit("Title\n".repeat(100) + SMALL).refusal()).contains("no header in its first 100 rows");
    }

    @ParameterizedTest
    @CsvSource({"1899, 1898", "2199, 2200"})
    void years(String inside, String outside) {
        String log = Logs.log("yyyy-MM-dd HH:mm");

        assertRight(json(log.replace("2024", inside)), 60);
        assertThat(fit(log.replace("2024", outside)).refusal()).contains("from 1899 to 2199");
    }

    @Test
    void runningOutOfMemoryIsPastALimitAndNoFault() {
        InputStream tooMuch = new InputStream() {
            @Override
            public int read() {
                throw new OutOfMemoryError();
            }

            @Override
            public int read(byte[] target, int offset, int length) {
                return read();
            }
        };

        Run run = Run.fed(tooMuch, "fit", "-");

        assertThat(run.refusal()).contains("standard input: it is too large", "-Xmx");
    }
}
