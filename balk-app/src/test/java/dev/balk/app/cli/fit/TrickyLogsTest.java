package dev.balk.app.cli.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.balk.app.cli.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Logs whose first reading is wrong, against the values of the times that generated them. */
class TrickyLogsTest {
    private static final Path LOGS = Path.of("src/test/resources/logs");

    static Stream<Named<JsonNode>> logs() {
        return JsonMapper.shared()
                .readTree(LOGS.resolve("expected.json"))
                .get("cases")
                .valueStream()
                .map(each -> Named.of(each.get("file").stringValue(), each));
    }

    private static List<String> strings(JsonNode list) {
        return list.valueStream().map(JsonNode::stringValue).toList();
    }

    @ParameterizedTest
    @MethodSource("logs")
    void givesTheRightValues(JsonNode log) {
        String file = LOGS.resolve(log.get("file").stringValue()).toString();

        Run run = Run.of(Stream.concat(Stream.of("fit", file, "--format=json"), strings(log.get("options")).stream())
                .toArray(String[]::new));

        if (log.has("naming") && run.status() != 0) {
            assertThat(run.refusal()).contains(log.get("naming").stringValue());
            return;
        }
        JsonNode fit = run.json();
        log.get("right").forEachEntry((key, right) -> {
            switch (key) {
                case "levels" -> assertThat(fit.get(key)).hasSize(right.intValue());
                case "perHour" ->
                    assertThat(3600 * fit.at("/arrivalRate/mean").doubleValue())
                            .isCloseTo(right.doubleValue(), withinPercentage(5));
                default ->
                    assertThat(fit.get(key).doubleValue())
                            .as(key)
                            .isCloseTo(right.doubleValue(), withinPercentage(right.isInt() ? 0 : 0.5));
            }
        });
        List<String> warnings = fit.get("warnings").findValuesAsString("kind");
        strings(log.path("warns")).forEach(kind -> assertThat(warnings).contains(kind));
        strings(log.path("neverWarns")).forEach(kind -> assertThat(warnings).doesNotContain(kind));
    }
}
