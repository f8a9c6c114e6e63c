package dev.balk.estimation;

import dev.balk.Estimate;
import dev.balk.model.Reward;

/** How patience differs between customers, where recorded balks rise gradually with the count. */
public final class Spread {
    private final Reward.Distribution distribution;
    private final Estimate mean;
    private final Estimate cv;

    Spread(Reward.Distribution distribution, Estimate mean, Estimate cv) {
        this.distribution = distribution;
        this.mean = mean;
        this.cv = cv;
    }

    /** The most likely of gamma, lognormal and uniform. */
    public Reward.Distribution distribution() {
        return distribution;
    }

    /** The mean patience. Its interval allows for the doubt about the distribution, and for the error in the rates. */
    public Estimate mean() {
        return mean;
    }

    /** The standard deviation of patience over its mean, with the interval of the profile likelihood. */
    public Estimate cv() {
        return cv;
    }

    @Override
    public String toString() {
        return distribution + " with mean " + mean + " and cv " + cv;
    }
}
