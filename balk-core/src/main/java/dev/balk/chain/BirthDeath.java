package dev.balk.chain;

import dev.balk.model.Game;
import dev.balk.model.Level;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The number in the system, as a birth-death chain: π(m+1) = π(m)·λ·p(m)/μ(m+1). Every sum is of positive terms, and the
 * only closed form is that of an endless tail with its exact 1 − ρ, so nothing cancels at a load near 1 and nothing
 * overflows.
 */
public final class BirthDeath {
    private final Game game;
    private final Wide arrival;
    private final List<Level> levels;
    private final Wide[] rates;
    private final Wide[] costs;

    /** The total weight of one level, after those of the levels below it. Many tallies share the lower ones. */
    public record LevelWeights(Wide weight, @Nullable LevelWeights below) {}

    /**
     * The chain cut off at a count, with sums over counts 0 to it of the weight times each thing that is measured.
     *
     * @param weight the weight of that count, or zero once an endless tail has been added
     * @param balked those who balk below that count
     */
    public record Tally(
            int count,
            int level,
            Wide weight,
            Wide busy,
            Wide present,
            Wide served,
            Wide balked,
            Wide cost,
            Wide switches,
            LevelWeights byLevel) {
        public Wide total() {
            return busy.plus(Wide.ONE);
        }
    }

    /** The shares of the counts up to some count, and of all the rest together. */
    public record Law(List<Double> shares, double rest) {}

    /** The chain for counts up to {@code cap}. */
    public BirthDeath(Game game, int cap) {
        this.game = game;
        arrival = Wide.of(game.arrivalRate());
        levels = game.service().levels().orElseGet(() -> game.service().levelsUpTo(cap));
        int reached = game.service().levelsUpTo(cap).size();
        rates = new Wide[reached];
        costs = new Wide[reached];
        Wide capacityCost = Wide.of(game.capacityCost());
        for (int i = 0; i < reached; i++) {
            Level level = levels.get(i);
            rates[i] = Wide.of(level.rate());
            costs[i] = Wide.of(level.cost()).plus(capacityCost.times(rates[i]).times(level.servers()));
        }
    }

    /** The levels that a share is given for: all of a list, and those of a function that this tally reaches. */
    public int levelCount(Tally tally) {
        return game.service().levels().isPresent() ? levels.size() : tally.level() + 1;
    }

    public Tally empty() {
        Wide none = Wide.ZERO;
        return new Tally(0, 0, Wide.ONE, none, none, none, none, costs[0], none, new LevelWeights(Wide.ONE, null));
    }

    /** The tally one count higher, when customers at the present count join with this probability. */
    public Tally next(Tally tally, BigFraction probability) {
        int count = tally.count() + 1;
        boolean switched = tally.level() + 1 < levels.size()
                && levels.get(tally.level() + 1).firstCount() == count;
        int level = switched ? tally.level() + 1 : tally.level();
        boolean sure = probability.equals(BigFraction.ONE);
        Wide joining = tally.weight().times(sure ? arrival : arrival.times(Wide.of(probability)));
        Wide weight = joining.dividedBy(
                rates[level].times(Math.min(count, levels.get(level).servers())));
        LevelWeights byLevel = tally.byLevel();
        return new Tally(
                count,
                level,
                weight,
                tally.busy().plus(weight),
                tally.present().plus(weight.times(count)),
                tally.served().plus(joining),
                sure ? tally.balked() : tally.balked().plus(tally.weight().times(complement(probability))),
                tally.cost().plus(weight.times(costs[level])),
                switched ? tally.switches().plus(joining) : tally.switches(),
                switched
                        ? new LevelWeights(weight, byLevel)
                        : new LevelWeights(byLevel.weight().plus(weight), byLevel.below()));
    }

    /** The tally of an endless queue, from the one at the count where it becomes geometric. */
    public Tally withTail(Tally tally, Admission admission) {
        BigFraction probability = admission.probability(tally.count());
        Wide slack = complement(admission.tailLoad());
        Wide fromHere = tally.weight().dividedBy(slack);
        Wide above = fromHere.times(Wide.of(admission.tailLoad()));
        return new Tally(
                tally.count(),
                tally.level(),
                Wide.ZERO,
                tally.busy().plus(above),
                tally.present().plus(above.times(tally.count())).plus(above.dividedBy(slack)),
                tally.served().plus(fromHere.times(arrival).times(Wide.of(probability))),
                tally.balked().plus(fromHere.times(complement(probability))),
                tally.cost().plus(above.times(costs[tally.level()])),
                tally.switches(),
                new LevelWeights(
                        tally.byLevel().weight().plus(above), tally.byLevel().below()));
    }

    /** The share of time at each count up to the cap, or up to just before an endless queue becomes geometric. */
    public static Law stationary(Admission admission) {
        boolean endless = admission.cap() == Admission.ENDLESS;
        return law(admission, endless ? admission.reach() : admission.reach() + 1, count -> Wide.ONE);
    }

    /** The share of joiners who see each count below the cap, or up to where an endless queue becomes geometric. */
    public static Law seenByJoiners(Admission admission) {
        boolean endless = admission.cap() == Admission.ENDLESS;
        return law(
                admission,
                endless ? admission.reach() + 1 : admission.reach(),
                count -> Wide.of(admission.probability(count)));
    }

    private static Law law(Admission admission, int counts, IntFunction<Wide> emphasis) {
        BirthDeath chain = new BirthDeath(admission.game(), counts);
        Wide[] weights = new Wide[counts];
        Tally tally = chain.empty();
        for (int count = 0; count < counts; count++) {
            weights[count] = tally.weight().times(emphasis.apply(count));
            tally = chain.next(tally, admission.probability(count));
        }
        Wide rest = admission.cap() == Admission.ENDLESS
                ? tally.weight().times(emphasis.apply(counts)).dividedBy(complement(admission.tailLoad()))
                : Wide.ZERO;
        Wide all = Arrays.stream(weights).reduce(rest, Wide::plus);
        return new Law(Arrays.stream(weights).map(weight -> weight.over(all)).toList(), rest.over(all));
    }

    private static Wide complement(BigFraction share) {
        return Wide.of(BigFraction.ONE.subtract(share));
    }
}
