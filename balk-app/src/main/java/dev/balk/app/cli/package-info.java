/** The commands. Each parses its options, calls the library and hands the result to a report. */
@NullMarked
package dev.balk.app.cli;

import org.jspecify.annotations.NullMarked;
