package dev.balk.estimation.days;

import dev.balk.estimation.days.HoldOut.Finding;
import dev.balk.estimation.days.HoldOut.Prediction;
import dev.balk.estimation.days.HoldOut.Subject;
import dev.balk.estimation.days.Tally.Sum;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * Compares a forecast with the later part of a record. The noise is by batch means. The scatter in the later part is
 * that of the observation, and the scatter in the earlier part stands for the error of the fit. The two are combined
 * after Welch, Biometrika 34 (1947), doi:10.1093/biomet/34.1-2.28.
 *
 * @param linked whether their scatter may understate the noise, as when one batch hands its queue to the next
 */
record Scoring(List<List<Tally>> earlier, List<List<Tally>> later, Function<Tally, Forecast> forecast, boolean linked) {
    private static final double FALSE_ALARMS = 0.01;
    private static final double NORMAL_QUANTILE = 2.576;
    private static final double CLOSE = 0.1;
    private static final double VAGUE = 0.5;
    // Nobody plans for a wait of a hundredth of the stay, or for one customer in 200.
    private static final double NO_WAIT = 0.01;
    private static final double NO_LOSS = 0.005;

    /** The squared standard error of a mean, with its degrees of freedom. */
    private record Scatter(double variance, int freedom) {}

    /** A tally without time gives no arrival rate, and one with hang-ups alone no wait. */
    List<Prediction> predictions() {
        Tally all = Tally.of(later.stream().flatMap(List::stream).toList());
        List<Prediction> predictions = new ArrayList<>();
        for (Subject subject : Subject.values()) {
            Sum predicted = new Sum();
            for (List<Tally> batch : later) {
                for (Tally tally : batch) {
                    Forecast each = forecast.apply(tally);
                    double weight = all.time > 0 ? weight(subject, each, tally.time) : 1;
                    if (Double.isFinite(value(subject, each)) && weight > 0) {
                        predicted.add(value(subject, each), weight);
                    }
                }
            }
            Sum observed = observed(subject, all);
            boolean onlyHangUps = subject == Subject.MEAN_WAIT
                    && all.served > 0
                    && observed.weight <= all.hungUp
                    && all.waitOfServed.weight == 0;
            if (predicted.weight > 0 && observed.weight > 0 && !onlyHangUps) {
                double trifle = switch (subject) {
                    case MEAN_WAIT -> NO_WAIT * all.stay.mean().orElse(0);
                    case LOST_FRACTION -> NO_LOSS;
                    default -> 0;
                };
                predictions.add(judged(
                        subject,
                        predicted.total / predicted.weight,
                        Math.max(0, observed.total / observed.weight),
                        trifle));
            }
        }
        return predictions;
    }

    private Prediction judged(Subject subject, double predicted, double observed, double trifle) {
        Scatter one = scatter(subject, earlier);
        Scatter other = scatter(subject, later);
        double variance = one.variance() + other.variance();
        double noise = 0;
        if (variance > 0) {
            double freedom = 1
                    / (Math.pow(one.variance() / variance, 2) / one.freedom()
                            + Math.pow(other.variance() / variance, 2) / other.freedom());
            noise = Math.sqrt(variance) * TDistribution.of(freedom).inverseSurvivalProbability(FALSE_ALARMS / 2);
        }
        if (linked) {
            noise = Math.max(
                    noise,
                    NORMAL_QUANTILE * Math.sqrt(leastVariance(subject, earlier) + leastVariance(subject, later)));
        }
        double off = Math.abs(predicted - observed);
        Finding finding;
        if (off > Math.max(noise, Math.max(CLOSE * observed, trifle))) {
            finding = Finding.MISSES;
        } else {
            finding = noise > Math.max(VAGUE * Math.max(predicted, observed), 2 * trifle)
                    ? Finding.UNCLEAR
                    : Finding.AGREES;
        }
        return new Prediction(subject, predicted, observed, noise, finding);
    }

    /** The variance that the model itself gives to the mean of a part. */
    private double leastVariance(Subject subject, List<List<Tally>> batches) {
        Sum variance = new Sum();
        for (List<Tally> batch : batches) {
            for (Tally tally : batch) {
                Forecast each = forecast.apply(tally);
                double value = switch (subject) {
                    case ARRIVAL_RATE -> each.rate();
                    case MEAN_WAIT, MEAN_TIME -> each.varianceOfWaits();
                    case LOST_FRACTION -> each.varianceOfLosses();
                };
                variance.add(Double.isFinite(value) ? value : 0, observed(subject, tally).weight);
            }
        }
        return variance.weight > 0 ? variance.total / variance.weight / variance.weight : 0;
    }

    /** Residuals are taken from the forecast of each period, so that the shape of the day does not count as noise. */
    private Scatter scatter(Subject subject, List<List<Tally>> batches) {
        List<Sum> residuals = new ArrayList<>();
        Sum all = new Sum();
        for (List<Tally> batch : batches) {
            Sum residual = new Sum();
            for (Tally tally : batch) {
                Sum observed = observed(subject, tally);
                double predicted = value(subject, forecast.apply(tally));
                residual.add(observed);
                residual.total -= Double.isFinite(predicted) ? predicted * observed.weight : 0;
            }
            if (residual.weight > 0) {
                residuals.add(residual);
                all.add(residual);
            }
        }
        int count = residuals.size();
        double squares = residuals.stream()
                .mapToDouble(each -> Math.pow((each.total - all.total / all.weight * each.weight) / all.weight, 2))
                .sum();
        return count < 2 ? new Scatter(0, 1) : new Scatter(squares * count / (count - 1), count - 1);
    }

    private static Sum observed(Subject subject, Tally tally) {
        return switch (subject) {
            case ARRIVAL_RATE -> {
                Sum rate = new Sum();
                rate.total = tally.arrivals;
                rate.weight = tally.time;
                yield rate;
            }
            case MEAN_WAIT -> tally.wait;
            case MEAN_TIME -> tally.stay;
            case LOST_FRACTION -> tally.lost;
        };
    }

    private static double value(Subject subject, Forecast forecast) {
        return switch (subject) {
            case ARRIVAL_RATE -> forecast.rate();
            case MEAN_WAIT -> forecast.meanWait();
            case MEAN_TIME -> forecast.meanTime();
            case LOST_FRACTION -> forecast.lost();
        };
    }

    /** Periods weigh by the arrivals that were predicted for them, and not by those that came. */
    private static double weight(Subject subject, Forecast forecast, double time) {
        return switch (subject) {
            case ARRIVAL_RATE -> time;
            case LOST_FRACTION -> time * forecast.rate();
            case MEAN_WAIT, MEAN_TIME -> time * forecast.rate() * forecast.joining();
        };
    }
}
