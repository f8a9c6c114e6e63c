package dev.balk.chain.rules;

import static dev.balk.numeric.Fractions.larger;
import static dev.balk.numeric.Fractions.smaller;

import dev.balk.chain.LastCount;
import dev.balk.chain.PassageBounds;
import dev.balk.chain.RateBounds;
import dev.balk.chain.payoffs.RewardLaw;
import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Rationals;
import dev.balk.model.Switch;
import dev.balk.numeric.Fractions;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;

/** A count from which joining never pays, whatever others do. */
public final class BalkingBound {
    private static final BigFraction FAR = BigFraction.of(Horizon.FAR);

    private final List<Level> levels;
    private final List<Level> serving;
    private final int servers;

    /** The rate at which one customer gives up, and the most at which one leaves unserved. */
    private final BigFraction impatience;

    private final BigFraction leaving;

    /** Whether to leave out what would let the bound grow faster than the rates do. */
    private final boolean proportional;

    private BalkingBound(Game version, boolean proportional) {
        this.proportional = proportional;
        levels = Horizon.inUse(version);
        serving = levels.stream().filter(level -> level.servers() > 0).toList();
        servers = Horizon.of(version).servers();
        impatience = version.abandonAfter().map(BigFraction::reciprocal).orElse(BigFraction.ZERO);
        leaving = version.switches().stream()
                .filter(Switch::evicts)
                .collect(Collectors.toMap(Switch::from, move -> move.rate().orElseThrow(), BigFraction::add))
                .values()
                .stream()
                .reduce(BigFraction.ZERO, Fractions::larger)
                .add(impatience);
    }

    /**
     * That of some of those who decide, under every belief, or the room if that is less. It is empty if none is known.
     *
     * @param share the part of a spread, from the top, that may still gain there
     */
    public static OptionalInt of(Game game, Predicate<Customers> among, double share) {
        if (!game.hasFormula()) {
            return of(game.versions(), among, share, false);
        }
        return ofFormulas(game, among, share, ofDescent(game, among, share));
    }

    /** For a game with formulas, a count past which the waiting costs more than the rates up to it can earn. */
    public static OptionalInt ofWorth(Game game) {
        return ofFormulas(game.withOnePrice(0), each -> true, 0, OptionalInt.empty());
    }

    private static OptionalInt ofDescent(Game game, Predicate<Customers> among, double share) {
        int most = 0;
        for (Game version : game.versions()) {
            double stay = version.customers().stream()
                    .filter(each -> !each.reward().isNone() && among.test(each))
                    .mapToDouble(each -> top(each, share)
                            .subtract(each.price())
                            .divide(each.waitingCost())
                            .doubleValue())
                    .reduce(0, Math::max);
            OptionalInt last = PassageBounds.lastPosition(version, stay);
            if (last.isEmpty()) {
                return last;
            }
            most = Math.max(most, last.getAsInt());
        }
        return OptionalInt.of(most);
    }

    private static BigFraction top(Customers customers, double share) {
        return customers.reward().isSpread()
                ? Rationals.of(RewardLaw.lowestOf(customers.reward(), share))
                : customers.reward().mean();
    }

    private static OptionalInt ofFormulas(Game game, Predicate<Customers> among, double share, OptionalInt known) {
        int room = game.versions().stream()
                .mapToInt(version -> version.room().orElse(Integer.MAX_VALUE))
                .reduce(0, Math::max);
        boolean capped =
                game.customers().stream().allMatch(each -> each.information().showsCount());
        // Those who do not see the count can fill the room. Without one the queue is cut, and this bound is not relied
        // on as proof.
        double behind = 64 + 4 * game.arrivalRate().doubleValue() * longestStay(game);
        OptionalInt found = LastCount.of(
                choice -> with(choice, game, among, share, true),
                choice -> with(choice, game, among, share, false),
                count -> Math.min(
                        room, capped ? count : room < Integer.MAX_VALUE ? room : Math.ceil(2 * count + behind)),
                known);
        return found.isEmpty() && room < Integer.MAX_VALUE ? OptionalInt.of(room) : found;
    }

    private static double with(
            RateBounds.Choice constants, Game game, Predicate<Customers> among, double share, boolean proportional) {
        OptionalInt count = of(
                game.versions().stream()
                        .map(version -> RateBounds.constant(version, constants))
                        .toList(),
                among,
                share,
                proportional);
        return count.orElse(Horizon.FAR) < Horizon.FAR
                ? count.getAsInt() + (proportional ? 1 : 0)
                : Double.POSITIVE_INFINITY;
    }

    /** The most that any class accepts on average. */
    public static double longestStay(Game game) {
        return game.versions().stream()
                .flatMap(version -> version.customers().stream())
                .filter(each -> !each.reward().isNone())
                .mapToDouble(each -> each.reward()
                        .mean()
                        .subtract(each.price())
                        .divide(each.waitingCost())
                        .doubleValue())
                .reduce(0, Math::max);
    }

    private static OptionalInt of(List<Game> versions, Predicate<Customers> among, double share, boolean proportional) {
        int most = 0;
        for (Game version : versions) {
            BalkingBound bound = new BalkingBound(version, proportional);
            for (Customers each : version.customers()) {
                if (!each.reward().isNone() && among.test(each)) {
                    int count = bound.of(top(each, share), each.price(), each.waitingCost())
                            .orElse(Integer.MAX_VALUE);
                    most = Math.max(most, Math.min(count, version.room().orElse(count)));
                }
            }
        }
        return most == Integer.MAX_VALUE ? OptionalInt.empty() : OptionalInt.of(most);
    }

    /** A count past which more give up than arrive, under every belief. It is far if some never give up. */
    public static int ofImpatience(Game game) {
        double most = 0;
        for (Game version : game.versions()) {
            double arrivals = version.modes().stream()
                    .flatMap(mode -> mode.arrivalRate().stream())
                    .reduce(version.arrivalRate(), Fractions::larger)
                    .doubleValue();
            most = Math.max(
                    most,
                    version.abandonAfter()
                            .map(time -> arrivals * time.doubleValue())
                            .orElse(FAR.doubleValue()));
        }
        return (int) Math.min(Horizon.FAR, Horizon.of(game).servers() + most);
    }

    /**
     * Let M be the most customers that any level serves in a unit of time, and C the most servers. The function that rises by
     * 1/M for the first position and each one past C, and by half of that for those between, falls no faster than time passes.
     * So one who is served from position k has stayed f(k) = (k − (min(k, C) − 1)/2)/M on average, or more.
     *
     * <p>One who is served with probability P thus stays at least P·f, and if they leave unserved at a rate of at most ξ also (1 −
     * P)/ξ. That is a loss once f passes (reward − price)/waitingCost, or under a subsidy (reward − price)/(waitingCost + price·ξ).
     * Where each ahead gives up at rate θ, f(k) = (k − C)/(M + kθ) takes its place.
     */
    private OptionalInt of(BigFraction reward, BigFraction price, BigFraction cost) {
        BigFraction accepted = reward.subtract(price).divide(cost);
        if (leaving.signum() > 0 && price.signum() < 0) {
            BigFraction net = cost.add(price.multiply(leaving));
            if (net.signum() <= 0) {
                return OptionalInt.empty();
            }
            accepted = larger(reward, BigFraction.ZERO).subtract(price).divide(net);
        }
        BigFraction fastest = serving.stream().map(Level::rate).reduce(BigFraction.ZERO, Fractions::larger);
        if (proportional ? accepted.signum() <= 0 : accepted.multiply(fastest).compareTo(BigFraction.ONE) < 0) {
            return OptionalInt.of(0);
        }
        if (serving.stream().anyMatch(Level::takesAll)) {
            return OptionalInt.empty();
        }
        BigFraction served = accepted.multiply(serving.stream()
                .map(level -> level.capacity().multiply(level.batch()))
                .reduce(BigFraction.ZERO, Fractions::larger));
        BigFraction last;
        if (impatience.isZero()) {
            last = served.add(BigFraction.of(servers - 1, 2));
            last = proportional ? last : smaller(served.multiply(2).subtract(1), last);
        } else {
            BigFraction kept = BigFraction.ONE.subtract(accepted.multiply(impatience));
            last = smaller(
                    kept.signum() > 0 ? served.add(servers).divide(kept) : FAR,
                    lastLikely(reward, price, cost, fastest));
        }
        return OptionalInt.of(smaller(last, FAR).intValue());
    }

    /**
     * The last position from which the chance P of being served can be enough, since a gain needs P·(reward + waitingCost/ξ) ≥ price +
     * waitingCost/ξ. Let B be the largest batch, and N the most by which a level's service exceeds θ times those whom it keeps from
     * giving up. Then 1/(N + (k + B − 1)θ) at position k does not rise on average, and bounds P up to a factor.
     */
    private BigFraction lastLikely(BigFraction reward, BigFraction price, BigFraction cost, BigFraction fastest) {
        BigFraction net = levels.stream()
                .map(level -> level.capacity()
                        .multiply(level.batch())
                        .subtract(impatience.multiply(level.batch() > 1 || proportional ? 0 : level.servers())))
                .reduce(Fractions::larger)
                .orElseThrow();
        int batch = serving.stream().mapToInt(Level::batch).reduce(1, Math::max);
        int front = Math.max(servers, batch);
        BigFraction atFront = net.add(impatience.multiply(front + batch - 1L));
        // Where nobody leaves during a service, its cost comes on top.
        BigFraction worth = batch == 1 && !proportional && leaving.compareTo(impatience) == 0
                ? reward.subtract(cost.divide(fastest))
                : reward;
        BigFraction odds = larger(worth, BigFraction.ZERO).subtract(price).divide(price.add(cost.divide(leaving)));
        return atFront.multiply(larger(odds, BigFraction.ZERO))
                .divide(impatience)
                .add(front);
    }
}
