package dev.balk.app.cli.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.balk.app.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** What a fit says of hang-ups, spreads, backlogs and overload, and what the written model then does. */
class FittedModelTest {
    @TempDir
    private Path folder;

    private String log(String model) {
        String log = folder.resolve("log.csv").toString();
        Run.fed(model, "simulate", "-", "--equilibrium=1", "--customers=6000", "--seed=2", "--log=" + log)
                .text();
        return log;
    }

    private static void assertCovers(JsonNode estimate, double truth) {
        assertThat(truth)
                .isBetween(estimate.get("low").asDouble(), estimate.get("high").asDouble());
    }

    @Test
    void hangUpsAndASpreadComeBackAndSolveAsPredicted() throws IOException {
        String log = log("{arrivalRate: 5, abandonAfter: 4, patience: {distribution: gamma, mean: 2, cv: 0.4},"
                + " service: [{rate: 1, servers: 4}]}");
        Path model = folder.resolve("model.yaml");
        Path plot = folder.resolve("fit.svg");

        JsonNode fit = Run.of("fit", log, "--out=" + model, "--plot=" + plot, "--format=json")
                .json();

        assertCovers(fit.get("abandonAfter"), 4);
        assertCovers(fit.at("/spread/mean"), 2);
        assertCovers(fit.at("/spread/cv"), 0.4);
        assertThat(fit.get("equilibrium").asBoolean()).isTrue();
        assertThat(fit.get("warnings")).isEmpty();
        JsonNode solved =
                Run.of("solve", model.toString(), "--format=json").json().at("/equilibria/0/measures");
        assertThat(solved.get("balkFraction").asDouble())
                .isCloseTo(fit.get("predictedBalkFraction").asDouble(), withinPercentage(1e-3));
        assertThat(solved.get("abandonFraction").asDouble())
                .isCloseTo(fit.get("predictedAbandonFraction").asDouble(), withinPercentage(1e-3));
        assertThat(Files.readString(plot)).contains("Hang-ups, fitted", "Joins, fitted");
        assertThat(Run.of("fit", log, "--set=patience=3", "--format=json")
                        .json()
                        .at("/model/patience")
                        .asDouble())
                .isEqualTo(3);
    }

    private static String queue(int gap, int firstStart) {
        return "arrival,start,departure\n"
                + IntStream.range(0, 30)
                        .mapToObj(i ->
                                (gap * i + i * i % 7) + "," + (firstStart + 90 * i) + "," + (firstStart + 90 * i + 90))
                        .collect(Collectors.joining("\n"));
    }

    @Test
    void aBacklogIsNotedAndMakesNoLevel() {
        JsonNode fit = Logs.json(queue(91, 900));
        assertThat(fit.get("backlogs").asInt()).isOne();
        assertThat(fit.get("levels")).hasSize(1);
        assertThat(fit.at("/levels/0/rate/mean").asDouble()).isCloseTo(1 / 90.0, withinPercentage(1e-9));
        assertThat(fit.get("notes").toString()).contains("a backlog that the log does not hold");
    }

    @Test
    void anOverloadedLogGivesAModelThatAsksForServers() {
        String model = folder.resolve("model.yaml").toString();
        assertThat(Logs.fit(queue(40, 0), "--out", model).prose())
                .contains("Customers come faster than they are served", "predicts nothing");
        assertThat(Run.of("solve", model).prose()).contains("grows for ever", "at least 3 servers");
    }
}
