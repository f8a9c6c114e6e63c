package dev.balk.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.balk.Progress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicIntegerArray;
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

        new Work(3, Duration.ZERO, Progress.NONE).forEach(3, task -> meeting.arriveAndAwaitAdvance());

        assertThat(meeting.getPhase()).isEqualTo(1);
    }

    @Test
    void throwsATasksFailure() {
        Work work = new Work(3, Duration.ZERO, Progress.NONE);

        assertThatThrownBy(() -> work.forEach(100, new AtomicIntegerArray(3)::incrementAndGet))
                .isInstanceOf(IndexOutOfBoundsException.class);
    }
}
