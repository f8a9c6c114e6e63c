package dev.balk.model;

import dev.balk.InputException;
import java.util.Objects;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A version of a game that customers think possible. One version is true for ever, and customers infer which from what they see.
 *
 * <pre>{@code
 * game.withBeliefs(List.of(
 *         Belief.of(0.5, game.withService(Service.of(2).above(15, 5))),
 *         Belief.of(0.5, game.withService(Service.of(2).above(30, 5)))))
 * }</pre>
 *
 * <p>A version may differ from its game in anything but the names of the modes and classes, what each class is told, and which
 * have a reward. Where customers do not know which spread their reward comes from, each knows their rank in it.
 */
public final class Belief {
    private final BigFraction chance;
    private final Game version;

    private Belief(BigFraction chance, Game version) {
        this.chance = chance;
        this.version = version;
    }

    /** A version, which has no beliefs of its own, with a positive chance. The chances of a game's beliefs add up to 1. */
    public static Belief of(Number chance, Game version) {
        if (!version.beliefs().isEmpty()) {
            throw new InputException(
                    "beliefs", "within a belief", "a version is certain of itself. List all the beliefs in one place.");
        }
        return new Belief(Require.positive("chance", chance), version);
    }

    /** The probability that it is the true one, as it was given. */
    public BigFraction chance() {
        return chance;
    }

    /** The game if it is true, and all customers know that. */
    public Game version() {
        return version;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Belief that && chance.equals(that.chance) && version.equals(that.version);
    }

    @Override
    public int hashCode() {
        return Objects.hash(chance, version);
    }

    @Override
    public String toString() {
        return version + " with chance " + Rationals.format(chance);
    }
}
