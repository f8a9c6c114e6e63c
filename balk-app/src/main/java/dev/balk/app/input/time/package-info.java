/** Reads the dates, times, durations and numbers in a table's cells, and puts those of a log on one axis. */
@NullMarked
package dev.balk.app.input.time;

import org.jspecify.annotations.NullMarked;
