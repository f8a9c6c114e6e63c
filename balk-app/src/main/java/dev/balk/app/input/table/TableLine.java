package dev.balk.app.input.table;

import java.util.List;
import java.util.stream.IntStream;

/**
 * One row of a table.
 *
 * @param number its line in a text file, or its row in a sheet, from 1
 */
public record TableLine(int number, List<String> raw) {
    public int width() {
        return raw.size();
    }

    /** Roughly the memory that it takes. */
    public long bytes() {
        return raw.stream()
                .mapToLong(cell -> cell.isEmpty() ? 4 : 48 + cell.length())
                .sum();
    }

    /** A clean cell. One past the end of the row is blank. */
    public String cell(int index) {
        return index < raw.size() ? Cells.clean(raw.get(index)) : "";
    }

    public List<String> cells() {
        return IntStream.range(0, raw.size()).mapToObj(this::cell).toList();
    }

    /** The first cell that is not blank, from this one on. */
    public String firstFilled(int from) {
        for (int i = from; i < raw.size(); i++) {
            String cell = cell(i);
            if (!cell.isEmpty()) {
                return cell;
            }
        }
        return "";
    }

    boolean blank() {
        return firstFilled(0).isEmpty();
    }
}
