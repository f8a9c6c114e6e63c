/** What joining is worth to each type of customer, given a stay and a chance of being served. It knows no chain. */
@NullMarked
package dev.balk.chain.payoffs;

import org.jspecify.annotations.NullMarked;
