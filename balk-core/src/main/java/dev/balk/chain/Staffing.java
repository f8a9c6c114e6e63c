package dev.balk.chain;

import java.util.Optional;

/**
 * The servers in the long run, and the waiting for them.
 *
 * @param onDuty the mean number, without those who are starting
 * @param waits empty if service is in batches, where it has no start
 */
public record Staffing(double onDuty, double atWork, Optional<Waits> waits) {}
