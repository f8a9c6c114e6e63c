package dev.balk.chain;

import dev.balk.model.Strategy;

/**
 * Whom a planner who sees the whole state lets in.
 *
 * @param ceiling a bound on the welfare of every strategy, which is infinite if none is proven
 */
public record BestAdmission(Strategy strategy, double ceiling) {}
