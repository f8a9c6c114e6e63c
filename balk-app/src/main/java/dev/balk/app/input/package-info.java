/** Reads model files, and the numbers and units in them and on the command line. */
@NullMarked
package dev.balk.app.input;

import org.jspecify.annotations.NullMarked;
