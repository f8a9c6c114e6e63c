/** The prices at which each threshold is an equilibrium, and the profit there. */
@NullMarked
package dev.balk.decision.windows;

import org.jspecify.annotations.NullMarked;
