package dev.balk.chain.birthdeath;

import dev.balk.chain.Averages;
import dev.balk.chain.Signals;
import dev.balk.chain.Staffing;
import dev.balk.chain.ThresholdModel;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.numeric.ScaledDD;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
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
    private final ScaledDD arrival;
    private final List<Level> levels;
    private final ScaledDD[] rates;
    private final ScaledDD[] costs;
    private final ScaledDD capacityCost;

    /** The total weight of one level, after those of the levels below it. Many sums share the lower ones. */
    private record LevelWeights(ScaledDD weight, @Nullable LevelWeights below) {}

    /**
     * The sums for the servers and the line.
     *
     * @param delayed those who join and have to wait
     * @param constant whether the number on duty is the same throughout
     */
    private record StaffSums(ScaledDD onDuty, ScaledDD atWork, ScaledDD inLine, ScaledDD delayed, boolean constant) {
        /** With a weight at a count, which is entered at some rate. */
        StaffSums plus(ScaledDD weight, int count, int servers, ScaledDD joining, boolean same) {
            return new StaffSums(
                    onDuty.plus(weight.times(servers)),
                    atWork.plus(weight.times(Math.min(count, servers))),
                    count > servers ? inLine.plus(weight.times(count - servers)) : inLine,
                    count > servers ? delayed.plus(joining) : delayed,
                    constant && same);
        }

        StaffSums plusLine(ScaledDD more) {
            return new StaffSums(onDuty, atWork, inLine.plus(more), delayed, constant);
        }
    }

    /**
     * The chain cut off at a count, with sums over counts 0 to it of the weight times each thing that is measured.
     *
     * @param weight the weight of that count, or zero once an endless tail has been added
     * @param balked those who balk below that count
     */
    private record WeightSums(
            int count,
            int level,
            ScaledDD weight,
            ScaledDD busy,
            ScaledDD present,
            ScaledDD served,
            ScaledDD balked,
            ScaledDD cost,
            ScaledDD switches,
            StaffSums staff,
            LevelWeights byLevel) {}

    /** The chain for counts up to {@code cap}. */
    private BirthDeath(Game game, int cap) {
        this.game = game;
        arrival = ScaledDD.of(game.arrivalRate());
        levels = game.service().levels().orElseGet(() -> game.service().levelsUpTo(cap));
        int reached = game.service().levelsUpTo(cap).size();
        rates = new ScaledDD[reached];
        costs = new ScaledDD[reached];
        capacityCost = ScaledDD.of(game.capacityCost());
        for (int i = 0; i < reached; i++) {
            Level level = levels.get(i);
            rates[i] = ScaledDD.of(level.rate());
            costs[i] = cost(level, rates[i]);
        }
    }

    private ScaledDD cost(Level level, ScaledDD rate) {
        return ScaledDD.of(level.cost()).plus(capacityCost.times(rate).times(level.servers()));
    }

    /** The averages under each strategy. Thresholds in ascending order together cost no more than the largest alone. */
    public static List<Averages> averages(Game game, List<Admission> admissions) {
        admissions.forEach(
                admission -> admission.requireSteady().requireReach(ThresholdModel.MAX_THRESHOLD, "measures"));
        BirthDeath chain = new BirthDeath(
                game, admissions.stream().mapToInt(Admission::reach).max().orElse(0));
        List<Averages> all = new ArrayList<>();
        WeightSums shared = chain.empty();
        for (Admission admission : admissions) {
            int ones = admission
                    .strategy()
                    .asThreshold()
                    .map(BigFraction::intValue)
                    .orElse(0);
            int sure = Math.min(admission.signals().firstCount(ones), admission.reach());
            shared = chain.extend(shared.count() <= sure ? shared : chain.empty(), admission, sure);
            all.add(chain.averages(chain.extend(shared, admission, admission.reach()), admission));
        }
        return all;
    }

    private WeightSums extend(WeightSums start, Admission admission, int count) {
        WeightSums sums = start;
        while (sums.count() < count) {
            sums = next(sums, admission.probability(sums.count()));
        }
        return sums;
    }

    private Averages averages(WeightSums toReach, Admission admission) {
        boolean endless = admission.cap() == Signals.ENDLESS;
        WeightSums sums = endless ? withTail(toReach, admission) : toReach;
        ScaledDD total = sums.busy().plus(ScaledDD.ONE);
        LevelWeights byLevel = sums.byLevel();
        int reached = sums.level();
        int listed = game.service().levels().isEmpty() ? reached + 1 : levels.size();
        return new Averages(
                sums.served().over(total),
                sums.served().over(total),
                0,
                0,
                List.of(),
                Math.min(1, sums.balked().plus(sums.weight()).over(total)),
                sums.present().over(total),
                sums.served().isZero()
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(sums.present().over(sums.served())),
                sums.busy().over(total),
                sums.switches().over(total),
                sums.cost().over(total),
                staffing(sums.staff(), total, admission),
                () -> levelShare(byLevel, reached, listed, total),
                () -> stationary(admission),
                endless ? OptionalDouble.of(admission.tailLoad().doubleValue()) : OptionalDouble.empty(),
                Optional.empty());
    }

    private static Staffing staffing(StaffSums sums, ScaledDD total, Admission admission) {
        return new Staffing(
                sums.onDuty().over(total),
                sums.atWork().over(total),
                Optional.of(new BirthDeathWaits(
                        admission,
                        sums.delayed().over(total),
                        sums.constant() ? OptionalDouble.of(sums.inLine().over(total)) : OptionalDouble.empty())));
    }

    private static List<Double> levelShare(LevelWeights highest, int reached, int listed, ScaledDD total) {
        double[] shares = new double[listed];
        int level = reached;
        for (LevelWeights each = highest; each != null; each = each.below()) {
            shares[level--] = Math.min(1, each.weight().over(total));
        }
        return Arrays.stream(shares).boxed().toList();
    }

    private WeightSums empty() {
        ScaledDD none = ScaledDD.ZERO;
        return new WeightSums(
                0,
                0,
                ScaledDD.ONE,
                none,
                none,
                none,
                none,
                costs[0],
                none,
                new StaffSums(ScaledDD.ONE.times(levels.get(0).servers()), none, none, none, true),
                new LevelWeights(ScaledDD.ONE, null));
    }

    /** The sums one count higher, when customers at the present count join with this probability. */
    private WeightSums next(WeightSums sums, BigFraction probability) {
        int count = sums.count() + 1;
        boolean switched =
                sums.level() + 1 < levels.size() && levels.get(sums.level() + 1).firstCount() == count;
        int level = switched ? sums.level() + 1 : sums.level();
        boolean sure = probability.equals(BigFraction.ONE);
        ScaledDD joining = sums.weight().times(sure ? arrival : arrival.times(ScaledDD.of(probability)));
        int servers = levels.get(level).servers();
        boolean varies = levels.get(level).formula().isPresent();
        ScaledDD rate = varies ? ScaledDD.of(levels.get(level).at(count).rate()) : rates[level];
        ScaledDD weight = joining.dividedBy(rate.times(Math.min(count, servers)));
        LevelWeights byLevel = sums.byLevel();
        return new WeightSums(
                count,
                level,
                weight,
                sums.busy().plus(weight),
                sums.present().plus(weight.times(count)),
                sums.served().plus(joining),
                sure ? sums.balked() : sums.balked().plus(sums.weight().times(complement(probability))),
                sums.cost().plus(weight.times(varies ? cost(levels.get(level), rate) : costs[level])),
                switched ? sums.switches().plus(joining) : sums.switches(),
                sums.staff()
                        .plus(
                                weight,
                                count,
                                servers,
                                joining,
                                servers == levels.get(0).servers()),
                switched
                        ? new LevelWeights(weight, byLevel)
                        : new LevelWeights(byLevel.weight().plus(weight), byLevel.below()));
    }

    /** The sums of an endless queue, from the one at the count where it becomes geometric. */
    private WeightSums withTail(WeightSums sums, Admission admission) {
        BigFraction probability = admission.probability(sums.count());
        ScaledDD slack = complement(admission.tailLoad());
        ScaledDD fromHere = sums.weight().dividedBy(slack);
        ScaledDD above = fromHere.times(ScaledDD.of(admission.tailLoad()));
        ScaledDD joining = fromHere.times(arrival).times(ScaledDD.of(probability));
        return new WeightSums(
                sums.count(),
                sums.level(),
                ScaledDD.ZERO,
                sums.busy().plus(above),
                sums.present().plus(above.times(sums.count())).plus(above.dividedBy(slack)),
                sums.served().plus(joining),
                sums.balked().plus(fromHere.times(complement(probability))),
                sums.cost().plus(above.times(costs[sums.level()])),
                sums.switches(),
                sums.staff()
                        .plus(above, sums.count() + 1, levels.get(sums.level()).servers(), joining, true)
                        .plusLine(above.times(ScaledDD.of(admission.tailLoad())).dividedBy(slack)),
                new LevelWeights(
                        sums.byLevel().weight().plus(above), sums.byLevel().below()));
    }

    /** The share of time at each count that a strategy lists, or up to just before an endless queue becomes geometric. */
    static Averages.CountLaw stationary(Admission admission) {
        int counts = admission.signals().revealing()
                ? admission.listed()
                : admission.reach() + (admission.cap() == Signals.ENDLESS ? 0 : 1);
        return law(admission, counts, count -> ScaledDD.ONE);
    }

    /** The share of joiners who see each count below the cap, or up to where an endless queue becomes geometric. */
    static Averages.CountLaw seenByJoiners(Admission admission) {
        boolean endless = admission.cap() == Signals.ENDLESS;
        return law(
                admission,
                endless ? admission.reach() + 1 : admission.reach(),
                count -> ScaledDD.of(admission.probability(count)));
    }

    private static Averages.CountLaw law(Admission admission, int counts, IntFunction<ScaledDD> emphasis) {
        BirthDeath chain = new BirthDeath(admission.game(), counts);
        ScaledDD[] weights = new ScaledDD[counts];
        WeightSums sums = chain.empty();
        for (int count = 0; count < counts; count++) {
            weights[count] = sums.weight().times(emphasis.apply(count));
            sums = chain.next(sums, admission.probability(count));
        }
        ScaledDD rest = admission.cap() == Signals.ENDLESS
                ? sums.weight().times(emphasis.apply(counts)).dividedBy(complement(admission.tailLoad()))
                : ScaledDD.ZERO;
        ScaledDD all = Arrays.stream(weights).reduce(rest, ScaledDD::plus);
        return new Averages.CountLaw(
                Arrays.stream(weights).map(weight -> weight.over(all)).toList(), rest.over(all));
    }

    private static ScaledDD complement(BigFraction share) {
        return ScaledDD.of(BigFraction.ONE.subtract(share));
    }
}
