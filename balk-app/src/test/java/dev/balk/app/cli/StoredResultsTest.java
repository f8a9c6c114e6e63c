package dev.balk.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Version 1 model files must keep opening, and the stored commands must keep giving every key and value that they gave.
 * This guards against change. Whether the values are right is for the other tests.
 */
class StoredResultsTest {
    private static final Path STORED = Path.of("src/test/resources/v1");

    // Random numbers, estimates and generated text may be improved, so only their keys and types are fixed.
    private static final Set<String> SHAPE_ONLY = Set.of("simulate", "export", "fit", "plot");
    private static final Set<String> OWN_PAGE = Set.of("simulate", "export", "fit");

    static List<String> commands() throws IOException {
        return Files.readAllLines(STORED.resolve("commands.txt"));
    }

    @ParameterizedTest
    @MethodSource("commands")
    void givesWhatItGave(String line) throws IOException {
        List<String> words = List.of(line.split(" +"));
        List<String> args = new ArrayList<>(words.subList(1, words.size()));
        args.set(1, STORED.resolve(args.get(1)).toString());
        args.add("--format=json");
        JsonNode stored =
                JsonMapper.shared().readTree(Files.readString(STORED.resolve("results/" + words.get(0) + ".json")));

        JsonNode now = Run.of(args.toArray(String[]::new)).json();

        assertKeeps(now, stored, !SHAPE_ONLY.contains(args.get(0)), "");
        if (!OWN_PAGE.contains(args.get(0))) {
            String page = Files.readString(Path.of("../docs/outputs.md"));
            assertThat(keys(now).filter(key -> !page.contains("`" + key + "`")))
                    .as("undocumented keys")
                    .isEmpty();
        }
    }

    // The keys of "values" are the model's.
    private static Stream<String> keys(JsonNode node) {
        return node.isObject()
                ? node.propertyNames().stream()
                        .flatMap(key -> Stream.concat(
                                Stream.of(key), key.equals("values") ? Stream.empty() : keys(node.get(key))))
                : node.valueStream().flatMap(StoredResultsTest::keys);
    }

    private static void assertKeeps(JsonNode now, JsonNode stored, boolean values, String path) {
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
        } else if (values && !path.endsWith("/error")) {
            assertThat(now).as(path).isEqualTo(stored);
        }
    }
}
