/** The answer to each of the page's questions about a model. */
@NullMarked
package dev.balk.app.web.views;

import org.jspecify.annotations.NullMarked;
