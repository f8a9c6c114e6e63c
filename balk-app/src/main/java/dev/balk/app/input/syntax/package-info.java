/** YAML and JSON as a tree that keeps the text and the line of each value. */
@NullMarked
package dev.balk.app.input.syntax;

import org.jspecify.annotations.NullMarked;
