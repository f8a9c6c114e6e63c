/** Confidence intervals from the totals of independent replications. It knows no queue. */
@NullMarked
package dev.balk.simulation.intervals;

import org.jspecify.annotations.NullMarked;
