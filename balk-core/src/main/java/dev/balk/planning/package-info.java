/** Plans for a day or a week, in which the queue carries over from period to period. */
@NullMarked
package dev.balk.planning;

import org.jspecify.annotations.NullMarked;
