/** Many requests in one process: it reads them, shares them among threads, and writes the replies in order. */
@NullMarked
package dev.balk.app.batch;

import org.jspecify.annotations.NullMarked;
