package dev.balk.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Files that are no log of a queue, though they look like one. */
class DatesAloneTest {
    private static String log(String header, IntFunction<String> row) {
        return IntStream.range(0, 60).mapToObj(row).collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    /** Days with different numbers of rows. */
    private static String day(int row, int later) {
        return String.format(Locale.ROOT, "2024-03-%02d", 1 + (int) Math.sqrt(row) + later);
    }

    private static String refusal(String log) {
        return Run.fed(log, "fit", "-").refusal();
    }

    @Test
    void datesWithoutTimesAreNamedAsTheCause() {
        String cause = "has dates but no times of day";

        assertThat(refusal(log("id,arrival,departure", i -> i + "," + day(i, 0) + "," + day(i, 0))))
                .contains("'arrival' " + cause);
        assertThat(refusal(log("arrival,wait (s),talk (s)", i -> day(i, 0) + " 00:00:00," + i + ",90")))
                .contains(cause);
        assertThat(refusal(log("date,wait (s),talk (s)", i -> day(i, 0) + "," + i + ",90")))
                .contains(cause);
        assertThat(refusal(log("arrival,name", i -> day(0, 0) + ",n" + i))).contains(cause);
    }

    @Test
    void staysOfDaysNeedNoTimes() {
        String ward = log("bed,admitted,discharged", i -> "b" + i + "," + day(i, 0) + "," + day(i, 1 + i % 3));

        assertThat(Run.fed(ward, "fit", "-", "--format", "json")
                        .json()
                        .get("meanTime")
                        .asDouble())
                .isCloseTo(2 * 86_400, within(1e-6));
    }

    @Test
    void aModelIsNoLog() {
        assertThat(Run.of("fit", Run.PAPER).refusal()).contains("it is a model file", "'balk solve'");
    }
}
