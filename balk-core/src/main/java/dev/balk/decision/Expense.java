package dev.balk.decision;

import dev.balk.measures.QueueMeasures;

/** What a decision minimises. */
public enum Expense {
    /** The operating cost. */
    COST,
    /** The mean number of servers on duty. */
    SERVERS;

    /** Its value, for each unit of time. */
    public double of(QueueMeasures measures) {
        return switch (this) {
            case COST -> measures.operatingCost();
            case SERVERS -> measures.meanServers();
        };
    }
}
