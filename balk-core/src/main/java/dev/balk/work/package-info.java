/** Internal: threads, progress, cancellation and the time limit of one computation. */
@NullMarked
package dev.balk.work;

import org.jspecify.annotations.NullMarked;
