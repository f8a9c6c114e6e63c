package dev.balk.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.balk.testing.Cases;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class WorkTest {
    @Test
    void runsEachTaskOnceAndReportsInOrder() {
        List<Double> reports = new ArrayList<>();
        AtomicIntegerArray runs = new AtomicIntegerArray(500);

        new Work(4, Duration.ZERO, (stage, fraction) -> reports.add(fraction))
                .forEach("Counting", 500, runs::incrementAndGet);

        assertThat(IntStream.range(0, 500).map(runs::get)).containsOnly(1);
        assertThat(reports).isSorted().startsWith(0.0).endsWith(1.0);
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void usesAllItsThreadsAtOnce() {
        Phaser meeting = new Phaser(3);

        Cases.work(3).forEach("Meeting", 3, task -> meeting.arriveAndAwaitAdvance());

        assertThat(meeting.getPhase()).isEqualTo(1);
    }

    @Test
    void tasksThatWouldFillTheHeapRunOneAtATime() {
        Work work = Cases.work(8);
        long large = Runtime.getRuntime().maxMemory() / 2;
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        IntConsumer task = i -> {
            threads.add(Thread.currentThread());
            LockSupport.parkNanos(1_000_000);
        };

        work.forEach("Filling", 50, large, task);
        work.inOrder(
                "Filling",
                50,
                large,
                i -> {
                    task.accept(0);
                    return i;
                },
                result -> {});

        assertThat(threads).containsExactly(Thread.currentThread());
    }

    @Test
    void throwsATasksFailure() {
        Work work = Cases.work(3);

        assertThatThrownBy(() -> work.forEach("Counting", 100, new AtomicIntegerArray(3)::incrementAndGet))
                .isInstanceOf(IndexOutOfBoundsException.class);
    }
}
