/** Balk beside other ways to do its work. */
@NullMarked
package dev.balk.bench;

import org.jspecify.annotations.NullMarked;
