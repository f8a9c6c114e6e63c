/** The decisions that both the commands and the page make: from what is asked to a report. */
@NullMarked
package dev.balk.app.questions;

import org.jspecify.annotations.NullMarked;
