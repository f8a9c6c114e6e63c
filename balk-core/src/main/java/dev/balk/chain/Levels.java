package dev.balk.chain;

import dev.balk.model.Level;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Levels that follow the count at once. */
public final class Levels {
    private Levels() {}

    /** The place, from 0, of the one that is in force at a count. The first also holds at any negative count. */
    public static int indexAt(List<Level> levels, int count) {
        int found = Collections.binarySearch(
                levels.subList(1, levels.size()),
                Level.idle().withAbove(count - 1),
                Comparator.comparingInt(Level::firstCount));
        return found >= 0 ? found + 1 : -found - 1;
    }
}
