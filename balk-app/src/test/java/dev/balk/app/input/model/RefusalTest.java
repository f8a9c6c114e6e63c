package dev.balk.app.input.model;

import static dev.balk.app.input.model.Models.TWO_SPEED;
import static dev.balk.app.input.model.Models.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RefusalTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            arrivalRate | arivalRate   | 1 | arivalRate is 3            | Did you mean arrivalRate?
            arrivalRate | lambda       | 1 | lambda is 3                | Did you mean arrivalRate?
            above       | abvoe        | 5 | service.2.abvoe is 23      | Did you mean above?
            reward      | colour       | 2 | colour is 8.5              | use one of: version, name
            reward      | servers      | 2 | servers is 8.5             | in a level
            reward      | arrival_rate | 2 | arrival_rate is 8.5        | duplicate: arrivalRate is 3 on line 1
            above       | serviceTime  | 6 | service.2.rate is 5        | serviceTime is 23 on line 5
            rate: 5     | rate: 0      | 6 | service.2.rate is 0        | positive
            rate: 5     | Rate: -5     | 6 | service.2.Rate is -5       | positive
            rate: 5     | rate: .nan   | 6 | service.2.rate is .nan     | finite
            rate: 5     | rate: 1/0    | 6 | service.2.rate is 1/0      | divides by zero
            rate: 5     | serviceTime: 0 | 6 | service.2.serviceTime is 0 | positive
            rate: 5     | servers: -1  | 6 | service.2.servers is -1    | 0 or more
            rate: 5     | cost: -1     | 6 | service.2.cost is -1       | negative
            23          | 23.5         | 5 | service.2.above is 23.5    | whole number
            23          | 1e30         | 5 | service.2.above is 1e30    | 1,000,000,000
            above: 23   | cost: 1      | 5 | service.2.above is missing | the count above which
            rate: 2     | cost: 1      | 4 | service.1.rate is missing  | serviceTime
            rate: 2     | {rate: 2, above: 1} | 4 | service.1.above is 1 | Remove
            rate: 2     | 2            | 4 | service.1 is 2             | needs its keys
            8.5         | 8,500        | 2 | reward is 8,500            | Write 8.500 or 8500
            8.5         | 8 EUR        | 2 | reward is 8 EUR            | no unit
            8.5         | [8, 5]       | 2 | reward is [8, 5]           | single value
            8.5         | null         | 2 | reward is empty            | needs a value
            8.5         | 1e60         | 2 | reward is 1e60             | 1e50
            8.5         | !x 1         | 2 | the tag !x                 | Remove it
            8.5         | *x           | 2 | the alias *x               | no anchor
            8.5         | "8.5         | 2 | `'reward: "8.5'`           | quotes
            reward: 8.5 | reward:8.5   | 2 | `'reward:8.5'`             | a colon and a space
            """)
    void namesLineKeyValueAndRemedy(String good, String bad, int line, String subject, String remedy) {
        assertThat(refusal(TWO_SPEED.replace(good, bad)))
                .startsWith("m.yaml, line " + line + ": " + subject)
                .contains(remedy);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Rate: 3", "reward: 8.5", "rate: 2", "above: 23"})
    void onlyAKeyWithADefaultMayBeLeftOut(String required) {
        assertThat(refusal(TWO_SPEED.replace(required, required.replaceAll(" .*", ""))))
                .endsWith("it needs a value. Give one.");
        assertThat(refusal(TWO_SPEED + "price:")).endsWith("Give one, or leave it out.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2,5        | service is 2,5: it could be one rate or a list
            [1,5, 2,5] | could be one rate or two
            [100 200]  | could be one number or two
            [1, 1, 0]  | service (entry 3) is 0
            []         | at least one rate
            30s        | Write it like 30/s
            """)
    void badShortForms(String service, String message) {
        assertThat(refusal("arrivalRate: 1\nreward: 1\nservice: " + service))
                .startsWith("m.yaml, line 3: ")
                .contains(message);
    }

    @Test
    void thingsOutOfOrder() {
        assertThat(refusal(TWO_SPEED + "  - above: 9"))
                .startsWith("m.yaml, line 7: service.3.above is 9: levels must be in order");
        assertThat(refusal(TWO_SPEED + "information:\n  announceAbove:\n    - 9\n    - 3"))
                .startsWith("m.yaml, line 10: information.announceAbove.2 is 3: the counts must ascend");
    }

    @Test
    void thingsMissingOrInExcess() {
        assertThat(refusal("# nothing")).startsWith("m.yaml: it is empty");
        assertThat(refusal("reward: 1\nservice: 1")).startsWith("m.yaml: arrivalRate is missing");
        assertThat(refusal("arrivalRate: 1\nreward: 1")).startsWith("m.yaml: service is missing");
        assertThat(refusal(TWO_SPEED + "---\n" + TWO_SPEED)).startsWith("m.yaml, line 8: a second document");
        assertThat(refusal(TWO_SPEED.replace("- ", "-").replace("    ", "  ")))
                .contains("line 4", "needs a space after it");
        assertThat(refusal(TWO_SPEED + "information: ful")).endsWith("Did you mean full?");
    }

    @Test
    void brokenJsonIsReportedAsJson() {
        assertThat(refusal("{\"reward\": 1\n\"price\": 2}")).contains("line 2", "not valid JSON", "comma");
        assertThat(refusal("{\"reward\": 1,\n\"reward\": 2}")).contains("line 2", "duplicate");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"vacations: 1\na: 1\na: 2\nversion: 2", "version: 2\na: !new [", "{\"a\": 1, \"Version\": 2}"})
    void aLaterVersionComesFirst(String text) {
        assertThat(refusal(text)).contains("ersion is 2", "Upgrade Balk");
    }

    @Test
    void messagesAreShortAndPlain() {
        assertThat(refusal(TWO_SPEED + "price: \"\\e[31m\\n" + "x".repeat(10_000) + "\""))
                .contains("price is \\u001b[31m\\nxxx", "x...")
                .hasSizeLessThan(200);
        assertThat(refusal(TWO_SPEED + "name: a\u001b"))
                .contains("line 7", "\\u001b")
                .doesNotContain("\u001b");
    }
}
