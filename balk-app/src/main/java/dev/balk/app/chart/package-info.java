/** The description of a chart, which files and the page both draw. It knows no queue. */
@NullMarked
package dev.balk.app.chart;

import org.jspecify.annotations.NullMarked;
