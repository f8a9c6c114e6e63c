package dev.balk.testing;

import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Reward;
import dev.balk.model.Signal;
import dev.balk.model.Strategy;
import dev.balk.testing.ListedChain.Arrival;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** A {@link ListedChain} for each belief, and what an arrival makes of them all. */
public final class ListedGame {
    private final List<Arrival> arrivals;
    private final List<ListedChain> chains;
    private final Game game;

    public ListedGame(Game game, Strategy strategy) {
        this.game = game;
        chains = IntStream.range(0, game.versions().size())
                .mapToObj(belief -> new ListedChain(game, belief, strategy))
                .toList();
        arrivals = chains.stream().flatMap(ListedChain::arrivals).toList();
    }

    public ListedChain under(int belief) {
        return chains.get(belief);
    }

    public double expected(ToDoubleFunction<ListedChain> measure) {
        return IntStream.range(0, chains.size())
                .mapToDouble(i -> game.chances().get(i).doubleValue() * measure.applyAsDouble(chains.get(i)))
                .sum();
    }

    private List<Arrival> getting(Signal signal) {
        return arrivals.stream().filter(each -> each.signal().equals(signal)).toList();
    }

    public boolean meets(Signal signal) {
        return getting(signal).stream().anyMatch(each -> each.played() > 1e-25);
    }

    private double mean(Signal signal, ToDoubleFunction<Arrival> value) {
        boolean met = meets(signal);
        ToDoubleFunction<Arrival> time = met ? Arrival::played : Arrival::mistaken;
        double most = getting(signal).stream().mapToDouble(time).max().orElseThrow();
        double sum = 0;
        double total = 0;
        for (Arrival each : getting(signal)) {
            double share = time.applyAsDouble(each);
            if (share > (met ? 1e-25 : 1e-8 * most) || share == most) {
                total += Math.max(1e-300, share) * each.rate();
                sum += Math.max(1e-300, share) * each.rate() * value.applyAsDouble(each);
            }
        }
        return Math.abs(sum / total) > 1e15 ? Math.copySign(Double.POSITIVE_INFINITY, sum) : sum / total;
    }

    public double stay(Signal signal) {
        return mean(signal, Arrival::stay);
    }

    public double served(Signal signal) {
        return mean(signal, Arrival::served);
    }

    /** With the mean reward. */
    public double gain(Signal signal) {
        return gain(signal, reward -> reward.mean().doubleValue());
    }

    /** That of the customer who has this share of the class above them. */
    public double gainAtRank(Signal signal, double share) {
        return gain(signal, reward -> atRank(reward, share));
    }

    private double gain(Signal signal, ToDoubleFunction<Reward> worth) {
        return getting(signal).get(0).who().reward().isNone()
                ? Double.POSITIVE_INFINITY
                : mean(signal, each -> {
                    Customers who = each.who();
                    return worth.applyAsDouble(who.reward()) * each.served()
                            - who.price().doubleValue()
                            - who.waitingCost().doubleValue() * each.stay();
                });
    }

    static double atRank(Reward reward, double share) {
        double variance = reward.cv().pow(2).doubleValue();
        double draw = reward.distribution()
                .map(shape -> switch (shape) {
                    case UNIFORM -> 2 * (1 - share);
                    case EXPONENTIAL -> -Math.log(share);
                    case GAMMA -> GammaDistribution.of(1 / variance, variance).inverseSurvivalProbability(share);
                    case LOGNORMAL ->
                        Math.exp(Math.sqrt(Math.log(1 + variance))
                                        * NormalDistribution.of(0, 1).inverseSurvivalProbability(share))
                                / Math.sqrt(1 + variance);
                })
                .orElse(0.0);
        return reward.shift().doubleValue() + reward.scale().doubleValue() * draw;
    }
}
