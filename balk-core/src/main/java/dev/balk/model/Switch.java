package dev.balk.model;

import dev.balk.InputException;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A move of the server from one {@link Mode} to another. It happens at once, after an exponential delay, or at the end of a
 * service. Of {@link #withRate}, {@link #withTime} and {@link #withAfterService}, the last that is called holds.
 *
 * <pre>{@code
 * Switch.of("working", "broken").withRate(0.1).withEvicts(true)
 * Switch.of("working", "away").withAtMost(0)
 * }</pre>
 */
public final class Switch {
    private final String from;
    private final String to;
    private final OptionalInt above;
    private final OptionalInt atMost;
    private final Trigger trigger;
    private final boolean evicts;

    private record Trigger(Optional<BigFraction> rate, Optional<BigFraction> afterService) {}

    private Switch(String from, String to, OptionalInt above, OptionalInt atMost, Trigger trigger, boolean evicts) {
        this.from = from;
        this.to = to;
        this.above = above;
        this.atMost = atMost;
        this.trigger = trigger;
        this.evicts = evicts;
    }

    /** A switch between the modes with these names, which happens at once at any count. */
    public static Switch of(String from, String to) {
        return new Switch(
                Require.name("from", from),
                Require.name("to", to),
                OptionalInt.empty(),
                OptionalInt.empty(),
                new Trigger(Optional.empty(), Optional.empty()),
                false);
    }

    /** This switch, only while the count is above this one. */
    public Switch withAbove(int count) {
        return new Switch(from, to, OptionalInt.of(Require.signedCount("above", count)), atMost, trigger, evicts);
    }

    /** This switch, only while the count is at most this one. */
    public Switch withAtMost(int count) {
        return new Switch(from, to, above, OptionalInt.of(Require.signedCount("atMost", count)), trigger, evicts);
    }

    /** This switch, at a positive rate while it applies. */
    public Switch withRate(Number rate) {
        return with(new Trigger(Optional.of(Require.positive("rate", rate)), Optional.empty()));
    }

    /** This switch, after a positive mean time while it applies. */
    public Switch withTime(Number time) {
        return withRate(Require.positive("time", time).reciprocal());
    }

    /** This switch, with a probability above 0 at each completion. It is tested on the count that is left. */
    public Switch withAfterService(Number probability) {
        BigFraction value = Require.positive("afterService", probability);
        if (value.compareTo(BigFraction.ONE) > 0) {
            throw new InputException(
                    "afterService", Rationals.format(value), "it is a probability. Give a number of at most 1.");
        }
        return with(new Trigger(Optional.empty(), Optional.of(value)));
    }

    /** This switch, which sends everyone away unserved or does not. Only one with a rate or a time can. Stock stays. */
    public Switch withEvicts(boolean evicts) {
        return new Switch(from, to, above, atMost, trigger, evicts);
    }

    private Switch with(Trigger newTrigger) {
        return new Switch(from, to, above, atMost, newTrigger, evicts);
    }

    /** The name of the mode that it leaves. */
    public String from() {
        return from;
    }

    /** The name of the mode that it enters. */
    public String to() {
        return to;
    }

    /** The count above which it applies; empty if there is no such bound. */
    public OptionalInt above() {
        return above;
    }

    /** The highest count at which it applies; empty if there is no such bound. */
    public OptionalInt atMost() {
        return atMost;
    }

    /** Its rate, which is one over its mean time; empty unless it comes after a delay. */
    public Optional<BigFraction> rate() {
        return trigger.rate();
    }

    /** Its probability at a completion; empty unless it comes then. */
    public Optional<BigFraction> afterService() {
        return trigger.afterService();
    }

    /** Whether it sends everyone away unserved. */
    public boolean evicts() {
        return evicts;
    }

    /** Whether it happens as soon as it applies. */
    public boolean isImmediate() {
        return rate().isEmpty() && afterService().isEmpty();
    }

    /** Whether the count is within its bounds. */
    public boolean appliesAt(int count) {
        return count > above.orElse(Integer.MIN_VALUE) && count <= atMost.orElse(Integer.MAX_VALUE);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Switch that
                && from.equals(that.from)
                && to.equals(that.to)
                && above.equals(that.above)
                && atMost.equals(that.atMost)
                && trigger.equals(that.trigger)
                && evicts == that.evicts;
    }

    @Override
    public int hashCode() {
        return Objects.hash(from, to, above, atMost, trigger, evicts);
    }

    @Override
    public String toString() {
        return from + " to " + to
                + (above.isPresent() ? " above " + above.getAsInt() : "")
                + (atMost.isPresent() ? " at most " + atMost.getAsInt() : "")
                + rate().map(rate -> " at rate " + Rationals.format(rate)).orElse("")
                + afterService()
                        .map(p -> " after a service with probability " + Rationals.format(p))
                        .orElse("")
                + (evicts ? " evicting" : "");
    }
}
