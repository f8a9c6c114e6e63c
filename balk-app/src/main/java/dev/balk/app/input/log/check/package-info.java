/**
 * The step between reading a log and fitting it. It asks whether the rows can be a queue as they were read, and whether
 * another reading explains them better. A reading is a set of options, so what is tried is what the user can type.
 */
@NullMarked
package dev.balk.app.input.log.check;

import org.jspecify.annotations.NullMarked;
