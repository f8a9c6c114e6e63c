/** Terms and commands in the language of the PRISM model checker. */
@NullMarked
package dev.balk.simulation.prism;

import org.jspecify.annotations.NullMarked;
