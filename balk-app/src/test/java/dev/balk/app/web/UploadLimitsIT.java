package dev.balk.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.app.input.table.Xlsx;
import dev.balk.app.web.upload.Uploads;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each limit on a file from both sides, in a server that has 512 MB. */
class UploadLimitsIT {
    private static final String LOG = "arrival,departure,remark\n1,2,\n3,5,\n";
    private static final String TOTALS = "interval,offered,answered,AHT (s)\n08:00,9,8,200\n08:30,12,10,210\n";

    @Test
    void filesAtTheLimitsAreFittedAndNothingIsLeftBehind(@TempDir Path temporary) throws Exception {
        Process server = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx512m",
                        "-Djava.io.tmpdir=" + temporary,
                        "-cp",
                        System.getProperty("java.class.path"),
                        "dev.balk.app.cli.Main",
                        "explore",
                        "--no-open",
                        "--port=0")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            URI address =
                    URI.create(new BufferedReader(new InputStreamReader(server.getInputStream(), UTF_8)).readLine());
            assertThat(Upload.of(address, ofSize(Uploads.MOST_BYTES), "").model())
                    .containsKey("arrivalRate");
            // The refusal comes though not a byte of the file has been sent.
            try (Socket socket = begin(address, Uploads.MOST_BYTES + 1)) {
                assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
                        .isEqualTo("HTTP/1.1 413");
            }
            assertThat(Upload.of(address, ofLines(LOG, Uploads.MOST_LINES), "").model())
                    .containsKey("arrivalRate");
            assertThat(Upload.of(address, ofLines(LOG, Uploads.MOST_LINES + 1), "")
                            .body())
                    .contains("up to 2,000,000 lines");
            assertThat(Upload.of(address, ofLines(TOTALS, Uploads.MOST_LINES_OF_TOTALS), "")
                            .model())
                    .containsKey("arrivalRate");
            assertThat(Upload.of(address, ofLines(TOTALS, Uploads.MOST_LINES_OF_TOTALS + 1), "")
                            .text("/refusal"))
                    .contains("up to 200,000 lines");

            // One that is given up half way does not hold up the next.
            begin(address, 1_000).close();
            assertThat(Upload.of(address, Xlsx.of(LOG.split("\n", 0)).bytes(), "")
                            .model())
                    .containsKey("arrivalRate");
            try (Socket halfSent = begin(address, 1_000)) {
                halfSent.getOutputStream().write(LOG.getBytes(UTF_8));
                server.destroyForcibly().waitFor();
            }
            assertThat(temporary).isEmptyDirectory();
        } finally {
            server.destroyForcibly();
        }
    }

    private static Socket begin(URI address, int length) throws IOException {
        Socket socket = new Socket(address.getHost(), address.getPort());
        socket.getOutputStream()
                .write(("POST /api/fit HTTP/1.1\r\nHost: " + address.getAuthority()
                                + "\r\nBalk-Turn: raw 1\r\nContent-Length: " + length + "\r\n\r\n")
                        .getBytes(UTF_8));
        return socket;
    }

    private static byte[] ofLines(String start, int lines) {
        return (start + "\n".repeat(lines - (int) start.lines().count())).getBytes(UTF_8);
    }

    /** Long remarks fill it, since the number of rows has a limit of its own. */
    private static byte[] ofSize(int size) {
        byte[] bytes = new byte[size];
        Arrays.fill(bytes, (byte) 'x');
        for (int at = 0, row = 0; at < size; at += 5_000, row++) {
            byte[] start =
                    ((row == 0 ? LOG : "\n") + (10 + 3 * row + row % 2) + "," + (12 + 3 * row) + ",").getBytes(UTF_8);
            System.arraycopy(start, 0, bytes, at, start.length);
        }
        return bytes;
    }
}
