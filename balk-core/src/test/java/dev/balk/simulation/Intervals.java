package dev.balk.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.balk.Estimate;
import dev.balk.measures.QueueMeasures;
import java.util.Optional;
import java.util.OptionalDouble;

/** Holds single runs to exact values. */
final class Intervals {
    private Intervals() {}

    /** Three half-widths are six standard errors, so that a single run can be held to them, if they are narrow. */
    static void assertNear(Estimate interval, double exact) {
        assertNear(interval, exact, exact / 5);
    }

    static void assertNear(Estimate interval, double exact, double widest) {
        assertThat(interval.high() - interval.low()).isLessThan(widest);
        assertThat(interval.mean()).isCloseTo(exact, within(1.5 * (interval.high() - interval.low())));
    }

    /** Counts the intervals that miss, and lets none miss by far. */
    static final class Score {
        private int intervals;
        private int misses;

        /** The exact value may be off by 1e-7, as those of the cases are. */
        void add(String what, Estimate interval, double exact) {
            double width = interval.high() - interval.low();
            assertThat(interval.mean()).as(what).isCloseTo(exact, within(width > 0 ? 1.5 * width + 1e-7 : 1e-7));
            intervals += width > 0 ? 1 : 0;
            misses += width > 0 && !interval.contains(exact) ? 1 : 0;
        }

        /** What has an estimate must exist. Where those who wait for ever are the last to join, the long run has no joiners. */
        void add(String what, Optional<Estimate> interval, OptionalDouble exact) {
            interval.ifPresent(found -> {
                if (Double.isInfinite(found.mean())) {
                    assertThat(exact.orElse(found.mean())).as(what).isInfinite();
                } else {
                    assertThat(exact).as(what).isPresent();
                    add(what, found, exact.orElseThrow());
                }
            });
        }

        void addWaits(String where, QueueEstimates found, QueueMeasures exact, double within) {
            add("meanWait" + where, found.meanWait(), exact.meanWait());
            add("waitProbability" + where, found.waitProbability(), exact.waitProbability());
            add("serviceLevel" + where, found.serviceLevel(), exact.serviceLevel(within));
            add("occupancy" + where, found.occupancy(), exact.occupancy());
            add("meanServers" + where, found.meanServers(), exact.meanServers());
        }

        /** One in twenty should miss. Those of one run miss together, so three deviations are allowed on so many runs. */
        void assertCovers(int runs) {
            assertThat(intervals).isGreaterThanOrEqualTo(runs);
            assertThat((double) misses / intervals).isLessThan(0.05 + 3 * Math.sqrt(0.05 * 0.95 / runs));
        }
    }
}
