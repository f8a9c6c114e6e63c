package dev.balk.model;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The customers of one class, or all those of a game without classes, with what they take from the game filled in. */
public final class Customers {
    private final Game game;
    private final Optional<CustomerClass> given;
    private final BigFraction share;

    Customers(Game game, Optional<CustomerClass> given, BigFraction share) {
        this.game = game;
        this.given = given;
        this.share = share;
    }

    /** The name of the class; empty in a game without classes. */
    public Optional<String> name() {
        return given.map(CustomerClass::name);
    }

    /** Their share of the arrivals. The shares add up to exactly 1. */
    public BigFraction share() {
        return share;
    }

    /** What being served is worth to them. */
    public Reward reward() {
        return given.flatMap(CustomerClass::reward).orElse(game.rewards());
    }

    /** What each pays to join. It is not returned to one who leaves unserved. */
    public BigFraction price() {
        return given.flatMap(CustomerClass::price).orElse(game.price());
    }

    /** What a unit of time in the system costs each. */
    public BigFraction waitingCost() {
        return given.flatMap(CustomerClass::waitingCost).orElse(game.waitingCost());
    }

    /** What they are told. Those without a reward join whatever they see, so for them it is {@link Information#NONE}. */
    public Information information() {
        return reward().isNone()
                ? Information.NONE
                : given.flatMap(CustomerClass::information).orElse(game.information());
    }

    /** Whether they decide, and know which belief is true. */
    public boolean informed() {
        return given.isPresent() && given.get().informed() && !reward().isNone();
    }

    /** The first count of each range that they are told, from 0; empty if they see the count or the level. */
    public List<Integer> ranges() {
        Information told = information();
        return told.showsCount() || told.showsServer()
                ? List.of()
                : Stream.concat(Stream.of(0), told.boundaries().stream().map(count -> count + 1))
                        .toList();
    }

    /** What one of them sees, if their game is the version that a belief holds, and lists start at the lowest count. */
    Signal signal(OptionalInt belief, int lowest, int count, int mode, int level, boolean starting) {
        Information told = information();
        Situation seen = given.isEmpty()
                ? Situation.ANY
                : Situation.ANY.withCustomers(given.get().name());
        seen = informed() && belief.isPresent() ? seen.withBelief(belief.getAsInt()) : seen;
        if (told.showsServer()) {
            seen = seen.withLevel(level);
            seen = game.modes().isEmpty()
                    ? seen
                    : seen.withMode(game.modes().get(mode).shownAs());
            seen = told.showsCount() ? seen.withStarting(starting) : seen;
        }
        if (told.showsCount()) {
            return new Signal(seen, OptionalInt.of(count), OptionalInt.empty(), count - lowest);
        }
        if (told.showsServer()) {
            return new Signal(seen, OptionalInt.empty(), OptionalInt.empty(), 0);
        }
        int found = Collections.binarySearch(told.boundaries(), count);
        int range = found >= 0 ? found : -found - 1;
        return new Signal(seen, OptionalInt.empty(), OptionalInt.of(range), range);
    }

    @Override
    public String toString() {
        return name().orElse("all customers") + " with reward " + reward();
    }
}
