/** Groups of options, and the reading of their values. They know nothing of the commands that take them. */
@NullMarked
package dev.balk.app.cli.options;

import org.jspecify.annotations.NullMarked;
