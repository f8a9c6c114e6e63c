package dev.balk.work;

import dev.balk.InputException;
import dev.balk.Progress;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.LongFunction;
import java.util.function.Supplier;

/** The resources of one computation. Interrupting the thread that created it cancels the computation. */
public final class Work {
    private static final Duration LONGEST = Duration.ofNanos(Long.MAX_VALUE);

    private static final double WORTH_ANNOUNCING = 10e9;

    private static final int MAX_THREADS = 4096;
    private static final int LEAD_FOR_EACH_THREAD = 64;

    private final int threads;
    private final AtomicLong nanosLeft;
    private final Progress progress;
    private final Thread owner = Thread.currentThread();
    private int batch;
    private int batches = 1;

    // Held apart so that a computation on one thread never starts the pool.
    private static final class Pool {
        static final Executor HELPERS = Executors.newCachedThreadPool(task -> {
            Thread thread = new Thread(task, "balk-worker");
            thread.setDaemon(true);
            return thread;
        });
    }

    private static final class TimeUp extends RuntimeException {
        private static final long serialVersionUID = 1L;

        TimeUp() {
            super(null, null, false, false);
        }
    }

    public Work(int threads, Duration timeLimit, Progress progress) {
        this.threads = threads;
        nanosLeft = new AtomicLong(timeLimit.compareTo(LONGEST) < 0 ? timeLimit.toNanos() : Long.MAX_VALUE);
        this.progress = progress;
    }

    /** Gives back a number of threads, or refuses it. */
    public static int requireThreads(int threads) {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new InputException("threads", threads, "give a whole number from 1 to 4,096.");
        }
        return threads;
    }

    public int threads() {
        return threads;
    }

    /**
     * Runs a task on what is left of the time for near ties. The task is given a checkpoint to call often, which unwinds
     * it once the time is up. What it has not settled by then stays undecided.
     */
    public void onNearTies(Consumer<Runnable> task) {
        long allowed = nanosLeft.get();
        long start = System.nanoTime();
        try {
            task.accept(() -> {
                checkpoint();
                if (System.nanoTime() - start >= allowed) {
                    throw new TimeUp();
                }
            });
        } catch (TimeUp timeUp) {
            // The caller finds out from what is still open.
        } finally {
            nanosLeft.addAndGet(start - System.nanoTime());
        }
    }

    /** Announces work of this many nanoseconds on one thread, if it is long enough to matter. */
    public void expect(double nanos) {
        expectAlone(nanos / Math.min(threads, Runtime.getRuntime().availableProcessors()));
    }

    /** The same for work that is not shared among the threads. */
    public synchronized void expectAlone(double nanos) {
        if (nanos >= WORTH_ANNOUNCING) {
            progress.expect(Duration.ofSeconds((long) (nanos / 1e9)));
        }
    }

    public synchronized void report(String stage, double fraction) {
        progress.report(stage, (batch + fraction) / batches);
    }

    /** Runs one of several batches, counted from 0, so that their reports make one stage. */
    public <T> T inBatch(int index, int count, Supplier<T> task) {
        setBatch(index, count);
        try {
            return task.get();
        } finally {
            setBatch(0, 1);
        }
    }

    private synchronized void setBatch(int index, int count) {
        batch = index;
        batches = count;
    }

    /** Throws {@link CancellationException} if the computation was cancelled. Long loops call this. */
    public void checkpoint() {
        checkInterrupt(owner);
    }

    /** The same for a computation that runs on the calling thread alone. */
    public static void checkInterrupt() {
        checkInterrupt(Thread.currentThread());
    }

    private static void checkInterrupt(Thread thread) {
        if (thread.isInterrupted()) {
            throw new CancellationException("The computation was interrupted.");
        }
    }

    /** How many tasks that each hold this much fit in a third of the heap. No result may depend on it. */
    private static int affordable(long bytesEach) {
        long tasks = Runtime.getRuntime().maxMemory() / 3 / Math.max(1, bytesEach);
        return (int) Math.max(1, Math.min(Integer.MAX_VALUE, tasks));
    }

    /** Runs tasks 0 to count − 1 on so many threads and waits for them. The first failure ends the rest and is thrown. */
    private void run(int count, int workers, IntConsumer task) {
        AtomicInteger next = new AtomicInteger();
        AtomicReference<Throwable> failure = new AtomicReference<>();
        int parties = Math.max(1, Math.min(workers, count));
        Phaser finished = new Phaser(parties);
        Runnable drain = () -> {
            try {
                for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                    checkpoint();
                    task.accept(i);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
                next.set(count);
            } finally {
                finished.arrive();
            }
        };
        for (int helper = 1; helper < parties; helper++) {
            Pool.HELPERS.execute(drain);
        }
        drain.run();
        finished.awaitAdvance(0);
        Throwable first = failure.get();
        if (first instanceof RuntimeException exception) {
            throw exception;
        }
        if (first instanceof Error error) {
            throw error;
        }
    }

    /**
     * Runs tasks on all threads, and hands over their results one at a time and in order. Few are held at once.
     *
     * @param bytesEach roughly what a task or its result holds, or 0 if that is little
     */
    public <T> void inOrder(String stage, long count, long bytesEach, LongFunction<T> task, Consumer<T> results) {
        int held = Math.min(LEAD_FOR_EACH_THREAD * threads, affordable(bytesEach));
        int workers = (int) Math.min(Math.min(threads, held), count);
        report(stage, 0);
        Sequencer<T> sequencer = new Sequencer<>(count, held, results, share -> report(stage, share));
        run(workers, workers, worker -> sequencer.work(task, this::checkpoint));
    }

    /** Runs tasks 0 to count − 1 on all threads and waits for them, reporting the share that is done. */
    public void forEach(String stage, int count, IntConsumer task) {
        forEach(stage, count, 0, task);
    }

    /** The same for tasks that each hold this much while they run, on fewer threads if the heap is small. */
    public void forEach(String stage, int count, long bytesEach, IntConsumer task) {
        AtomicInteger done = new AtomicInteger();
        report(stage, 0);
        run(count, Math.min(threads, affordable(bytesEach)), i -> {
            task.accept(i);
            synchronized (this) {
                report(stage, (double) done.incrementAndGet() / count);
            }
        });
    }
}
