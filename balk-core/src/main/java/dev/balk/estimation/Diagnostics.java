package dev.balk.estimation;

import dev.balk.Estimate;
import dev.balk.equilibrium.Answer;
import dev.balk.estimation.numerics.Moments;
import dev.balk.estimation.numerics.SteadyQueue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/** The tests behind the warnings. A misfit must be both significant and large: a huge record rejects any model. */
record Diagnostics(
        CountStatistics counts,
        SteadyModel steady,
        Behaviour behaviour,
        Moments work,
        List<Variation> variations,
        boolean wholeMinutes) {
    /** Rates that differ by less are about the same. */
    static final double LEAST_RATIO = 1.5;

    private static final int ENOUGH_SERVICES = 100;
    private static final double WIDEST = 1.25;
    private static final double SIGNIFICANCE = 1e-3;
    private static final double ALWAYS_POOR = 2;
    private static final double CHANCES = 1.5;
    private static final int MOST_POOLS = 50;
    private static final double TIED = 0.05;

    /** Whether all who were recorded found a free server. Chargers and beds often log only the time in use. */
    static boolean waitingUnseen(CountStatistics counts, Demand demand, List<FittedLevel> levels) {
        return !counts.hasStarts()
                && !demand.balksRecorded()
                && demand.threshold().isPresent()
                && counts.top() <= levels.get(levels.size() - 1).servers();
    }

    Set<Warning> warnings() {
        Set<Warning> warnings = EnumSet.allOf(Warning.class);
        warnings.removeIf(warning -> !applies(warning));
        return Collections.unmodifiableSet(warnings);
    }

    private boolean applies(Warning warning) {
        Demand demand = steady.demand();
        List<FittedLevel> levels = steady.levels();
        return switch (warning) {
            case LITTLE_DATA -> counts.stays.count() < ENOUGH_SERVICES;
            case SERVICE_NOT_EXPONENTIAL -> work.notExponential();
            case SERVICE_TIME_DIFFERS -> counts.hasStarts() && apart(work.mean().orElse(1), 1) && workDiffers();
            case ARRIVALS_VARY -> !variations.isEmpty();
            case ARRIVALS_DEPEND_ON_COUNT -> vary(byCount());
            case REGULAR_ARRIVALS -> counts.regular();
            case SIMULTANEOUS_ARRIVALS -> 4L * counts.simultaneous > counts.customers();
            case HANG_UPS -> counts.hangUps.count() > 0 && steady.abandonAfter().isEmpty();
            case NO_COMMON_THRESHOLD -> !demand.common() && steady.spread().isEmpty();
            case NOT_AN_EQUILIBRIUM -> behaviour.equilibrium() == Answer.NO;
            case WAITING_UNSEEN -> waitingUnseen(counts, demand, levels);
            case OVERLOAD -> steady.everyoneJoins() && counts.grew() && outrun();
            case POOR_PREDICTION -> steady.settles() && poorPrediction();
            case THIN_RATE ->
                !applies(Warning.LITTLE_DATA)
                        && (wide(demand.arrivalRate()) || levels.stream().anyMatch(level -> wide(level.rate())));
            case HANG_UPS_NOT_EXPONENTIAL -> vary(counts.hangUps.stages(counts, levels));
            case SERVERS_VARY -> steady.staffing().roster().isPresent();
            case NO_STEADY_STATE -> !steady.settles() && !applies(Warning.OVERLOAD);
            case COARSE_CLOCK ->
                wholeMinutes
                        && counts.simultaneous > TIED * counts.customers()
                        && (levels.size() > 1
                                || (!counts.hasStarts() && levels.get(0).servers() > 1));
        };
    }

    // The mean of a short record strays from the long run by chance, though less so at rates fitted to that record.
    private boolean poorPrediction() {
        double predicted = steady.predicted().meanTime().orElseThrow();
        double observed = counts.stays.mean().orElseThrow();
        double chance = new SteadyQueue(steady.game())
                .relativeError(steady.joins(), counts.time(counts.top() + 1, row -> row.time));
        return apart(predicted, observed)
                && Math.abs(Math.log(predicted / observed)) > Math.min(Math.log(ALWAYS_POOR), CHANCES * chance);
    }

    // Hang-ups balance any load in the end, but a record can stop long before that.
    private boolean outrun() {
        return steady.game().arrivalRate().compareTo(steady.game().service().finalCapacity()) >= 0
                && (!steady.settles()
                        || steady.predicted().meanTime().orElseThrow()
                                > ALWAYS_POOR * counts.stays.mean().orElseThrow());
    }

    // With standby servers only some services are measured, and a few of them can be far from their mean by chance.
    private boolean workDiffers() {
        return steady.levels().size() == 1 || Math.abs(Math.log(work.mean().orElse(1))) > 3 / Math.sqrt(work.count());
    }

    private static boolean wide(Estimate rate) {
        return rate.high() > WIDEST * rate.mean();
    }

    private static boolean apart(double one, double other) {
        return one > WIDEST * other || other > WIDEST * one;
    }

    /** The arrivals at each count. Counts that were seldom visited are pooled with their neighbours. */
    private List<Period> byCount() {
        Demand demand = steady.demand();
        double left = counts.time(demand.allSeenBelow(), row -> row.openTime);
        double shortest = Math.max(
                left / MOST_POOLS,
                Residuals.FEWEST_EXPECTED / demand.arrivalRate().mean());
        List<Period> pools = new ArrayList<>();
        int arrivals = 0;
        double time = 0;
        for (int count = 0; count < demand.allSeenBelow(); count++) {
            CountStatistics.Row row = counts.at(count);
            arrivals += row.timedArrivals();
            time += row.openTime;
            left -= row.openTime;
            if ((time >= shortest && left >= shortest) || count + 1 == demand.allSeenBelow()) {
                pools.add(new Period(OptionalInt.empty(), arrivals, time));
                arrivals = 0;
                time = 0;
            }
        }
        return pools;
    }

    /** Whether the periods differ in their rate both significantly and by much. */
    static boolean vary(List<Period> periods) {
        DoubleSummaryStatistics rates = periods.stream()
                .mapToDouble(each -> each.arrivals() / each.time())
                .summaryStatistics();
        return chanceOfOneRate(periods) < SIGNIFICANCE && rates.getMax() >= LEAST_RATIO * rates.getMin();
    }

    // The χ² test that all periods share one rate: Pearson, Phil. Mag. 50 (1900), doi:10.1080/14786440009463897.
    static double chanceOfOneRate(List<Period> periods) {
        return periods.size() < 2
                ? 1
                : ChiSquaredDistribution.of(periods.size() - 1.0).survivalProbability(chiSquared(periods));
    }

    static double chiSquared(List<Period> periods) {
        double rate = periods.stream().mapToDouble(Period::arrivals).sum()
                / periods.stream().mapToDouble(Period::time).sum();
        return rate == 0
                ? 0
                : periods.stream()
                        .mapToDouble(each -> Math.pow(each.arrivals() - rate * each.time(), 2) / (rate * each.time()))
                        .sum();
    }
}
