/** The options of a fit, which the command line and the page spell alike. */
@NullMarked
package dev.balk.app.input.log.options;

import org.jspecify.annotations.NullMarked;
