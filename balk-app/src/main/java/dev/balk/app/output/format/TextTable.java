package dev.balk.app.output.format;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table with aligned columns. Those whose heading starts with {@code >} are aligned on the right. */
public final class TextTable {
    private static final int MOST_UNFOLDED = 20;
    private static final int KEPT_AT_EACH_END = 6;

    private final List<String> headings;
    private final List<Consumer<PrintWriter>> parts = new ArrayList<>();
    private final List<Supplier<Stream<List<String>>>> cells = new ArrayList<>();
    private final int[] widths;

    public TextTable(List<String> headings) {
        this.headings = headings;
        widths = new int[headings.size()];
        row(headings.stream().map(heading -> heading.replaceFirst("^>", "")).toList());
    }

    public void row(List<String> cells) {
        rows(1, only -> cells);
    }

    /** Adds rows that are made once to be measured and again to be written, so that a long table is never held. */
    public void rows(int count, IntFunction<List<String>> row) {
        for (int index = 0; index < count; index++) {
            List<String> cells = row.apply(index);
            for (int i = 0; i < cells.size(); i++) {
                widths[i] = Math.max(widths[i], cells.get(i).length());
            }
        }
        this.cells.add(() -> IntStream.range(0, count).mapToObj(row));
        parts.add(out -> IntStream.range(0, count).forEach(index -> out.println(line(row.apply(index)))));
    }

    /** The same, but of very many rows only those at each end, unless they are to be unfolded. */
    public void folded(int count, IntFunction<List<String>> row, String noun, boolean unfolded) {
        if (unfolded || count <= MOST_UNFOLDED) {
            rows(count, row);
            return;
        }
        rows(KEPT_AT_EACH_END, row);
        more(count - 2 * KEPT_AT_EACH_END, noun, Format.JSON);
        rows(KEPT_AT_EACH_END, index -> row.apply(count - KEPT_AT_EACH_END + index));
    }

    /** Adds a line that runs across the columns. */
    public void remark(String remark) {
        parts.add(out -> out.println("  " + remark));
    }

    /** Adds a longer text on the row above, wrapped and indented. */
    public void note(String text) {
        parts.add(out -> Words.hanging(out, "    ", text));
    }

    /** Says how many rows are left out, if any are, and which format has them. */
    public void more(int rows, String noun, Format format) {
        if (rows > 0) {
            remark("... " + Words.count(rows, "more " + noun, "more " + noun + (noun.endsWith("s") ? "es" : "s"))
                    + " in --format " + Plain.word(format));
        }
    }

    /** As they were given, with their marks. */
    public List<String> headings() {
        return headings;
    }

    /** The rows below the headings, without remarks and notes. A row may have fewer cells than there are headings. */
    public List<List<String>> cells() {
        return cells.stream().flatMap(Supplier::get).skip(1).toList();
    }

    /** Writes a blank line and then the table. */
    public void write(PrintWriter out) {
        out.println();
        parts.forEach(part -> part.accept(out));
    }

    private String line(List<String> cells) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < cells.size(); i++) {
            String padding = " ".repeat(widths[i] - cells.get(i).length());
            text.append("  ").append(headings.get(i).startsWith(">") ? padding + cells.get(i) : cells.get(i) + padding);
        }
        return text.toString().stripTrailing();
    }
}
