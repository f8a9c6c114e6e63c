/** Rates that are written as formulas: reading them, their values, and bounds on those. */
@NullMarked
package dev.balk.app.input.formula;

import org.jspecify.annotations.NullMarked;
