/** What the page sends, and what it gets back. */
@NullMarked
package dev.balk.app.web.exchange;

import org.jspecify.annotations.NullMarked;
