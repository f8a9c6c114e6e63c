package dev.balk.simulation;

import static dev.balk.simulation.Intervals.assertNear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.balk.Estimate;
import dev.balk.model.Belief;
import dev.balk.model.Game;
import dev.balk.model.Reward;
import dev.balk.model.Situation;
import dev.balk.model.Strategy;
import dev.balk.simulation.Intervals.Score;
import dev.balk.testing.Cases;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Customers who give up, differ and hold beliefs, against reference answers and closed forms. */
class CustomerMeasuresTest {
    private static final Simulator SEEDED = Simulator.standard().withSeed(1).withCustomers(60_000);
    private static final Strategy ALL = Strategy.join(List.of(1));

    // With room for one, the server is free for 1/2 of the time under the first belief, and for 2/3 under the second.
    private static final Game UNKNOWN_RATE = Cases.game("""
            {arrivalRate: 1, reward: 3, service: 1, room: 1, information: 'none', capacityCost: 1,
             beliefs: [{chance: '1/4', set: {}}, {chance: '3/4', set: {arrivalRate: 2, service: 4, reward: 1, price: 0.5}}]}""");

    private static void add(Score score, Game game, Simulation run, JsonNode measures) {
        Map.of(
                        "throughput", run.throughput(),
                        "balkFraction", run.balkFraction(),
                        "abandonFraction", run.abandonFraction(),
                        "meanInSystem", run.meanInSystem())
                .forEach((name, estimate) -> score.add(
                        name + " of " + game, estimate, measures.get(name).asDouble()));
    }

    @Test
    void theMeasuresOfEveryReferenceCase() {
        Score score = new Score();
        int runs = 0;
        for (JsonNode reference : Cases.file("customers").get("cases")) {
            Game game = Cases.game(reference.get("model"));
            for (JsonNode equilibrium : reference.get("equilibria")) {
                Strategy strategy = Cases.strategy(game, equilibrium.get("strategy"));
                add(
                        score,
                        game,
                        SEEDED.withSeed(runs++).withCustomers(20_000).run(game, strategy),
                        equilibrium.get("measures"));
            }
        }
        for (JsonNode reference : Cases.file("everyone-joins").get("cases")) {
            Game game = Cases.game(reference.get("model"));
            // The autoscalers need millions of arrivals to warm up.
            if (game.arrivalRate().doubleValue() < 100) {
                Simulation run = SEEDED.withSeed(runs++).run(game, ALL);
                add(score, game, run, reference.get("measures"));
                score.add(
                        "the stay in " + game,
                        run.meanTime().orElseThrow(),
                        reference.at("/measures/meanTime").asDouble());
            }
        }
        score.assertCovers(runs);
    }

    // Where the time to give up is that of a service, all leave at one rate, and the count is Poisson.
    @Test
    void manyServersInOverload() {
        Game game = Cases.game("{arrivalRate: 2400, abandonAfter: 1, service: {rate: 1, servers: 2000}}");
        Simulation run = SEEDED.withCustomers(200_000).run(game, ALL);
        assertNear(run.meanInSystem(), 2400, 60);
        assertNear(run.throughput(), 2000, 40);
        assertNear(run.abandonFraction(), 1.0 / 6);
        assertThat(run.balkFraction()).isEqualTo(Estimate.exactly(0));
    }

    // The 1 in a unit of time who are not served give up, so 2,000 wait. From empty, that line takes over 500,000
    // arrivals to form.
    @Test
    void aLineThatIsSlowToFillIsNotMeasuredAsItFills() {
        Game game = Cases.game("{arrivalRate: 100, abandonAfter: 2000, service: 99}");
        assertNear(SEEDED.withCustomers(1_000).run(game, ALL).meanInSystem(), 2_000, 400);
    }

    // Everyone present leaves at the next completion, or gives up before at three times that rate.
    @Test
    void anyoneInABatchMayGiveUpAndHasPaid() {
        Game game = Cases.game("""
                {arrivalRate: 8, reward: 8, price: 1, abandonAfter: '1/3', information: 'none', service: {rate: 1, batch: 'all'}}""");
        Simulation run = SEEDED.run(game, ALL);
        assertNear(run.abandonFraction(), 0.75);
        assertNear(run.meanTime().orElseThrow(), 0.25);
        assertNear(run.revenue(), 8);
        assertNear(run.customerSurplus(), 16 - 8 - 2, 2);
    }

    // A batch that began anew whenever its head gave up would seldom end. One that goes on ends once in a unit of time.
    @Test
    void aBatchGoesOnWhenItsHeadGivesUp() {
        Game game = Cases.game("{arrivalRate: 100, abandonAfter: 0.25, service: {rate: 1, batch: 2}}");
        assertNear(SEEDED.withWorkload(Workload.DETERMINISTIC).run(game, ALL).throughput(), 2);
    }

    // The third in line moves up at rate 1 + 1 and gives up at rate 1, and then does each at rate 1.
    @Test
    void aPlacedCustomerAndThoseAheadHavePatienceOfTheirOwn() {
        Game game = Cases.game("{arrivalRate: 1, reward: 6, abandonAfter: 1, service: 1}");
        Placement placed = SEEDED.place(game, Strategy.threshold(5), 2);
        assertNear(placed.served(), 1.0 / 3);
        assertNear(placed.delay(), 1.0 / 3 + 2.0 / 3 / 2 + 1.0 / 3);
        assertThat(SEEDED.withCustomers(1_000)
                        .place(game, Strategy.threshold(5), 0)
                        .served())
                .isEqualTo(Estimate.exactly(1));
    }

    // Half of the arrivals join an M/M/1 queue at rate 1/2, and each stays 2.
    @Test
    void eachClassHasItsOwnMeasuresAndMoney() {
        Game game = Cases.game("""
                {arrivalRate: 1, service: 1, information: 'none', price: 1, customers: [
                  {name: 'must', share: 0.25}, {name: 'may', share: 0.5, reward: 20, price: 2, waitingCost: 3},
                  {name: 'never', share: 0.25, reward: 1}]}""");
        Simulation run = SEEDED.withCustomers(200_000)
                .run(
                        game,
                        Strategy.bySituation(Map.of(Situation.ANY.withCustomers("may"), Strategy.join(List.of(0.5)))));
        ClassEstimates must = run.byCustomers().get(0);
        ClassEstimates may = run.byCustomers().get(1);
        ClassEstimates never = run.byCustomers().get(2);
        assertThat(must.balkFraction()).isEqualTo(Estimate.exactly(0));
        assertNear(must.meanInSystem(), 0.5);
        assertNear(must.customerSurplus(), -0.75, 0.1);
        assertNear(may.balkFraction(), 0.5);
        assertNear(may.throughput(), 0.25);
        assertNear(may.meanTime().orElseThrow(), 2);
        assertNear(may.customerSurplus(), 3);
        assertNear(may.revenue(), 0.5);
        assertThat(never.balkFraction()).isEqualTo(Estimate.exactly(1));
        assertThat(never.meanInSystem()).isEqualTo(Estimate.exactly(0));
        assertThat(never.meanTime()).isEmpty();
        assertNear(run.welfare(), 3);
        assertThat(run.bySignal().get(0).gain().mean()).isInfinite();
        assertNear(run.bySignal().get(1).gain(), 12);
    }

    // The best quarter of a uniform spread from 2 to 10 has the mean 9, and that of an exponential one 1 + ln 4 times
    // the mean.
    @Test
    void thoseWithTheHighestRewardsJoin() {
        Game game = Cases.game("{arrivalRate: 2, reward: 1, service: 1, information: 'none'}");
        Strategy quarter = Strategy.join(List.of(0.25));
        assertNear(SEEDED.run(game.withReward(Reward.uniform(2, 10)), quarter).welfare(), 4.5 - 1);
        Simulation run = SEEDED.run(game.withReward(Reward.exponential(6)), quarter);
        assertNear(run.welfare(), 3 * (1 + Math.log(4)) - 1);
        assertNear(run.bySignal().get(0).gain(), 6 - 2);
    }

    // One seed gives the same ranks under any spread, and a uniform one shows them.
    @ParameterizedTest
    @ValueSource(doubles = {0.005, 0.011, 0.3, 1, 3, 10})
    void aRewardIsThatOfItsRank(double cv) {
        List<Double> ranks = rewards(Reward.uniform(0, 1));
        double variance = Math.log1p(cv * cv);
        Map.<Reward, ContinuousDistribution>of(
                        Reward.gamma(5, cv), GammaDistribution.of(1 / (cv * cv), 5 * cv * cv),
                        Reward.lognormal(5, cv),
                                LogNormalDistribution.of(Math.log(5) - variance / 2, Math.sqrt(variance)),
                        Reward.uniform(-1, cv), UniformContinuousDistribution.of(-1, cv))
                .forEach((reward, law) -> {
                    List<Double> drawn = rewards(reward);
                    for (int i = 0; i < ranks.size(); i++) {
                        double exact = law.inverseCumulativeProbability(ranks.get(i));
                        assertThat(drawn.get(i))
                                .as("%s", reward)
                                .isCloseTo(exact, within(1e-5 * Math.abs(exact) + 1e-12));
                    }
                });
    }

    private static List<Double> rewards(Reward reward) {
        List<Double> rewards = new ArrayList<>();
        Game game = Cases.game("{arrivalRate: 1, service: 1}").withReward(reward);
        SEEDED.withCustomers(300)
                .log(
                        game,
                        Strategy.threshold(2),
                        visit -> rewards.add(visit.reward().orElseThrow()));
        return rewards;
    }

    // Those who join come at 1/4 × 1/2 and 3/4 × 4/3, so one in nine stays 1 and gains 2, and the rest stay and gain
    // 1/4.
    @Test
    void beliefsCountByTheirChancesAndStaysByTheArrivals() {
        Score score = new Score();
        for (int seed = 0; seed < 100; seed++) {
            Simulation run =
                    SEEDED.withSeed(seed).withThreads(1).withCustomers(6_000).run(UNKNOWN_RATE, ALL);
            score.add("served", run.throughput(), 9.0 / 8);
            score.add("balk", run.balkFraction(), 3.0 / 8);
            score.add("stay", run.meanTime().orElseThrow(), 1.0 / 3);
            score.add("gain", run.bySignal().get(0).gain(), 4.0 / 9);
            score.add("surplus", run.customerSurplus(), 0.5);
            score.add("cost", run.operatingCost(), 3.25);
            score.add("second", run.byBelief().get(1).throughput(), 4.0 / 3);
        }
        score.assertCovers(100);
        Placement placed = SEEDED.place(UNKNOWN_RATE, ALL, 0);
        assertNear(placed.delay(), 1.0 / 3);
        assertNear(placed.gain(), 4.0 / 9);
        assertNear(
                SEEDED.place(UNKNOWN_RATE, ALL, 0, Situation.ANY.withBelief(1)).gain(), 2);
    }

    @Test
    void oneBeliefIsNoneAndThreadsChangeNothing() {
        Game game = Cases.game(
                "{arrivalRate: 2, reward: {distribution: 'gamma', mean: 4, cv: 2}, abandonAfter: 3, service: 1}");
        Strategy strategy = Strategy.threshold(2.5);
        Simulation known = SEEDED.withThreads(1).run(game, strategy);
        Simulation believed = SEEDED.withThreads(3).run(game.withBeliefs(List.of(Belief.of(1, game))), strategy);
        assertThat(believed.welfare()).isEqualTo(known.welfare());
        assertThat(believed.meanTime()).isEqualTo(known.meanTime());
        List<Simulation> twice = SEEDED.run(
                        game.withBeliefs(List.of(Belief.of(0.5, game), Belief.of(0.5, game))), strategy)
                .byBelief();
        assertThat(twice.get(0).welfare()).isNotEqualTo(twice.get(1).welfare());
    }

    @Test
    void aLogTellsWhoGaveUpAndNobodyDoesInService() {
        Game game = Cases.game("{arrivalRate: 3, abandonAfter: 2, service: {rate: 1, servers: 2}}");
        List<Visit> visits = new ArrayList<>();
        SEEDED.withCustomers(20_000).log(game, ALL, visits::add);
        List<Visit> gone = visits.stream()
                .filter(visit -> visit.outcome() == Visit.Outcome.ABANDONED)
                .toList();
        assertThat(gone)
                .allMatch(visit -> visit.start().isEmpty() && visit.departure().isEmpty());
        double waited = visits.stream()
                .mapToDouble(visit ->
                        visit.start().orElseGet(() -> visit.abandonment().orElseThrow()) - visit.arrival())
                .sum();
        assertThat(waited / gone.size()).isCloseTo(2, within(0.1));
    }

    @Test
    void whatCannotBeRunIsRefused() {
        assertThatThrownBy(() -> SEEDED.run(Cases.game("{arrivalRate: 2, service: 1}"), ALL))
                .hasMessageContainingAll("grows for ever", "abandonAfter");
        Game overloaded = Cases.game(
                "{arrivalRate: 2, service: 3, beliefs: [{chance: 0.5, set: {}}, {chance: 0.5, set: {service: 1}}]}");
        assertThatThrownBy(() -> SEEDED.run(overloaded, ALL)).hasMessageContaining("under belief 2");
        assertThatThrownBy(() -> SEEDED.place(UNKNOWN_RATE, ALL, 0, Situation.ANY.withBelief(3)))
                .hasMessageContaining("from 1 to 2");
        assertThatThrownBy(() -> SEEDED.place(Cases.PAPER, ALL, 0, Situation.ANY.withCustomers("a")))
                .hasMessageContaining("no classes");
    }
}
