package dev.balk.app.input.periods;

import dev.balk.app.input.model.Changes;

/**
 * A period as it was read, before it has a model.
 *
 * @param day its label, or empty
 * @param from seconds from the midnight that starts its day, so more than 24 hours once the day has passed the next
 */
record Span(String day, int from, int to, boolean closes, Changes changes) {}
