/** What every part of the library shares: its refusals and its progress reports. */
@NullMarked
package dev.balk;

import org.jspecify.annotations.NullMarked;
