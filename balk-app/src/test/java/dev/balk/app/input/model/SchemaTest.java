package dev.balk.app.input.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Unit;
import dev.balk.app.input.periods.Timetable;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The JSON Schema agrees with the reader. */
class SchemaTest {
    private static final JsonNode TREE = JsonMapper.shared().readTree(Path.of("../schema/model.schema.json"));
    private static final SchemaRegistry REGISTRY = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7);
    private static final Schema SCHEMA = REGISTRY.getSchema(TREE);

    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("../examples"))) {
            return files.filter(file -> file.toString().endsWith(".yaml")).toList();
        }
    }

    private static void read(String yaml) {
        ModelFile file = ModelFile.read("-", new ByteArrayInputStream(yaml.getBytes(UTF_8)));
        var unused =
                file.hasPeriods() ? Timetable.of(file, null, null, List.of()).model() : file.model();
    }

    private static void bothAccept(String yaml) {
        read(yaml);
        assertThat(SCHEMA.validate(yaml, InputFormat.YAML)).isEmpty();
    }

    @Test
    void isItselfAValidSchema() {
        Schema draft = REGISTRY.getSchema(SchemaLocation.of(TREE.get("$schema").asString()));

        assertThat(draft.validate(TREE)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "MODEL, ''",
        "LEVEL, /definitions/level",
        "INFORMATION, /definitions/announcement",
        "MODE, /definitions/mode",
        "SWITCH, /definitions/switch",
        "CLASS, /definitions/class",
        "BELIEF, /definitions/belief",
        "PERIOD, /definitions/period",
        "REWARDS, /definitions/spreadOfRewards",
        "TIMES, /definitions/spreadOfTimes"
    })
    void describesExactlyTheReadersKeys(Place place, String pointer) {
        JsonNode keys = TREE.at(pointer + "/properties");

        assertThat(keys.propertyNames())
                .filteredOn(name -> !name.equals("$schema"))
                .containsExactlyInAnyOrderElementsOf(
                        place.keys().stream().map(Key::toString).toList());
        assertThat(keys.values()).allMatch(key -> key.has("description"));
    }

    @ParameterizedTest
    @MethodSource("examples")
    void acceptsTheExamples(Path example) throws IOException {
        bothAccept(Files.readString(example));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "true | service: 2, periods: [{from: '8:00', arrivalRate: 0}, {from: 9 AM, arrivalRate: 1/h}], closes: '24:00'",
                "true | arrivalRate: 1, periods: [{day: Mon, from: '08:00', set: {service: 2}, closes: '12:00'}]",
                "false | service: 2, periods: [{from: '08:00'}]",
                "false | service: 2, periods: [{arrivalRate: 1}]",
                "false | service: 2, periods: [{from: '25:00', arrivalRate: 1}]",
                "false | service: 2, periods: [{from: '08:00', arrivalRate: -1}]",
                "false | service: 2, periods: [{from: '08:00', arrivalRate: 1, set: {timeUnit: h}}]",
                "false | service: 2, periods: []",
                "false | periods: [{from: '08:00', arrivalRate: 1}]"
            })
    void agreesOnPeriods(boolean valid, String keys) {
        String yaml = "{timeUnit: min, " + keys + "}";

        assertThat(catchThrowableOfType(BadInput.class, () -> read(yaml)) == null)
                .isEqualTo(valid);
        assertThat(SCHEMA.validate(yaml, InputFormat.YAML).isEmpty()).isEqualTo(valid);
    }

    @ParameterizedTest
    @EnumSource(Unit.class)
    void acceptsEveryUnit(Unit unit) {
        bothAccept("{timeUnit: @, arrivalRate: 3/@, patience: 8 @, service: 2 per @}".replace("@", unit.symbol()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "service: 2",
                "service: 2, reward: none, abandonAfter: never",
                "service: 2, acceptedWait: 20s, abandonAfter: 2 min, timeUnit: min",
                "service: 2, reward: {distribution: uniform, from: -1, to: 1/3}",
                "service: 2, patience: {distribution: gamma, mean: 5 min, cv: 1/2}, timeUnit: h",
                "service: 2, customers: [{name: 1, share: 1/3, acceptedWait: 0, informed: yes}, {name: b, share: rest}]",
                "service: 2, customers: [{name: a, share: 1, reward: 2, price: 1, information: {announceAbove: 2}}]",
                "service: 2, beliefs: [{chance: 0.5}, {chance: rest, set: {service: [1, 2], service.2.rate: 3}}]",
                "reward: 1/3, service: [2, 2, 3, 5], price: -1e-6",
                "reward: 8, service: 2, $schema: ../schema/model.schema.json",
                "reward: 8, service: [100 per 30 min, 100/30min, 5 per 1.5 h, 5 per 1/2 hour], timeUnit: h",
                "reward: '8,5', service: {serviceTime: 0.5}, information: level",
                "reward: '1,234.5', service: 2, capacityCost: 1, switchCost: '2'",
                "reward: 8, service: [{rate: 2, cost: 1}, {above: 3, servers: 2}], information: {announceAbove: 9}",
                "reward: 8, service: [{servers: 0}, {above: 2, servers: 1, rate: 1, batch: all}], room: 9",
                "reward: 8, service: [{rate: 1}, {above: 2, startup: 3 s, cooldown: 0, until: 0}], timeUnit: s",
                "reward: 8, service: [{servers: 0, rate: 1}, {above: -1, servers: 1, until: -2}], stock: 2, holdingCost: 1",
                "reward: 8, modes: [{name: 1, service: [1, 2]}, {name: off, service: 0, shownAs: 1}], information: count",
                "reward: 8, service: 0, modes: [{name: a}, {name: b, service: 1, cost: 1, arrivalRate: 0}]",
                "reward: 8, service: 2, modes: [{name: a}], switches: [{from: a, to: a, time: 1, evicts: yes}]",
                "reward: 8, service: 2, modes: [{name: a}, {name: b}], switches: [{from: a, to: b, afterService: 1/3}]",
                "patience: 1/3 h, service: 1/3/s, timeUnit: minutes, information: {announceAbove: [9, 23]}"
            })
    void acceptsEachFormThatTheReaderDoes(String keys) {
        bothAccept("{arrivalRate: 3, " + keys + "}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "reward: 8",
                "acceptedWait: 1, patience: 8, service: 2",
                "acceptedWait: -1, service: 2",
                "service: 2, abandonAfter: 0",
                "service: 2, abandonAfter: 2/min, timeUnit: min",
                "service: 2, reward: {mean: 2}",
                "service: 2, reward: {distribution: normal, mean: 2, cv: 1}",
                "service: 2, reward: {distribution: gamma, mean: 2}",
                "service: 2, reward: {distribution: gamma, mean: 2, cv: 11}",
                "service: 2, reward: {distribution: exponential, mean: 2, cv: 1}",
                "service: 2, reward: {distribution: exponential, mean: 2 min}, timeUnit: min",
                "service: 2, acceptedWait: {distribution: uniform, from: -1, to: 1}",
                "service: 2, customers: [{name: a}]",
                "service: 2, customers: [{share: 1}]",
                "service: 2, customers: [{name: a, share: 100}]",
                "service: 2, customers: [{name: a, share: 1, reward: 1, patience: 1}]",
                "service: 2, beliefs: [{set: {}}]",
                "service: 2, beliefs: [{chance: 1, set: 3}]",
                "service: 2, beliefs: [{chance: 1, set: {timeUnit: h}}]",
                "reward: 8, patience: 8, service: 2",
                "reward: 8, service: 2, prize: 1",
                "reward: 8, service: 2, version: 2",
                "reward: 8, service: 2, timeUnit: month",
                "reward: 8, service: 2, information: some",
                "reward: 8, service: 2, information: {announceAbove: []}",
                "reward: much, service: 2",
                "reward: 8 min, service: 2",
                "patience: 8/min, service: 2, timeUnit: min",
                "reward: 8, service: 2 min, timeUnit: min",
                "patience: 8 per 2 min, service: 2, timeUnit: min",
                "reward: 8, service: {rate: 2, $schema: s}",
                "reward: 8, service: 0",
                "reward: 8, service: []",
                "reward: 8, service: [{servers: 2}]",
                "reward: 8, service: [{rate: 2, servers: -1}]",
                "reward: 8, service: {rate: 2, startup: 1}",
                "reward: 8, service: {rate: 2, batch: 0}",
                "reward: 8, service: {rate: 2, batch: some}",
                "reward: 8, service: [{rate: 2}, {above: 1, cooldown: -1}]",
                "reward: 8, service: 2, room: 0",
                "reward: 8, service: 2, stock: -1",
                "reward: 8, service: 2, holdingCost: 1",
                "reward: 8, modes: []",
                "reward: 8, modes: [{name: a, service: 1}, {name: b}]",
                "reward: 8, service: 2, modes: [a, b]",
                "reward: 8, service: 2, modes: [{service: 1}]",
                "reward: 8, modes: [{name: a, service: [{rate: 1}, {above: 2, until: 1}]}]",
                "reward: 8, service: 2, modes: [{name: a}], switches: [{from: a}]",
                "reward: 8, service: 2, modes: [{name: a}], switches: [{from: a, to: a, rate: 1, evicts: 2}]",
                "reward: 8, service: 2, modes: [{name: a}], switches: [{from: a, to: a, rate: 1, time: 1, evicts: true}]",
                "reward: 8, service: 2, modes: [{name: a}, {name: b}], switches: [{from: a, to: b, afterService: 2}]",
                "reward: 8, service: [{rate: 2, serviceTime: 1}]",
                "reward: 8, service: [{rate: 2, above: 3}]",
                "reward: 8, service: [{rate: 2}, {rate: 5}]",
                "reward: 8, service: [{rate: 2}, {above: 2.5, rate: 5}]"
            })
    void refusesWhatTheReaderDoes(String keys) {
        String yaml = "{arrivalRate: 3, " + keys + "}";

        assertThatThrownBy(() -> read(yaml)).isInstanceOf(BadInput.class);
        assertThat(SCHEMA.validate(yaml, InputFormat.YAML)).isNotEmpty();
    }
}
