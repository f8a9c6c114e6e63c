/** Fits the periods of a day, and totals, and tests a fit on data that it has not seen. Start at {@link DayEstimator}. */
@NullMarked
package dev.balk.estimation.days;

import org.jspecify.annotations.NullMarked;
