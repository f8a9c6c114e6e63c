/** Reads a text file or a workbook as rows of cells, whatever they mean. */
@NullMarked
package dev.balk.app.input.table;

import org.jspecify.annotations.NullMarked;
