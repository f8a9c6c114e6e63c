/**
 * Internal: a count and a phase. {@code Moves} lists what can happen in each state, and all the rest holds for any such list.
 */
@NullMarked
package dev.balk.chain.phased;

import org.jspecify.annotations.NullMarked;
