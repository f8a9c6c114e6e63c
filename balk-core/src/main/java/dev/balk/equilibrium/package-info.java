/** Finds and checks equilibria. Start from {@link dev.balk.equilibrium.Solver}. */
@NullMarked
package dev.balk.equilibrium;

import org.jspecify.annotations.NullMarked;
