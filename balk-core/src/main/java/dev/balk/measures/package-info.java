/** What a strategy yields for customers and for the operator. */
@NullMarked
package dev.balk.measures;

import org.jspecify.annotations.NullMarked;
