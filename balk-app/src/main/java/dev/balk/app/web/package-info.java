/** The server behind {@code balk explore}. It parses a request, calls the library and writes the answer. */
@NullMarked
package dev.balk.app.web;

import org.jspecify.annotations.NullMarked;
