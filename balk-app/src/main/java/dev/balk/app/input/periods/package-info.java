/** Reads the periods of a day or a week, from a model file or from a table. */
@NullMarked
package dev.balk.app.input.periods;

import org.jspecify.annotations.NullMarked;
