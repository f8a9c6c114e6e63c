package dev.balk.app.input.model;

import static dev.balk.app.input.model.Models.TWO_SPEED;
import static dev.balk.app.input.model.Models.TWO_SPEED_GAME;
import static dev.balk.app.input.model.Models.file;
import static dev.balk.app.input.model.Models.game;
import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.app.output.ModelWriter;
import dev.balk.model.Belief;
import dev.balk.model.CustomerClass;
import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Reward;
import dev.balk.model.Service;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Customers who give up, differ and hold beliefs, in files, overrides and forms. */
class CustomerKeysTest {
    static final String UNANNOUNCED = TWO_SPEED + """
            beliefs:
              - {chance: 1/2, set: {service.2.above: 15}}
              - chance: 1/2
                set:
                  service.2.above: 30
            """;
    static final String CLASSES = TWO_SPEED + """
            customers:
              - {name: patient, share: 0.7}
              - {name: hurried, share: 0.3, reward: 4}
            """;
    private static final String TIMED = """
            arrivalRate: 3/min
            acceptedWait: {distribution: gamma, mean: 90s, cv: 0.5}
            abandonAfter: 120s
            waitingCost: 60/h
            service: [{servers: 0}, {above: 0, servers: 2, serviceTime: 30s}, {above: 9, serviceTime: 10s}]
            customers:
              - {name: "a, b: 'c'", share: 1/3, waitingCost: 2/min, informed: true}
              - {name: walk-in, share: rest, patience: {distribution: uniform, from: 1 min, to: 180s}, price: 1}
              - {name: booked, share: rest, reward: none}
            beliefs:
              - {chance: 0.25, set: {}}
              - {chance: 0.75, set: {arrivalRate: 240/h, service.2.serviceTime: 60, acceptedWait.mean: 30}}
            """;
    private static final BigFraction THIRD = BigFraction.of(1, 3);

    private static Game switchingAt(int count) {
        return TWO_SPEED_GAME.withService(Service.of(2).above(count, 5));
    }

    private static List<Reward> rewards(Game game) {
        return game.customers().stream().map(Customers::reward).toList();
    }

    @Test
    void withoutARewardEveryoneJoinsAndPays() {
        assertThat(game("arrivalRate: 1/min\nservice: {rate: 2/min, cost: 30/h}\nprice: 3"))
                .matches(Game::everyoneJoins)
                .matches(game -> game.price().equals(BigFraction.of(3)));
        assertThat(game(TWO_SPEED, "reward=none")).isEqualTo(TWO_SPEED_GAME.withReward(Reward.NONE));
    }

    @Test
    void anAcceptedWaitIsAPatienceWithoutTheFirstService() {
        assertThat(game(TWO_SPEED, "acceptedWait=8")).isEqualTo(TWO_SPEED_GAME);
        assertThat(game(TWO_SPEED, "acceptedWait=8", "waitingCost=2", "service.1.rate=4")
                        .rewards())
                .isEqualTo(Reward.of(16.5));
        assertThat(game("{arrivalRate: 1, acceptedWait: 0, modes: [{name: a, service: 0}, {name: b, service: 4}],"
                                + " switches: [{from: a, to: b, rate: 1}]}")
                        .rewards())
                .isEqualTo(Reward.of(0.25));
        assertThat(file(CLASSES, "customers.2.acceptedWait=1").model().usesAcceptedWait())
                .isTrue();
        assertThat(file(TWO_SPEED, "acceptedWait=1", "reward=2").model().usesAcceptedWait())
                .isFalse();
    }

    @Test
    void everyKeyTakesUnitsAndABeliefKeepsThoseOfTheModel() {
        Game game = game(TIMED);
        Game believed = game.versions().get(1);

        assertThat(game.abandonAfter()).contains(BigFraction.of(2));
        assertThat(game.customers()).extracting(Customers::share).containsExactly(THIRD, THIRD, THIRD);
        assertThat(rewards(game)).containsExactly(Reward.gamma(3, 0.5).plus(1), Reward.uniform(1, 3), Reward.NONE);
        assertThat(game.versions().get(0)).isEqualTo(game.withBeliefs(List.of()));
        assertThat(believed.arrivalRate()).isEqualTo(BigFraction.of(4));
        assertThat(believed.rewards()).isEqualTo(Reward.gamma(0.5, 0.5).plus(1));
    }

    @Test
    void aClassInheritsTheKeyThatTheModelWrites() {
        String costly = "customers.patient.waitingCost=2";

        assertThat(rewards(game(CLASSES, costly))).containsExactly(Reward.of(8.5), Reward.of(4));
        assertThat(rewards(game(CLASSES, costly, "patience=5"))).containsExactly(Reward.of(10), Reward.of(4));
        assertThat(rewards(game(CLASSES, costly, "customers.1.patience=3", "waitingCost=7")))
                .containsExactly(Reward.of(6), Reward.of(4));
    }

    @Test
    void readsClassesByNumberAndByName() {
        assertThat(game(
                        CLASSES,
                        "information.announceAbove=[3, 9]",
                        "customers.hurried.information.announceAbove.2=5",
                        "customers.1.price=2",
                        "customers.patient.informed=yes"))
                .isEqualTo(TWO_SPEED_GAME
                        .withInformation(Information.announceAbove(List.of(3, 9)))
                        .withClasses(List.of(
                                CustomerClass.of("patient", 0.7).withPrice(2).withInformed(true),
                                CustomerClass.of("hurried", 0.3)
                                        .withReward(4)
                                        .withInformation(Information.announceAbove(List.of(3, 5))))));
    }

    @Test
    void beliefsApplyAfterTheCommandLine() {
        assertThat(game(UNANNOUNCED, "service.2.above=5", "price=1", "beliefs.1.set.Service.2.above=12"))
                .isEqualTo(switchingAt(5)
                        .withBeliefs(List.of(Belief.of(0.5, switchingAt(12)), Belief.of(0.5, switchingAt(30))))
                        .withPrice(1));
        assertThat(game(UNANNOUNCED, "beliefs=[]")).isEqualTo(TWO_SPEED_GAME);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "patience | 3",
                "service | [1, 2, 3]",
                "service.3 | {above: 12, rate: 9}",
                "acceptedWait | {distribution: uniform, from: 10, to: 20}",
                "customers.walk-in.patience.to | 240",
                "customers.1.acceptedWait.cv | 2",
                "abandonAfter | never",
                "room | 20"
            })
    void aBeliefSetsWhatTheCommandLineWould(String key, String value) {
        Game wanted = game(TIMED, "beliefs=[]", key + "=" + value);
        String written = TIMED.replace("set: {}", "set: {" + key + ": " + value + "}");

        assertThat(wanted).isNotEqualTo(game(TIMED, "beliefs=[]"));
        assertThat(game(written).versions().get(0)).isEqualTo(wanted);
        assertThat(game(TIMED, "beliefs.1.set." + key + "=" + value)).isEqualTo(game(written));
        survives(file(written));
    }

    @Test
    void aLaterSettingOfABeliefWinsAndABareOneKeepsTheUnit() {
        assertThat(game(UNANNOUNCED, "beliefs.1.set.service=[1, 2]", "beliefs.1.set.service.2.above=7")
                        .versions()
                        .get(0)
                        .service())
                .isEqualTo(Service.of(1).above(7, 2));
        assertThat(game(TIMED, "beliefs.2.set.arrivalRate=120")
                        .versions()
                        .get(1)
                        .arrivalRate())
                .isEqualTo(BigFraction.of(2));
    }

    @Test
    void overridesMakeAndChangeASpread() {
        assertThat(game(TWO_SPEED, "reward.distribution=lognormal", "reward.cv=0.1")
                        .rewards())
                .isEqualTo(Reward.lognormal(8.5, 0.1));
        assertThat(game(TWO_SPEED, "reward.from=1", "reward.to=2", "reward.distribution=uniform")
                        .rewards())
                .isEqualTo(Reward.uniform(1, 2));
        assertThat(game(TIMED, "acceptedWait.distribution=exponential").rewards())
                .isEqualTo(Reward.exponential(1.5).plus(0.5));
        assertThat(game(TIMED, "beliefs=[]", "patience=30").rewards()).isEqualTo(Reward.of(0.5));
    }

    @Test
    void variesThePartsOfSpreadsClassesAndBeliefs() {
        ModelGrid grid = ModelGrid.of(
                file(TIMED, "beliefs.1.chance=rest"),
                List.of(
                        "beliefs.2.chance=0.1,0.2",
                        "beliefs.1.set.abandonAfter=30,60",
                        "beliefs.1.set.service.3.above=5,6",
                        "customers.walk-in.patience.to=4min,5min"));

        assertThat(grid.labels())
                .containsExactly(
                        "beliefs.2.chance",
                        "beliefs.1.set.abandonAfter (s)",
                        "beliefs.1.set.service.3.above",
                        "customers.2.patience.to (min)");
        assertThat(grid.field(2).count()).isTrue();
        Game first = grid.typical().game();
        assertThat(first.chances()).containsExactly(BigFraction.of(9, 10), BigFraction.of(1, 10));
        assertThat(first.versions().get(0).abandonAfter()).contains(BigFraction.of(1, 2));
        assertThat(rewards(first).get(1)).isEqualTo(Reward.uniform(1, 4));
    }

    @Test
    void givesEachBeliefAsItWasTyped() {
        Model model = file(UNANNOUNCED.replace("{service.2.above: 15}", "{service: [2, 1/3], Price: '1,5'}"))
                .model();

        assertThat(model.beliefSets())
                .containsExactly(Map.of("service", "[2, 1/3]", "Price", "1,5"), Map.of("service.2.above", "30"));
        assertThat(model.underBelief(1).game()).isEqualTo(switchingAt(30));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name=As it is",
                "reward=none",
                "reward={distribution: lognormal, mean: 2, cv: 1/3}",
                "patience={distribution: exponential, mean: 2}",
                "customers.2.information=count",
                "customers.1.reward=3",
                "beliefs.1.set.customers.1.price=3",
                "beliefs.1.set.customers.2={name: walk-in, share: rest, reward: 1}",
                "beliefs.1.set.waitingCost=1/min",
                "beliefs.1.set.service.3.servers=4"
            })
    void survivesTheWriterAndTheForm(String change) {
        survives(file(TIMED, "beliefs.2.set={service.2.serviceTime: 60}", "beliefs.2.set.price=1", change));
    }

    private static void survives(ModelFile file) {
        Model model = file.model();
        Map<String, String> form = new LinkedHashMap<>();
        file.fields().forEach(field -> form.put(field.path(), field.text()));

        assertThat(ModelFile.ofFields(form).model().game()).isEqualTo(model.game());
        assertThat(game(ModelWriter.of(model).yaml())).isEqualTo(model.game());
        assertThat(game(ModelWriter.of(model).json())).isEqualTo(model.game());
        assertThat(game(ModelWriter.of(model.game(), null, null).yaml())).isEqualTo(model.game());
    }

    @Test
    void theWriterGivesABeliefOnlyWhatDiffers() {
        assertThat(ModelWriter.of(file(UNANNOUNCED).model()).yaml()).endsWith("""
                beliefs:
                  - chance: 0.5
                    set: {service.2.above: 15}
                  - chance: 0.5
                    set: {service.2.above: 30}
                """);
    }
}
