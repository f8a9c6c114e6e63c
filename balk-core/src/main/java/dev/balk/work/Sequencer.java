package dev.balk.work;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Shares out numbered tasks and puts their results back in order. Workers wait rather than run far ahead. */
final class Sequencer<T> {
    private final long count;
    private final int lead;
    private final Consumer<T> results;
    private final DoubleConsumer progress;
    private final Map<Long, T> ready = new HashMap<>();
    private long claimed;
    private long delivered;
    private boolean delivering;
    private boolean stopped;

    Sequencer(long count, int lead, Consumer<T> results, DoubleConsumer progress) {
        this.count = count;
        this.lead = lead;
        this.results = results;
        this.progress = progress;
    }

    /** Each worker calls this once. If it fails, the others stop after their present task. */
    void work(LongFunction<T> task, Runnable checkpoint) {
        try {
            for (long index = claim(); index >= 0; index = claim()) {
                checkpoint.run();
                // Whoever finds the next result ready delivers it, outside the lock, while the others go on.
                for (T next = offer(index, task.apply(index)); next != null; next = takeNext()) {
                    results.accept(next);
                }
            }
        } catch (RuntimeException | Error e) {
            stop();
            throw e;
        }
    }

    private synchronized long claim() {
        try {
            while (!stopped && claimed < count && claimed - delivered >= lead) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The computation was interrupted.");
        }
        return stopped || claimed == count ? -1 : claimed++;
    }

    private synchronized @Nullable T offer(long index, T result) {
        if (delivering || index != delivered) {
            ready.put(index, result);
            return null;
        }
        delivering = true;
        return result;
    }

    private synchronized @Nullable T takeNext() {
        delivered++;
        progress.accept((double) delivered / count);
        notifyAll();
        T next = stopped ? null : ready.remove(delivered);
        delivering = next != null;
        return next;
    }

    private synchronized void stop() {
        stopped = true;
        notifyAll();
    }
}
