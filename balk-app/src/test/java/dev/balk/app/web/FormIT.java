package dev.balk.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.app.web.exchange.Form;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Edits models in the page's form. */
class FormIT extends InForm {
    /** Where each of the schema's mappings stands. SchemaTest holds the schema to the reader's keys. */
    private static final Map<String, List<String>> PLACES = Map.of(
            "level", List.of("service.N."),
            "announcement", List.of("information.", "customers.N.information."),
            "mode", List.of("modes.N."),
            "switch", List.of("switches.N."),
            "class", List.of("customers.N."),
            "belief", List.of("beliefs.N."),
            "period", List.of("periods.N."),
            "spreadOfRewards", List.of("reward.", "customers.N.reward."),
            "spreadOfTimes", List.of("patience.", "acceptedWait.", "customers.N.patience."));

    @Test
    void everyKeyCanBeEditedThoughASimpleModelHasFewFields() throws IOException {
        visit("arrivalRate=3&service.1.rate=4");
        assertThat(texts("#fields .field:has(input)"))
                .filteredOn(text -> !text.isEmpty())
                .hasSize(3);

        List<?> edited = (List<?>)
                browser.executeAsyncScript(Files.readString(Path.of("src/test/resources/web/try-every-control.js")));

        JsonNode schema = JsonMapper.shared().readTree(Path.of("../schema/model.schema.json"));
        assertEdited(edited, "", schema);
        for (Map.Entry<String, JsonNode> kind : schema.get("definitions").properties()) {
            if (kind.getValue().has("additionalProperties") && kind.getValue().has("properties")) {
                assertThat(PLACES).containsKey(kind.getKey());
                PLACES.get(kind.getKey()).forEach(place -> assertEdited(edited, place, kind.getValue()));
            }
        }
        assertAccessible();
        resize(390, 800);
        find("sheet-toggle").click();
        assertThat(browser.executeScript("return model.scrollWidth <= model.clientWidth"))
                .isEqualTo(true);
        assertFitsTheWindow();
    }

    private static void assertEdited(List<?> edited, String place, JsonNode mapping) {
        for (String key : mapping.get("properties").propertyNames()) {
            // These two have nothing to choose.
            if (!List.of("$schema", "version").contains(key)) {
                assertThat(edited)
                        .as("a way to edit " + place + key)
                        .anyMatch(path -> (path + ".").startsWith(place + key + "."));
            }
        }
    }

    @Test
    void aValueIsCommittedOnlyWhenItIsWhole() {
        visit(TWO_SPEED);
        WebElement reward = find("field-reward");
        reward.sendKeys(Keys.chord(Keys.CONTROL, "a"), "1e9");
        assertThat(committed()).containsEntry("reward", "8.5");
        reward.sendKeys(Keys.ESCAPE);
        assertThat(reward.getDomProperty("value")).isEqualTo("8.5");

        type("reward", "1e9");
        assertThat(errors()).singleElement().asString().startsWith("Reward is 1e9: ");
        reward.sendKeys(Keys.chord(Keys.CONTROL, "a"), "9", Keys.TAB);
        assertThat(committed()).containsEntry("reward", "9");
        assertThat(errors()).isEmpty();

        // What is half typed when Back is used belongs to neither model.
        reward.sendKeys("7");
        browser.navigate().back();
        eventually(
                () -> assertThat(find("field-reward").getDomProperty("value")).isEqualTo("1e9"));
        browser.navigate().back();
        eventually(
                () -> assertThat(find("field-reward").getDomProperty("value")).isEqualTo("8.5"));
    }

    @Test
    void aSliderShowsItsEndsAndKeepsTheUnit() {
        visit("arrivalRate=100/30min&service.1.serviceTime=3 min&service.1.servers=14");
        WebElement slider = find("field-arrivalRate-slider");
        assertThat(slider.getSize().width).isGreaterThan(200);
        assertThat(texts(".slider:has(#field-arrivalRate-slider) span")).containsExactly("1", "200");

        slider.sendKeys(Keys.ARROW_RIGHT, Keys.ARROW_RIGHT);
        eventually(() -> assertThat(committed()).containsEntry("arrivalRate", "102/30min"));
        assertThat(slider.getDomAttribute("aria-valuetext")).isEqualTo("102/30min");
        slider.sendKeys(Keys.END);
        assertThat(texts(".slider:has(#field-arrivalRate-slider) span")).endsWith("400");
    }

    @Test
    void aModelIsBuiltFromWhatTheUserWantsToSay() {
        visit("timeUnit=min&arrivalRate=120/h&service.1.serviceTime=5 min&service.1.servers=10");
        say("model", "Callers hang up", "4 min", Keys.ENTER);
        say("model", "Capacity takes time to start", "30s", Keys.ENTER);
        type("service.2.servers", "12");
        say("model", "Customers stay away", "100s", Keys.ENTER);
        find("remove-abandonAfter").click();

        assertThat(errors()).isEmpty();
        assertThat(game()).isEqualTo(file("""
                timeUnit: min
                arrivalRate: 2
                acceptedWait: 100s
                service: [{serviceTime: 5, servers: 10}, {above: 15, servers: 12, startup: 0.5}]
                """).model().game());
    }

    @Test
    void givingAValueTheOtherWayKeepsTheGame() {
        visit("timeUnit=min&arrivalRate=3&patience=100s&waitingCost=90/h&service.1.rate=7 per 2 min");
        var before = game();
        pick("either-service.1.rate", "serviceTime");
        pick("either-reward", "reward");
        assertThat(committed()).containsEntry("reward", "2.5").containsEntry("service.1.serviceTime", "2/7 min");
        pick("either-reward", "patience");

        assertThat(game()).isEqualTo(before);
    }

    @Test
    void whatNamesAClassOrAModeFollowsIt() {
        visit("arrivalRate=1&reward=4&service.1.rate=2&room=4");
        say("model", "There are several kinds");
        say("customers.2", "They pay their own price", "1", Keys.ENTER);
        say("model", "Customers are unsure");
        say("beliefs.2", "Price of class 2");
        type("beliefs.2.set.customers.2.price", "2");
        find("remove-customers.1").click();
        say("model", "The server breaks down");
        type("modes.2.name", "<i>off</i>");

        assertThat(errors()).isEmpty();
        assertThat(game()).isEqualTo(file("""
                {arrivalRate: 1, reward: 4, service: 2, room: 4,
                 customers: [{name: class 2, share: 1, price: 1}],
                 beliefs: [{chance: 0.5}, {chance: 0.5, set: {customers.1.price: 2}}],
                 modes: [{name: working}, {name: <i>off</i>, service: 0}],
                 switches: [{from: working, to: <i>off</i>, time: 50}, {from: <i>off</i>, to: working, time: 2.5}]}
                """).model().game());
        find("remove-modes.2").click();
        assertThat(committed().keySet()).noneMatch(path -> path.startsWith("switches"));
    }

    @Test
    void anErrorIsInTheFormsWordsBesideItsField() throws IOException {
        visit(TWO_SPEED + "&service.2.until=20&beliefs.1.chance=1&beliefs.1.set.service.2.above=22");
        find("field-service.2.until").sendKeys(Keys.chord(Keys.CONTROL, "a"), "30");
        find("title-service").click();
        assertThat(errors())
                .containsExactly("Switch-back point of level 2 is 30: the level would end as soon as it is called."
                        + " Give at most its “Switch point”, 23.");
        assertThat(find("error-service.2.until").isDisplayed()).isTrue();
        assertThat(find("field-service.2.until").getDomAttribute("aria-invalid"))
                .isEqualTo("true");
        assertAccessible();

        type("service.2.until", "23");
        assertThat(errors())
                .singleElement()
                .asString()
                .startsWith("Belief 1 makes an invalid model. Switch-back point");
    }

    @Test
    void noErrorNamesAKeyOrACommand() {
        visit(TWO_SPEED);
        String day = "timeUnit=min&periods.1.from=08:00&periods.2.from=09:00&";
        List<String> links = List.of(
                        "arrivalRate=3/min",
                        "arrivalRate=3 min",
                        "service.1.rate=",
                        "service.1.rate=0",
                        "service.1.rate=a*n",
                        "service.2.batch=3&service.2.servers=2",
                        "reward=abc",
                        "holdingCost=1",
                        "information=other",
                        "information.announceAbove=5,3",
                        "customers.1.name=a",
                        "modes.1.name=a&modes.2.name=a",
                        "periods=day.csv",
                        "periods.1.from=08:00",
                        day + "periods.2.from=08:00",
                        day + "closes=08:30",
                        day + "arrivalRate=",
                        day + "service.2.until=20&periods.2.set.service.2.above=3")
                .stream()
                .map(change -> TWO_SPEED + "&" + change)
                .toList();

        List<?> messages = (List<?>) browser.executeAsyncScript("""
                const [links, done] = arguments;
                Promise.all([import("./form/words.js"), import("./frame/api.js")]).then(async ([{ inWords }, { Turns }]) => {
                  const [turns, said] = [new Turns(), []];
                  for (const link of links) await turns.next()("answer", link).catch(({ message }) => said.push(inWords(message)));
                  done(said);
                });
                """, links);

        assertThat(messages)
                .hasSameSizeAs(links)
                .allSatisfy(message -> assertThat(message.toString())
                        .doesNotContainPattern("[a-z][A-Z]|[a-z]\\.\\d|--|'balk|[{}]|the form"));
    }

    @Test
    void aStrayValueOfALinkCanBeTakenAway() {
        visit(TWO_SPEED + "&colour=3");
        assertThat(errors()).singleElement().asString().contains("no such key");
        find("remove-colour").click();
        assertThat(errors()).isEmpty();
    }

    @Test
    void aWeekOfQuarterHoursIsEditedADayAtATime() throws IOException {
        visit(IntStream.range(0, Form.MOST_PERIODS)
                .mapToObj(i -> (i % 96 == 0 ? "periods.%1$d.day=D%4$d&" : "")
                        .concat("periods.%1$d.from=%2$02d:%3$02d")
                        .formatted(i + 1, i % 96 / 4, i % 4 * 15, i / 96))
                .collect(Collectors.joining(
                        "&",
                        "view.ask=outcome&arrivalRate=1/min&service.1.rate=2/min&",
                        "&periods.600.arrivalRate=x")));

        assertThat(find("error-periods.600.arrivalRate").getText()).startsWith("Arrival rate of period 600 is x");
        type("periods.600.arrivalRate", "90/h");
        pick("field-periods.page", "97");
        find("remove-periods.97").click();
        assertThat(committed())
                .containsEntry("periods.97.day", "D1")
                .containsEntry("periods.97.from", "00:15")
                .containsEntry("periods.599.arrivalRate", "90/h");
        assertThat(errors()).isEmpty();
    }

    @Test
    void aDayIsAddedToASteadyModel() {
        visit("arrivalRate=1/min&service.1.rate=2/min");
        say("model", "Demand changes through the day", Keys.chord(Keys.CONTROL, "a"), "30", Keys.ENTER);
        say("periods", "Servers", "2", Keys.ENTER);
        find("add-periods").click();

        assertThat(errors()).isEmpty();
        assertThat(Form.of(Form.read(committed()))).isEqualTo(Form.of(file("""
                arrivalRate: 1/min
                service: 2/min
                periods:
                  - {from: "08:00", arrivalRate: 30/min, set: {service.1.servers: 2}}
                  - {from: "09:00", arrivalRate: 1/min}
                  - {from: "10:00", arrivalRate: 1/min}
                  - {from: "11:00", arrivalRate: 1/min}
                closes: "12:00"
                """)));
    }
}
