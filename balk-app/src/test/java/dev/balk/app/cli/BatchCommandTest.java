package dev.balk.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.app.input.Limits;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class BatchCommandTest {
    private static final JsonMapper JSON = JsonMapper.shared();
    private static final String SMALL = "{\"arrivalRate\": 3, \"reward\": 1.6, \"service\": [{\"rate\": 2}]}";
    private static final String SOLVE = "{\"id\": \"good\", \"command\": \"solve\", \"model\": " + SMALL + "}";

    @TempDir
    Path folder;

    private static List<JsonNode> replies(String input, String... options) {
        Run run = Run.fed(
                input, Stream.concat(Stream.of("batch"), Stream.of(options)).toArray(String[]::new));
        assertThat(run.err()).isEmpty();
        return run.lines().stream().map(JSON::readTree).toList();
    }

    private static String request(Object id, List<String> words) {
        return JSON.writeValueAsString(
                Map.of("id", id, "command", words.get(0), "options", words.subList(1, words.size())));
    }

    // Each thread keeps its parsers, so this also shows that no option outlasts its request.
    @ParameterizedTest
    @ValueSource(strings = {"1", "3"})
    void answersAsTheCommandLineDoesInAnyOrder(String threads) {
        List<List<String>> lines = Stream.of(
                        "solve M",
                        "solve M --set reward=9 --set price=0.5 --answered-within 2",
                        "solve M --set reward=9 --any-strategy --threads 2",
                        "solve M --set rewad=9",
                        "solve M --bogus",
                        "check M --threshold 16 --exact",
                        "check M --join 1,1",
                        "check M",
                        "curve M --from 1 --to 3",
                        "compare M --announce-above 9",
                        "compare M",
                        "sweep M --vary reward=8,9 --shard 1/2",
                        "sweep M --vary arrivalRate=-1,2",
                        "price M",
                        "optimize M --vary service.2.above=3,9 --maximize welfare --require meanTime<=2",
                        "optimize M --vary service.2.above=3,9 --maximize throughput",
                        "staff --calls 200/h --handling-time 3min --service-level 80% --answered-within 20s",
                        "plan ../examples/call-centre-day.yaml",
                        "plan",
                        "simulate M --threshold 5 --customers 2000 --seed 3",
                        "export M --threshold 2",
                        "fit ../examples/simulated-counter.csv --servers 2",
                        "fit ../examples/simulated-counter.csv")
                .map(line -> List.of(line.replace(" M", " " + Run.PAPER).split(" ")))
                .toList();
        List<Run> alone = lines.stream()
                .map(line -> Run.of(Stream.concat(line.stream(), Stream.of("--format", "json"))
                        .toArray(String[]::new)))
                .toList();
        assertThat(alone).filteredOn(run -> run.status() == 2).hasSize(4);
        List<Integer> order = new ArrayList<>();
        for (int i = 0; i < 3 * lines.size(); i++) {
            order.add(i % lines.size());
        }
        Collections.shuffle(order, new Random(threads.hashCode()));

        List<JsonNode> replies = replies(
                order.stream().map(i -> request(i, lines.get(i))).collect(Collectors.joining("\n")),
                "--threads",
                threads);

        assertThat(replies.stream().map(reply -> reply.get("id").intValue())).containsExactlyElementsOf(order);
        for (JsonNode reply : replies) {
            Run run = alone.get(reply.get("id").intValue());
            if (run.status() == 2) {
                assertThat(reply.has("result")).isFalse();
                assertThat("balk: " + reply.at("/error/message").stringValue())
                        .isEqualTo(run.err().strip());
            } else {
                assertThat(reply.get("result")).isEqualTo(JSON.readTree(run.out()));
                assertThat(reply.get("status").intValue()).isEqualTo(run.status());
                assertThat(reply.get("messages").valueStream().map(each -> "balk: " + each.stringValue()))
                        .containsExactlyElementsOf(run.err().lines().toList());
            }
        }
    }

    // Naor: with rate 2, one joins behind n if (n + 1) / 2 is within the reward. A double would round this reward to
    // 1.5.
    @Test
    void keepsTheDigitsOfAModelAndOfAnId() {
        Run run = Run.fed(
                "{\"id\": [123456789012345678901234567890, 1.10, {\"é\": null}], \"command\": \"solve\", \"model\": "
                        + SMALL.replace("1.6", "1.49999999999999999999") + "}",
                "batch");

        assertThat(run.text()).startsWith("{\"id\":[123456789012345678901234567890,1.10,{\"\\u00E9\":null}],");
        assertThat(run.json()
                        .at("/result/equilibria")
                        .valueStream()
                        .map(each -> each.get("threshold").intValue()))
                .containsExactly(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            nonsense                                            | null | not valid JSON
            [1]                                                 | null | not a JSON object
            {"id": 5, "command": "solve", "model": {            | 5    | ends too early
            {"id": 5, "command": "solve"} {}                    | 5    | more follows
            {"id": 5}                                           | 5    | no command
            {"comand": "solve", "id": 5}                        | 5    | Did you mean command?
            {"command": ["solve"], "id": 5}                     | 5    | one word in quotes
            {"command": "solve", "command": "price", "id": 5}   | 5    | command twice
            {"id": 5, "command": "slove"}                       | 5    | Did you mean solve?
            {"id": 5, "command": "explore"}                     | 5    | no such command
            {"id": 5, "command": "batch"}                       | 5    | no such command
            {"command": "solve", "options": {"a": 1}, "id": 5}  | 5    | options must be a list
            {"command": "solve", "options": [[1]], "id": 5}     | 5    | options must be a list
            {"id": 5, "command": "solve", "model": 3}           | 5    | model must be an object
            {"id": 5, "command": "solve", "model": "-"}         | 5    | standard input is not open
            {"id": 5, "command": "solve", "model": "--all"}     | 5    | no such file
            {"id": 5, "command": "fit", "log": "-"}             | 5    | standard input is not open
            {"id": 5, "command": "fit", "log": "/dev/stdin"}    | 5    | carry the batch's requests
            {"id": 5, "command": "fit", "options": "--out=/dev/fd/1"} | 5 | carry the batch's requests
            {"id": 5, "command": "fit", "model": {}}            | 5    | fit reads a log
            {"id": 5, "command": "solve", "options": "--help"}  | 5    | give no result
            {"id": 5, "command": "sweep", "text": true}         | 5    | one format only
            {"id": 5, "command": "solve", "model": {"rewad": 1}} | 5   | the request's model: rewad
            """)
    void aBadRequestGetsItsErrorAndTheRestGoOn(String bad, String id, String cause) {
        List<JsonNode> replies = replies(SOLVE + "\n\n" + bad + "\n" + SOLVE);

        assertThat(replies).hasSize(3);
        assertThat(replies.get(2)).isEqualTo(replies.get(0));
        assertThat(replies.get(2).at("/result/equilibria/0/threshold").intValue())
                .isEqualTo(3);
        assertThat(replies.get(1).get("id")).hasToString(id);
        assertThat(replies.get(1).at("/error/message").stringValue()).contains(cause);
        assertThat(replies.get(1).at("/error/status").intValue()).isEqualTo(2);
        assertThat(replies.get(1).at("/error/line").intValue()).isEqualTo(3);
    }

    @Test
    void refusesALinePastTheLimitAndNoShorterOne() {
        String longest = SOLVE + " ".repeat(Limits.BYTES - SOLVE.length());

        List<JsonNode> replies = replies(longest + " \n" + longest + "\n");

        assertThat(replies.get(0).get("id").stringValue()).isEqualTo("good");
        assertThat(replies.get(0).at("/error/message").stringValue()).contains("is limited to");
        assertThat(replies.get(1).has("result")).isTrue();
    }

    @Test
    void anyDamageToALineGetsOneReplyAndNoFault() {
        Random random = new Random(19);
        String marks = "{}[]\",:\\ 0-e.nu\u00e9\t";
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < 1000; i++) {
            StringBuilder line = new StringBuilder(SOLVE.replace("}]}}", "}]}, \"options\": [\"--all\"]}"));
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(line.length());
                line.replace(at, at + random.nextInt(4), "" + marks.charAt(random.nextInt(marks.length())));
            }
            lines.add(line.toString());
        }

        assertThat(replies(String.join("\n", lines)))
                .hasSize(lines.size())
                .allMatch(reply ->
                        reply.has("result") || reply.at("/error/status").intValue() == 2);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, CRLF", "UTF-16LE, CRLF", "UTF-16BE, LF", "UTF-8, CR"})
    void readsAFileHoweverItWasSaved(String encoding, String ending) throws IOException {
        String end = ending.replace("CR", "\r").replace("LF", "\n");
        Path file = Files.writeString(
                folder.resolve("requests"), "\ufeff" + SOLVE + end + end + "x" + end, Charset.forName(encoding));

        assertThat(replies("", file.toString())).isEqualTo(replies(SOLVE + "\n\nx"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"json", "csv", "text"})
    void givesALargeResultWholeInEachFormat(String format) {
        String name = "name=" + "😀é".repeat(9000);
        List<String> line =
                List.of("sweep", Run.PAPER, "--vary", "reward=8:9:0.002", "--set", name, "--format", format);
        String expected = Run.of(line.toArray(String[]::new)).text();

        JsonNode result = replies(request(1, line)).get(0).get("result");

        assertThat(expected.getBytes(UTF_8)).hasSizeGreaterThan(1 << 16);
        assertThat(result).isEqualTo(format.equals("json") ? JSON.readTree(expected) : JSON.valueToTree(expected));
    }

    @Test
    void addsTheTextOfTheSameRun() {
        JsonNode reply = replies(SOLVE.replace("}]}}", "}]}, \"text\": true}")).get(0);

        assertThat(reply.get("text").stringValue())
                .isEqualTo(Run.fed(SMALL, "solve", "-").text());
        assertThat(reply.get("result")).isEqualTo(replies(SOLVE).get(0).get("result"));
    }

    @Test
    void aRequestSeesTheFileThatTheOneBeforeItWrote() {
        String model = folder.resolve("model.yaml").toString();
        List<String> requests = new ArrayList<>();
        for (String name : List.of("first", "second", "third")) {
            requests.add(request(
                    name,
                    List.of("fit", "../examples/simulated-counter.csv", "--out", model, "--set", "name=" + name)));
            requests.add(request(name, List.of("solve", model)));
        }

        List<JsonNode> replies = replies(String.join("\n", requests), "--threads", "6");

        assertThat(Stream.of(1, 3, 5).map(i -> replies.get(i).at("/result/name").stringValue()))
                .containsExactly("first", "second", "third");
    }

    @Test
    void refusesItsOwnBadOptions() {
        assertThat(Run.of("batch", "nowhere.jsonl").refusal()).contains("no such file");
        assertThat(Run.of("batch", "--threads", "0").refusal()).contains("--threads is 0");
        assertThat(Run.of("batch", "--parent", "-5").refusal()).contains("did not start this one");
    }
}
