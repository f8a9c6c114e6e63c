/** Internal: the delays of a tagged customer, and their comparison with what customers accept. */
@NullMarked
package dev.balk.chain;

import org.jspecify.annotations.NullMarked;
