/** The reports of staffing: one interval, and a plan for a day or a week. */
@NullMarked
package dev.balk.app.output.planning;

import org.jspecify.annotations.NullMarked;
