/** Reads a report with a row for each period as the totals of those periods. */
@NullMarked
package dev.balk.app.input.log.totals;

import org.jspecify.annotations.NullMarked;
