/** Internal: a queue under one belief, as it is carried from period to period. All of it is for one thread. */
@NullMarked
package dev.balk.chain.day;

import org.jspecify.annotations.NullMarked;
