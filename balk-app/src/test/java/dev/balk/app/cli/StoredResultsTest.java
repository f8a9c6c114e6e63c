package dev.balk.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.balk.app.web.Server;
import dev.balk.equilibrium.Solver;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Version 1 model files must keep opening, and the stored commands and routes must keep giving every key and value that they gave.
 * This guards against change. Whether the values are right is for the other tests.
 */
class StoredResultsTest {
    private static final Path STORED = Path.of("src/test/resources/v1");

    // Random numbers, estimates and generated text may be improved, so only their keys and types are fixed.
    private static final Set<String> SHAPE_ONLY = Set.of("simulate", "export", "fit", "plot", "batch");
    private static final Set<String> OWN_PAGE = Set.of("simulate", "export", "fit", "batch");
    private static final String SENTENCE = ".*/(error|message|notes/\\d+)";

    private static List<String> lines(boolean csv) throws IOException {
        return Files.readAllLines(STORED.resolve("commands.txt")).stream()
                .filter(line -> line.endsWith("--format csv") == csv)
                .toList();
    }

    static List<String> commands() throws IOException {
        return lines(false);
    }

    static List<String> tables() throws IOException {
        return lines(true);
    }

    /** The words after a line's name, with the paths of the stored files that they name. */
    private static List<String> arguments(String line) {
        return Stream.of(line.split(" +"))
                .skip(1)
                .map(word -> word.matches("[\\w-]+\\.(yaml|jsonl?|csv)")
                        ? STORED.resolve(word).toString()
                        : word)
                .toList();
    }

    private static String name(String line) {
        return line.substring(0, line.indexOf(' '));
    }

    @ParameterizedTest
    @MethodSource("commands")
    void givesWhatItGave(String line) throws IOException {
        List<String> args = new ArrayList<>(arguments(line));
        String command = args.get(0);
        if (!command.equals("batch")) {
            args.add("--format=json");
        }

        JsonNode now = Run.of(args.toArray(String[]::new)).json();

        assertKeeps(now, stored(name(line)), !SHAPE_ONLY.contains(command), "");
        if (!OWN_PAGE.contains(command)) {
            String page = Files.readString(Path.of("../docs/outputs.md"));
            assertThat(keys(now).filter(key -> !page.contains("`" + key + "`")))
                    .as("undocumented keys")
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("tables")
    void aTableKeepsItsColumnsInTheirPlaces(String line) throws IOException {
        String stored = Files.readString(STORED.resolve("results/" + name(line) + ".csv"));

        String now = Run.of(arguments(line).toArray(String[]::new)).lines().get(0);

        assertThat(now + ",").startsWith(stored.strip() + ",");
    }

    @Test
    void everyOptionIsKeptAndEveryNewOneIsListed() throws IOException {
        List<String> options = Main.described().getSubcommands().entrySet().stream()
                .flatMap(command -> command.getValue().getCommandSpec().optionsMap().keySet().stream()
                        .map(option -> command.getKey() + " " + option))
                .toList();

        assertThat(options)
                .containsExactlyInAnyOrderElementsOf(Files.readAllLines(STORED.resolve("options.txt")).stream()
                        .map(line -> List.of(line.split(" ")))
                        .flatMap(words -> words.stream().skip(1).map(option -> words.get(0) + " " + option))
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"start", "open", "solve", "chart"})
    void aRouteKeepsItsKeys(String route) throws IOException, InterruptedException {
        Path body = STORED.resolve(route.equals("open") ? "paper.yaml" : "page.txt");

        assertKeeps(reply(route, BodyPublishers.ofFile(body)), stored("route-" + route), false, "");
    }

    @ParameterizedTest
    @ValueSource(strings = {"outcome", "why", "change", "price", "policy", "tell", "plan", "log"})
    void anAnswerKeepsItsKeys(String view) throws IOException, InterruptedException {
        boolean log = view.equals("log");
        String body = log
                ? Files.readString(STORED.resolve("calls.csv"))
                : Files.readString(STORED.resolve("view.txt")) + "&view.ask=" + view;

        JsonNode now = reply(log ? "fit" : "answer", BodyPublishers.ofString(body));

        assertKeeps(now, stored("view-" + view), false, "");
    }

    private static JsonNode reply(String route, BodyPublisher body) throws IOException, InterruptedException {
        try (Server server = Server.start(0, null, Solver.standard(), new PrintWriter(new StringWriter()))) {
            HttpRequest.Builder request =
                    HttpRequest.newBuilder(server.address().resolve("api/" + route));
            if (!route.equals("start")) {
                request.header("Balk-Turn", "stored 1").POST(body);
            }
            return JsonMapper.shared()
                    .readTree(HttpClient.newHttpClient()
                            .send(request.build(), BodyHandlers.ofString())
                            .body());
        }
    }

    private static JsonNode stored(String name) throws IOException {
        return JsonMapper.shared().readTree(Files.readString(STORED.resolve("results/" + name + ".json")));
    }

    // The keys of "values" and "steadyValues" are the model's.
    private static Stream<String> keys(JsonNode node) {
        return node.isObject()
                ? node.propertyNames().stream()
                        .flatMap(key -> Stream.concat(
                                Stream.of(key),
                                key.matches("values|steadyValues") ? Stream.empty() : keys(node.get(key))))
                : node.valueStream().flatMap(StoredResultsTest::keys);
    }

    /** A search that was sampled may since have been proven, with narrow brackets or none. */
    private static boolean provesMore(JsonNode now, JsonNode stored, String path) {
        return switch (path) {
            case "/complete" -> now.isBoolean() && now.booleanValue();
            case "/resolution" ->
                now.isNull() || (now.isNumber() && stored.isNumber() && now.asDouble() < stored.asDouble());
            case "/grid/sampled" -> now.isInt() && now.intValue() == 0;
            default -> false;
        };
    }

    private static void assertKeeps(JsonNode now, JsonNode stored, boolean values, String path) {
        if (provesMore(now, stored, path)) {
            return;
        }
        assertThat(now.getNodeType()).as(path).isEqualTo(stored.getNodeType());
        if (stored.isObject()) {
            stored.propertyNames()
                    .forEach(key -> assertKeeps(now.path(key), stored.get(key), values, path + "/" + key));
        } else if (stored.isArray()) {
            if (values) {
                assertThat(now.size()).as(path).isEqualTo(stored.size());
            }
            for (int i = 0; i < Math.min(stored.size(), values ? now.size() : Math.min(1, now.size())); i++) {
                assertKeeps(now.get(i), stored.get(i), values, path + "/" + i);
            }
        } else if (values && stored.isNumber()) {
            assertThat(now.asDouble())
                    .as(path)
                    .isCloseTo(stored.asDouble(), within(1e-8 * (1 + Math.abs(stored.asDouble()))));
        } else if (values && !path.matches(SENTENCE)) {
            assertThat(now).as(path).isEqualTo(stored);
        }
    }
}
