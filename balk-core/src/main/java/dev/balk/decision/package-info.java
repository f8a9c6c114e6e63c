/** Sweeps, prices and the choice of a policy, given how customers will respond. */
@NullMarked
package dev.balk.decision;

import org.jspecify.annotations.NullMarked;
