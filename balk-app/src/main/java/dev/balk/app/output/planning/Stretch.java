package dev.balk.app.output.planning;

import dev.balk.measures.QueueMeasures;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;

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
        return tidy(periods.stream().mapToDouble(PeriodResult::arrivals).sum());
    }

    /** The expected hours on duty, without those after closing. */
    double serverHours() {
        return tidy(periods.stream()
                .mapToDouble(
                        period -> period.hours() * period.planned().measures().meanServers())
                .sum());
    }

    double rosterHours(Shrinkage shrinkage) {
        return periods.stream()
                        .mapToDouble(period -> (double) period.slot().seconds() * shrinkage.roster(period.servers()))
                        .sum()
                / 3_600;
    }

    double cost() {
        return tidy(periods.stream().mapToDouble(PeriodResult::cost).sum());
    }

    /** Drops the digits that are only rounding, so that 6 calls are not 5.999999999999993. */
    static double tidy(double amount) {
        return new BigDecimal(amount).round(new MathContext(11)).doubleValue();
    }
}
