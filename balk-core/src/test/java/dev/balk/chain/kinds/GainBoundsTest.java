package dev.balk.chain.kinds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.balk.chain.GainBounds;
import dev.balk.chain.StrategyBox;
import dev.balk.chain.ThresholdModel;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Strategy;
import dev.balk.testing.Cases;
import dev.balk.testing.Oracle;
import dev.balk.testing.RandomGames;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

/** Bounds must hold the gains that plain elimination in exact fractions gives, and close in on them. */
class GainBoundsTest {
    @Test
    void holdTheGainOfRandomStrategiesOnTheCount() {
        RandomGames random = new RandomGames(30);
        for (int trial = 0; trial < 300; trial++) {
            Game game = (trial % 3 == 0 ? random.standby() : random.general()).withWaitingCost(1.5);
            game = trial % 4 > 0 ? game : game.withArrivalRate(Math.pow(10, random.below(9) - 4));
            int size = 1 + random.below(9);
            List<Strategy> inside = Stream.generate(() -> random.strategy(size))
                    .limit(2 + random.below(2))
                    .toList();
            GainBounds bounds = QueueModels.withThresholds(game).over(around(inside), Cases.work(1));
            for (Strategy strategy : inside) {
                BigFraction[][] table = Oracle.table(game, strategy, size);
                assertHold(game, strategy, bounds, n -> table[n][n + 1], 0);
            }
        }
    }

    @Test
    void holdTheGainOfRandomStrategiesOnRanges() {
        RandomGames random = new RandomGames(31);
        for (int trial = 0; trial < 60; trial++) {
            // Under the light load, cutting an endless queue off at 26 changes no stay in its first 18 digits.
            boolean endless = trial % 2 == 0;
            Game game = random.general()
                    .withInformation(Information.announceAbove(List.of(random.below(3), 3 + random.below(5))))
                    .withArrivalRate(endless ? 0.03125 : Math.pow(4, random.below(5) - 1));
            int size = endless ? 3 : 2;
            int cut = endless ? 26 : game.ranges().get(2);
            List<Strategy> inside =
                    Stream.generate(() -> random.strategy(size)).limit(2).toList();
            GainBounds bounds = QueueModels.withThresholds(game).over(around(inside), Cases.work(1));
            for (Strategy strategy : inside) {
                BigFraction[][] table = Oracle.table(game, Oracle.byCount(game, strategy, cut), cut);
                assertHold(
                        game,
                        strategy,
                        bounds,
                        range -> {
                            BigFraction weight = BigFraction.ONE;
                            BigFraction weights = BigFraction.ZERO;
                            BigFraction sum = BigFraction.ZERO;
                            for (int n = game.ranges().get(range); n < cut && Oracle.range(game, n) == range; n++) {
                                weights = weights.add(weight);
                                sum = sum.add(weight.multiply(table[n][n + 1]));
                                weight = weight.multiply(game.arrivalRate())
                                        .multiply(strategy.probability(range))
                                        .divide(Oracle.rate(game, n + 1));
                            }
                            return sum.divide(weights);
                        },
                        1e-18);
            }
        }
    }

    @Test
    void holdTheGainOfAnEndlessQueueUpToOverload() {
        RandomGames random = new RandomGames(32);
        for (int trial = 0; trial < 200; trial++) {
            Game game = random.general().withInformation(random.partial());
            ThresholdModel model = QueueModels.withThresholds(game);
            int last = game.ranges().size() - 1;
            double low = random.below(100) / 128.0;
            double width = Math.scalb(28 / 128.0, -random.below(12));
            GainBounds bounds = model.over(StrategyBox.inStep(last, low, low + width), Cases.work(1));
            Strategy strategy = model.signals().threshold(last, BigFraction.from(low + width * random.below(5) / 4));
            double gain = model.under(strategy, Cases.work(1)).gain(last).value();

            assertThat(gain).as("%s under %s", game, strategy).isBetween(bounds.low(last), bounds.high(last));
        }
    }

    private static void assertHold(
            Game game, Strategy strategy, GainBounds bounds, IntFunction<BigFraction> stays, double doubt) {
        ThresholdModel model = QueueModels.withThresholds(game);
        GainBounds point = model.over(around(List.of(strategy)), Cases.work(1));
        double[] estimates = model.gains(
                IntStream.range(0, strategy.size())
                        .mapToDouble(s -> strategy.probability(s).doubleValue())
                        .toArray(),
                Cases.work(1));
        for (int signal = 0; signal < strategy.size(); signal++) {
            BigFraction gain = game.reward().subtract(game.waitingCost().multiply(stays.apply(signal)));
            String label = game + ", " + strategy + ", signal " + signal;
            for (GainBounds each : List.of(bounds, point)) {
                assertThat(gain)
                        .as(label)
                        .isBetween(
                                BigFraction.from(each.low(signal) - doubt),
                                BigFraction.from(each.high(signal) + doubt));
            }
            assertThat(point.high(signal) - point.low(signal)).as(label).isLessThan(1e-10);
            assertThat(estimates[signal]).as(label).isCloseTo(gain.doubleValue(), within(1e-12));
        }
    }

    private static StrategyBox around(List<Strategy> strategies) {
        List<DoubleSummaryStatistics> ends = IntStream.range(
                        0, strategies.get(0).size())
                .mapToObj(signal -> strategies.stream()
                        .mapToDouble(each -> each.probability(signal).doubleValue())
                        .summaryStatistics())
                .toList();
        return new StrategyBox(
                ends.stream().mapToDouble(DoubleSummaryStatistics::getMin).toArray(),
                ends.stream().mapToDouble(DoubleSummaryStatistics::getMax).toArray());
    }
}
