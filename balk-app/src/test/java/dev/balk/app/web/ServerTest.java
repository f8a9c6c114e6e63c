package dev.balk.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.app.web.exchange.Reply;
import dev.balk.equilibrium.Solver;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Talks to a server of its own, on a free port of this computer. */
class ServerTest {
    private static final String MODEL = "arrivalRate=3&reward=8.5&service.1.rate=2";
    private static final Duration LONG = Duration.ofMinutes(5);

    private Server server;

    @BeforeEach
    void start() throws IOException {
        server = Server.start(0, null, Solver.standard(), new PrintWriter(System.err, true, UTF_8));
    }

    @AfterEach
    void stop() {
        server.close();
    }

    // Java's own client does not let the Host be chosen.
    private String send(String line, String headers, String body) throws IOException {
        try (Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), server.address().getPort())) {
            socket.getOutputStream()
                    .write((line + " HTTP/1.1\r\n" + headers + "Connection: close\r\nContent-Length: " + body.length()
                                    + "\r\n\r\n" + body)
                            .getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    private String host() {
        return "Host: " + server.address().getAuthority() + "\r\n";
    }

    private String post(String action, String body) throws IOException {
        return send("POST /api/" + action, host() + "Balk-Turn: test 1\r\n", body);
    }

    @Test
    void answersOnlyItsOwnPage() throws IOException {
        assertThat(server.address().getHost()).isEqualTo("127.0.0.1");
        assertThat(send("GET /", host(), "")).startsWith("HTTP/1.1 200").contains("default-src 'none'");
        assertThat(send("GET /", "Host: other.invalid\r\n", "")).startsWith("HTTP/1.1 403");
        assertThat(send("POST /api/solve", host() + "Origin: http://other.invalid\r\nBalk-Turn: a 1\r\n", MODEL))
                .startsWith("HTTP/1.1 403");
        assertThat(send("POST /api/solve", host(), MODEL)).startsWith("HTTP/1.1 400");
    }

    @Test
    void aPictureWarnsOfLettersThatNoFontHas() throws IOException {
        // U+0378 is assigned to no letter.
        String picture = MODEL + "&view.ask=outcome&view.figure=0&view.file=png&name=a%CD%B8";

        assertThat(post("download", picture)).containsIgnoringCase("Balk-Warning: no%20installed%20font");
    }

    @Test
    void readsNoFileThatARequestNames() throws IOException {
        assertThat(send("GET /../examples/naor.yaml", host(), "")).startsWith("HTTP/1.1 404");
        assertThat(post("open", "../examples/naor.yaml")).contains("is not a model");
    }

    @Test
    void aModelKeepsItsPeriodsAndOpensOnItsPlan() throws IOException {
        String day = "service: 2/min\nperiods: [{from: 08:00, arrivalRate: 1/min}]\n";

        assertThat(post("open", day)).startsWith("HTTP/1.1 200").contains("\"periods.1.arrivalRate\":\"1/min\"");
    }

    @Test
    void seeksOtherShapesOnRequestAndSelectsOneByNumber() throws IOException {
        String levels =
                "arrivalRate=1&reward=1.3&information=level&service.1.rate=1&service.2.above=2&service.2.servers=6";
        String second = levels + "&view.anyStrategy=true&view.equilibrium=2";

        assertThat(post("solve", levels + "&view.equilibrium=2"))
                .contains("Join [0.5657, 0]: stable")
                .doesNotContain("0.6251");
        assertThat(post("solve", second))
                .contains("Join [0.6251, 0.4622]: unstable", "\"number\":2,\"threshold\":null");
        assertThat(post("chart", second + "&view.chart=stays")).contains("Join [0.6251, 0.4622]");
    }

    @Test
    void boundsSizeAndWork() throws IOException {
        assertThat(post("open", "#".repeat(Server.MOST_BYTES + 1))).startsWith("HTTP/1.1 413");
        assertThat(post("solve", MODEL + "&reward=1e9")).contains("thresholds are limited to", "\"field\":\"reward\"");
    }

    @Test
    void aBareValueIsInTheModelsUnitAsInAFile() throws IOException {
        assertThat(
                        post(
                                "download",
                                "timeUnit=min&arrivalRate=3&reward=8&service.1.rate=120/h&service.2.above=5&service.2.rate=5&view.file=yaml"))
                .contains("rate: 2\n", "rate: 5\n");
    }

    @Test
    void aLaterTurnCancelsAnEarlierOneButNotAnotherPages() throws Exception {
        CountDownLatch started = new CountDownLatch(1);
        CountDownLatch interrupted = new CountDownLatch(1);
        Reply done = Reply.refusal(200, "done");
        try (Jobs jobs = new Jobs()) {
            FutureTask<Reply> heavy =
                    new FutureTask<>(() -> jobs.run("page", 1, LONG, () -> endless(started, interrupted)));
            new Thread(heavy).start();
            started.await();

            assertThat(jobs.run("other", 9, LONG, () -> done)).isSameAs(done);
            assertThat(heavy).isNotDone();
            assertThat(jobs.run("page", 2, LONG, () -> done)).isSameAs(done);
            interrupted.await();
            assertThat(heavy.get()).extracting("status").isEqualTo(409);
            assertThat(jobs.run("page", 1, LONG, () -> done))
                    .extracting("status")
                    .isEqualTo(409);
        }
    }

    @Test
    void workPastTheLimitIsRefused() throws Exception {
        try (Jobs jobs = new Jobs()) {
            assertThat(jobs.run("page", 1, Duration.ZERO, () -> endless(new CountDownLatch(1), new CountDownLatch(1))))
                    .extracting("status")
                    .isEqualTo(422);
        }
    }

    private static Reply endless(CountDownLatch started, CountDownLatch interrupted) throws InterruptedException {
        started.countDown();
        try {
            new CountDownLatch(1).await();
            throw new AssertionError();
        } finally {
            interrupted.countDown();
        }
    }
}
