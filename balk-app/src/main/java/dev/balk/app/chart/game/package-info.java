/** The charts of a game: its equilibria, life under them, and what prices and policies yield. */
@NullMarked
package dev.balk.app.chart.game;

import org.jspecify.annotations.NullMarked;
