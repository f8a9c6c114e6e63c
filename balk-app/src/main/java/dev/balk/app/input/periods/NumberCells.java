package dev.balk.app.input.periods;

import dev.balk.app.input.Echo;
import dev.balk.app.input.Value;
import dev.balk.app.input.time.Decimals;
import dev.balk.app.input.time.Decimals.Mark;
import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the numbers of a table. Whether 1,234 has thousands or decimals is settled by the numbers around it. */
public final class NumberCells {
    // Neighbouring periods hardly differ by more.
    private static final int NEAR = 5;

    private final @Nullable Mark proven;
    private final boolean commaSeparated;
    private final List<String> notes;

    /** @param stated the decimal mark, if the user gives it */
    public NumberCells(List<Value> all, @Nullable Mark stated, boolean commaSeparated, List<String> notes) {
        Set<Mark> marks = all.stream()
                .map(Value::text)
                .filter(NumberCells::isNumber)
                .map(Decimals::proves)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
        this.proven =
                stated != null ? stated : marks.size() == 1 ? marks.iterator().next() : null;
        this.commaSeparated = commaSeparated;
        this.notes = notes;
    }

    public static boolean isNumber(String text) {
        return !Double.isNaN(Decimals.parse(text, Mark.POINT));
    }

    /** The cells of a column, with each plain number written so that it has one reading. */
    public List<Value> plain(List<Value> cells) {
        Mark mark = cells.stream()
                .filter(cell -> isNumber(cell.text()) && Decimals.eitherWay(cell.text()))
                .findFirst()
                .map(unclear -> mark(unclear, cells))
                .orElse(Mark.POINT);
        return cells.stream()
                .map(cell -> isNumber(cell.text()) ? cell.withText(text(Decimals.parse(cell.text(), mark))) : cell)
                .toList();
    }

    static String text(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    private Mark mark(Value unclear, List<Value> cells) {
        Mark ifDecimal = unclear.text().contains(",") ? Mark.COMMA : Mark.POINT;
        Mark ifThousands = ifDecimal == Mark.COMMA ? Mark.POINT : Mark.COMMA;
        DoubleSummaryStatistics clear = sizes(cells, false, ifDecimal);
        DoubleSummaryStatistics open = sizes(cells, true, ifDecimal);
        Mark mark;
        if (proven != null) {
            mark = proven;
        } else if (NEAR * clear.getMax() >= 1_000 * open.getMin()) {
            mark = ifThousands;
        } else if (clear.getMin() <= NEAR * open.getMax()
                && open.getMin() <= NEAR * clear.getMax()
                && (ifDecimal == Mark.POINT) == commaSeparated) {
            mark = ifDecimal;
        } else if (commaSeparated) {
            mark = Mark.POINT;
        } else {
            String text = unclear.text();
            throw unclear.refuse("the " + (ifDecimal == Mark.COMMA ? "comma" : "point")
                    + " could mark decimals or thousands, and no other number shows which. Write " + text + "0 or "
                    + text.replaceAll("[.,]", "") + ".");
        }
        if (mark == ifThousands || proven == null) {
            notes.add(Echo.value(unclear.text()) + " " + unclear.origin().mention() + " is read as "
                    + text(Decimals.parse(unclear.text(), mark)) + ", and others like it in the same way.");
        }
        return mark;
    }

    private static DoubleSummaryStatistics sizes(List<Value> cells, boolean eitherWay, Mark mark) {
        return cells.stream()
                .map(Value::text)
                .filter(text -> Decimals.eitherWay(text) == eitherWay)
                .mapToDouble(text -> Decimals.parse(text, mark))
                .filter(number -> number > 0)
                .summaryStatistics();
    }
}
