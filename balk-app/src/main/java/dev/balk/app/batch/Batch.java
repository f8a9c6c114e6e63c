package dev.balk.app.batch;

import dev.balk.app.input.Decoder;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;

/**
 * Serves a stream of requests. One thread reads, a pool answers, and the caller's thread writes. Each request takes places
 * in a window until its reply is written, which bounds the memory however long the stream is.
 */
public final class Batch {
    private static final int PLACES_FOR_EACH_THREAD = 64;
    private static final int CHARACTERS_IN_A_PLACE = 1 << 14;

    /** The commands that a batch serves. */
    public interface Commands {
        /** Answers a request on so many threads. It throws nothing but {@link OutOfMemoryError}. */
        void run(Request request, int threads, Reply reply);

        /** Ends a reply whose command needs more memory than there is. */
        void fail(OutOfMemoryError e, Reply reply);

        /** Whether a request writes a file, which those before and after it might read. */
        boolean writesFile(Request request);
    }

    /** A reply to come. The last turn has none, and fails if the requests could not be read. */
    private record Turn(CompletableFuture<@Nullable Reply> reply, int places) {}

    private final Commands commands;
    private final int threads;
    private final int window;
    private final Semaphore places;
    private final BlockingQueue<Turn> turns = new LinkedBlockingQueue<>();
    private final AtomicInteger unanswered = new AtomicInteger();
    private final ReadWriteLock memory = new ReentrantReadWriteLock(true);

    public Batch(Commands commands, int threads) {
        this.commands = commands;
        this.threads = threads;
        window = PLACES_FOR_EACH_THREAD * threads;
        places = new Semaphore(window);
    }

    /** Returns once the input has ended and every reply is written. */
    public void serve(InputStream in, PrintWriter out) throws IOException {
        ExecutorService pool = Executors.newFixedThreadPool(threads, task -> daemon(task, "balk-request"));
        // The reader is the one apart, since a thread that waits for input cannot be stopped when the output fails.
        Thread reader = daemon(() -> read(in, pool), "balk-requests");
        reader.start();
        try {
            write(out);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (CompletionException e) {
            if (e.getCause() instanceof IOException unreadable) {
                throw unreadable;
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e;
        } finally {
            reader.interrupt();
            pool.shutdownNow();
        }
    }

    private void read(InputStream in, ExecutorService pool) {
        CompletableFuture<@Nullable Reply> end = new CompletableFuture<>();
        try {
            RequestLines lines = new RequestLines(Decoder.reader(in, null));
            for (Request request = next(lines); request != null; request = next(lines)) {
                submit(request, lines.size(), pool);
            }
            end.complete(null);
        } catch (IOException | InterruptedException | RuntimeException | Error e) {
            end.completeExceptionally(e);
        }
        turns.add(new Turn(end, 0));
    }

    // Like a request, a line that runs out of memory is tried again alone.
    private @Nullable Request next(RequestLines lines) throws IOException, InterruptedException {
        while (true) {
            try {
                return lines.next();
            } catch (OutOfMemoryError amongOthers) {
                places.acquire(window);
                places.release(window);
            }
            try {
                return lines.next();
            } catch (OutOfMemoryError alone) {
                places.acquire();
                turns.add(new Turn(CompletableFuture.completedFuture(failed(lines.skip(), alone)), 1));
            }
        }
    }

    private Reply failed(Request request, OutOfMemoryError e) {
        Reply reply = new Reply(request);
        commands.fail(e, reply);
        return reply;
    }

    // A request that takes the whole window runs after all before it, and before all after it.
    private void submit(Request request, int size, ExecutorService pool) throws InterruptedException {
        int needed = commands.writesFile(request) ? window : Math.min(window, 1 + size / CHARACTERS_IN_A_PLACE);
        places.acquire(needed);
        unanswered.incrementAndGet();
        turns.add(new Turn(CompletableFuture.supplyAsync(() -> answer(request), pool), needed));
    }

    private Reply answer(Request request) {
        try {
            try {
                return attempt(request, memory.readLock(), Math.max(1, threads / unanswered.get()));
            } catch (OutOfMemoryError amongOthers) {
                return attempt(request, memory.writeLock(), threads);
            }
        } catch (OutOfMemoryError alone) {
            return failed(request, alone);
        } finally {
            unanswered.decrementAndGet();
        }
    }

    private Reply attempt(Request request, Lock share, int threadsOfItsOwn) {
        Reply reply = new Reply(request);
        share.lock();
        try {
            commands.run(request, threadsOfItsOwn, reply);
            return reply;
        } catch (OutOfMemoryError e) {
            reply.close();
            throw e;
        } finally {
            share.unlock();
        }
    }

    private void write(PrintWriter out) throws IOException, InterruptedException {
        while (true) {
            Turn turn = turns.take();
            try (Reply reply = turn.reply().join()) {
                if (reply == null) {
                    return;
                }
                reply.write(out);
            }
            out.flush();
            places.release(turn.places());
        }
    }

    private static Thread daemon(Runnable task, String name) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }
}
