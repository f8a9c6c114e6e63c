package dev.balk.app.input.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Gives the value of a merged range, which only its first cell stores, to the cells that it stands for. Cells are also
 * merged for looks, so a title stays one cell, and a row that is merely taller stays one row.
 */
final class MergedCells {
    private static final Pattern RANGE =
            Pattern.compile("(?i)\\$?([a-z]{1,3})\\$?(\\d{1,7}):\\$?([a-z]{1,3})\\$?(\\d{1,7})");

    /** Rows from 1 and columns from 0, with both ends. */
    record Range(int top, int bottom, int left, int right) {}

    private enum Content {
        NOTHING,
        WORDS,
        NUMBER,
        TIME;

        static Content of(String raw) {
            String cell = Cells.clean(raw);
            return Cells.missing(cell) ? NOTHING : !Cells.temporal(cell) ? WORDS : cell.contains(":") ? TIME : NUMBER;
        }
    }

    /** @param alone whether its first row has nothing else, as a title's does */
    private record Merged(Range range, String text, Content content, boolean alone) {}

    private final List<Range> ranges;
    // By first column.
    private final Map<Integer, Merged> open = new TreeMap<>();
    private int next;
    private int widest;
    private int firstBottom = Integer.MAX_VALUE;

    /** For one pass over a sheet's rows. */
    MergedCells(List<Range> ranges) {
        this.ranges = ranges;
    }

    /** A sheet's ranges from the top. They stand after its rows. */
    static List<Range> ranges(XmlPart xml) {
        List<Range> ranges = new ArrayList<>();
        if (xml.nextIn(XmlPart.ROOT, "mergeCells")) {
            while (xml.nextIn(XmlPart.ROOT + 1, "mergeCell")) {
                Matcher ends = RANGE.matcher(xml.attribute("ref"));
                if (ends.matches()) {
                    ranges.add(new Range(
                            Integer.parseInt(ends.group(2)),
                            Integer.parseInt(ends.group(4)),
                            SheetRows.column(ends.group(1)),
                            SheetRows.column(ends.group(3))));
                }
            }
        }
        ranges.sort(Comparator.comparingInt(Range::top));
        return ranges;
    }

    /** Completes a row. Rows must come in order. */
    void fill(int row, List<String> cells) {
        widest = Math.max(widest, cells.size());
        if (row > firstBottom) {
            nameUnderGroups(row, cells);
            open.values().removeIf(merged -> merged.range.bottom < row);
            firstBottom = open.values().stream()
                    .mapToInt(merged -> merged.range.bottom)
                    .min()
                    .orElse(Integer.MAX_VALUE);
        }
        long filled = -1;
        for (; next < ranges.size() && ranges.get(next).top <= row; next++) {
            Range range = ranges.get(next);
            if (range.top == row && !isBlank(cells, range.left)) {
                filled = filled < 0
                        ? cells.stream().filter(cell -> !cell.isBlank()).count()
                        : filled;
                String text = cells.get(range.left);
                open.put(range.left, new Merged(range, text, Content.of(text), filled == 1));
                firstBottom = Math.min(firstBottom, range.bottom);
            }
        }
        if (!open.isEmpty()) {
            spread(row, cells, open.values());
        }
    }

    private void spread(int row, List<String> cells, Collection<Merged> merges) {
        Content carried = Content.WORDS;
        BitSet wide = new BitSet();
        for (Merged merged : merges) {
            carried = merged.range.top < row && merged.content.compareTo(carried) > 0 ? merged.content : carried;
            wide.set(merged.range.left, merged.range.right > merged.range.left);
        }
        // A row whose times are all those of the row above is that row's second line.
        if (!holds(cells, carried, new BitSet())) {
            return;
        }
        boolean data = !wide.isEmpty() && holds(cells, Content.NUMBER, wide);
        int column = 0;
        for (Merged merged : merges) {
            int last = data ? Math.min(merged.range.right, widest - 1) : merged.range.left;
            for (column = Math.max(column, merged.range.left); column <= last; column++) {
                if (isBlank(cells, column)) {
                    SheetRows.put(cells, column, merged.text);
                }
            }
        }
    }

    /** In a header of two rows, a name that stands under several groups takes its group's: Arrival Time. */
    private void nameUnderGroups(int row, List<String> cells) {
        List<Merged> groups = open.values().stream()
                .filter(merged -> merged.range.bottom == row - 1 && merged.range.right > merged.range.left)
                .filter(merged -> merged.content == Content.WORDS && !merged.alone)
                .toList();
        if (groups.isEmpty() || holds(cells, Content.NUMBER, new BitSet())) {
            return;
        }
        Map<String, Integer> counts = new HashMap<>();
        cells.forEach(cell -> counts.merge(cell, 1, Integer::sum));
        int column = 0;
        for (Merged group : groups) {
            int last = Math.min(group.range.right, cells.size() - 1);
            for (column = Math.max(column, group.range.left); column <= last; column++) {
                if (!isBlank(cells, column) && counts.getOrDefault(cells.get(column), 0) > 1) {
                    cells.set(
                            column, group.text.strip() + " " + cells.get(column).strip());
                }
            }
        }
    }

    private static boolean holds(List<String> cells, Content least, BitSet except) {
        for (int i = 0; i < cells.size(); i++) {
            if (!except.get(i)
                    && !isBlank(cells, i)
                    && (least == Content.WORDS || Content.of(cells.get(i)).compareTo(least) >= 0)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isBlank(List<String> cells, int column) {
        return column >= cells.size() || cells.get(column).isBlank();
    }
}
