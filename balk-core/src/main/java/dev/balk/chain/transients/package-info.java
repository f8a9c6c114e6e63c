/** Internal: how a law moves in time, and the waits that follow from it. It lists only the states that hold some of the mass. */
@NullMarked
package dev.balk.chain.transients;

import org.jspecify.annotations.NullMarked;
