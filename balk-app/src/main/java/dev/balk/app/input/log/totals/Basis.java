package dev.balk.app.input.log.totals;

/** Whether a time is that of one customer or of all. */
enum Basis {
    MEAN,
    TOTAL,
    UNSAID
}
