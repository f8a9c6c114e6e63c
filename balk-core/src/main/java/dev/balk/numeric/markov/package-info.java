/** Internal: sparse Markov chains, solved by elimination without subtraction. It knows no queue. */
@NullMarked
package dev.balk.numeric.markov;

import org.jspecify.annotations.NullMarked;
