/** The simulated customers who are present, and the work that each has left. */
@NullMarked
package dev.balk.simulation.line;

import org.jspecify.annotations.NullMarked;
