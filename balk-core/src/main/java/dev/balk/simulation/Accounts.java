package dev.balk.simulation;

import dev.balk.Estimate;
import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Reward;
import dev.balk.simulation.intervals.LongRunRate;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The money of a run under one belief, which is summed over the classes within each replication. */
final class Accounts {
    private final Summary summary;
    private final List<Account> classes;
    private final LongRunRate paid;
    private final LongRunRate cost;

    /** What one class gains and pays, and its rewards less the cost of its time. */
    record Account(LongRunRate surplus, LongRunRate paid, LongRunRate worth) {
        static Account of(Customers customers, Summary own) {
            double price = customers.price().doubleValue();
            LongRunRate waiting = own.present().times(customers.waitingCost().doubleValue());
            LongRunRate forfeited = own.unserved().times(price);
            return new Account(
                    rewards(customers.reward(), customers.price(), own)
                            .minus(waiting)
                            .minus(forfeited),
                    own.served().times(price).plus(forfeited),
                    rewards(customers.reward(), BigFraction.ZERO, own).minus(waiting));
        }

        /** The rewards of those served, each less an amount. Where there is no reward, it counts as 0. */
        private static LongRunRate rewards(Reward reward, BigFraction less, Summary own) {
            LongRunRate shared =
                    own.served().times(reward.shift().subtract(less).doubleValue());
            return reward.isSpread()
                    ? shared.plus(own.draws().times(reward.scale().doubleValue()))
                    : shared;
        }
    }

    private Accounts(Summary summary, List<Account> classes, LongRunRate paid, LongRunRate cost) {
        this.summary = summary;
        this.classes = classes;
        this.paid = paid;
        this.cost = cost;
    }

    static Accounts of(Game version, Summary summary) {
        List<Account> classes = IntStream.range(0, version.customers().size())
                .mapToObj(i -> Account.of(version.customers().get(i), summary.ofClass(i)))
                .toList();
        return new Accounts(summary, classes, sum(classes.stream().map(Account::paid)), cost(version, summary));
    }

    /** Customers pay in the period in which they join. It has no surplus or welfare. */
    static Accounts ofPeriod(Game version, Summary summary) {
        LongRunRate paid = sum(IntStream.range(0, version.customers().size())
                .mapToObj(i -> summary.joined(i)
                        .times(version.customers().get(i).price().doubleValue())));
        return new Accounts(summary, List.of(), paid, cost(version, summary));
    }

    /** Those of several periods, which together have this summary. */
    static Accounts together(Summary whole, List<Accounts> periods) {
        double time = Arrays.stream(whole.times()).sum();
        return new Accounts(
                whole,
                List.of(),
                sum(periods.stream().map(period -> period.partOf(time, period.paid))),
                sum(periods.stream().map(period -> period.partOf(time, period.cost))));
    }

    private LongRunRate partOf(double time, LongRunRate own) {
        double share = Arrays.stream(summary.times()).sum() / time;
        return new LongRunRate(share * own.fixed(), own.amounts(), share * own.below(), share * own.above());
    }

    private static LongRunRate cost(Game version, Summary summary) {
        return summary.tariffCost()
                .plus(summary.switches().times(version.switchCost().doubleValue()))
                .plus(summary.stock().times(version.holdingCost().doubleValue()));
    }

    private static LongRunRate sum(Stream<LongRunRate> parts) {
        return parts.reduce(LongRunRate::plus).orElseThrow();
    }

    private LongRunRate total(Function<Account, LongRunRate> part) {
        return sum(classes.stream().map(part));
    }

    Estimate ofClass(int customers, Function<Account, LongRunRate> part) {
        return summary.of(part.apply(classes.get(customers)));
    }

    Estimate customerSurplus() {
        return summary.of(total(Account::surplus));
    }

    Estimate revenue() {
        return summary.of(paid);
    }

    Estimate operatingCost() {
        return summary.of(cost);
    }

    Estimate profit() {
        return summary.of(paid.minus(cost));
    }

    Estimate welfare() {
        return summary.of(total(Account::worth).minus(cost));
    }
}
