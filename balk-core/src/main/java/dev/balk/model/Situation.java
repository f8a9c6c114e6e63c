package dev.balk.model;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Who an arriving customer is, and all that they know apart from the count. It has a class only if the game has classes, a belief
 * only for an informed class, and only those parts of the server that the {@link Information} shows.
 *
 * <pre>{@code
 * Situation.ANY.withCustomers("hurried").withLevel(1).withStarting(true)
 * }</pre>
 */
public final class Situation {
    /** That with no parts at all. */
    public static final Situation ANY = new Situation(
            Optional.empty(), OptionalInt.empty(), Optional.empty(), OptionalInt.empty(), Optional.empty());

    private final Optional<String> customers;
    private final OptionalInt belief;
    private final Optional<String> mode;
    private final OptionalInt level;
    private final Optional<Boolean> starting;

    private Situation(
            Optional<String> customers,
            OptionalInt belief,
            Optional<String> mode,
            OptionalInt level,
            Optional<Boolean> starting) {
        this.customers = customers;
        this.belief = belief;
        this.mode = mode;
        this.level = level;
        this.starting = starting;
    }

    /** This situation, for the class with this name. */
    public Situation withCustomers(String name) {
        return new Situation(Optional.of(Require.name("customers", name)), belief, mode, level, starting);
    }

    /** This situation, for one who knows that this belief is true, counted from 1. */
    public Situation withBelief(int belief) {
        return new Situation(customers, OptionalInt.of(Require.count("belief", belief, 1)), mode, level, starting);
    }

    /** This situation, in a mode that is {@linkplain Mode#shownAs shown} under this name. */
    public Situation withMode(String shownAs) {
        return new Situation(customers, belief, Optional.of(Require.name("mode", shownAs)), level, starting);
    }

    /** This situation, with one of the game's own levels in force, counted from 1. */
    public Situation withLevel(int level) {
        return new Situation(customers, belief, mode, OptionalInt.of(Require.count("level", level, 1)), starting);
    }

    /** This situation, with the next level starting or not. */
    public Situation withStarting(boolean starting) {
        return new Situation(customers, belief, mode, level, Optional.of(starting));
    }

    /** The name of the customer's class. */
    public Optional<String> customers() {
        return customers;
    }

    /** The belief that the customer knows to be true, counted from 1. */
    public OptionalInt belief() {
        return belief;
    }

    /** The name under which the mode is shown. */
    public Optional<String> mode() {
        return mode;
    }

    /** The game's own level that is in force, counted from 1. */
    public OptionalInt level() {
        return level;
    }

    /** Whether the next level is starting. */
    public Optional<Boolean> starting() {
        return starting;
    }

    /** Whether another situation agrees with each part that this one has. */
    public boolean covers(Situation other) {
        return (customers.isEmpty() || customers.equals(other.customers))
                && (belief.isEmpty() || belief.equals(other.belief))
                && (mode.isEmpty() || mode.equals(other.mode))
                && (level.isEmpty() || level.equals(other.level))
                && (starting.isEmpty() || starting.equals(other.starting));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Situation that && covers(that) && that.covers(this);
    }

    @Override
    public int hashCode() {
        return Objects.hash(customers, belief, mode, level, starting);
    }

    @Override
    public String toString() {
        return equals(ANY)
                ? "any state"
                : Stream.of(
                                customers.stream(),
                                belief.stream().mapToObj(number -> "belief " + number),
                                mode.stream(),
                                level.stream().mapToObj(number -> "level " + number),
                                starting.filter(yes -> yes).map(yes -> "next starting").stream())
                        .flatMap(part -> part)
                        .collect(Collectors.joining(", "));
    }
}
