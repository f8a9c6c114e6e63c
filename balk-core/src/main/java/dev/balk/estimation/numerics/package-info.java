/** The arithmetic of a fit, on plain numbers and arrays. */
@NullMarked
package dev.balk.estimation.numerics;

import org.jspecify.annotations.NullMarked;
