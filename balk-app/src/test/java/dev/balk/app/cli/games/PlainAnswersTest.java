package dev.balk.app.cli.games;

import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.app.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The text says what a practitioner can act on. */
class PlainAnswersTest {
    // Its results are in hours, and its author meant the 2 min as a wait.
    private static final String MISTAKEN = """
            arrivalRate: 300/h
            patience: 2 min
            service:
              - {serviceTime: 4 min, servers: 20}
              - {above: 24, servers: 24}
            """;
    private static final String MENDED = MISTAKEN.replace("patience", "acceptedWait");
    private static final String DESK = "{arrivalRate: 100 per 30 min, service: {servers: 14, serviceTime: 3 min}}";

    private static String text(String model, String line) {
        return Run.fed(model, line.replaceFirst("( |$)", " - ").split(" +")).prose();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solve",
                "check --threshold 30",
                "compare",
                "curve --from 1 --to 2",
                "sweep --vary price=0",
                "optimize --vary service.2.above=24 --maximize throughput --require p80<=20s"
            })
    void timesAreNotFractionsOfAnHour(String line) {
        assertThat(text(MENDED + "waitingCost: 1/h", line))
                .contains("min")
                .doesNotContain("(h)", "1/180")
                .doesNotContainPattern("\\d h\\b");
    }

    @Test
    void norAreThoseOfAChart(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("stay.svg");
        text(MENDED, "plot --chart sawtooth --out " + file);

        assertThat(Files.readString(file)).contains("(min)", "Patience, 6 min").doesNotContain("(h)");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solve",
                "check --threshold 0",
                "compare",
                "sweep --vary service.1.servers=20,21",
                "optimize --vary service.1.servers=20,21 --maximize throughput"
            })
    void itSaysWhyNobodyJoins(String line) {
        assertThat(text(MISTAKEN, line)).contains("is shorter than one service", "write acceptedWait");
        assertThat(text(MENDED, line)).doesNotContain("shorter than one service");
    }

    @Test
    void itNamesTheClassThatNeverJoins() {
        assertThat(text(
                        "{timeUnit: min, arrivalRate: 1, service: 0.5, customers: [{name: a, share: 0.5, patience: 1}, {name: b, share: 0.5, patience: 5}]}",
                        "solve"))
                .contains("Nobody in 'a' would gain by joining", "takes 2 min on average");
    }

    // A fifth of services outlast 3 min × ln 5.
    @Test
    void noGridShortensAStayBelowItsService() {
        assertThat(text(DESK, "optimize --vary service.1.servers=13,14 --minimize servers --require p80<=20s"))
                .contains("No wider grid can meet p80<=20s", "would still be 4.83 min", "waitP80")
                .doesNotContain("Widen");
        assertThat(text(
                        DESK,
                        "optimize --vary service.1.serviceTime=2min,3min --minimize servers --require meanTime<=90s"))
                .contains("Widen the grid: beyond its edge, service.1.serviceTime=1 min meets it.");
    }

    @Test
    void itNamesAPointBeyondTheGridThatWouldDo() {
        String options = " --minimize servers --answered-within 20s --require serviceLevel>=80%";

        assertThat(text(DESK, "optimize --vary service.1.servers=11:13:1" + options))
                .contains(
                        "fails serviceLevel>=80% (it is 79.6%)",
                        "Widen the grid: beyond its edge, service.1.servers=14 meets it.");
        assertThat(text(DESK, "optimize --vary service.1.servers=1:7:1" + options))
                .contains("grows for ever at every point", "service.1.servers=14 would do");
    }

    // The mean stay of one server is 1 / (rate − 1).
    @Test
    void itTellsAShortfallThatShrinksFromOneThatLevelsOff() {
        assertThat(text(
                        "{arrivalRate: 1, service: 2}",
                        "optimize --vary service.1.rate=2,3 --minimize servers --require meanTime<=0.0001"))
                .contains("still shrinking");
        assertThat(text(DESK, "optimize --vary service.1.servers=14,15 --minimize servers --require throughput>=4/min"))
                .contains("unlikely to help", "levels off", "(it is 3.33/min)");
    }

    @Test
    void itTellsOfALimitAndOfAConflict() {
        assertThat(text(
                        "{arrivalRate: 0.5, service: 1}",
                        "optimize --vary service.1.servers=1,2 --minimize servers --require occupancy>=60%"))
                .contains("A limit has been reached: service.1.servers=1 can go no lower.");
        assertThat(
                        text(
                                DESK,
                                "optimize --vary service.1.servers=11:16:1 --minimize servers --require occupancy>=80% --require meanWait<=10s"))
                .contains("The requirements conflict")
                .doesNotContain("Widen");
    }

    @Test
    void theFewestOnTheEdgeAreInDoubtOnlyIfFewerWouldDo() {
        String options = " --minimize servers --require meanWait<=10s";

        assertThat(text(DESK, "optimize --vary service.1.servers=15,16" + options))
                .contains("may lie beyond");
        assertThat(text(DESK, "optimize --vary service.1.servers=14,15" + options))
                .doesNotContain("may lie beyond");
        assertThat(text(DESK, "optimize --vary service.1.servers=13,14" + options))
                .doesNotContain("may lie beyond");
    }

    // With a reward of 8.5, the paper's thresholds 16 and 37 lose a third of their customers and almost none.
    @Test
    void aSweepHasTheMeasuresOfTheEquilibriaThatServeTheFewestAndTheMost() {
        assertThat(Run.of("sweep", Run.PAPER, "--vary", "reward=8.5").prose())
                .contains("Served Balk Mean stay Welfare Equilibria 8.5 1.999 33.4%", "37 2.999 0.017%");
    }

    @Test
    void noLabelReadsAsADecimalComma() {
        String model = "../examples/call-centre.yaml";

        assertThat(Run.of("solve", model).prose())
                .contains("[1, 0] pure stable [0, 0] to [1, ")
                .doesNotContainPattern("\\d,\\d");
        assertThat(Run.of("compare", model, "--announce-above", "12,20").prose())
                .contains("a range (12, 20)")
                .doesNotContainPattern("\\d,\\d");
    }

    @Test
    void theWholePolicyIsShown() {
        String model = "{arrivalRate: 5.5, service: [{servers: 8, rate: 1}, {above: 8, servers: 12}]}";

        assertThat(text(model, "optimize --vary service.1.servers=4,5 --minimize servers"))
                .contains("Level 1 has 4 servers", "Level 2, with 12 servers", "On duty")
                .containsPattern("The mean number on duty is 6\\.\\d+");
        assertThat(text(model, "sweep --vary service.1.servers=4,5")).contains("On duty", "Level 2, with 12 servers");
    }

    @Test
    void itSaysWhenALevelIsNotUsedAndWhy() {
        String standby = "{arrivalRate: 1, service: [{rate: 2}, {above: 11, servers: 2}]}";

        assertThat(Run.of("solve", "../examples/call-centre.yaml", "--set", "service.2.above=20")
                        .prose())
                .contains(
                        "Level 2 is never reached. It is called above 20 in the system, but customers stop joining at 15.");
        assertThat(Run.of("solve", "../examples/call-centre.yaml").prose())
                .contains("is a trap")
                .doesNotContain("never reached");
        assertThat(text(standby, "check --set room=11")).contains("never reached", "there is room for only 11");
        // The count is above 11 for 2^−11 × (1/3) / 2 of the time, nearly.
        assertThat(text(standby, "solve")).contains("hardly ever in force, 0.0081% of the time");
        assertThat(text(standby, "solve --set service.2.above=2 --set service.2.startup=1000"))
                .contains("before it has started");
        assertThat(text(standby, "solve --set service.2.above=2")).doesNotContain("hardly", "never reached");
    }
}
