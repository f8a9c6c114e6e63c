/** The game and its strategies, as immutable, validated values that hold exact rationals. */
@NullMarked
package dev.balk.model;

import org.jspecify.annotations.NullMarked;
