/** The states of a server and the moves between them, read from the model alone, and what they foretell of a run. */
@NullMarked
package dev.balk.simulation.states;

import org.jspecify.annotations.NullMarked;
