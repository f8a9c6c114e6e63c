package dev.balk.app.output.planning;

import dev.balk.measures.QueueMeasures;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** Periods in a row, and their measures together: one day, or the whole plan. */
public record Stretch(List<PeriodResult> periods, QueueMeasures measures) {
    /** The label of the first period's day. */
    public Optional<String> day() {
        return periods.get(0).slot().day();
    }

    boolean hasDemand() {
        return periods.stream().anyMatch(period -> period.slot().hasDemand());
    }

    long unmet() {
        return periods.stream().filter(period -> !period.met()).count();
    }

    double arrivals() {
        return periods.stream().mapToDouble(PeriodResult::arrivals).sum();
    }

    /** The expected hours on duty, without those after closing. */
    double serverHours() {
        return periods.stream()
                .mapToDouble(period -> period.hours() * period.planned().measures().meanServers())
                .sum();
    }

    double rosterHours(Shrinkage shrinkage) {
        return periods.stream()
                        .mapToDouble(period ->
                                (double) period.slot().seconds() * shrinkage.roster(period.servers()))
                        .sum()
                / 3_600;
    }

    double cost() {
        return measures.operatingCost()
                * periods.stream()
                        .map(period -> period.slot().length())
                        .reduce(BigFraction.ZERO, BigFraction::add)
                        .doubleValue();
    }
}
