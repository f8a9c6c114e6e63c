/** The charts. Each is described once as a {@code Chart}, which is then drawn in a file or sent to the page. */
@NullMarked
package dev.balk.app.chart;

import org.jspecify.annotations.NullMarked;
