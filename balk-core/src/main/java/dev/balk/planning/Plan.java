package dev.balk.planning;

import dev.balk.measures.QueueMeasures;
import java.util.List;

/** A policy for each period, and what it yields. */
public final class Plan {
    /** In their order. */
    public List<PlannedPeriod> periods() {
        throw new UnsupportedOperationException();
    }

    /** The measures of all periods together. */
    public QueueMeasures total() {
        throw new UnsupportedOperationException();
    }

    /** Those of the periods from one place up to, and not including, another: one day of a week. */
    public QueueMeasures total(int from, int to) {
        throw new UnsupportedOperationException();
    }

    /** Whether every period meets every requirement. */
    public boolean met() {
        throw new UnsupportedOperationException();
    }

    /** Whether every cheaper plan on the grid was ruled out. If not, it is still verified that no single period can move one step in one key, save money, and keep the plan met. */
    public boolean provenCheapest() {
        throw new UnsupportedOperationException();
    }
}
