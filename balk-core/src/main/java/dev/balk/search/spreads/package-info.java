/** The search for equilibria where rewards have a spread. */
@NullMarked
package dev.balk.search.spreads;

import org.jspecify.annotations.NullMarked;
