package dev.balk.app.input.model;

import static dev.balk.app.input.model.Models.BREAKDOWNS;
import static dev.balk.app.input.model.Models.file;
import static dev.balk.app.input.model.Models.game;
import static dev.balk.app.input.model.Models.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.balk.app.output.ModelWriter;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Mode;
import dev.balk.model.Service;
import dev.balk.model.Switch;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The keys of a server with a state, in files, overrides and forms. */
class ServerKeysTest {
    private static final String TIMED = """
            arrivalRate: 3/min
            patience: 10 min
            waitingCost: 1/min
            information: count
            room: 30
            stock: 2
            holdingCost: 30/h
            service:
              - {servers: 0}
              - {above: -1, servers: 1, serviceTime: 20s, batch: 2, startup: 30s, until: -2, cooldown: 1/4 h}
              - {above: 9, batch: All}
            modes:
              - {name: up, cost: 120/h}
              - {name: slow, service: [60/h, 60/h, 120/h], arrivalRate: 1/s, shownAs: up}
              - {name: down, service: 0}
            switches:
              - {from: up, to: slow, afterService: 1/4, above: -1, atMost: 5}
              - {from: slow, to: down, rate: 6/h, evicts: true}
              - {from: down, to: up, time: 90s}
            """;

    private static Game timed() {
        Level second = Level.of(3).withAbove(-1).withBatch(2);
        Service levels = Service.ofLevels(List.of(
                Level.idle(),
                second.withStartup(0.5).withUntil(-2).withCooldown(15),
                Level.of(3).withAbove(9).withBatchOfAll()));
        return Game.of(3, levels, 10)
                .withInformation(Information.COUNT)
                .withRoom(30)
                .withStock(2)
                .withHoldingCost(0.5)
                .withModes(List.of(
                        Mode.named("up").withCost(2),
                        Mode.named("slow")
                                .withService(Service.of(1).above(2, 2))
                                .withArrivalRate(60)
                                .withShownAs("up"),
                        Mode.named("down").withService(Service.none())))
                .withSwitches(List.of(
                        Switch.of("up", "slow")
                                .withAfterService(0.25)
                                .withAbove(-1)
                                .withAtMost(5),
                        Switch.of("slow", "down").withRate(0.1).withEvicts(true),
                        Switch.of("down", "up").withTime(1.5)));
    }

    private static Game throughTheForm(ModelFile file) {
        Map<String, String> form = new LinkedHashMap<>();
        file.fields()
                .forEach(field -> form.merge(
                        field.path().replaceFirst("(?<=announceAbove).*", ""), field.text(), (a, b) -> a + ", " + b));
        return ModelFile.ofFields(form).model().game();
    }

    @Test
    void everyKeyIsReadInItsUnit() {
        assertThat(game(TIMED)).isEqualTo(timed());
        assertThat(throughTheForm(file(TIMED))).isEqualTo(timed());
    }

    @Test
    void everyReferenceModelIsReadAndWrittenBack() {
        JsonNode cases = JsonMapper.shared()
                .readTree(Path.of("../balk-core/src/test/resources/cases/servers.json"))
                .get("cases");

        assertThat(cases).hasSizeGreaterThan(30).allSatisfy(each -> {
            ModelFile file = file(each.get("model").toString());
            Game game = file.model().game();
            assertThat(game.isPlain()).isFalse();
            assertThat(game(ModelWriter.of(game, null, null).yaml())).isEqualTo(game);
            assertThat(throughTheForm(file)).isEqualTo(game);
        });
    }

    @Test
    void aLevelInheritsItsBatchAndRateButNotItsLags() {
        Level third = game("""
                        arrivalRate: 1
                        reward: 9
                        service: [{servers: 0, rate: 2, batch: 3}, {above: 2, servers: 1, until: 0, startup: 1, cooldown: 1}, {above: 5}]
                        """).service().levels().orElseThrow().get(2);

        assertThat(third).isEqualTo(Level.of(2).withBatch(3).withAbove(5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"on", "off", "no", "true", "1", "01", "1.50", "1e3", "rate", "'null'", "Caf\u00e9 1"})
    void aModesNameStaysAsWritten(String name) {
        Game game = game(BREAKDOWNS.replace("broken", name));

        assertThat(game.modes().get(1).name()).isEqualTo(name.replace("'", ""));
        assertThat(game.switches().get(0).to()).isEqualTo(name.replace("'", ""));
    }

    @Test
    void aModeIsFoundHoweverItsAccentsAreStored() {
        Game game = game(BREAKDOWNS.replace("broken", "cafe\u0301"), "modes.2.name=caf\u00e9");

        assertThat(game.switches().get(0).to()).isEqualTo("caf\u00e9");
    }

    @Test
    void aModesServiceKeepsItsUnitThroughNone() {
        assertThat(game(TIMED, "modes.2.service=0", "modes.2.service=[60, 60, 120]"))
                .isEqualTo(timed());
    }

    @Test
    void aModesNameHasNoControlCharacters() {
        assertThat(game(BREAKDOWNS.replace("broken", "\"a\\e\\nb\""))
                        .modes()
                        .get(1)
                        .name())
                .isEqualTo("a b");
    }

    @ParameterizedTest
    @CsvSource({"true, true", "TRUE, true", "yes, true", "On, true", "False, false", "no, false", "off, false"})
    void evictsIsTrueOrFalse(String word, boolean evicts) {
        assertThat(game(BREAKDOWNS, "switches.1.evicts=" + word)
                        .switches()
                        .get(0)
                        .evicts())
                .isEqualTo(evicts);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            service.2.startup=45                     | startup: 30s              | startup: 45s
            service.2.cooldown=1                     | 1/4 h                     | 60 min
            service.3.batch=4                        | All                       | 4
            holdingCost=6                            | 30/h                      | 6/h
            modes.2.service.2.rate=180               | 120/h]                    | 3/min]
            modes.slow.service=0                     | [60/h, 60/h, 120/h]       | 0
            modes.slow.service=[30, 90]              | [60/h, 60/h, 120/h]       | [30/h, 90/h]
            modes.down.service.1.rate=2/min          | service: 0                | service: 2/min
            modes.3.service.serviceTime=30s          | service: 0                | service: 2/min
            modes.up.service=1/min                   | name: up,                 | name: up, service: 1/min,
            Modes.1.Shown_As=[fine]x                 | name: up,                 | name: up, shownAs: '[fine]x',
            switches.2.time=2                        | rate: 6/h                 | time: 2h
            switches.3.rate=2                        | time: 90s                 | rate: 2/s
            switches.3.afterService=1                | time: 90s                 | afterService: 1
            switches.3={from: down, to: up, time: 9} | time: 90s                 | time: 9s
            """)
    void anOverrideIsAnEditThatKeepsTheUnit(String override, String before, String after) {
        Game edited = game(TIMED.replace(before, after));

        assertThat(edited).isNotEqualTo(timed());
        assertThat(game(TIMED, override)).isEqualTo(edited);
        assertThat(throughTheForm(file(TIMED, override))).isEqualTo(edited);
    }

    @Test
    void overridesReplaceWholeListsAndAddItems() {
        Game game = game(
                TIMED,
                "modes=[{name: a, cost: 60}, {name: b, service: {rate: 30}}]",
                "switches=[{from: a, to: b, rate: 3}]",
                "switches.2.from=b",
                "switches.2.to=a");

        assertThat(game.modes())
                .containsExactly(Mode.named("a").withCost(1), Mode.named("b").withService(Service.of(0.5)));
        assertThat(game.switches()).containsExactly(Switch.of("a", "b").withRate(0.05), Switch.of("b", "a"));
        assertThat(game(BREAKDOWNS, "modes=[]", "switches=[]")).isEqualTo(Game.of(1, Service.of(2), 8));
    }

    @Test
    void aNewBareValueTakesNoUnitFromAnotherKey() {
        assertThat(refusal(TIMED, "service.3.startup=30")).contains("it has no unit");
        assertThat(refusal(TIMED, "service=[{rate: 1/s}, {above: 2, cost: 30}]"))
                .contains("it has no unit");
    }

    @Test
    void aGridMovesAModesServiceFromNone() {
        ModelGrid grid =
                ModelGrid.of(file(TIMED), List.of("modes.down.service=0:2/min:1/min", "switches.3.time=30,60"));
        Game last = file(TIMED)
                .with(grid.assignments(List.of(BigFraction.of(2), BigFraction.of(60))))
                .model()
                .game();

        assertThat(grid.labels()).containsExactly("modes.3.service.1.rate (per min)", "switches.3.time (s)");
        assertThat(grid.typical().game().modes()).isEqualTo(timed().modes());
        assertThat(last.modes().get(2).service()).contains(Service.of(2));
        assertThat(last.switches().get(2).rate()).contains(BigFraction.ONE);
        assertThat(ModelGrid.of(file(TIMED), List.of("service.2.until=-2:-1:1"))
                        .field(0)
                        .count())
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            modes.2.cost=1,2 modes.broken.cost=3    | varied twice
            switches.1.rate=1,2 switches.1.time=3   | varied twice
            modes.1.name=1,2                        | only numbers
            switches.1.evicts=0,1                   | only numbers
            modes=1,2                               | only numbers
            """)
    void aGridIsRefused(String options, String message) {
        assertThatThrownBy(() -> ModelGrid.of(file(BREAKDOWNS), List.of(options.split(" "))))
                .hasMessageContaining(message);
    }
}
