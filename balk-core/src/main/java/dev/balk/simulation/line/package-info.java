/** The simulated customers: who each is, and the work and patience that those present have left. */
@NullMarked
package dev.balk.simulation.line;

import org.jspecify.annotations.NullMarked;
