package dev.balk.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.app.web.Server;
import dev.balk.equilibrium.Solver;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The page's decisions, against the commands that make the same ones. */
class PageDecisionsTest {
    private static final String COMMAND_WORDS =
            "(?s).*(--\\w|'balk |\\bgrid\\b|[a-z]\\.\\d+\\.[a-z]|\\b[a-z]+[A-Z][a-z]+|[<>]=).*";
    private static final HttpClient CLIENT = HttpClient.newHttpClient();

    private static Server server;

    @BeforeAll
    static void start() throws IOException {
        server = Server.start(0, null, Solver.standard(), new PrintWriter(System.err, true, UTF_8));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    // Tests may run side by side, and the page has room for only a few requests.
    private static synchronized String post(String action, String body) throws Exception {
        HttpResponse<String> response = CLIENT.send(
                HttpRequest.newBuilder(server.address().resolve("api/" + action))
                        .header("Balk-Turn", "test 1")
                        .POST(HttpRequest.BodyPublishers.ofString(body))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return response.body();
    }

    private static String path(String example) {
        return "../examples/" + example + ".yaml";
    }

    private static JsonNode example(String name) throws Exception {
        return opened(Files.readString(Path.of(path(name))));
    }

    private static JsonNode opened(String yaml) throws Exception {
        return JsonMapper.shared().readTree(post("open", yaml)).get("model");
    }

    /** The options are KEY=VALUE, with " & " between them. */
    private static String form(JsonNode model, String options) {
        return Stream.concat(
                        model.properties().stream().map(each ->
                                new String[] {each.getKey(), each.getValue().asString()}),
                        Stream.of(options.split(" & ", -1)).map(each -> ("view." + each).split("=", 2)))
                .map(pair -> pair[0] + "=" + URLEncoder.encode(pair[1], UTF_8))
                .collect(Collectors.joining("&"));
    }

    private static JsonNode ask(JsonNode model, String options) throws Exception {
        return JsonMapper.shared().readTree(post("answer", form(model, options)));
    }

    private static List<String> texts(JsonNode node) {
        return node.isString()
                ? List.of(node.asString())
                : node.valueStream().flatMap(each -> texts(each).stream()).toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            call-centre-day | ask=plan & shrinkage=30% & target=serviceLevel>=80%;occupancy<=80% | plan --vary service.1.servers --answered-within 20s --service-level 80% --require occupancy<=80% --shrinkage 30%
            call-centre-day | ask=plan & staffing=given & answeredWithin=1min | plan --answered-within 1min --service-level 80%
            clinic | ask=policy | optimize --vary service.2.above --maximize profit
            clinic | ask=policy & change=service.2.above=1:4:1;price=10:26:8 & require=p90<=45min & assume=best | optimize --vary service.2.above=1:4:1 --vary price=10:26:8 --maximize profit --require p90<=45min --assume best
            autoscaler | ask=policy & change=service.2.cooldown=0:1:0.5 & goal=throughput & require=none | optimize --vary service.2.cooldown=0min:1min:0.5min --maximize throughput
            hang-ups | ask=plan | optimize --vary service.1.servers --minimize servers --answered-within 20s --require serviceLevel>=80%
            call-centre | ask=tell & announceAbove=12;12,20 | compare --announce-above 12 --announce-above 12,20
            quality | ask=tell | compare
            """)
    void aViewHasTheResultsOfItsCommand(String example, String options, String command) throws Exception {
        String expected = Run.of((command + " " + path(example) + " --format csv").split(" ", -1))
                .text();
        assertThat(post("download", form(example(example), options + " & file=table.csv")))
                .isEqualTo(expected);
    }

    // Erlang C for 1 erlang of 3 minutes answers 70.2% in 20 s with 2 agents, and 92.7% with 3.
    // For 0.9 erlangs, 2 agents answer 75.3%. For 1 erlang they are only the fewest that keep up.
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            20/h     | 2 | in every period.                                                                  | ''
            18/h     | 2 | That is 16 more than the model's present schedule, which fails in 2 of 2 periods. | now 32
            20/h     | 5 | That is 32 fewer than the model's present schedule, which meets the target too.   | now 80
            20/h     | 3 | The model has these agents already.                                               | ''
            1000/h   | 1 | in every period.                                                                  | ''
            """)
    void aPlanIsSetBesideThePresentAgents(String rate, int agents, String ending, String note) throws Exception {
        JsonNode model = opened("{arrivalRate: " + rate + ", service: {serviceTime: 3 min, servers: " + agents
                + "}, periods: [{from: '04:00'}, {from: '12:00'}], closes: '20:00'}");
        JsonNode answer = ask(model, "ask=plan").get("answer");

        assertThat(answer.get("sentence").asString()).endsWith(ending);
        assertThat(answer.at("/numbers/0/note").asString("")).isEqualTo(note);
        assertThat(texts(answer.get("tables")).contains(">Agents now")).isEqualTo(!note.isEmpty());
    }

    @ParameterizedTest
    @CsvSource({"service.1.servers=1:2:1, true", "price=0:2:1, false"})
    void theMostProfitWithoutAPriceIsSaidToBeNone(String change, boolean says) throws Exception {
        JsonNode model = opened("{arrivalRate: 1, service: {rate: 2}, reward: 4}");
        JsonNode cautions =
                ask(model, "ask=policy & goal=profit & change=" + change).at("/answer/cautions");

        assertThat(cautions.toString().contains("Nothing is charged")).isEqualTo(says);
    }

    @Test
    void aTeamIsSetBesideThePresentOne() throws Exception {
        JsonNode model = opened("{arrivalRate: 20/h, service: {serviceTime: 3 min, servers: 5}}");

        assertThat(texts(ask(model, "ask=plan").at("/answer/numbers/0"))).containsExactly("Agents", "3", "now 5");
    }

    @ParameterizedTest
    @CsvSource({"patience: 4 min, true", "'reward: 8, waitingCost: 2/min', false"})
    void aModelWithoutMoneySaysWhatItsPriceIsCountedIn(String customers, boolean says) throws Exception {
        JsonNode model = opened("{timeUnit: min, arrivalRate: 1, service: {rate: 2}, " + customers + "}");

        assertThat(texts(ask(model, "ask=policy").at("/answer/cautions"))
                        .toString()
                        .contains("is worth 1 min of"))
                .isEqualTo(says);
    }

    @Test
    void oneTeamIsSizedAsStaffSizesIt() throws Exception {
        String command =
                "staff --calls 200/h --handling-time 3min --service-level 80% --answered-within 20s --format csv";
        assertThat(post(
                        "download",
                        form(
                                opened("{arrivalRate: 200/h, service: {serviceTime: 3 min}}"),
                                "ask=plan & file=agents.csv")))
                .isEqualTo(Run.of(command.split(" ", -1)).text());
    }

    @ParameterizedTest
    @ValueSource(strings = {"plan", "policy", "tell"})
    void everyExampleOpensOnAnAnswerInThePagesWordsOrHasAReason(String view) throws Exception {
        List<String> disabled = new ArrayList<>();
        for (String file : Run.examples()) {
            String name = Path.of(file).getFileName().toString().replace(".yaml", "");
            // These take seconds, and are of the kinds of two-speed and unknown-rate.
            if (List.of("waiting-room", "unannounced-switch").contains(name)) {
                continue;
            }
            JsonNode reply = ask(example(name), "ask=" + view);
            if (reply.get("whyNot").has(view)) {
                disabled.add(name);
                continue;
            }
            JsonNode answer = reply.path("answer");
            assertThat(answer.path("numbers"))
                    .as(name + ": " + reply.path("refusal") + answer.path("sentence"))
                    .isNotEmpty();
            assertThat(Stream.of("sentence", "numbers", "cautions", "story", "tables")
                            .flatMap(part -> texts(answer.get(part)).stream()))
                    .as(name)
                    .noneMatch(text -> text.matches(COMMAND_WORDS));
        }
        assertThat(disabled)
                .containsExactlyInAnyOrderElementsOf(
                        switch (view) {
                            case "plan" -> List.of("batches", "clearing", "make-to-stock", "n-policy", "setup-time");
                            case "tell" -> List.of("call-centre-day", "everyone-joins");
                            default -> List.<String>of();
                        });
    }

    // Erlang C for 12.5 erlangs answers 79.1% in 20 s with 16 agents, and 87.5% with 17.
    @Test
    void aTeamThatOutgrowsItsStandbyLevelKeepsItsServersInALongQueue() throws Exception {
        JsonNode answer = ask(example("call-centre"), "ask=plan").get("answer");
        assertThat(answer.get("sentence").asString()).endsWith("are 17.");
        JsonNode adopted = answer.get("extra").get("model");
        assertThat(adopted.get("service.1.servers").asString()).isEqualTo("17");
        assertThat(adopted.has("service.2.servers")).isFalse();
    }

    @Test
    void everyOfferedLeverAndRequirementCanBeUsed() throws Exception {
        JsonNode model = opened("""
                timeUnit: min
                arrivalRate: 30/h
                patience: 9 min
                abandonAfter: 10 min
                capacityCost: 1
                room: 6
                service: [{serviceTime: 2 min}, {above: 2, servers: 2, startup: 30 s}]
                customers: [{name: patient, share: 0.5}, {name: '<b>#$1', share: rest, patience: 5 min}]
                """);
        JsonNode choices = ask(model, "ask=policy & change=none").get("choices");
        assertThat(choices.get("levers").size()).isGreaterThan(6);
        for (JsonNode lever : choices.get("levers")) {
            String[] range = lever.get("usual").asString().split(":", -1);
            String one = lever.get("key").asString() + range[1] + ":" + range[1] + ":" + range[2];
            assertThat(ask(model, "ask=policy & change=" + one).path("answer").path("numbers"))
                    .as(one)
                    .isNotEmpty();
        }
        String all = choices.get("requirements")
                .valueStream()
                .map(each -> each.get("key").asString() + each.get("usual").asString())
                .collect(Collectors.joining(";"));
        JsonNode answer = ask(model, "ask=policy & change=service.2.above=2:2:1 & require=" + all)
                .get("answer");
        assertThat(answer.get("sentence").asString()).isEqualTo("No policy that was tried meets the requirements.");
        assertThat(answer.get("cautions").get(0).asString()).contains("“at most 10% of <b>#$1 do not join”");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ask=plan & answeredWithin=20 | is 20: it needs a unit
            ask=plan & target=meanWait<=20 | “Mean wait at most” is 20: it needs a unit
            ask=plan & target=balkFraction<=5 | a share from 0 to 100%
            ask=plan & target=none | nothing to meet
            ask=plan & target=p95<=1h | has no meaning for this model
            ask=plan & shrinkage=100% | from 0 to 99%
            ask=policy & change=price=1:5001:1 | up to 5,000 policies
            ask=policy & change=price=5:1:1 | “Price” ends before it starts
            ask=policy & change=price=1:5:0 | has a step of 0
            ask=policy & change=price=1::1 | Fill in all three
            ask=policy & change=service.3.above=9:12:1 | is not in this model
            ask=policy & goal=fame | no such choice
            ask=tell & announceAbove=1.5 | whole numbers
            """)
    void aBadOptionIsRefusedInThePagesWordsAndTheControlsStay(String options, String words) throws Exception {
        JsonNode reply = ask(example("clinic"), options);
        assertThat(reply.get("refusal").get("error").asString()).contains(words).doesNotMatch(COMMAND_WORDS);
        assertThat(reply.get("choices")).isNotEmpty();
    }

    @Test
    void aPlanThatFailsSaysSoAndIsNotOfferedAsTheModel() throws Exception {
        JsonNode answer = ask(example("call-centre-day"), "ask=plan & target=meanTime<=1min")
                .get("answer");
        assertThat(answer.get("sentence").asString())
                .startsWith("No plan was found")
                .contains("8 of 8 periods");
        assertThat(answer.get("cautions").get(0).asString())
                .contains("no proof")
                .doesNotMatch(COMMAND_WORDS);
        assertThat(answer.get("extra").has("model")).isFalse();
    }

    @Test
    void aGainThatIsOnlyRoundingIsNone() throws Exception {
        JsonNode answer = ask(example("unseen-queue"), "ask=policy & change=service.2.above=1:10:1")
                .get("answer");
        assertThat(answer.get("story").get(0).asString()).isEqualTo("The present policy does as well.");
        assertThat(answer.get("extra").get("model").isNull()).isTrue();
    }

    @Test
    void aKeyAloneNeedsANumberToVaryAround() {
        assertThat(Run.of("optimize", path("clinic"), "--vary", "switchCost", "--maximize", "profit")
                        .refusal())
                .contains("--vary is switchCost", "switchCost=1:5:0.5");
    }
}
