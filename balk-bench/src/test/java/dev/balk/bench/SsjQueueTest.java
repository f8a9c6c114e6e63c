package dev.balk.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class SsjQueueTest {
    // The exact values are from PRISM and Octave. The margins are about five standard errors.
    @Test
    void thePeerRunsThePapersQueue() {
        SsjQueue queue = new SsjQueue(1_000_000);
        assertThat(queue.meanInSystem()).isCloseTo(22.494041, within(0.1));
        assertThat(queue.meanTime()).isCloseTo(7.500192, within(0.04));
    }
}
