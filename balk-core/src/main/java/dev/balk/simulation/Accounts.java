package dev.balk.simulation;

import dev.balk.Estimate;
import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Reward;
import dev.balk.simulation.intervals.LongRunRate;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The money of a run under one belief, which is summed over the classes within each replication. */
final class Accounts {
    private final Summary summary;
    private final List<Account> classes;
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

    Accounts(Game version, Summary summary) {
        this.summary = summary;
        classes = IntStream.range(0, version.customers().size())
                .mapToObj(i -> Account.of(version.customers().get(i), summary.ofClass(i)))
                .toList();
        cost = summary.tariffCost()
                .plus(summary.switches().times(version.switchCost().doubleValue()))
                .plus(summary.stock().times(version.holdingCost().doubleValue()));
    }

    private LongRunRate total(Function<Account, LongRunRate> part) {
        return classes.stream().map(part).reduce(LongRunRate::plus).orElseThrow();
    }

    Estimate ofClass(int customers, Function<Account, LongRunRate> part) {
        return summary.of(part.apply(classes.get(customers)));
    }

    Estimate customerSurplus() {
        return summary.of(total(Account::surplus));
    }

    Estimate revenue() {
        return summary.of(total(Account::paid));
    }

    Estimate operatingCost() {
        return summary.of(cost);
    }

    Estimate profit() {
        return summary.of(total(Account::paid).minus(cost));
    }

    Estimate welfare() {
        return summary.of(total(Account::worth).minus(cost));
    }
}
