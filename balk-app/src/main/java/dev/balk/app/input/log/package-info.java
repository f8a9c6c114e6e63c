/**
 * Reads a log with a row for each customer. A first pass over each whole column settles how it is written, and a second
 * turns the rows into visits. No pass holds the rows in memory.
 */
@NullMarked
package dev.balk.app.input.log;

import org.jspecify.annotations.NullMarked;
