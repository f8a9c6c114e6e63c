package dev.balk.simulation.line;

/** An amount that runs out while a clock runs for it, as work does in service and patience does in the line. */
class Countdown {
    /** While it is stopped, what is left. While it runs, the reading of the clock at which it ends. */
    double ends;

    /** The index in {@link Countdowns}, while it runs. */
    int place;

    Countdown(double amount) {
        ends = amount;
    }
}
