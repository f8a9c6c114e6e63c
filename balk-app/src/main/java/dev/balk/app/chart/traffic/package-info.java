/** The charts of arrivals and service, as a log shows them or a plan expects them. */
@NullMarked
package dev.balk.app.chart.traffic;

import org.jspecify.annotations.NullMarked;
