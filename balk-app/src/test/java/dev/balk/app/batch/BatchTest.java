package dev.balk.app.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.SequenceInputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The order and the sharing of work, with commands that only say how they ended. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BatchTest {
    private static Batch batch(int threads, Consumer<Request> work) {
        return new Batch(
                new Batch.Commands() {
                    @Override
                    public void run(Request request, int threadsOfItsOwn, Reply reply) {
                        work.accept(request);
                        reply.end(2, List.of(), "ran " + request.line() + " on " + threadsOfItsOwn);
                    }

                    @Override
                    public void fail(OutOfMemoryError e, Reply reply) {
                        reply.end(1, List.of(), "no memory");
                    }

                    @Override
                    public boolean writesFile(Request request) {
                        return false;
                    }
                },
                threads);
    }

    private static InputStream lines(int count) {
        return new ByteArrayInputStream("{}\n".repeat(count).getBytes(UTF_8));
    }

    private static List<String> serve(Batch batch, int count) throws IOException {
        StringWriter out = new StringWriter();
        batch.serve(lines(count), new PrintWriter(out));
        return out.toString().lines().toList();
    }

    @Test
    void answersEachLineOfAConversationBeforeTheNextIsSentAndOnAllThreads() throws Exception {
        Pipe requests = Pipe.open();
        Pipe replies = Pipe.open();
        CompletableFuture<Void> serving = CompletableFuture.runAsync(() -> {
            try {
                batch(4, request -> {})
                        .serve(
                                Channels.newInputStream(requests.source()),
                                new PrintWriter(Channels.newWriter(replies.sink(), UTF_8)));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        BufferedReader in = new BufferedReader(Channels.newReader(replies.source(), UTF_8));

        int line = 0;
        for (String request : List.of("x\n", "{}\r\n", "é\r", "{}\n")) {
            requests.sink().write(ByteBuffer.wrap(request.getBytes(UTF_8)));
            assertThat(in.readLine()).contains("ran " + ++line + " on 4");
        }
        requests.sink().close();
        serving.get();
    }

    @Test
    void worksOnLaterRequestsWhileTheFirstIsSlowAndStillRepliesInOrder() throws IOException {
        CountDownLatch others = new CountDownLatch(9);
        Batch batch = batch(2, request -> {
            try {
                if (request.line() == 1) {
                    others.await();
                }
                others.countDown();
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        });

        List<String> replies = serve(batch, 10);

        for (int line = 1; line <= 10; line++) {
            assertThat(replies.get(line - 1)).contains("ran " + line + " on");
        }
    }

    @Test
    void neverRunsFarAheadOfTheRepliesWritten() throws IOException {
        AtomicInteger started = new AtomicInteger();
        AtomicInteger written = new AtomicInteger();
        AtomicInteger lead = new AtomicInteger();
        PrintWriter slow = new PrintWriter(Writer.nullWriter()) {
            @Override
            public void print(char endOfLine) {
                while (started.get() < Math.min(2000, written.get() + 100)) {
                    LockSupport.parkNanos(10_000);
                }
                written.incrementAndGet();
            }
        };

        batch(2, request -> lead.accumulateAndGet(started.incrementAndGet() - written.get(), Math::max))
                .serve(lines(2000), slow);

        assertThat(written).hasValue(2000);
        assertThat(lead.get()).isBetween(99, 128);
    }

    // The memory runs out in the middle of the second line: once, as beside a large request, or also when alone.
    @ParameterizedTest
    @CsvSource({"1, ran 2", "2, no memory"})
    void goesOnWhenALineDoesNotFitInMemory(int times, String second) throws IOException {
        InputStream shortage = new InputStream() {
            private int left = times;

            @Override
            public int read() {
                if (left-- > 0) {
                    throw new OutOfMemoryError();
                }
                return -1;
            }

            @Override
            public int read(byte[] bytes, int offset, int length) {
                return read();
            }
        };
        InputStream in = new SequenceInputStream(Collections.enumeration(List.of(
                new ByteArrayInputStream(("{\"id\": 1}\n{\"id\": 2, " + " ".repeat(50_000)).getBytes(UTF_8)),
                shortage,
                new ByteArrayInputStream("\"text\": true}\r\n{\"id\": 3}".getBytes(UTF_8)))));
        StringWriter out = new StringWriter();

        batch(2, request -> {}).serve(in, new PrintWriter(out));

        assertThat(out.toString().lines())
                .satisfiesExactly(
                        reply -> assertThat(reply).contains("\"id\":1", "ran 1"),
                        reply -> assertThat(reply).contains("\"id\":2", second),
                        reply -> assertThat(reply).contains("\"id\":3", "ran 3"));
    }

    @Test
    void triesARequestAgainAloneWhenMemoryRunsOut() throws IOException {
        AtomicInteger tries = new AtomicInteger();
        Batch batch = batch(3, request -> {
            if (request.line() == 3 || (request.line() == 2 && tries.incrementAndGet() == 1)) {
                throw new OutOfMemoryError();
            }
        });

        List<String> replies = serve(batch, 4);

        assertThat(replies.get(1)).contains("ran 2 on 3");
        assertThat(replies.get(2)).contains("no memory");
        assertThat(replies.get(3)).contains("ran 4");
    }
}
