package dev.balk.app.input.log.shapes;

import dev.balk.app.input.log.columns.Layout;
import dev.balk.app.input.log.shapes.Evidence.Seen;
import dev.balk.app.input.table.TableLine;
import java.util.ArrayList;
import java.util.List;

/**
 * Fingerprints of a bounded sample of rows from all over a log. Rows are chosen by a hash of their arrival, so the copy
 * of a chosen row is chosen too (Gibbons's distinct sampling, 2001).
 */
public final class RowPrints {
    private static final int MOST = 30_000;

    /**
     * One row.
     *
     * @param place its place among the visits
     * @param cells a hash of the whole row
     * @param times a hash of the columns that are read
     */
    public record Print(Seen visit, int place, long arrival, long length, long cells, long times) {}

    private final List<Print> prints = new ArrayList<>();
    private long mask;
    private int rows;

    void add(Seen visit, TableLine line, Layout layout) {
        long arrival = Math.round(1e5 * visit.written());
        if ((mix(arrival) & mask) == 0 && prints.size() < MOST) {
            prints.add(new Print(
                    visit, rows, arrival, Math.round(1e5 * visit.length()), hash(line.cells()), times(line, layout)));
            if (prints.size() == MOST && mask < Integer.MAX_VALUE) {
                mask = 2 * mask + 1;
                prints.removeIf(each -> (mix(each.arrival) & mask) != 0);
            }
        }
        rows++;
    }

    /** The sample, in the order of the rows. */
    public List<Print> all() {
        return prints;
    }

    /** FNV-1a over the cells that are filled, never 0. */
    private static long hash(List<String> cells) {
        long hash = 0xcbf29ce484222325L;
        for (int column = 0; column < cells.size(); column++) {
            String cell = cells.get(column);
            for (int i = 0; i < cell.length(); i++) {
                hash = (hash ^ (cell.charAt(i) + ((long) column << Character.SIZE))) * 0x100000001b3L;
            }
        }
        return mix(hash) | 1;
    }

    private static long times(TableLine line, Layout layout) {
        return hash(layout.columns().values().stream()
                .map(each -> line.cell(each.index()))
                .toList());
    }

    // The finaliser of SplitMix64.
    private static long mix(long value) {
        long mixed = value + 0x9e3779b97f4a7c15L;
        mixed = (mixed ^ (mixed >>> 30)) * 0xbf58476d1ce4e5b9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
        return mixed ^ (mixed >>> 31);
    }

    /** The hashes of all the rows so far, in twelve bytes for each. */
    static final class Every {
        private final long[] slots;
        private final boolean timesOnly;

        Every(int rows, boolean timesOnly) {
            this.timesOnly = timesOnly;
            slots = new long[rows + rows / 2 + 1];
        }

        /** Whether the row is new. */
        boolean add(TableLine line, Layout layout) {
            long hash = timesOnly ? times(line, layout) : hash(line.cells());
            int slot = Math.floorMod(hash >> 1, slots.length);
            while (slots[slot] != 0 && slots[slot] != hash) {
                slot = (slot + 1) % slots.length;
            }
            boolean fresh = slots[slot] == 0;
            slots[slot] = hash;
            return fresh;
        }
    }
}
