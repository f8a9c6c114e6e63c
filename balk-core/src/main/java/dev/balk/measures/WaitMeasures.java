package dev.balk.measures;

import dev.balk.chain.Percentile;
import dev.balk.chain.Waits;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** The measures of the waits of all customers or of one class, who join at some rate. */
record WaitMeasures(Optional<Waits> waits, double joinRate) {
    private OptionalDouble ofJoiners(ToDoubleFunction<Waits> value) {
        return waits.isPresent() && joinRate > 0
                ? OptionalDouble.of(value.applyAsDouble(waits.get()))
                : OptionalDouble.empty();
    }

    OptionalDouble mean() {
        return ofJoiners(each -> each.waiting() / joinRate);
    }

    OptionalDouble probability() {
        return ofJoiners(each -> Math.min(1, each.delayed() / joinRate));
    }

    OptionalDouble serviceLevel(Number answeredWithin) {
        double time = Waits.time(answeredWithin);
        return waits.stream().mapToDouble(each -> each.answered(time)).findAny();
    }

    OptionalDouble quantile(Number share) {
        double rate = Percentile.of(share).later() * joinRate;
        return ofJoiners(each -> {
            if (each.delayed() <= rate) {
                return 0;
            }
            double early = 0;
            double late = each.waiting() / each.delayed();
            while (each.waitingPast(late) > rate) {
                early = late;
                late *= 1.5;
            }
            return new BrentSolver(1e-10, 0, 0).findRoot(time -> each.waitingPast(time) - rate, early, late);
        });
    }
}
