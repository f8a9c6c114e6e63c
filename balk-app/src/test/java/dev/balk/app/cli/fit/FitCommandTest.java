package dev.balk.app.cli.fit;

import static dev.balk.app.cli.fit.Logs.column;
import static dev.balk.app.cli.fit.Logs.fit;
import static dev.balk.app.cli.fit.Logs.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.balk.app.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class FitCommandTest {
    private static final String SMALL = Logs.log("yyyy-MM-dd HH:mm");

    @TempDir
    private Path folder;

    /** Three days on which one comes every 10 minutes from 9:00 to 11:50, across a change to summer time. */
    private static String threeDays() {
        StringBuilder log = new StringBuilder("arrival,departure,desk\n");
        for (int day = 29; day <= 31; day++) {
            for (int i = 0; i < 18; i++) {
                String time = "2024-03-%dT%02d:%d".formatted(day, 9 + i / 6, i % 6);
                String zone = day == 31 ? "+02:00" : "+01:00";
                log.append(time + "0" + zone + "," + time + (1 + i / 6) + zone + "," + (i % 2 == 0 ? "A" : "B") + "\n");
            }
        }
        return log.toString();
    }

    @Test
    void whereNobodyBalksEveryoneJoinsTheWrittenModel() throws IOException {
        // Every 10 minutes one comes, and they take 1, 2 or 3.
        for (String name : List.of("model.yaml", "model.json")) {
            String model = folder.resolve(name).toString();
            assertThat(fit(threeDays(), "--out", model).prose()).contains("Only a lower bound on patience");
            JsonNode measures = Run.of("solve", model, "--format=json").json().at("/equilibria/0/measures");
            assertThat(measures.get("balkFraction").asDouble()).isZero();
            assertThat(measures.get("meanTime").asDouble()).isCloseTo(120 / (1 - 0.2), withinPercentage(1e-2));
            assertThat(Run.of("simulate", model, "--customers=2000").text()).contains("everyone joins");
            assertThat(Run.of("sweep", model, "--vary=service.1.servers=1,2").text())
                    .contains("Everyone joins");
            assertThat(Run.of("price", model).refusal()).contains("patience");
            assertThat(Run.of("price", model, "--set=patience=10min").text()).contains("rofit");
        }
        assertThat(Files.readString(folder.resolve("model.yaml"))).contains("only a lower bound");
        assertThat(folder.toFile().list()).hasSize(2);
    }

    @Test
    void theJsonHoldsTheLowerBoundAndAModelWithoutIt() {
        JsonNode fit = json(SMALL);
        // Four services took 14 minutes, and somebody joined as the third.
        assertThat(fit.at("/patience/from").asDouble()).isCloseTo(3 * 210, withinPercentage(1e-3));
        assertThat(fit.at("/patience/to").isNull()).isTrue();
        assertThat(fit.get("model").has("patience")).isFalse();
        assertThat(fit.at("/warnings/0/kind").asString()).isEqualTo("littleData");
        assertThat(Run.fed(fit.get("model").toString(), "solve", "-").text()).contains("Fitted to standard input");
    }

    @Test
    void setChangesOnlyTheWrittenModel() throws IOException {
        Path model = folder.resolve("model.yaml");
        JsonNode fit = json(SMALL, "--set", "patience=20min", "--out", model.toString(), "--time-limit", "1s");
        assertThat(fit.at("/model/patience").asDouble()).isEqualTo(1_200);
        assertThat(fit.get("patience")).isEqualTo(json(SMALL).get("patience"));
        assertThat(Files.readString(model)).contains("patience: 1200\n").doesNotContain("lower bound");
    }

    @Test
    void csvHasARowForEachCountAndReportsTheRestBeside() {
        Run run = fit(SMALL + "Total,,", "--format", "csv");
        assertThat(run.lines()).hasSize(5);
        assertThat(run.lines().get(0)).startsWith("count,time,joins,departures,");
        assertThat(run.lines().get(2)).startsWith("1,420,1,2,");
        assertThat(run.err()).contains("Skipped line 6: it is a row of totals.");
    }

    @Test
    void neverOverwritesTheLog() throws IOException {
        Path log = Files.writeString(folder.resolve("visits"), SMALL);
        Path link = Files.createSymbolicLink(folder.resolve("link.yaml"), log);
        for (String option : List.of("--out", "--skipped")) {
            for (Path target : List.of(log, link)) {
                assertThat(Run.of("fit", log.toString(), option, target.toString())
                                .refusal())
                        .contains("overwrite");
            }
        }
        assertThat(log).hasContent(SMALL);
    }

    @Test
    void eachOutputNeedsAFileOfItsOwn() {
        String file = folder.resolve("both.svg").toString();
        for (String option : List.of("--out", "--plot")) {
            assertThat(fit(SMALL, option, file, "--skipped", file).refusal()).contains("the same file");
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aFailureLeavesTheOldModelAndNothingElse() throws IOException {
        Path model = Files.writeString(folder.resolve("model.yaml"), "old");
        fit(SMALL, "--out", model.toString(), "--set", "nothing=1").refusal();
        assertThat(fit(SMALL, "--out", folder.resolve("no/model.yaml").toString())
                        .refusal())
                .contains("folder");
        assertThat(model).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("model.yaml");
    }

    @Test
    void theLogsNameStaysTextInTheModel() throws IOException {
        Path log = Files.writeString(folder.resolve("a\" #\nprice: 9"), SMALL);
        Path model = folder.resolve("model.yaml");
        Run.of("fit", log.toString(), "--out", model.toString()).text();
        assertThat(Run.of("solve", model.toString(), "--format=json")
                        .json()
                        .get("name")
                        .asString())
                .isEqualTo("Fitted to a\" #\\nprice: 9");
    }

    @Test
    void nightsAreLeftOut() {
        JsonNode fit = json(threeDays());
        assertThat(fit.get("sittings").asInt()).isEqualTo(3);
        assertThat(fit.at("/arrivalRate/mean").asDouble()).isCloseTo(1 / 600.0, withinPercentage(1e-9));
        assertThat(json(threeDays(), "--gap", "2d").get("sittings").asInt()).isOne();
    }

    @Test
    void fitsAWindowOrOneValue() {
        JsonNode hour = json(threeDays(), "--hours", "10-11");
        assertThat(hour.get("customers").asInt()).isEqualTo(18);
        assertThat(hour.get("skipped")).hasSize(36);
        assertThat(hour.get("meanTime").asDouble()).isEqualTo(120);
        assertThat(column(hour.get("states"), "time")).containsExactly(3 * 2_880.0, 3 * 720.0);
        assertThat(json(threeDays(), "--from=2024-03-30", "--to=2024-03-30")
                        .get("customers")
                        .asInt())
                .isEqualTo(18);
        assertThat(json(threeDays(), "--hours=11-10", "--from=2024-03-31")
                        .get("customers")
                        .asInt())
                .isEqualTo(12);
        assertThat(json(threeDays(), "--where=desk=a").at("/arrivalRate/mean").asDouble())
                .isCloseTo(1 / 1_200.0, withinPercentage(1e-9));
    }

    @Test
    void refusesOptionsThatCannotApply() {
        assertThat(fit(threeDays(), "--where=desk=C").refusal()).contains("'A', 'B'");
        assertThat(fit(threeDays(), "--hours=noon").refusal()).contains("--hours is noon");
        assertThat(fit(threeDays(), "--hours=2-3").refusal()).contains("wider window");
        assertThat(fit(threeDays(), "--from=01/02/2024").refusal()).contains("year first");
        assertThat(fit(threeDays(), "--set=timeUnit=min").refusal()).contains("another meaning");
        assertThat(fit(threeDays(), "--servers=0").refusal()).contains("--servers is 0");
        assertThat(fit("in,out\n1,3\n2,4", "--hours=2-3").refusal()).contains("--from");
    }
}
