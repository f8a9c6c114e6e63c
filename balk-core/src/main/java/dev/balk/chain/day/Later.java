package dev.balk.chain.day;

import java.util.function.IntFunction;

/**
 * The shifts that follow one.
 *
 * @param shifts from 0, which is the next
 * @param cycle after how many they repeat
 */
public record Later(IntFunction<Shift> shifts, int cycle) {
    /** As if a shift went on as it is. */
    public static Later goingOn(Shift shift) {
        return new Later(any -> shift, 1);
    }

    Shift get(int place) {
        return shifts.apply(place);
    }

    Later afterNext() {
        return new Later(place -> get(place + 1), cycle);
    }
}
