/** Each result, written as text for people, or as JSON or CSV for programs. */
@NullMarked
package dev.balk.app.output;

import org.jspecify.annotations.NullMarked;
