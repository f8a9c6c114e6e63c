package dev.balk.chain.kinds;

import static dev.balk.numeric.Fractions.larger;
import static dev.balk.numeric.Fractions.smaller;

import dev.balk.LimitException;
import dev.balk.chain.LastCount;
import dev.balk.chain.PassageBounds;
import dev.balk.chain.RateBounds;
import dev.balk.chain.Signals;
import dev.balk.chain.Span;
import dev.balk.chain.Steps;
import dev.balk.chain.birthdeath.Rates;
import dev.balk.chain.birthdeath.WelfarePeak;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Rationals;
import dev.balk.model.Strategy;
import dev.balk.numeric.Fractions;
import dev.balk.work.Work;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.apache.commons.numbers.fraction.BigFraction;

/** Customers who see the count, under any levels of service. The stay that they accept is r. */
public class CountModel extends BirthDeathModel {
    private static final String LOWER_LIMIT = ", or 20,000 with standby servers or falling rates";

    /** For a service with a formula, a count past which no equilibrium reaches, if one can be proven. */
    private final OptionalInt formulaBound;

    CountModel(Game game) {
        this(game, formulaBound(game));
    }

    CountModel(Game game, OptionalInt formulaBound) {
        super(game, new Signals.Counts());
        this.formulaBound = formulaBound;
    }

    /** The bound of {@link #candidates}, on the rates up to the cap, and those of {@link PassageBounds}. It holds for a strategy of any shape. */
    static OptionalInt formulaBound(Game game) {
        if (!game.service().hasFormula()) {
            return OptionalInt.empty();
        }
        int most = game.service().levels().orElseThrow().stream()
                .mapToInt(Level::servers)
                .max()
                .orElseThrow();
        BigFraction accepted = larger(game.acceptedStay(), BigFraction.ZERO);
        double stay = accepted.doubleValue();
        return LastCount.of(game, accepted, BigFraction.of(most - 1, 2), PassageBounds.lastPosition(game, stay))
                .stream()
                .map(cap -> PassageBounds.lastPosition(game.service(), stay, cap))
                .findAny();
    }

    int lastOfFormula() {
        return formulaBound.orElseThrow(
                () -> RateBounds.noBound(game, game.acceptedStay().doubleValue()));
    }

    /**
     * Let M be the top total rate and C the most busy servers up to a count. The function that rises by 1/M for the first
     * position and each one past C, and by half of that for those between, falls no faster than time passes. So the last
     * to join under threshold N stays at least (N − (min(N, C) − 1)/2)/M, and at least one service at the fastest rate.
     */
    @Override
    public Span candidates() {
        BigFraction accepted = game.acceptedStay();
        if (accepted.signum() <= 0) {
            return new Span(0, 0);
        }
        boolean formula = game.service().hasFormula();
        int far = formula ? inReach(BigFraction.of(lastOfFormula()), LOWER_LIMIT) : Integer.MAX_VALUE;
        List<Level> levels = Rates.serving(
                formula
                        ? game.service().stepsUpTo(Math.max(1, far))
                        : game.service().levels().orElseThrow());
        BigFraction last = BigFraction.ZERO;
        BigFraction top = BigFraction.ZERO;
        BigFraction fastest = BigFraction.ZERO;
        int most = 1;
        for (int i = 0; i < levels.size(); i++) {
            Level level = levels.get(i);
            boolean ends = i + 1 < levels.size();
            int end = ends ? levels.get(i + 1).firstCount() - 1 : Math.max(1, far);
            int busy = Math.min(end, level.servers());
            most = Math.max(most, busy);
            top = larger(top, level.rate().multiply(busy));
            fastest = larger(fastest, level.rate());
            BigFraction served = accepted.multiply(top);
            BigFraction bound = smaller(served.multiply(2).subtract(1), served.add(BigFraction.of(most - 1, 2)));
            // No level does better than the most servers, all at the fastest rate.
            bound = smaller(bound, accepted.multiply(fastest).multiply(most));
            if (accepted.multiply(fastest).compareTo(BigFraction.ONE) >= 0
                    && bound.compareTo(BigFraction.of(level.firstCount())) >= 0) {
                last = ends || formula ? smaller(bound, BigFraction.of(end)) : bound;
            }
        }
        int to = inReach(last, LOWER_LIMIT);
        requireThreshold("reward", Rationals.format(game.reward()), to);
        // One in position k stays at most k services at the slowest rate, and exactly k/μ(k) if nothing ever changes.
        Rates rates = Rates.of(game, to + 1);
        Level first = levels.get(0);
        BigFraction pace = rates.flatUpTo(to + 1)
                        && accepted.multiply(first.rate()).compareTo(BigFraction.ONE) > 0
                ? rates.exactService(to + 1)
                : game.service().stepsUpTo(to + 1).stream().map(Level::rate).reduce(first.rate(), Fractions::smaller);
        return new Span(Fractions.ceiling(smaller(accepted.multiply(pace), BigFraction.of(to + 1))) - 1, to);
    }

    /** The bound of {@link #candidates}, with every level counted, since those who join later may bring any into force. */
    @Override
    public int choices() {
        if (game.service().hasFormula()) {
            return lastOfFormula();
        }
        List<Level> levels = Rates.serving(game.service().levels().orElseThrow());
        BigFraction served = game.acceptedStay()
                .multiply(levels.stream().map(Level::capacity).reduce(BigFraction.ZERO, Fractions::larger));
        int most = levels.stream().mapToInt(Level::servers).max().orElseThrow();
        return whole(smaller(served.multiply(2).subtract(1), served.add(BigFraction.of(most - 1, 2))));
    }

    static int whole(BigFraction bound) {
        return larger(BigFraction.ZERO, smaller(bound, BigFraction.of(Integer.MAX_VALUE)))
                .intValue();
    }

    /** The last candidate, given a bound on it. */
    int inReach(BigFraction bound, String lowerLimit) {
        BigDecimal last = bound.bigDecimalValue(0, RoundingMode.FLOOR);
        if (last.compareTo(BigDecimal.valueOf(MAX_THRESHOLD)) > 0) {
            String length = last.precision() > 12
                    ? Rationals.format(Rationals.of(last.round(new MathContext(3))))
                    : String.format(Locale.ROOT, "%,d", last.longValue());
            throw new LimitException(
                    "reward",
                    Rationals.format(game.reward()),
                    "customers might join a queue of " + length + ", and candidate thresholds are limited to 1,000,000"
                            + lowerLimit + ". Check the units, or lower the reward or the top rate.");
        }
        return last.intValue();
    }

    @Override
    public int highestThreshold() {
        return Math.max(MOST_WITH_TABLES, Math.min(MAX_THRESHOLD, flatCounts()));
    }

    @Override
    public void requireThreshold(String field, Object value, int threshold) {
        if (threshold > highestThreshold()) {
            throw new LimitException(
                    field,
                    value,
                    String.format(
                            Locale.ROOT,
                            "the queue might reach %,d, and with standby servers or falling rates thresholds are limited to %,d. Check the units, or solve a smaller queue.",
                            threshold,
                            MOST_WITH_TABLES));
        }
    }

    @Override
    public Steps steps(int last) {
        return new CountSteps(this, last);
    }

    /** None, since the probability changes the weight of one count alone. */
    @Override
    public List<BigFraction> intervalPoints(int step) {
        return List.of();
    }

    /** Those under which the queue never grows long enough for the capacity that it reaches under the highest. */
    @Override
    public Predicate<Strategy> slowerThan(Strategy highest, Strategy highestLasting) {
        int peak = Rates.serving(game.service().stepsUpTo(reach(highest))).stream()
                .reduce((kept, next) -> next.capacity().compareTo(kept.capacity()) > 0 ? next : kept)
                .orElseThrow()
                .firstCount();
        return strategy -> reach(strategy) < peak;
    }

    // The longest queue. Threshold 0 counts as 1, since an idle server has no rate.
    private static int reach(Strategy strategy) {
        return Math.max(1, strategy.cap());
    }

    @Override
    public Optional<WholeOptimum> mostWelfare(Work work) {
        return Optional.of(WelfarePeak.of(game, work));
    }
}
