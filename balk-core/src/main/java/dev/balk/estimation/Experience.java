package dev.balk.estimation;

import java.util.OptionalDouble;

/**
 * What customers met, as observed or as a model predicts it. Shares are of the customers that the record holds, so nobody
 * balks where no balk is recorded.
 */
public final class Experience {
    private final OptionalDouble meanWait;
    private final OptionalDouble meanTime;
    private final double balkFraction;
    private final double abandonFraction;

    Experience(OptionalDouble meanWait, OptionalDouble meanTime, double balkFraction, double abandonFraction) {
        this.meanWait = meanWait;
        this.meanTime = meanTime;
        this.balkFraction = balkFraction;
        this.abandonFraction = abandonFraction;
    }

    /** The mean wait of those who are served. An observed one is empty without recorded starts. */
    public OptionalDouble meanWait() {
        return meanWait;
    }

    /** The mean stay of those who are served; empty if nobody is. */
    public OptionalDouble meanTime() {
        return meanTime;
    }

    /** The share who do not join. */
    public double balkFraction() {
        return balkFraction;
    }

    /** The share who join and leave unserved. */
    public double abandonFraction() {
        return abandonFraction;
    }

    @Override
    public String toString() {
        return "wait " + meanWait + ", stay " + meanTime + ", balk " + balkFraction + ", hang up " + abandonFraction;
    }
}
