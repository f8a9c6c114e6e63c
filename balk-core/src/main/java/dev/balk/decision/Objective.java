package dev.balk.decision;

import dev.balk.measures.Measures;

/** What a decision maximises. */
public enum Objective {
    /** The revenue less the operating cost. */
    PROFIT,
    /** The customers' surplus plus the profit. */
    WELFARE,
    /** Customers served. */
    THROUGHPUT;

    /** Its value, for each unit of time. */
    public double of(Measures measures) {
        return switch (this) {
            case PROFIT -> measures.profit();
            case WELFARE -> measures.welfare();
            case THROUGHPUT -> measures.throughput();
        };
    }

    /** The size of the terms that the value is made of, to which its error is relative. */
    double scale(Measures measures) {
        return Math.abs(of(measures))
                + switch (this) {
                    case PROFIT -> measures.operatingCost();
                    case WELFARE -> measures.operatingCost() + measures.totalWaitingCost();
                    case THROUGHPUT -> 0;
                };
    }
}
