package dev.balk.app.input.log.totals;

/** What a column of a report can hold. */
enum Measure {
    PERIOD("period", "start of each period", TotalsOptions.PERIOD),
    END("periodEnd", "end of each period", TotalsOptions.PERIOD_END),
    DATE("date", "date", "--date"),
    OFFERED("offered", "number offered", TotalsOptions.OFFERED),
    ANSWERED("answered", "number answered", TotalsOptions.ANSWERED),
    ABANDONED("abandoned", "number abandoned", TotalsOptions.ABANDONED),
    SHARE_ABANDONED("abandoned", "share abandoned", TotalsOptions.ABANDONED),
    SPEED_OF_ANSWER("wait", "wait of those answered", "--wait"),
    /** A wait that does not say whose it is. */
    WAIT("wait", "wait", "--wait"),
    WAIT_OF_ABANDONED("waitOfAbandoned", "wait of those who hung up", TotalsOptions.ABANDON_WAIT),
    HANDLING("service", "service time", "--service"),
    TALK("service", "talk time", "--service"),
    HOLD("service", "time on hold", "--service"),
    WRAP_UP("service", "wrap-up time", "--service"),
    /** The number of calls over which the mean time on hold is taken. */
    HELD("held", "number put on hold", "--service"),
    AGENTS("agents", "number of agents", TotalsOptions.AGENTS),
    STAFFED_TIME("agents", "agents' time on duty", TotalsOptions.AGENTS);

    final String role;
    final String noun;
    final String option;

    Measure(String role, String noun, String option) {
        this.role = role;
        this.noun = noun;
        this.option = option;
    }

    boolean isTime() {
        return (compareTo(SPEED_OF_ANSWER) >= 0 && compareTo(WRAP_UP) <= 0) || this == STAFFED_TIME;
    }

    boolean isCount() {
        return this == OFFERED || this == ANSWERED || this == ABANDONED;
    }
}
