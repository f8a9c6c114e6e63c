package dev.balk.app.cli.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.balk.app.cli.Run;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** One small log, to be written in many ways, and its answers as worked out by hand. */
final class Logs {
    /** Minutes from the start: arrival, start and departure. */
    static final List<int[]> VISITS =
            List.of(new int[] {0, 0, 4}, new int[] {2, 4, 9}, new int[] {3, 9, 11}, new int[] {14, 14, 17});

    /** The log crosses midnight. */
    static final LocalDateTime START = LocalDateTime.of(2024, 3, 15, 23, 52);

    private Logs() {}

    static Run fit(String log, String... options) {
        return Run.fed(
                log, Stream.concat(Stream.of("fit", "-"), Stream.of(options)).toArray(String[]::new));
    }

    static JsonNode json(String log, String... options) {
        return fit(
                        log,
                        Stream.concat(Stream.of("--format", "json"), Stream.of(options))
                                .toArray(String[]::new))
                .json();
    }

    static String rows(String header, Function<int[], String> row) {
        return header + "\n" + VISITS.stream().map(row).collect(Collectors.joining("\n", "", "\n"));
    }

    static String at(int minutes, String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.US).format(START.plusMinutes(minutes));
    }

    static String times(int[] visit, String pattern) {
        return at(visit[0], pattern) + "," + at(visit[1], pattern) + "," + at(visit[2], pattern);
    }

    static String log(String pattern) {
        return rows("arrival,start,departure", visit -> times(visit, pattern));
    }

    static List<Double> column(JsonNode list, String key) {
        return list.valueStream().map(each -> each.get(key).asDouble()).toList();
    }

    /** Checks a fit of the small log, in whose unit a minute is this long. */
    static void assertRight(JsonNode fit, double minute) {
        assertThat(fit.get("customers").asInt()).isEqualTo(4);
        assertThat(fit.get("meanTime").asDouble()).isCloseTo(5.5 * minute, within(1e-9));
        assertThat(fit.get("meanWait").asDouble()).isCloseTo(2 * minute, within(1e-9));
        assertThat(column(fit.get("states"), "time")).containsExactly(3 * minute, 7 * minute, 6 * minute, minute);
        assertThat(column(fit.get("states"), "joins")).containsExactly(2.0, 1.0, 1.0, 0.0);
    }
}
