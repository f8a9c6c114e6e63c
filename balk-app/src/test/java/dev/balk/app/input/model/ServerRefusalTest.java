package dev.balk.app.input.model;

import static dev.balk.app.input.model.Models.BREAKDOWNS;
import static dev.balk.app.input.model.Models.file;
import static dev.balk.app.input.model.Models.game;
import static dev.balk.app.input.model.Models.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.InputException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A bad level, mode or switch gets its line and a remedy. */
class ServerRefusalTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            service: 2    | service: [{servers: 0}, {above: 0, rate: 1}]     | 3 | service.2.rate is 1          | inherits servers: 0
            service: 2    | service: [{servers: 0}, {above: 0, servers: 1}]  | 3 | service.2.rate is missing    | serviceTime
            service: 2    | service: [{rate: 0}, {above: 0, rate: 1}]        | 3 | service.1.rate is 0          | servers: 0
            service: 2    | service: [{rate: 1}, {above: -1}]                | 3 | service.2.above is -1        | 0 or more
            service: 2    | service: [{rate: 1}, {above: 2, until: 3}]       | 3 | service.2.until is 3         | at most
            service: 2    | service: [{rate: 1}, {above: 2, startup: -1}]    | 3 | service.2.startup is -1      | negative
            service: 2    | service: [{rate: 1}, {above: 2, setupTime: 1}]   | 3 | service.2.setupTime is 1     | Did you mean startup?
            service: 2    | service: [{rate: 1, batch: 2}, {above: 2, servers: 2}] | 3 | service.2.servers is 2 | batch: 1
            service: 2    | service: {rate: 1, batch: many}                  | 3 | service.batch is many        | or all
            service: 2    | price: 0                                         | 5 | modes.1.service is missing   | service: 0 for none
            service: 2    | capacity: 9                                      | 3 | capacity is 9                | Did you mean room?
            name: working | cost: 1                                          | 5 | modes.1.name is missing      | name: working
            name: working | working                                          | 5 | modes.1 is working           | needs its keys
            name: working | name: null                                       | 5 | modes.1.name is empty        | in quotes
            name: working | name: broken                                     | 6 | modes.2.name is broken       | shownAs
            service: 0    | rate: 1                                          | 7 | modes.2.rate is 1            | service: {rate: 2}
            service: 0    | service: none                                    | 7 | modes.2.service is none      | write 0
            service: 0    | service: -1                                      | 7 | modes.2.service is -1        | positive
            service: 0    | service: [1, 0]                                  | 7 | modes.2.service (entry 2) is 0 | servers: 0
            service: 0    | service: {rate: 1, above: 2}                     | 7 | modes.2.service.above is 2   | Remove
            service: 0    | service: [{rate: 1}, {rate: 2}]                  | 7 | modes.2.service.2.above is missing | the count above which
            service: 0    | service: [{rate: 1}, {above: 2, until: 3}]       | 7 | modes.2.service.2.until is 3 | at most
            service: 0    | service: [{rate: 1}, {above: 2, until: 1}]       | 7 | modes.2.service.2.until is 1 | as a switch
            service: 0    | arrivalRate: 1/h                                 | 1 | arrivalRate is 1             | modes.2.arrivalRate is 1/h on line 7
            to: broken    | to: Broken                                       | 9 | switches.1.to is Broken      | one of: working, broken
            `to: broken,` | ``                                               | 9 | switches.1.to is missing     | the mode
            rate: 0.1     | rate: 0.1, afterService: 1                       | 9 | switches.1.afterService is 1 | two switches
            rate: 0.1     | afterService: 1.5                                | 9 | switches.1.afterService is 1.5 | at most 1
            rate: 0.1     | probability: 1                                   | 9 | switches.1.probability is 1  | Did you mean afterService?
            rate: 0.1     | evicts: true                                     | 9 | switches.1.evicts is true    | a rate or a time
            rate: 0.1     | rate: 1, evicts: maybe                           | 9 | switches.1.evicts is maybe   | true or false
            rate: 0.1     | above: 3, atMost: 3                              | 9 | switches.1.atMost is 3       | never applies
            time: 0.5     | time: 0                                          | 12 | switches.2.time is 0        | leave it out
            time: 0.5     | from: broken                                     | 12 | switches.2.from is broken   | a new switch with a dash
            """)
    void namesLineKeyValueAndRemedy(String good, String bad, int line, String subject, String remedy) {
        assertThat(refusal(BREAKDOWNS.replace(good, bad)))
                .startsWith("m.yaml, line " + line + ": " + subject)
                .contains(remedy);
    }

    @Test
    void partsThatDoNotFit() {
        assertThat(refusal(BREAKDOWNS.replace("rate: 0.1", "above: 2").replace("time: 0.5", "atMost: 5")))
                .startsWith("m.yaml, line 9: switches.1.to is broken: at a count of 3");
        assertThat(refusal(BREAKDOWNS + "room: unlimited")).contains("line 13", "For no limit, leave it out.");
        assertThat(refusal(BREAKDOWNS + "holding_cost: 2"))
                .startsWith("m.yaml, line 13: holding_cost is 2")
                .contains("waitingCost");
        assertThat(refusal("arrivalRate: 1\nreward: 1\nmodes:\n  up: {service: 1}"))
                .startsWith("m.yaml, line 3: modes is {up: {service: 1}}: it must be a list");
        assertThat(refusal("arrivalRate: 1/h\npatience: 1 h\nmodes: [{name: a, service: 2/h, cost: 1/h}]"))
                .startsWith("m.yaml, line 3: modes.1.cost is 1/h: it is weighed against waitingCost");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            modes.2                   | line 6: modes.2 is x
            modes                     | line 4: modes is [
            modes.2.service.1.servers | line 7: modes.2.service.1.servers is x
            modes.2.service.1.rate    | line 7: modes.2.service is 0
            modes.1.service.1.rate    | line 5: modes.1.service.1.rate is x
            switches.2.rate           | line 12: switches.2.time is 0.5
            switches.2.above          | line 10: switches.2.above is x
            service.1.servers         | line 3: service.1.servers is x
            room                      | line 13: room is x
            reward                    | line 2: reward is 8
            """)
    void theSolversRefusalsGetALine(String field, String subject) {
        Model model = file(BREAKDOWNS + "information: none").model();

        assertThat(model.explain(new InputException(field, "x", "change it.")))
                .hasMessageStartingWith("m.yaml, " + subject)
                .hasMessageEndingWith(": change it.");
    }

    @Test
    void aServiceThatIsLeftOutIsBlamedOnTheModes() {
        Model model = file("arrivalRate: 1\nreward: 1\nmodes: [{name: a, service: 0}]")
                .model();

        assertThat(model.explain(new InputException("service.1.servers", 0, "change it.")))
                .hasMessage("m.yaml, line 3: service.1.servers is 0: change it.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            modes.asleep.cost=1      | has 2 modes, counted from 1. Give the name or number
            switches.4.rate=1        | has 2 switches
            modes.2.service.3.rate=1 | that mode has 1 level,
            modes.2=1                | a mode and one of its keys
            modes.2.cost.1=1         | Write modes.2.cost=VALUE
            modes.3.cost=1           | modes.3.name is missing
            startup=1                | service.1.startup
            atMost=1                 | switches.1.atMost
            """)
    void overridesNameTheOption(String override, String message) {
        assertThat(refusal(BREAKDOWNS, override)).startsWith("--set").contains(message);
    }

    @Test
    void aTabAmongSpacesCannotMoveACostFromALevelToItsMode() {
        String spaces = "arrivalRate: 1\nreward: 1\nmodes:\n- name: a\n  service:\n  - rate: 2\n    cost: 1\n";

        assertThat(refusal(spaces.replace("    ", "\t"))).contains("line 7", "Use spaces");
        assertThat(game(spaces.replace("  ", "\t"))).isEqualTo(game(spaces));
    }

    @Test
    void limits() {
        String start = "arrivalRate: 1\nreward: 1\nservice: 1\nmodes:\n";
        String most = start + repeated(200, "- name: m#\n") + "switches:\n"
                + repeated(5_000, "- {from: m1, to: m2, rate: #}\n");
        String aliased = start + "- {name: a, service: &s [1" + ", 1".repeat(20_000) + "]}\n"
                + repeated(30, "- {name: m#, service: *s}\n");

        assertThat(game(most).switches()).hasSize(5_000);
        assertThat(refusal(most + "- {from: m2, to: m1}")).contains("line 205: switches is", "limited to 5,000");
        assertThat(refusal(most, "modes.201.name=a")).contains("line 4: modes is", "limited to 200");
        assertThat(refusal(most, "modes.200.name=" + "a".repeat(101))).contains("limited to 100 characters");
        assertThat(refusal(aliased)).contains("500,000 values, with those that aliases repeat");
    }

    private static String repeated(int times, String line) {
        return IntStream.rangeClosed(1, times)
                .mapToObj(i -> line.replace("#", Integer.toString(i)))
                .collect(Collectors.joining());
    }
}
