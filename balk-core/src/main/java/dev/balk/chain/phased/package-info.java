/** Internal: a count and a phase. All of it holds for any list of moves that {@code chain.rules} gives. */
@NullMarked
package dev.balk.chain.phased;

import org.jspecify.annotations.NullMarked;
