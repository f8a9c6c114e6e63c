/** The standard streams, and the line that shows how long work is getting on. */
@NullMarked
package dev.balk.app.terminal;

import org.jspecify.annotations.NullMarked;
