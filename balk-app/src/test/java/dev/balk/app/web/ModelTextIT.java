package dev.balk.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.app.web.exchange.Form;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** Edits models as text on the page. */
class ModelTextIT extends InForm {
    private static final String AWKWARD = """
            name: 'null: "a" #1 \\ {b} é 列'
            timeUnit: min
            arrivalRate: 1,5
            patience: {distribution: uniform, from: 1/3, to: 2 h}
            information: {announceAbove: [1, 4]}
            parameters: {service: 2, a_1: -1e-3}
            service: [{rate: "min(n, 3) + a_1"}, {above: 2, rate: 100 per 30 min}]
            modes: [{name: "null", service: [1, 2]}, {name: "a, b", service: 0, shownAs: "[x]"}, {name: "- 01"}]
            switches: [{from: "null", to: "a, b", evicts: true, rate: 1}]
            customers: [{name: "it's", share: rest, information: {announceAbove: 3}}]
            beliefs:
              - {chance: 0.5, set: {}}
              - {chance: rest, set: {service: [{rate: 2}, {above: 3, rate: 4}], service.2.rate: 6}}
            periods:
              - {day: "1: Mon", from: 5 PM, set: {patience: {distribution: exponential, mean: 2}}, closes: "18:00"}
            """;

    private String text() {
        return Objects.requireNonNull(find("model-text").getDomProperty("value"));
    }

    private void write(String text, CharSequence last) {
        browser.executeScript("arguments[0].value = arguments[1]", find("model-text"), text);
        find("model-text").sendKeys(last);
        settle();
    }

    @Test
    void theTextOfAnyModelReadsBackAsTheSame() {
        List<Map<String, String>> models = new ArrayList<>(List.of(Form.of(file(AWKWARD))));
        Assets.examples().values().forEach(example -> models.add(Form.of(example)));
        visit(TWO_SPEED);

        // The driver would sort a map's keys, and the order of a belief's settings matters.
        List<?> texts = (List<?>) browser.executeAsyncScript(
                """
                const [models, done] = arguments;
                import("./form/yaml.js").then(({ asText }) => done(models.map((pairs) => asText(Object.fromEntries(pairs)))));
                """,
                models.stream()
                        .map(model -> model.entrySet().stream()
                                .map(pair -> List.of(pair.getKey(), pair.getValue()))
                                .toList())
                        .toList());

        for (int i = 0; i < models.size(); i++) {
            assertThat(Form.of(file(texts.get(i).toString()))).containsExactlyEntriesOf(models.get(i));
        }
    }

    @Test
    void theTextAndTheFormEditOneModelAndKeepItsComments() throws IOException {
        visit(TWO_SPEED);
        find("as-text").click();
        String typed = "# Mine\nname: 'Shop #2'\narrivalRate: 1 # counted\nreward: 4\nservice: 2\n";
        write(typed, Keys.chord(Keys.CONTROL, Keys.ENTER));
        assertThat(game()).isEqualTo(file(typed).model().game());
        assertThat(text()).isEqualTo(typed);

        find("as-form").click();
        type("arrivalRate", "1.5");
        find("as-text").click();
        assertThat(text()).isEqualTo("""
                # Mine
                version: 1
                name: "Shop #2"
                # counted
                arrivalRate: 1.5
                reward: 4
                service:
                  - {rate: 2}
                """);
        find("text-save").click();
        Path saved = downloads.resolve("shop-2.yaml");
        eventually(() -> assertThat(saved).isNotEmptyFile());
        assertThat(Files.readString(saved)).isEqualTo(text());

        open(Files.writeString(downloads.resolve("opened.yaml"), typed.replace("\n", "\r\n")));
        eventually(() -> assertThat(text()).isEqualTo(typed));
    }

    @Test
    void aMistakeIsShownWithItsLineAndIsNotCommitted() throws IOException {
        visit(TWO_SPEED);
        Map<String, String> before = committed();
        find("as-text").click();

        write("arrivalRate: 1\nservice: 2\nperiods: day.csv\n", Keys.TAB);
        assertThat(find("text-error").getText())
                .startsWith("Line 3: periods is day.csv")
                .endsWith("open the table as a file of its own.");
        write("arrivalRate: 1\nservice: -2\n", Keys.chord(Keys.CONTROL, Keys.ENTER));
        find("as-form").click();
        settle();
        assertThat(find("text-error").getText()).startsWith("Line 2: service is -2");
        find("text-line").click();
        assertThat(find("model-text").getDomProperty("selectionStart")).isEqualTo("15");
        assertThat(committed()).isEqualTo(before);
        assertAccessible();

        find("text-discard").click();
        write(text().replace("8.5", "1e9"), Keys.TAB);
        eventually(() -> assertThat(find("text-error").getText()).startsWith("Line 3: reward is 1e9"));
    }
}
