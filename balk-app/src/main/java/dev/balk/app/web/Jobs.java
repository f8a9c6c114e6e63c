package dev.balk.app.web;

import dev.balk.app.web.exchange.Reply;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Runs the work of requests, within bounds on time and number. A page's later turn cancels its earlier ones. */
final class Jobs implements AutoCloseable {
    static final int MOST_RUNNING = 6;

    private static final int MOST_PAGES = 100;

    private final ExecutorService threads = Executors.newFixedThreadPool(MOST_RUNNING);
    private final List<Job> running = new ArrayList<>();
    private final Map<String, Long> latestTurn = new LinkedHashMap<>();

    private record Job(String page, long turn, Future<Reply> result) {}

    /** Waits for the work's reply, or gives one that says why there is none. */
    Reply run(String page, long turn, Duration limit, Callable<Reply> work) throws ExecutionException {
        Job job;
        synchronized (this) {
            if (!supersede(page, turn)) {
                return superseded();
            }
            if (running.size() >= MOST_RUNNING) {
                return Reply.refusal(503, "Balk is busy with other requests. Try again in a moment.");
            }
            job = new Job(page, turn, threads.submit(work));
            running.add(job);
        }
        try {
            return job.result().get(limit.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            return Reply.refusal(
                    422,
                    "this takes over " + limit.toSeconds() + " seconds, which is the page's limit. Try"
                            + " a smaller model or grid, or download the model and use the command line.");
        } catch (CancellationException e) {
            return superseded();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return superseded();
        } finally {
            job.result().cancel(true);
            synchronized (this) {
                running.remove(job);
            }
        }
    }

    /** Cancels the page's earlier turns. It is false if a later one has overtaken this on the way. */
    private boolean supersede(String page, long turn) {
        if (latestTurn.merge(page, turn, Math::max) > turn) {
            return false;
        }
        if (latestTurn.size() > MOST_PAGES) {
            latestTurn.remove(latestTurn.keySet().iterator().next());
        }
        List<Job> earlier = running.stream()
                .filter(job -> job.page().equals(page) && job.turn() < turn)
                .toList();
        earlier.forEach(job -> job.result().cancel(true));
        running.removeAll(earlier);
        return true;
    }

    private static Reply superseded() {
        return Reply.refusal(409, "a later request took the place of this one.");
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
