package dev.balk.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.app.web.exchange.Form;
import dev.balk.equilibrium.Solver;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class SteadyQuestionsTest {
    private static final Api API = new Api(null, Solver.standard());
    // With a load of 1 and room for n, 1 in n + 1 is lost, and the mean stay is (n + 1) / 2.
    private static final String SHOP = "arrivalRate=1&reward=3.5&service.1.rate=1";

    private static String post(String action, String body) {
        return new String(API.answer(action, body.getBytes(UTF_8)).body(), UTF_8);
    }

    private static JsonNode ask(String query) {
        return JsonMapper.shared().readTree(post("answer", query));
    }

    private static String sentence(String query) {
        return ask(query).at("/answer/sentence").asString();
    }

    @Test
    void theOutcomeIsToldForEachKindOfResult() {
        assertThat(sentence(SHOP))
                .isEqualTo("Customers settle in one way: 25% of customers are lost, and the mean stay is 2.");
        assertThat(sentence("arrivalRate=1&service.1.rate=3"))
                .isEqualTo("No customer is lost, and the mean stay is 0.5.");
        assertThat(sentence("arrivalRate=3&service.1.rate=1")).isEqualTo("The queue grows for ever.");
        assertThat(sentence("arrivalRate=1&reward=0.5&service.1.rate=1")).endsWith("nobody joins.");
        // Customers are indifferent at a count of 2, so the room is for 2 or for 3.
        assertThat(sentence("arrivalRate=1&reward=3&service.1.rate=1"))
                .isEqualTo(
                        "Several outcomes can last. From 25% to 33.3% of customers are lost, depending on which sets in.");
    }

    @Test
    void whatIsUndecidedIsSaidBesideTheSentence() {
        Api hurried = new Api(null, Solver.standard().withTimeLimit(Duration.ZERO));
        String nearTies = "arrivalRate=3&reward=300&service.1.rate=2&service.2.above=899&service.2.rate=5";

        JsonNode answer = JsonMapper.shared()
                .readTree(hurried.answer("answer", nearTies.getBytes(UTF_8)).body())
                .get("answer");

        assertThat(answer.at("/cautions/0").asString()).contains("undecided");
        assertThat(answer.get("sentence").asString()).doesNotContain("in one way");
        assertThat(answer.get("story").toString()).contains("Undecided").doesNotContain("--time-limit");
    }

    @Test
    void aTrendHasItsEndsAndSaysWhereThereIsNoOutcome() {
        assertThat(sentence(SHOP + "&view.ask=change&view.vary=reward&view.from=1.5&view.to=9.5"))
                .isEqualTo("The share of customers lost is 50% with the reward at 1.5, and 10% at 9.5.");
        JsonNode overloaded = ask("arrivalRate=1&service.1.rate=2&view.ask=change&view.from=1&view.to=3");
        assertThat(overloaded.at("/answer/sentence").asString()).contains("is 1 with", "10 at 1.9");
        assertThat(overloaded.at("/answer/cautions/0").asString())
                .startsWith("The queue grows for ever with the arrival rate from 2 to 3");
        JsonNode always = ask("arrivalRate=9&service.1.rate=2&view.ask=change").get("answer");
        assertThat(always.get("sentence").asString()).startsWith("No outcome was found");
        assertThat(always.at("/cautions/0").asString()).startsWith("The queue grows for ever");
    }

    @Test
    void whereEveryoneJoinsTheDetailsSaySo() {
        assertThat(ask("arrivalRate=1&service.1.rate=3")
                        .at("/answer/extra/details/0/rule")
                        .asString())
                .endsWith("all join who find room.");
    }

    @Test
    void theReasonFitsTheEquilibria() {
        String why = "arrivalRate=1&service.1.rate=1&view.ask=why&reward=";
        // At one rate, a stay does not depend on what others do.
        assertThat(sentence(why + "3")).contains("an exact tie");
        assertThat(sentence(why + "0.5")).endsWith("nobody would gain by joining.");
        assertThat(ask(why + "3.5&service.2.above=9&service.2.rate=1.1")
                        .at("/answer/story")
                        .toString())
                .contains("Lower its switch point");
    }

    @Test
    void aTrendPassesOverLossesTooSmallToShowAndGivesWhatTheOperatorGets() {
        // At a load of 1/2, 2^-200 of them are lost, and the mean stay is 1 / (2 - 1).
        JsonNode patient = ask("arrivalRate=1&reward=100.2&service.1.rate=2&view.ask=change&view.varyValues=0.5,1")
                .get("answer");
        assertThat(patient.get("sentence").asString())
                .startsWith("The mean stay is 0.667")
                .endsWith("1 at 1.");
        assertThat(patient.get("charts").size()).isEqualTo(1);
        assertThat(patient.at("/numbers/1/label").asString()).isEqualTo("Mean stay at 1");

        // A price of 2 lets one in, so half are served.
        JsonNode priced = ask(SHOP + "&view.ask=change&view.vary=price&view.varyValues=0,2")
                .at("/answer/tables/0");
        assertThat(priced.at("/columns/4").asString()).isEqualTo(">Profit");
        assertThat(priced.at("/rows/1/4").asString()).isEqualTo("1");

        assertThat(ask(SHOP + "&view.ask=change&view.varyValues=-1,1")
                        .at("/answer/extra/invalid")
                        .asString())
                .contains("it must be positive");
    }

    @Test
    void aKeyIsVariedAroundItsValueInAnySpelling() {
        String classes = SHOP + "&customers.1.name=all&customers.1.share=1&customers.1.reward=2.5&view.ask=change";
        assertThat(sentence(classes + "&view.vary=customers.all.reward"))
                .isNotEmpty()
                .isEqualTo(sentence(classes + "&view.vary=customers.1.reward"));
        assertThat(sentence(SHOP + "&view.ask=change&view.vary=Arrival_Rate"))
                .isEqualTo(sentence(SHOP + "&view.ask=change"));
        // A rate's number is not a service time.
        assertThat(ask(SHOP + "&view.ask=change&view.vary=service.1.serviceTime")
                        .has("refusal"))
                .isTrue();
    }

    @Test
    void thePriceThatIsOfferedMakesAValidModel() {
        String timed = "arrivalRate=1/s&patience=3+s&service.1.rate=1/s";
        String adopted = ask(timed + "&view.ask=price").at("/answer/extra/adopt").properties().stream()
                .map(each -> "&" + each.getKey() + "=" + each.getValue().asString())
                .collect(Collectors.joining());

        assertThat(sentence(timed + adopted)).contains("50% of customers are lost");
    }

    @Test
    void noPriceIsNamedWhereOnlyThoseWhoAlwaysJoinAreServed() {
        JsonNode answer =
                ask("arrivalRate=1&reward=0.1&service.1.rate=2&room=2&customers.1.name=a&customers.1.share=0.5"
                                + "&customers.1.reward=none&customers.2.name=b&customers.2.share=rest&view.ask=price")
                        .get("answer");

        assertThat(answer.at("/numbers/0/value").asString()).isEqualTo("none");
        assertThat(answer.get("cautions").toString()).contains("would pay anything");
    }

    @Test
    void aReleasedLinkWithAnAxisAloneOpensOnTheSawtooth() {
        assertThat(ask(SHOP + "&view.to=9").at("/choices/chart").asString()).isEqualTo("sawtooth");
    }

    @Test
    void aRefusalBlamesTheFormOnlyForTheModelsOwnFault() {
        for (String view : List.of("outcome", "why", "change", "price")) {
            assertThat(ask(SHOP + "&reward=1e9&view.ask=" + view)
                            .at("/refusal/field")
                            .asString())
                    .isEqualTo("reward");
        }
        JsonNode option = ask(SHOP + "&view.ask=why&view.from=9&view.to=2").get("refusal");
        assertThat(option.has("field")).isFalse();
        assertThat(option.get("error").asString()).startsWith("“To” is 2");
    }

    @Test
    void theReleasedRoutesTakeALinkWithAViewAndAPin() {
        String link = SHOP + "&view.ask=change&pinned.reward=9&pinned.view.ask=why";

        assertThat(post("download", link + "&view.file=yaml")).contains("reward: 3.5");
        assertThat(post("download", link + "&view.file=points&view.figure=0")).contains("Customers lost", ",1,25");
        assertThat(post("download", link + "&view.file=svg&view.figure=9")).contains("no such download");
    }

    @Test
    void everyExampleHasAnAnswerWithoutTheCommandLinesWords() {
        Assets.examples().forEach((name, file) -> {
            String model = Form.of(file).entrySet().stream()
                    .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
                    .collect(Collectors.joining("&"));
            JsonNode answer = ask(model + "&view.ask=outcome").get("answer");

            assertThat(answer.get("numbers").size()).as(name).isBetween(2, 4);
            assertThat(Stream.of("sentence", "cautions", "story")
                            .map(key -> answer.get(key).toString()))
                    .as(name)
                    .noneMatch(text -> text.contains(" --") || text.contains("'balk "));
        });
    }
}
