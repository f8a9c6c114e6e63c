/** The arithmetic of a fit, on arrays by count. It knows no visits. */
@NullMarked
package dev.balk.estimation.numerics;

import org.jspecify.annotations.NullMarked;
