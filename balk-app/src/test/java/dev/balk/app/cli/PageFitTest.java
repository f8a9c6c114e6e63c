package dev.balk.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.balk.app.input.model.ModelFile;
import dev.balk.app.input.periods.Slot;
import dev.balk.app.input.periods.Timetable;
import dev.balk.app.input.table.Xlsx;
import dev.balk.app.web.Server;
import dev.balk.app.web.Upload;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Game;
import dev.balk.model.Level;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** A file that is sent to the page gives what the commands give for it. */
class PageFitTest {
    private static final String OPAQUE =
            "a,b,c\n9:00:00,9:00:00,9:02:00\n9:01:00,9:02:00,9:05:00\n9:07:10,9:07:10,9:08:10\n";

    private Server server;

    @BeforeEach
    void start() throws IOException {
        server = Server.start(0, null, Solver.standard(), new PrintWriter(System.err, true, UTF_8));
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private Upload send(String file, String options) throws Exception {
        return Upload.of(server.address(), file.getBytes(UTF_8), options);
    }

    private Upload example(String name, String options) throws Exception {
        return Upload.of(server.address(), Files.readAllBytes(Path.of("../examples", name)), options);
    }

    @ParameterizedTest
    @CsvSource({
        "simulated-counter.csv, ''",
        "simulated-calls.csv, by=2h&weekdays=sat",
        "simulated-half-hours.csv, by=hour&agents=none&to=2025-03-05",
        "simulated-queue-log.txt, where=queue=sales&servers=3",
        "never-queued.csv, missing-wait=unknown"
    })
    void aLogGivesTheModelOfFit(String name, String options) throws Exception {
        List<String> command = new ArrayList<>(List.of("fit", "../examples/" + name, "--format", "json"));
        Stream.of(options.split("&", -1)).filter(each -> !each.isEmpty()).forEach(each -> command.add("--" + each));
        JsonNode fit = Run.of(command.toArray(String[]::new)).json();
        Upload page = example(name, options);

        List<Game> expected =
                games(ModelFile.parse("fit", fit.get("model").toString().getBytes(UTF_8)));
        List<Game> games = games(ModelFile.ofFields(page.model()));
        assertThat(games).hasSameSizeAs(expected);
        for (int i = 0; i < games.size(); i++) {
            assertSame(games.get(i), expected.get(i));
        }
        boolean missed = fit.at("/holdOut/verdict").asString().equals("misses");
        assertThat(page.texts("/answer/cautions")).hasSize(fit.get("warnings").size() + (missed ? 1 : 0));
        assertThat(page.body()).doesNotContain("--", "'balk ", name);
    }

    private static List<Game> games(ModelFile file) {
        return file.hasPeriods()
                ? Timetable.of(file, null, null, List.of()).games()
                : List.of(file.model().game());
    }

    // Where everyone joins, the form's units round the sixth digit once more.
    private static void assertSame(Game game, Game expected) {
        if (!expected.everyoneJoins()) {
            assertThat(game).isEqualTo(expected);
            return;
        }
        Level level = game.service().levels().orElseThrow().get(0);
        Level right = expected.service().levels().orElseThrow().get(0);
        assertThat(game.arrivalRate().doubleValue())
                .isCloseTo(expected.arrivalRate().doubleValue(), withinPercentage(5e-4));
        assertThat(level.rate().doubleValue()).isCloseTo(right.rate().doubleValue(), withinPercentage(5e-4));
        assertThat(level.servers()).isEqualTo(right.servers());
        assertThat(game.abandonAfter()).isEqualTo(expected.abandonAfter());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Day,Interval,Calls,AHT (s),Agents\nMon,08:00,50,240,9\n,08:30,70,270,13\nTue,08:00,0,240,8\n,08:30,66,255,12\n",
                "time,Mon,Tue,AHT (min),agents\n08:00,10,,4,2\n09:00,20,22,5,3\n10:00,closed,31,4,4\n11:00,3,3,4,1\n",
                "from,to,calls per hour,AHT (s),agents,abandonAfter (s)\n22:00,06:00,5,300,1,60\n06:00,22:00,50,200,4,90\n"
            })
    void aForecastGivesThePeriodsOfPlan(String table) throws Exception {
        Upload page = send(table, "by=auto");
        ModelFile inMinutes = ModelFile.empty().with("timeUnit=min");
        Timetable expected = Timetable.of(inMinutes, "-", new ByteArrayInputStream(table.getBytes(UTF_8)), List.of());
        Timetable read = Timetable.of(ModelFile.ofFields(page.model()), null, null, List.of());

        assertThat(page.text("/shape")).isEqualTo("forecast");
        assertThat(read.games()).isEqualTo(expected.games());
        assertThat(read.slots().stream().map(PageFitTest::when))
                .containsExactlyElementsOf(
                        expected.slots().stream().map(PageFitTest::when).toList());
    }

    private static String when(Slot slot) {
        return slot.label() + " " + slot.seconds() + " " + slot.closes();
    }

    @Test
    void aForecastWaitsForItsHandlingTimeAndTakesColumnsFromTheLists() throws Exception {
        String table = "wann,viele,lang\n08:00,10,40\n09:00,45,50\n";
        String named = "shape=forecast&offered=viele";

        assertThat(send(table, "shape=forecast").asked()).contains("offered");
        assertThat(send(table, named).json().get("model").isNull()).isTrue();
        assertThat(send(table, named + "&serviceTime=4").text("/refusal")).contains("needs a unit");
        // 45 calls of 4 minutes keep exactly three busy.
        assertThat(send(table, named + "&serviceTime=4min").model())
                .containsEntry("periods.2.set.service.1.servers", "4");
        assertThat(send(table, named + "&service=lang").asked()).containsExactly("unit");
        assertThat(send(table, named + "&service=lang&unit=s").model())
                .containsEntry("periods.2.set.service.1.serviceTime", "50 s");
    }

    @Test
    void aLogThatIsRefusedStillShowsItsRowsAndLists() throws Exception {
        Upload refused = send(OPAQUE, "by=auto");

        assertThat(refused.asked()).containsExactly("arrival", "start", "departure");
        assertThat(refused.texts("/preview/rows/1/cells")).containsExactly("9:01:00", "9:02:00", "9:05:00");
        assertThat(send(OPAQUE, "arrival=a&start=b&departure=c").text("/answer/sentence"))
                .contains("wait 20 s");
        assertThat(send(OPAQUE, "servers=many").texts("/preview/rows/0/cells")).hasSize(3);
    }

    @Test
    void aWorkbookIsReadFromMemory() throws Exception {
        byte[] book = Xlsx.of(OPAQUE.split("\n", 0)).bytes();

        assertThat(Upload.of(server.address(), book, "arrival=1&start=2&departure=3")
                        .text("/answer/sentence"))
                .contains("wait 20 s");
    }

    @Test
    void aModelWithoutPatienceTakesOne() throws Exception {
        Upload given = send(OPAQUE, "arrival=a&start=b&departure=c&patience=10min");

        assertThat(ModelFile.ofFields(given.model()).model().game().reward().doubleValue())
                .isEqualTo(600);
        assertThat(given.body()).doesNotContain("has no patience");
    }

    @Test
    void leftToItselfItFitsADayOnlyWhereTheLogHasOne() throws Exception {
        assertThat(example("simulated-half-hours.csv", "by=auto&to=2025-03-04").text("/by"))
                .isEqualTo("hour");
        assertThat(example("never-queued.csv", "by=auto").text("/by")).isEmpty();
        assertThat(send("date,offered,answered,AHT (s)\n2025-03-03,90,80,200\n2025-03-04,95,85,210\n", "by=auto")
                        .model())
                .containsKey("arrivalRate")
                .doesNotContainKey("periods.1.from");
    }

    @Test
    void aWarningThatTheModelMissesItsLogComesBeforeMilderOnes() throws Exception {
        Upload read = example("never-queued.csv", "");

        assertThat(read.texts("/answer/cautions")).hasSize(2).first().asString().contains("The model predicts");
        assertThat(read.json().at("/answer/extra/grave").asInt()).isOne();
    }

    @Test
    void theRowsThatWereLeftOutCanBeHad() throws Exception {
        assertThat(send(OPAQUE + "Total,,\n", "arrival=a&start=b&departure=c&file=skipped")
                        .body())
                .contains(",5,it is a row of totals");
    }

    @Test
    void anOptionThatNamesAFileIsNoChoice() throws Exception {
        assertThat(send(OPAQUE, "out=model.yaml").status()).isEqualTo(422);
        assertThat(send(OPAQUE, "skipped=rows.csv").status()).isEqualTo(422);
    }
}
