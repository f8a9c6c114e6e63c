package dev.balk.app.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** A table with aligned columns. Those whose heading starts with {@code >} are aligned on the right. */
public final class TextTable {
    private final List<String> headings;
    private final List<Line> lines = new ArrayList<>();
    private final int[] widths;

    /** Cells, or if there are none, a remark that runs across the columns. */
    private record Line(List<String> cells, String remark) {}

    public TextTable(List<String> headings) {
        this.headings = headings;
        widths = new int[headings.size()];
        row(headings.stream().map(heading -> heading.replaceFirst("^>", "")).toList());
    }

    public void row(List<String> cells) {
        for (int i = 0; i < cells.size(); i++) {
            widths[i] = Math.max(widths[i], cells.get(i).length());
        }
        lines.add(new Line(cells, ""));
    }

    public void remark(String remark) {
        lines.add(new Line(List.of(), remark));
    }

    /** Writes a blank line and then the table. */
    public void write(PrintWriter out) {
        out.println();
        for (Line line : lines) {
            StringBuilder text = new StringBuilder("  ").append(line.remark());
            for (int i = 0; i < line.cells().size(); i++) {
                String cell = line.cells().get(i);
                String padding = " ".repeat(widths[i] - cell.length());
                text.append(headings.get(i).startsWith(">") ? padding + cell : cell + padding)
                        .append("  ");
            }
            out.println(text.toString().stripTrailing());
        }
    }
}
