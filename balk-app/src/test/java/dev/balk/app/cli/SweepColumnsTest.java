package dev.balk.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepColumnsTest {
    private static final String HUNDRED_LEVELS = "{arrivalRate: 3, service: [{rate: 1}"
            + IntStream.range(1, 100)
                    .mapToObj(level -> ", {above: " + level + ", rate: " + (100 + level) + "/100}")
                    .collect(Collectors.joining())
            + "]}";

    private static Run sweep(String options) {
        return Run.fed(HUNDRED_LEVELS, ("sweep - --vary reward=2,4 " + options).split(" "));
    }

    private static List<List<String>> table(String options) {
        return sweep("--format csv " + options).lines().stream()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --columns welfare,threshold                       | reward,welfare,threshold
            --columns reward,kind --columns balk_fraction     | reward,kind,balkFraction
            --columns basin*,*Fraction,basinTo                | reward,basinFrom,basinTo,balkFraction,busyFraction
            --columns levelShare.1,levelShare.100             | reward,levelShare.1,levelShare.100
            --columns m*n*e*,kind --omit-columns meanServers  | reward,meanInSystem,meanTime,kind
            """)
    void writesTheChosenColumnsWithTheCellsOfTheWholeTable(String options, String header) {
        List<List<String>> whole = table("");
        List<Integer> places =
                Stream.of(header.split(",")).map(whole.get(0)::indexOf).toList();

        assertThat(table(options))
                .hasSizeGreaterThan(2)
                .isEqualTo(whole.stream()
                        .map(row -> places.stream().map(row::get).toList())
                        .toList());
    }

    @Test
    void leavesOutAColumnForEachLevelByOneName() {
        List<String> all = table("").get(0);

        assertThat(table("--omit-columns levelShare").get(0))
                .hasSize(all.size() - 100)
                .noneMatch(column -> column.startsWith("levelShare"));
    }

    @Test
    void refusesAChoiceThatMeansNothing() {
        assertThat(sweep("--format csv --columns welfar").refusal()).contains("Did you mean welfare?");
        assertThat(sweep("--format csv --columns levelShare.101").refusal()).contains("no column");
        assertThat(sweep("--format csv --omit-columns *").refusal()).contains("leave no column");
        assertThat(sweep("--columns welfare").refusal()).contains("Add --format csv");
    }
}
