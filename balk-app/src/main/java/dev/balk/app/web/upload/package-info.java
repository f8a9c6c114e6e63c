/** A log or a table that is dropped on the page. */
@NullMarked
package dev.balk.app.web.upload;

import org.jspecify.annotations.NullMarked;
