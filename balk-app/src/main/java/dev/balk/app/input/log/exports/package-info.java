/** Recognises what systems export, such as a row for each event, and presents it with a row for each customer. */
@NullMarked
package dev.balk.app.input.log.exports;

import org.jspecify.annotations.NullMarked;
