package dev.balk.chain.phased;

import dev.balk.numeric.markov.FillPattern;
import dev.balk.numeric.markov.Graph;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The shape of a tagged customer's chain, whose states add a position to the system's. The position never grows, so each has a
 * <em>row</em> of equations that needs only earlier rows. Where nobody behind can leave, the count only rises within a row, and
 * its blocks are solved one by one from the last. The other rows are <em>banded</em>, and each is solved as a whole.
 */
final class TaggedLayout {
    /** The rows before this position are banded. */
    final int firstByBlocks;

    /** The most rows that a completion reaches back. */
    final int depth;

    /** Whether those behind a customer never matter. */
    final boolean aheadAlone;

    final FillPattern blocks;
    final FillPattern band;
    private final StateSpace space;
    private final int servers;
    private final boolean givingUp;
    private final long countRoundings;
    private final long bandRoundings;

    TaggedLayout(StateSpace space) {
        this.space = space;
        servers = Arrays.stream(space.busy).reduce(1, Math::max);
        givingUp = Arrays.stream(space.impatient).anyMatch(impatient -> impatient > 0);
        aheadAlone = space.horizon.aheadAloneMatters(space.game);
        firstByBlocks = aheadAlone ? 1 : givingUp ? space.top + 1 : servers;
        depth = IntStream.range(0, space.size)
                .filter(state -> space.drop[state] < space.count(state))
                .map(state -> space.drop[state])
                .reduce(1, Math::max);
        if ((long) depth * space.size > Limits.ENTRIES) {
            throw space.tooDense();
        }
        blocks = space.pattern(Graph.of(
                space.size,
                state -> Arrays.stream(space.target, space.changes[state], space.evictions[state])
                        .filter(next -> space.block[next] == space.block[state])
                        .toArray()));
        band = firstByBlocks == 1 ? blocks : space.pattern(Graph.of(space.size, this::withinRow));
        countRoundings = IntStream.rangeClosed(0, space.top)
                .mapToLong(count -> space.roundings(blocks, space.first(count), space.first(count + 1)))
                .reduce(0, Math::max);
        bandRoundings = space.roundings(band, 0, space.size);
    }

    private int[] withinRow(int state) {
        int first = space.busy[state] > 1 ? space.completions[state] : space.changes[state];
        return IntStream.concat(
                        Arrays.stream(space.target, first, space.evictions[state]),
                        Arrays.stream(space.target, space.abandonment[state], space.completions[state + 1]))
                .toArray();
    }

    /**
     * The last count of a row, if joining leads no further than a count. With one server, nobody giving up, and more behind than the last rule
     * tells apart, the count stays above that rule until the tagged customer leaves. So further arrivals are left out.
     *
     * <p>With c servers, each completion during the customer's service is theirs with a chance of 1/c or more. The cut of an
     * endless queue also leaves out the chance, below exp(−40), that 40c others come first.
     */
    int lastCount(int position, int reach) {
        int last = Math.max(position, reach);
        if (firstByBlocks == 1) {
            return Math.min(last, position + space.horizon.lastChange());
        }
        return space.cut && !givingUp && reach == space.top
                ? Math.min(last, position + space.horizon.lastChange() + 41 * servers)
                : last;
    }

    /** Whether what lies past the top can matter to one in a position. */
    boolean feelsTheTop(int position) {
        return firstByBlocks > 1 || position + space.horizon.lastChange() > space.top;
    }

    /** The busy servers whose completion lets the tagged customer leave: 1 or 0. */
    int own(int state, int position) {
        return space.busy[state] > 0 && position <= Math.max(space.busy[state], space.drop[state]) ? 1 : 0;
    }

    /** Those whose completion moves the customer up. */
    int ahead(int state, int position) {
        return space.busy[state] - own(state, position) - behind(state, position);
    }

    /** Those who serve somebody behind. */
    int behind(int state, int position) {
        return Math.max(0, space.busy[state] - position);
    }

    /** 1 if the tagged customer may give up, and else 0. */
    int ownImpatient(int state, int position) {
        return position > space.count(state) - space.impatient[state] ? 1 : 0;
    }

    /** Those ahead who may give up. */
    int impatientAhead(int state, int position) {
        return space.impatient[state] - ownImpatient(state, position) - impatientBehind(state, position);
    }

    int impatientBehind(int state, int position) {
        return Math.min(space.impatient[state], space.count(state) - position);
    }

    /** Refuses a table that would take too long, before it starts. */
    void requireAffordable(int positions, int reach) {
        if (givingUp && cells(positions, reach) > Limits.BANDED_CELLS) {
            throw Limits.exceeded(space.game, space.top, "pairs of a position and a state", Limits.BANDED_CELLS);
        }
    }

    /** Roughly what the eliminations of the banded rows cost, in cells. */
    long bandCells() {
        return (long) (firstByBlocks - 1) * band.entries() / (givingUp ? 2 : 1);
    }

    /** The relative error of one block or banded row, in roundings. */
    long roundings(boolean banded) {
        return banded ? bandRoundings : countRoundings;
    }

    /** That of a whole table. A value rests on at most one count for each position and each arrival, and on the banded rows. */
    long roundings(int top) {
        return 2 * (top + 1L) * countRoundings + (Math.min(top + 1, firstByBlocks) - 1) * bandRoundings;
    }

    /** The number of values in a table. */
    long cells(int positions, int reach) {
        return IntStream.rangeClosed(1, positions)
                .mapToLong(position -> space.first(lastCount(position, reach) + 1) - space.first(position))
                .sum();
    }
}
