package dev.balk.model;

import java.util.Objects;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A share of the arrivals, who stand in the same line as all others. What they do not have of their own is the game's, and
 * {@link Game#customers} fills that in.
 */
public final class CustomerClass {
    private final String name;
    private final BigFraction share;
    private final Own own;
    private final boolean informed;

    private record Own(
            Optional<Reward> reward,
            Optional<BigFraction> price,
            Optional<BigFraction> waitingCost,
            Optional<Information> information) {}

    private CustomerClass(String name, BigFraction share, Own own, boolean informed) {
        this.name = name;
        this.share = share;
        this.own = own;
        this.informed = informed;
    }

    /** A class with a positive share of the arrivals. The shares of a game's classes add up to 1. */
    public static CustomerClass of(String name, Number share) {
        return new CustomerClass(
                Require.name("name", name),
                Require.positive("share", share),
                new Own(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty()),
                false);
    }

    /** This class with a value of being served of its own. */
    public CustomerClass withReward(Number reward) {
        return withReward(Reward.of(reward));
    }

    /** This class with a reward of its own, which may be a spread, or {@link Reward#NONE} for those who always join. */
    public CustomerClass withReward(Reward reward) {
        return with(new Own(Optional.of(reward), price(), waitingCost(), information()));
    }

    /** This class with a price of its own. */
    public CustomerClass withPrice(Number price) {
        return with(new Own(reward(), Optional.of(Require.inRange("price", price)), waitingCost(), information()));
    }

    CustomerClass withoutPrice() {
        return with(new Own(reward(), Optional.empty(), waitingCost(), information()));
    }

    /** This class with a positive cost of its own for each unit of time in the system. */
    public CustomerClass withWaitingCost(Number waitingCost) {
        return with(
                new Own(reward(), price(), Optional.of(Require.positive("waitingCost", waitingCost)), information()));
    }

    /** This class, told something of its own. */
    public CustomerClass withInformation(Information information) {
        return with(new Own(reward(), price(), waitingCost(), Optional.of(information)));
    }

    /** This class, knowing or not which of the game's beliefs is true. */
    public CustomerClass withInformed(boolean informed) {
        return new CustomerClass(name, share, own, informed);
    }

    private CustomerClass with(Own other) {
        return new CustomerClass(name, share, other, informed);
    }

    /** What strategies and results call it. */
    public String name() {
        return name;
    }

    /** Its share of the arrivals, as it was given. */
    public BigFraction share() {
        return share;
    }

    /** Its own reward; empty if it has the game's. */
    public Optional<Reward> reward() {
        return own.reward();
    }

    /** Its own price; empty if it has the game's. */
    public Optional<BigFraction> price() {
        return own.price();
    }

    /** Its own waiting cost; empty if it has the game's. */
    public Optional<BigFraction> waitingCost() {
        return own.waitingCost();
    }

    /** Its own information; empty if it has the game's. */
    public Optional<Information> information() {
        return own.information();
    }

    /** Whether it knows which belief is true. */
    public boolean informed() {
        return informed;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CustomerClass that
                && name.equals(that.name)
                && share.equals(that.share)
                && own.equals(that.own)
                && informed == that.informed;
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, share, own, informed);
    }

    @Override
    public String toString() {
        return name + " with share " + Rationals.format(share)
                + reward().map(value -> " and reward " + value).orElse("")
                + price().map(value -> " and price " + Rationals.format(value)).orElse("")
                + waitingCost()
                        .map(value -> " and waitingCost " + Rationals.format(value))
                        .orElse("")
                + information().map(value -> " and information " + value).orElse("")
                + (informed ? " and informed" : "");
    }
}
