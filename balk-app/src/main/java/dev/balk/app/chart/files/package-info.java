/** Charts as SVG, PNG, PDF and HTML files. */
@NullMarked
package dev.balk.app.chart.files;

import org.jspecify.annotations.NullMarked;
