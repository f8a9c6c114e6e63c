/** What every part of the library shares: its refusals, progress reports and estimates. */
@NullMarked
package dev.balk;

import org.jspecify.annotations.NullMarked;
