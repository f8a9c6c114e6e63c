/**
 * Two checks that share no numerics with the solver: an event simulation, and the Markov chains written for the
 * PRISM model checker.
 */
@NullMarked
package dev.balk.simulation;

import org.jspecify.annotations.NullMarked;
