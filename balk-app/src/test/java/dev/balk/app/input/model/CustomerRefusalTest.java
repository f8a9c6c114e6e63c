package dev.balk.app.input.model;

import static dev.balk.app.input.model.CustomerKeysTest.CLASSES;
import static dev.balk.app.input.model.CustomerKeysTest.UNANNOUNCED;
import static dev.balk.app.input.model.Models.TWO_SPEED;
import static dev.balk.app.input.model.Models.file;
import static dev.balk.app.input.model.Models.game;
import static dev.balk.app.input.model.Models.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.balk.InputException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is wrong with customers gets its line, the value as it was written, and a remedy. */
class CustomerRefusalTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            rewrd: 8                                             | rewrd is 8                | Did you mean reward?
            reward:                                              | reward is empty           | Give one
            reward: high                                         | reward is high            | or none if everyone joins
            reward: [4, 8]                                       | reward is [4, 8]          | list classes under customers
            acceptedWait: -1/2                                   | acceptedWait is -1/2      | Give 0 or more
            abandonAfter: 0.0                                    | abandonAfter is 0.0       | Give a number above 0
            abandonAfter: soon                                   | abandonAfter is soon      | or never
            abandonRate: 2                                       | abandonRate is 2          | abandonAfter? It is the mean time
            abandonAfter: {mean: 2}                              | abandonAfter is {mean: 2} | Give its mean alone
            reward: {distribution: exponential, rate: 2}         | reward.rate is 2          | with mean
            beliefs: [{chance: 1, set: {service: {1: {rate: 3}}}}] | beliefs.1.set.service.1 is | service.1.rate
            reward: {mean: 2}                                    | reward.distribution is missing | Give uniform
            reward: {distribution: gama}                         | reward.distribution is gama | Did you mean gamma?
            reward: {distribution: gamma, mean: 2}               | reward.cv is missing      | takes mean and cv
            reward: {distribution: gamma, mean: 2, sd: 1}        | reward.sd is 1            | cv? It is the standard deviation over
            reward: {distribution: gamma, mean: 2, cv: 3e1}      | reward.cv is 3e1          | give 0.3
            reward: {distribution: exponential, mean: 2, cv: 1}  | reward.cv is 1            | takes mean only
            patience: {distribution: lognormal, mean: -2, cv: 1} | patience.mean is -2       | Give a number above 0
            patience: {distribution: uniform, from: 2, to: 4/2}  | patience.to is 4/2        | Give more than 'from'
            customers: [{name: a}]                               | customers.1.share is missing | share: rest
            customers: [{name: a, share: 30%}]                   | customers.1.share is 30%  | as 0.3
            customers: [{name: a, share: 0}, {name: b, share: 1}]| customers.1.share is 0    | above 0
            customers: [{name: a, share: 1}, {name: b, share: rest}] | customers.2.share is rest | less than 1
            customers: [{name: a, share: .5}, {name: a, share: .5}] | customers.2.name is a  | Give another
            customers: [{name: a, share: 1, abandonAfter: 2}]    | customers.1.abandonAfter is 2 | the same for all classes
            customers: [{name: a, share: 1, information: {announceAbove: [3, 2]}}] | customers.1.information.announceAbove.2 is 2 | ascend
            beliefs: [{chance: 1, reward: 2}]                    | beliefs.1.reward is 2     | set: {reward: VALUE}
            beliefs: [{chance: 1, set: price=2}]                 | beliefs.1.set is price=2  | Write it like {
            beliefs: [{chance: 1, set: {price=2}}]               | beliefs.1.set.price=2 is  | Write price: 2
            beliefs: [{chance: 1, set: {price: 1, Price: 2}}]    | beliefs.1.set.Price is 2  | Remove one
            beliefs: [{chance: 1, set: {prize: 2}}]              | beliefs.1.set.prize is 2  | Did you mean price?
            beliefs: [{chance: 1, set: {timeUnit: h}}]           | beliefs.1.set.timeUnit is h | its own unit
            beliefs: [{chance: 1, set: {beliefs.1.chance: 1}}]   | beliefs.1.set.beliefs.1.chance is 1 | List them all
            beliefs: [{chance: 1, set: {service: 3/h}}]          | beliefs.1.set.service is 3/h | add timeUnit
            beliefs: [{chance: 1, set: {reward: 2}}]             | beliefs.1.set.reward is 2 | Give the model a reward too
            """)
    void namesTheLineTheValueAndTheRemedy(String line, String start, String remedy) {
        assertThat(refusal("arrivalRate: 1\nservice: 2\n" + line))
                .startsWith("m.yaml, line 3: " + start)
                .contains(remedy);
    }

    @Test
    void partsThatDoNotAddUp() {
        assertThat(refusal(CLASSES.replace("0.3", "2/5")))
                .startsWith("m.yaml, line 9: customers.2.share is 2/5: the shares add up to 1.1")
                .contains("Give 0.3 here");
        assertThat(refusal(UNANNOUNCED, "beliefs.1.chance=0.2"))
                .startsWith("m.yaml, line 9: beliefs.2.chance is 1/2: the chances add up to 0.7")
                .endsWith("To follow beliefs.1.chance in --set, add --set beliefs.2.chance=rest.");
    }

    @Test
    void aBeliefIsBlamedForWhatItSetsAndForWhatThenNoLongerFits() {
        assertThat(refusal(UNANNOUNCED.replace("30", "2.5")))
                .startsWith("m.yaml, line 11: beliefs.2.set.service.2.above is 2.5: it is a count");
        assertThat(refusal(UNANNOUNCED.replace("rate: 5", "rate: 5\n    until: 20")))
                .startsWith("m.yaml, line 9: beliefs.1.set is {service.2.above: 15}, which makes an invalid model:"
                        + " on line 7, service.2.until is 20:")
                .endsWith("Give at most its 'above', 15.");
        assertThat(refusal(UNANNOUNCED, "beliefs.2.set.service.3.rate=9"))
                .startsWith("--set: beliefs.2.set is")
                .contains("service.3.above is missing");
        assertThat(refusal(UNANNOUNCED, "beliefs.2.set.information=none"))
                .startsWith("--set: beliefs.2.set.information is none: customers know what they are told");
    }

    @Test
    void theSolversRefusalOfABeliefFindsItsLine() {
        Model model = file(UNANNOUNCED).model();

        assertThat(model.explain(new InputException("service.2.above", 30, "Too far.").within("beliefs.2.set")))
                .hasMessage("m.yaml, line 11: beliefs.2.set.service.2.above is 30: Too far.");
        assertThat(model.explain(new InputException("reward", "17/2", "Too much.").within("beliefs.1.set")))
                .hasMessage("m.yaml, line 8: beliefs.1.set is {service.2.above: 15}, which makes an invalid model:"
                        + " on line 2, reward is 8.5: Too much.");
        assertThat(model.explain(new InputException("stock", 0, "Give some.").within("beliefs.1.set")))
                .hasMessageStartingWith("m.yaml, line 8: beliefs.1.set is");
    }

    @Test
    void overridesOfThingsThatAreNotThere() {
        assertThat(refusal(CLASSES, "customers.huried.price=1")).contains("the model has 2 classes");
        assertThat(refusal(TWO_SPEED, "patience={distribution: gamma, mean: 1, cv: 1}", "reward.cv=2"))
                .contains("Write patience.cv");
        assertThatThrownBy(() -> ModelGrid.of(file(UNANNOUNCED), List.of("beliefs.1.set.prize=1,2")))
                .hasMessageStartingWith("--vary: beliefs.1.set.prize is 1: there is no such key");
        assertThatThrownBy(() ->
                        ModelGrid.of(file(CLASSES), List.of("customers.2.reward=1,2", "customers.hurried.patience=3")))
                .hasMessageContaining("varied twice");
    }

    @Test
    void moneyNeedsAWaitingCostWithAUnitOnlyWhereItIsWeighed() {
        String model = "arrivalRate: 1/min\nservice: 2/min\ncustomers:\n- {name: a, share: 1, reward: 2%s}";

        assertThat(refusal(model.formatted(""))).startsWith("m.yaml, line 4: customers.1.reward is 2: it is weighed");
        assertThat(game(model.formatted(", waitingCost: 6/h") + "\nprice: 1").classes())
                .hasSize(1);
    }

    @Test
    void theLimitsOfClassesAndBeliefs() {
        assertThat(game(TWO_SPEED
                                + many("customers", "name: c#, share: rest", 50)
                                + many("beliefs", "chance: rest, set: {price: #}", 100))
                        .versions())
                .hasSize(100);
        assertThat(refusal(TWO_SPEED + many("customers", "name: c#, share: rest", 51)))
                .contains("line 7: customers is", "limited to 50");
        assertThat(refusal(TWO_SPEED + many("beliefs", "chance: rest", 101)))
                .contains("line 7: beliefs is a list of 101", "limited to 100");
    }

    @Test
    void aliasesInABeliefCannotMultiplyPastTheLimit() {
        StringBuilder set = new StringBuilder("a0: &a0 [" + "1, ".repeat(20) + "1]");
        for (int i = 1; i < 12; i++) {
            set.append(", a%d: &a%d [%s]".formatted(i, i, ("*a" + (i - 1) + " , ").repeat(4)));
        }

        assertThat(refusal(TWO_SPEED + "beliefs: [{chance: 1, set: {" + set + "}}]"))
                .contains("500,000");
    }

    private static String many(String list, String keys, int number) {
        return IntStream.range(0, number)
                .mapToObj(i -> "- {" + keys.replace("#", Integer.toString(i)) + "}\n")
                .collect(Collectors.joining("", list + ":\n", ""));
    }
}
