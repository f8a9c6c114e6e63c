package dev.balk.model;

import dev.balk.InputException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What an arriving customer learns about the number in the system and about the server. */
public final class Information {
    /** The exact number, the mode, the level in force, and whether the next level is starting. */
    public static final Information FULL = new Information("full", List.of());

    /** The exact number, and nothing about the server. */
    public static final Information COUNT = new Information("count", List.of());

    /** Nothing. */
    public static final Information NONE = new Information("none", List.of());

    /** Which service level is in force, and the mode. */
    public static final Information LEVEL = new Information("level", List.of());

    private final String name;
    private final List<Integer> boundaries;

    private Information(String name, List<Integer> boundaries) {
        this.name = name;
        this.boundaries = boundaries;
    }

    /**
     * A range. With boundaries 9 and 23, customers learn whether the count is 0 to 9, 10 to 23, or more.
     *
     * @throws InputException unless there is at least one boundary, none is negative, and they ascend
     * @throws dev.balk.LimitException past 1,000,000,000
     */
    public static Information announceAbove(List<Integer> boundaries) {
        List<Integer> copy = List.copyOf(boundaries);
        if (copy.isEmpty()) {
            throw new InputException(
                    "information.announceAbove", "empty", "it needs at least one count. For no information, use none.");
        }
        for (int i = 0; i < copy.size(); i++) {
            String field = "information.announceAbove." + (i + 1);
            Require.count(field, copy.get(i), 0);
            if (i > 0 && copy.get(i) <= copy.get(i - 1)) {
                throw new InputException(
                        field,
                        copy.get(i),
                        "the counts must ascend, and the one before is " + copy.get(i - 1) + ". Put them in order.");
            }
        }
        return new Information("announceAbove", copy);
    }

    /** The counts given to {@link #announceAbove}; empty for every other kind of information. */
    public List<Integer> boundaries() {
        return boundaries;
    }

    /** Whether customers learn the exact number. */
    public boolean showsCount() {
        return equals(FULL) || equals(COUNT);
    }

    /** Whether customers learn the mode and the level in force. */
    public boolean showsServer() {
        return equals(FULL) || equals(LEVEL);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Information that && name.equals(that.name) && boundaries.equals(that.boundaries);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, boundaries);
    }

    @Override
    public String toString() {
        return boundaries.isEmpty() ? name : name + " " + boundaries;
    }
}
